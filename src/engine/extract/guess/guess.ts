import { LineIndex } from "../../text/lines";
import type { Work } from "../../work";
import type { Draft } from "../draft";
import { readLabelled } from "./labelled";
import { groupLines, type Line, linesOf, type Placed, spanOf } from "./passages";
import { looksRight, referenceReader } from "./reference-string";
import { rulesDraft, summariesStart } from "../rules";
import { type Item, listItems, markerLength } from "./markers";
import { splitBlock } from "./split";
import { hasOneAbstract, readStacked } from "./stacked";
import { model } from "../tagger/load";

/** A stretch of the input read as a reference. `expected` says that its place in a list suggests that it is one. */
type Candidate = Placed & { expected: boolean };

/** With this confidence a tagged text lacks only a little to look like a reference, and with the lower one, half. */
const NEARLY = 0.2;
const POSSIBLE = 0.14;
const MOST_ITEM_LINES = 20;
const YEAR = /\b(?:1[6-9]|20)\d\d/;
const DITTO = /^[—–_-]{3}/;

const read = referenceReader(model);

function readLines(text: string, lines: readonly Line[]): Placed {
  const { from, to } = spanOf(lines);
  return { draft: read(text.slice(from, to)), from };
}

/** Whether a piece of a list can only be the end of the reference before it, such as "Springer, 1992." */
function isTail(draft: Draft): boolean {
  return !looksRight(draft) && draft.confidence > 0 && !draft.fields.title && draft.text.length < 100;
}

/** A marked item is one reference, unless its lines plainly hold several, as in a list pasted together from others. */
function* splitItem(text: string, lines: Line[]): Work<Line[][]> {
  if (lines.filter((line) => YEAR.test(line.text)).length < 2) return [lines];
  const groups = yield* splitBlock(lines, model);
  const isWhole = ({ draft }: Placed): boolean => looksRight(draft) && !!draft.fields.author && !!draft.fields.year;
  return groups.length > 1 && groups.every((group) => isWhole(readLines(text, group))) ? groups : [lines];
}

function* readItem(text: string, { lines, marked }: Item): Work<Candidate[]> {
  const stacked = lines.length > 1 ? readStacked(text, lines, read) : [];
  if (stacked.length > 0) return stacked.map((placed) => ({ ...placed, expected: true }));
  // A reference that runs over a page has an empty line inside it.
  const runsOn = (line: Line, block: Line[]): boolean =>
    /^[\p{Ll}\d]/u.test(line.text) && /[\p{Ll},-]$/u.test(block[block.length - 1]!.text.slice(-1));
  const blocks = groupLines(lines, (line, block) => line.opensBlock && !runsOn(line, block));
  const found: Candidate[] = [];
  for (const block of blocks) {
    // A stray number in a list that has no others does not make one reference of all that follows.
    const isItem = marked && block === blocks[0] && block.length <= MOST_ITEM_LINES;
    const groups = yield* isItem ? splitItem(text, block) : splitBlock(block, model);
    let previous: Line[] = [];
    for (let group of groups) {
      let placed = readLines(text, group);
      if (previous.length > 0 && isTail(placed.draft)) {
        group = [...previous, ...group];
        placed = readLines(text, group);
        found.pop();
      }
      const { confidence, fields } = placed.draft;
      const hasTitle = /^\p{Lu}/u.test(fields.title ?? "");
      found.push({
        ...placed,
        expected: isItem ? confidence > 0 || hasTitle : confidence > (groups.length > 1 ? 0 : POSSIBLE),
      });
      previous = looksRight(placed.draft) ? group : [];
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

function* guessMany(text: string, lines: Line[]): Work<Placed[]> {
  const labelled = readLabelled(text, lines, read);
  if (labelled.length > 0) return labelled;
  // On an abstract page, numbered lines are affiliations and not a list.
  const page = hasOneAbstract(lines) ? readStacked(text, lines, read) : [];
  if (page.length > 0) return page;
  const found: Candidate[] = [];
  for (const item of listItems(lines)) for (const placed of yield* readItem(text, item)) found.push(placed);
  const right = found.filter(({ draft }) => looksRight(draft));
  const [first] = right;
  if (!first) return [];
  const summaries = summariesStart(text);
  if (right.length === 1 && first.draft.method === "tagger" && first.from < summaries && summaries < text.length) {
    const withAbstract = read(text.slice(first.from).trimEnd());
    if (looksRight(withAbstract)) return [{ ...first, draft: withAbstract }];
  }
  // In a bibliography, an item that could not be read is kept as a guess, so that nothing is lost unseen.
  const isBibliography = 2 * right.length >= found.length;
  return found.filter(({ draft, expected }) => looksRight(draft) || (isBibliography && expected));
}

/** The best that can be made of all the lines as one reference. With `eager`, a text is taken to be one if it can be. */
function guessOne(text: string, lines: Line[], eager: boolean): Placed[] {
  const record = readLabelled(text, lines, read)[0] ?? readStacked(text, lines, read)[0];
  if (record) return [record];
  const tagged = readLines(text, lines);
  if (tagged.draft.confidence > (eager ? POSSIBLE : NEARLY)) return [tagged];
  const draft = rulesDraft(tagged.draft.text);
  if (Object.keys(draft.fields).length > 0) return [{ ...tagged, draft }];
  return eager && tagged.draft.confidence > 0 ? [tagged] : [];
}

/** The references in a text with LF line ends. With `single` there is at most one. */
export function* guess(text: string, single: boolean): Work<Draft[]> {
  const lines = linesOf(text);
  if (lines.length === 0) return [];
  const many = single ? [] : yield* guessMany(text, lines);
  const index = new LineIndex(text);
  const found = many.length > 0 ? many : guessOne(text, lines, single);
  const drafts = found.map(({ draft, from }) => ({ ...draft, line: index.lineAt(from) }));
  fillDittos(drafts);
  return drafts;
}
