/** A range of a text, in UTF-16 offsets. */
export interface Span {
  from: number;
  to: number;
}

/** Replaces a span. All the edits of one change refer to the text as it was before any of them. */
export interface TextEdit extends Span {
  insert: string;
}

/** The edits in text order; insertions at one place keep their order. Overlapping edits are a programmer's error. */
export function inTextOrder(edits: readonly TextEdit[]): TextEdit[] {
  const sorted = [...edits].sort((a, b) => a.from - b.from || a.to - b.to);
  let end = 0;
  for (const { from, to } of sorted) {
    if (from < end || to < from) throw new RangeError(`The edit ${from}-${to} overlaps one that ends at ${end}`);
    end = to;
  }
  return sorted;
}

export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = "";
  let position = 0;
  for (const { from, to, insert } of inTextOrder(edits)) {
    result += text.slice(position, from) + insert;
    position = to;
  }
  return result + text.slice(position);
}

/** The smallest single edit that turns `before` into `after`. It splits neither a surrogate pair nor a CRLF. */
export function editBetween(before: string, after: string): TextEdit {
  const splits = (text: string, at: number): boolean =>
    at > 0 && /^(\r\n|[^][\udc00-\udfff])$/.test(text.slice(at - 1, at + 1));
  const shortest = Math.min(before.length, after.length);
  let head = 0;
  while (head < shortest && before[head] === after[head]) head++;
  if (splits(before, head) || splits(after, head)) head--;
  let tail = 0;
  while (tail < shortest - head && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  if (tail > 0 && (splits(before, before.length - tail) || splits(after, after.length - tail))) tail--;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}
