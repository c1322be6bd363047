import { addTo } from "../../collections";
import type { Work } from "../../work";
import type { Extraction } from "../draft";
import { Collector } from "./assemble";
import type { Format, FormatName } from "./format";
import { plainText } from "./markup";
import type { Description, Lookup, SourceRecord, Value } from "./record";

export interface TaggedValue extends Value {
  tag: string;
  /** Where its tag starts. */
  start: number;
  afterBlank: boolean;
}

/** A format in which a tag starts each line. Its expressions see every kind of space as a plain one. */
export interface TaggedSyntax extends FormatName {
  /** Matches at the start of a record, and in no other kind of text. */
  sign: RegExp;
  /** Matches up to a value. Its groups are the indentation and the tag. */
  tag(text: string): RegExp;
  /** A record has this tag once, so a second one starts the next record. */
  opener: string;
  /** The tag that ends a record. Without one, a blank line does, if `title` or `opener` comes again after it. */
  closer?: string;
  title: string;
  /** Whether a line that is indented further continues a value, even if it looks like a tag. */
  hanging?: boolean;
  /** Whether tags count only from the opener on, since ordinary text can look like them. */
  openerFirst?: boolean;
  describe(get: Lookup, values: readonly TaggedValue[]): Description;
}

/** Each is replaced by one space, so that offsets hold. */
const ODD_SPACE = /[\t\u00a0\u2002-\u200a\u202f\u3000\ufeff]/g;
const BLANK_LINE = /\n *\n/;

function valueBetween(text: string, from: number, to: number): Value {
  const raw = text.slice(from, to);
  const value = raw.trim();
  const start = from + raw.indexOf(value);
  return { text: value, from: start, to: start + value.length };
}

function* scanValues(text: string, syntax: TaggedSyntax): Generator<TaggedValue> {
  let margin = Infinity;
  let last: RegExpExecArray | undefined;
  let afterBlank = false;
  const finish = (match: RegExpExecArray, end: number): TaggedValue => {
    const { text: value, from, to } = valueBetween(text, match.index + match[0].length, end);
    const tagged = { text: value, from, to, tag: match[2]!, start: match.index + match[1]!.length, afterBlank };
    afterBlank = BLANK_LINE.test(text.slice(to, end));
    return tagged;
  };
  for (const match of text.matchAll(syntax.tag(text))) {
    const indent = match[1]!.length;
    // A selection often starts after the first line's indentation, so the line after the opener sets the margin.
    if (last?.[2] === syntax.opener) margin = Math.max(indent, last[1]!.length);
    else if (syntax.hanging && indent > margin + 1 && last?.[2] !== syntax.closer) continue;
    if (last) yield finish(last, match.index);
    last = match;
  }
  if (last) yield finish(last, text.length);
}

/** Runs of values, each ended by the closer, by a second opener or, where there is no closer, by a blank line. */
function* scanBlocks(text: string, syntax: TaggedSyntax): Generator<TaggedValue[]> {
  let block: TaggedValue[] = [];
  let opened = false;
  for (const value of scanValues(text, syntax)) {
    const opens = value.tag === syntax.opener;
    const closed = block[block.length - 1]?.tag === syntax.closer;
    if (block.length > 0 && (closed || (opens && opened) || (!syntax.closer && value.afterBlank))) {
      yield block;
      [block, opened] = [[], false];
    }
    opened ||= opens;
    if (opened || !syntax.openerFirst) block.push(value);
  }
  if (block.length > 0) yield block;
}

/** Joins the blocks that a blank line inside a record has parted. */
function* scanRecords(text: string, syntax: TaggedSyntax): Generator<TaggedValue[]> {
  let record: TaggedValue[] = [];
  const seen = new Set<string>();
  for (const block of scanBlocks(text, syntax)) {
    const once = block.map(({ tag }) => tag).filter((tag) => tag === syntax.opener || tag === syntax.title);
    if (record.length > 0 && (syntax.closer || once.some((tag) => seen.has(tag)) || (once.length > 1 && !seen.size))) {
      yield record;
      record = [];
      seen.clear();
    }
    for (const tag of once) seen.add(tag);
    for (const value of block) record.push(value);
  }
  if (record.length > 0) yield record;
}

function* readTagged(input: string, syntax: TaggedSyntax): Work<Extraction> {
  const text = input.replace(ODD_SPACE, " ");
  const collector = new Collector(input);
  let closedBefore = false;
  for (const values of scanRecords(text, syntax)) {
    const has = (wanted: string | undefined): boolean => values.some(({ tag }) => tag === wanted);
    if (!has(syntax.opener) && !(has(syntax.title) && has(syntax.closer ?? syntax.title))) continue;
    const from = values[0]!.start;
    const last = values[values.length - 1]!;
    const closed = last.tag === syntax.closer;
    // What follows the last value's paragraph is text between records.
    Object.assign(last, valueBetween(text, last.from, last.from + last.text.split(BLANK_LINE, 1)[0]!.length));
    const lineEnd = closed ? /^\w+(?: *-)?/.exec(text.slice(last.start, last.start + 8))![0].length : 0;
    const byTag = new Map<string, Value[]>();
    for (const value of values) addTo(byTag, value.tag, value);
    const get: Lookup = (tag) =>
      (byTag.get(tag) ?? []).map(({ text, from, to }) => ({ text: plainText(text), from, to }));
    const record: SourceRecord = { ...syntax.describe(get, values), from, to: closed ? last.start + lineEnd : last.to };
    if (syntax.closer && !closed) {
      record.remark = `The record has no ${syntax.closer} line at its end, so it may be cut off.`;
      record.incomplete = closedBefore || !(record.parts.title && record.parts.author && record.parts.date);
      if (closedBefore)
        collector.report({ at: from, message: `this record is cut off: it has no ${syntax.closer} line` });
    }
    closedBefore ||= closed;
    collector.add(syntax.id, record);
    yield;
  }
  return collector.extraction;
}

export function taggedFormat(syntax: TaggedSyntax): Format {
  return {
    id: syntax.id,
    locate: (text) => text.replace(ODD_SPACE, " ").search(syntax.sign),
    read: (text) => readTagged(text, syntax),
  };
}
