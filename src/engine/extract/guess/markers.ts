import { cutLine, groupLines, type Line } from "./passages";

const HEADING =
  /^(?:#{1,6} .*|[*_]{0,2}(?:[\dIVX]{1,4}\.? )?(?:references?(?: cited| and notes)?|bibliograph(?:y|ie)|works cited|literature(?: cited)?|literatur(?:verzeichnis)?|références|sources|further reading)[*_:]{0,3})$/i;
const BULLET = /^(?:[-*+–] (?:\[[ x]\] )?|[•◦▪‣●·] ?)\s*/;
const KEY =
  /^(?:\[\^?(?:\d{1,4}|[\p{L}+-]{1,12} ?\d\d[a-z]?|[A-Z][A-Za-z]{0,4})\](?!\():?|\\bibitem(?:\[[^\]]{0,200}\])?\{[^}]{0,100}\})\s*/u;
const NUMBER = /^(?:\((\d{1,3})\)\s|(\d{1,4})(?:[.)](?:\s|$)|[.):]?(?=\p{Lu})|\s+[\p{L}“"—–_-]))/u;
const RUN_ON_NUMBER = /\[(\d{1,4})\] ?(?=(?:\p{Ll}{2,3} ){0,2}\p{Lu})|(?:^|\. )(\d{1,3})\. (?=\p{Lu})/gu;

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
    const isCounting = items.length > 1 && numberOf(last!) === numberOf(items[items.length - 2]!) + 1;
    const mayRestart =
      !last || line.opensBlock || (!present.has(numberOf(last) + 1) && (!isCounting || present.has(number + 1)));
    if (follows || (afterEnd && mayRestart && (isClear || (!last && number < 1000 && present.has(number + 1)))))
      items.push(line);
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
    for (const { 0: found, 1: key, 2: number, index } of line.text.matchAll(RUN_ON_NUMBER)) {
      if (index > 0 && Number(key ?? number) !== expected) continue;
      // "2. " also occurs in titles, but hardly after a year.
      const before = line.text.slice(Math.max(starts[starts.length - 1]!, index - 200), index);
      if (index > 0 && !key && !/\d{4}/.test(before)) continue;
      if (index > 0) starts.push(index + (found.startsWith(".") ? 2 : 0));
      expected = Number(key ?? number) + 1;
    }
    return cutLine(line, starts);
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
