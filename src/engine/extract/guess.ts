import { LineIndex } from "../text/lines";
import type { Work } from "../work";
import type { Draft } from "./draft";
import { readLabelled } from "./labelled";
import { groupLines, type Line, linesOf, spanOf } from "./passages";
import { looksRight, referenceReader } from "./reference-string";
import { rulesDraft } from "./rules";
import { type Item, listItems, markerLength, splitBlock } from "./split";
import { readStacked } from "./stacked";
import { model } from "./tagger/load";

/** A draft and the offset of its text in the input. */
interface Placed {
  draft: Draft;
  from: number;
  /** Whether it is an item of a list, or a line among references. */
  listed?: boolean;
}

/** Below this confidence a tagged text is hardly a reference. */
const POSSIBLE = 0.14;
const DITTO = /^\W{0,2}[—–_-]{3}/;

const readReference = referenceReader(model);
const read = (text: string): Draft => readReference(text, markerLength(text));

function readLines(text: string, lines: readonly Line[]): Placed {
  const { from, to } = spanOf(lines);
  return { draft: read(text.slice(from, to)), from };
}

function* readItem(text: string, { lines, marked }: Item): Work<Placed[]> {
  const stacked = lines.length > 1 ? readStacked(text, lines, read) : [];
  if (stacked.length > 0) return stacked;
  // A reference that runs over a page has an empty line inside it.
  const runsOn = (line: Line, block: Line[]): boolean =>
    /^[\p{Ll}\d]/u.test(line.text) && /[\p{Ll},-]$/u.test(block[block.length - 1]!.text.slice(-1));
  const blocks = groupLines(lines, (line, block) => line.opensBlock && !runsOn(line, block));
  const found: Placed[] = [];
  for (const block of blocks) {
    const isItem = marked && block === blocks[0];
    const groups = isItem ? [block] : yield* splitBlock(text, block, read);
    for (const group of groups) {
      found.push({ ...readLines(text, group), listed: isItem || groups.length > 1 });
      yield;
    }
  }
  return found;
}

/** Gives "———" the authors of the reference before. */
function fillDittos(drafts: Draft[]): void {
  drafts.forEach((draft, index) => {
    const author = drafts[index - 1]?.fields.author;
    if (!author || draft.fields.author || !DITTO.test(draft.text.slice(markerLength(draft.text)))) return;
    draft.fields = { author, ...draft.fields };
    draft.remarks = ["The authors are those of the reference before."];
  });
}

/** The best that can be said of a text that does not look like a reference. */
function lastResort(text: string, tagged: Draft, least: number): Draft[] {
  if (tagged.confidence > least) return [tagged];
  const draft = rulesDraft(text);
  return Object.keys(draft.fields).length > 0 ? [draft] : [];
}

function* guessMany(text: string, lines: Line[]): Work<Placed[]> {
  const labelled = readLabelled(text, lines, read);
  if (labelled.length > 0) return labelled;
  const found: Placed[] = [];
  for (const item of listItems(lines)) for (const placed of yield* readItem(text, item)) found.push(placed);
  const right = found.filter(({ draft }) => looksRight(draft));
  if (right.length === 0) return [];
  // In a bibliography, an item that could not be read is kept as a guess, so that nothing is lost unseen.
  const isBibliography = 2 * right.length >= found.length;
  return found.filter(
    ({ draft, listed }) => looksRight(draft) || (isBibliography && draft.confidence > (listed ? 0 : POSSIBLE)),
  );
}

function guessOne(text: string, lines: Line[], single: boolean): Placed[] {
  const { from, to } = spanOf(lines);
  const [labelled] = readLabelled(text, lines, read);
  if (labelled) return [labelled];
  const [stacked] = readStacked(text, lines, read);
  if (stacked) return [stacked];
  const { draft } = readLines(text, lines);
  const least = single ? POSSIBLE / 2 : POSSIBLE;
  return lastResort(text.slice(from, to), draft, /\n(?:abstract|summary)\b/i.test(text) ? 1 : least).map((own) => ({
    draft: own,
    from,
  }));
}

/** The references in a text with LF line ends. With `single` there is at most one, and its text is the whole input. */
export function* guess(text: string, single: boolean): Work<Draft[]> {
  const lines = linesOf(text);
  if (lines.length === 0) return [];
  const many = single ? [] : yield* guessMany(text, lines);
  const index = new LineIndex(text);
  const drafts = (many.length > 0 ? many : guessOne(text, lines, single)).map(({ draft, from }) => {
    if (!single) return { ...draft, line: index.lineAt(from) };
    return {
      ...draft,
      text,
      spans: draft.spans?.map((span) => ({ ...span, from: span.from + from, to: span.to + from })),
    };
  });
  fillDittos(drafts);
  return drafts;
}
