import type { Name } from "../../reference/names";
import type { Span } from "../../text/edit";

/** A piece of a record in plain text, and where it stands in the input. */
export interface Value extends Span {
  text: string;
  /** For a person whose name the source gives in parts. */
  name?: Name;
}

/**
 * What records hold, under the same names for every format. Those that are not BibTeX's fields become some: `container`
 * is a journal, book or series by the entry's type, `serial` is ISBNs and ISSNs, and `genre` is the kind of a thesis.
 */
// prettier-ignore
export type Part =
  | "author" | "editor" | "translator" | "title" | "subtitle" | "origtitle" | "container" | "shortjournal" | "series"
  | "edition" | "chapter" | "volume" | "number" | "pages" | "lastpage" | "articlenumber" | "pagetotal" | "date" | "year" | "month"
  | "publisher" | "address" | "genre" | "doi" | "eprint" | "primaryclass" | "serial" | "pmid" | "pmcid" | "url" | "pdf"
  | "note" | "keywords" | "abstract" | "version";

/** For each part, the format's tags or paths that may hold it, best first, with spaces between them. */
export type Mapping = Partial<Record<Part, string>>;

export type Parts = Partial<Record<Part, Value[]>>;

/** The values under one tag or path of a record. */
export type Lookup = (tag: string) => Value[];

/** A record, read but not yet in BibTeX's terms. */
export interface SourceRecord extends Span {
  /** A BibTeX type. Any thesis is "phdthesis" until its `genre` says otherwise. */
  type: string;
  key?: string;
  parts: Parts;
  /** What the user should know. */
  remark?: string;
  /** Whether a piece of it seems to be missing. */
  incomplete?: boolean;
}

export type Description = Pick<SourceRecord, "type" | "parts">;

/** These take the values of all their tags, since only a value's shape tells whether it belongs. */
const POOLED: readonly string[] = ["doi", "serial", "url", "pdf", "date", "pmid", "pmcid"] satisfies Part[];

/** Each part from the first of its tags that has a value. */
export function pickParts(mapping: Mapping, lookup: Lookup): Parts {
  const parts: Parts = {};
  for (const [part, tags] of Object.entries(mapping)) {
    let values: Value[] = [];
    for (const tag of tags.split(" ")) {
      values = values.concat(lookup(tag).filter(({ text }) => text));
      if (values.length > 0 && !POOLED.includes(part)) break;
    }
    if (values.length > 0) parts[part as Part] = values;
  }
  return parts;
}

/** The values with their text changed, without those of which none is left. */
export function changed(values: Value[] | undefined, change: (text: string) => string | undefined): Value[] {
  return (values ?? []).flatMap((value) => {
    const text = change(value.text);
    return text ? [{ ...value, text }] : [];
  });
}

/** Cuts each value at `separator`. The pieces have their own places where the value stands as it is in the input. */
export function splitValues(values: Value[] | undefined, separator: string): Value[] {
  return (values ?? []).flatMap((value) => {
    if (value.name || !value.text.includes(separator)) return [value];
    const verbatim = value.to - value.from === value.text.length;
    let next = value.from;
    return value.text.split(separator).flatMap((piece) => {
      const text = piece.trim();
      const from = next + piece.indexOf(text);
      next += piece.length + separator.length;
      return text ? [verbatim ? { text, from, to: from + text.length } : { ...value, text }] : [];
    });
  });
}

/** Entry types by a format's own names for them, from lists with commas. Ask it in lower case. */
export function typeTable(names: Record<string, string>): ReadonlyMap<string, string> {
  return new Map(
    Object.entries(names).flatMap(([type, list]) => list.split(",").map((name) => [name.trim().toLowerCase(), type])),
  );
}
