import type { Work } from "../work";
import type { Draft } from "./draft";
import { groupLines, type Line, spanOf } from "./passages";
import { LONGEST_REFERENCE, looksRight, type ReadReference } from "./reference-string";

const HEADING =
  /^(?:#{1,6} .*|[*_]{0,2}(?:[\dIVX]{1,4}\.? )?(?:references?(?: cited| and notes)?|bibliograph(?:y|ie)|works cited|literature(?: cited)?|literatur(?:verzeichnis)?|références|sources|further reading)[*_:]{0,3})$/i;
const BULLET = /^(?:[-*+–] (?:\[[ x]\] )?|[•◦▪‣●·] ?)\s*/;
const KEY =
  /^(?:\[\^?(?:\d{1,4}|[\p{L}+-]{1,12} ?\d\d[a-z]?|[A-Z][A-Za-z]{0,4})\](?!\():?|\\bibitem(?:\[[^\]]{0,200}\])?\{[^}]{0,100}\})\s*/u;
const NUMBER = /^(?:\((\d{1,3})\)\s*|(\d{1,4})(?:[.)]\s+|[.):]?\s*(?=[\p{Lu}“"])|[.)]$))/u;

/** The length of the number, key or bullet that a list item starts with. */
export function markerLength(text: string): number {
  const bullet = BULLET.exec(text)?.[0].length ?? 0;
  const rest = text.slice(bullet);
  return bullet + (KEY.exec(rest) ?? /^(?:\(\d{1,3}\)|\d{1,3}[.)](?!\d))\s*/.exec(rest) ?? [""])[0].length;
}

const numberOf = ({ text }: Line): number => {
  const match = NUMBER.exec(text);
  return match ? Number(match[1] ?? match[2]) : NaN;
};

/** The lines that number a list. A wrapped line may start with a number too, but not with the next one. */
function numberedLines(lines: readonly Line[]): Set<Line> {
  const items: Line[] = [];
  const present = new Set(lines.map(numberOf));
  lines.forEach((line, index) => {
    const [number, last] = [numberOf(line), items[items.length - 1]];
    const follows = last !== undefined && number === numberOf(last) + 1;
    const isClear = number < 1000 && /^\S{1,4}[.)]\s+[\p{Lu}“"]/u.test(line.text);
    const afterEnd = line.opensBlock || /[.:]$/.test(lines[index - 1]!.text);
    const mayRestart = !last || line.opensBlock || !present.has(numberOf(last) + 1);
    if (follows || (afterEnd && mayRestart && (isClear || (number === 1 && present.has(2))))) items.push(line);
  });
  // Without a first number, a lone one in a block is part of a reference.
  const isList = items.some(
    (line, index) => line.opensBlock || (index > 0 && numberOf(line) === numberOf(items[index - 1]!) + 1),
  );
  return new Set(isList ? items : []);
}

/** Breaks lines on which a list runs on, as in "[1] … [2] …", before each next number. */
function withRunOnItems(lines: readonly Line[]): Line[] {
  let expected = NaN;
  return lines.flatMap((line) => {
    const starts = [0];
    for (const { 0: found, 1: key, 2: number, index } of line.text.matchAll(
      /\[(\d{1,4})\] ?(?=\p{Lu})|(?:^|\. )(\d{1,3})\. (?=\p{Lu})/gu,
    )) {
      if (index > 0 && Number(key ?? number) !== expected) continue;
      if (index > 0 && !key && !/\d{4}/.test(line.text.slice(starts[starts.length - 1], index))) continue;
      if (index > 0) starts.push(index + (found.startsWith(".") ? 2 : 0));
      expected = Number(key ?? number) + 1;
    }
    return starts.map((start, index) => {
      const text = line.text.slice(start, starts[index + 1]).trimEnd();
      const from = line.from + start;
      return { ...line, text, from, to: from + text.length, opensBlock: line.opensBlock && index === 0 };
    });
  });
}

/** A stretch of the input: an item of a list with what follows it, or text that no marker divides. */
export interface Item {
  lines: Line[];
  marked: boolean;
}

/** Divides lines at headings and at the numbers, keys or bullets of a list. */
export function listItems(all: readonly Line[]): Item[] {
  const lines = withRunOnItems(all);
  const keyed = lines.filter(({ text }) => KEY.test(text));
  const bulleted = lines.filter(({ text }) => BULLET.test(text));
  const isList = (items: Line[]): boolean => items.length > 1 || items.some(({ opensBlock }) => opensBlock);
  const marked = new Set([...(isList(bulleted) ? bulleted : []), ...(isList(keyed) ? keyed : numberedLines(lines))]);
  const isHeading = (line: Line): boolean => HEADING.test(line.text);
  return groupLines(lines, (line, group) => marked.has(line) || isHeading(line) || isHeading(group[0]!))
    .filter(([first]) => !isHeading(first!))
    .map((group) => ({ lines: group, marked: marked.has(group[0]!) }));
}

const UNFINISHED = /(?:[,;:&(–-]|\b(?:and|[Ii]n|of|the|by|eds?\.|pp?\.|vol\.|no\.))$/;
const MAY_OPEN =
  /^(?:[\p{Lu}\p{Lo}“"‘«*]|[—–_-]{3}|(?:van|von|de|del|della|den|der|di|da|du|la|le|ten|ter|al|el|d)[ '’-])/u;
const LOOK_AHEAD = 240;
const has = ({ fields }: Draft, ...anyOf: string[]): boolean => anyOf.some((field) => field in fields);

function opensWithNames(draft: Draft): boolean {
  const first = draft.spans?.[0];
  if (/^[—–_-]{3}/.test(draft.text)) return true;
  return (
    first?.field === "author" ||
    (first?.field === "editor" && has(draft, "title") && !/^(?:In|Ed(?:ited|s?\.))\W/.test(draft.text))
  );
}

/** Whether the line at `index` starts a new reference after those of `group`. */
function startsReference(
  text: string,
  block: readonly Line[],
  index: number,
  group: Line[],
  read: ReadReference,
): boolean {
  const [line, previous] = [block[index]!, block[index - 1]!];
  if (previous.to - group[0]!.from > LONGEST_REFERENCE) return true;
  if (!MAY_OPEN.test(line.text) || UNFINISHED.test(previous.text.slice(-8))) return false;
  const readLines = (lines: readonly Line[]): Draft => read(text.slice(spanOf(lines).from, spanOf(lines).to));
  const [before, alone] = [readLines(group), readLines([line])];
  const isClosed = /[.)\]\d]$|\/\S*$/.test(previous.text.slice(-200));
  if (
    looksRight(before) &&
    looksRight(alone) &&
    has(before, "year") &&
    has(alone, "year") &&
    isClosed &&
    opensWithNames(alone)
  )
    return true;

  const ahead = block.slice(index, index + 8).filter(({ from }) => from - line.from < LOOK_AHEAD);
  const after = readLines(ahead);
  const isWhole = (draft: Draft): boolean =>
    has(draft, "year", "url", "doi", "eprint") && has(draft, "title", "journal", "booktitle");
  if (!isWhole(before))
    return !has(before, "author", "editor") && looksRight(alone) && opensWithNames(alone) && isClosed;
  if (!opensWithNames(after))
    return isClosed && looksRight(before) && isWhole(alone) && has(alone, "title") && looksRight(alone);
  // Names may also be the editors of the book that the reference is in, and a publisher or a place may look like a name.
  const joined = readLines([...group, line]);
  const at = line.from - group[0]!.from;
  const continues = joined.spans?.find(({ field, from, to }) => field !== "note" && to > at && from <= at + 4);
  const hasInitials = /^[^.]{0,40}(?:\b\p{Lu}\.|\p{Ll} \p{Lu}{1,3}[,.])|^[—–_-]{3}/u.test(line.text);
  const isSure = (after.fieldConfidence?.author ?? after.fieldConfidence?.editor ?? 1) > 0.8;
  if (!continues) return true;
  if (continues.from < at) return isClosed && hasInitials && isSure && continues.field !== "editor";
  return (hasInitials && isSure && isClosed) || (joined.fieldConfidence?.[continues.field] ?? 0) < 0.6;
}

/** Divides a block of lines with no markers into references: by a hanging indent, or else by what the lines say. */
export function* splitBlock(text: string, block: readonly Line[], read: ReadReference): Work<Line[][]> {
  const margin = block.reduce((least, { indent }) => Math.min(least, indent), Infinity);
  const hangs =
    block.some(({ indent }) => indent > margin + 1) &&
    block.every(({ text, indent }) => indent > margin || MAY_OPEN.test(text));
  if (hangs) return groupLines(block, ({ indent }) => indent === margin);
  const groups = [[block[0]!]];
  for (let index = 1; index < block.length; index++) {
    const group = groups[groups.length - 1]!;
    if (startsReference(text, block, index, group, read)) groups.push([block[index]!]);
    else group.push(block[index]!);
    yield;
  }
  return groups;
}
