import { wordSet } from "../collections";
import { readDate } from "../reference/months";
import type { Fields, Reference } from "../reference/reference";
import { Macros } from "./macros";
import { fieldFromTex } from "./read-field";
import { type RawBib, type RawEntry, rawField } from "./syntax";

const NOT_INHERITED = wordSet("crossref xdata xref ids entryset related shorttitle sorttitle");
const PARTS_OF_BOOKS = wordSet("inbook incollection inproceedings conference inreference bookinbook suppbook");
const MAX_ANCESTORS = 20;

/** Gives the entries of one file their meaning: macros, `crossref`, `xdata` and BibLaTeX's field names. */
export class Resolver {
  readonly macros: Macros;
  private byKey?: Map<string, RawEntry>;

  constructor(private readonly bib: RawBib) {
    this.macros = new Macros(bib.commands);
  }

  /** The entries that `entry` names in `xdata` and `crossref`, in that order. */
  parentsOf(entry: RawEntry): RawEntry[] {
    const keys = [...(this.ownTex(entry, "xdata")?.split(",") ?? []), this.ownTex(entry, "crossref") ?? ""].filter(
      Boolean,
    );
    if (keys.length === 0) return [];
    const byKey = (this.byKey ??= new Map([...this.bib.entries].reverse().map((raw) => [raw.key.toLowerCase(), raw])));
    return keys.flatMap((key) => byKey.get(key.trim().toLowerCase()) ?? []);
  }

  /** One field's plain value, as in {@link reference} but without reading the others where it can. */
  field(entry: RawEntry, name: string): string | undefined {
    const tex = this.ownTex(entry, name);
    const own = tex && fieldFromTex(name, tex);
    if (own) return own;
    const mayBeFilled = ["crossref", "xdata", ...(FILLED_FROM.get(name) ?? [])].some((other) => rawField(entry, other));
    return mayBeFilled ? this.reference(entry).fields[name] : undefined;
  }

  reference(entry: RawEntry): Reference {
    const tex: Fields = {};
    const fields: Fields = {};
    for (const [name, value] of this.texFields(entry, new Set())) {
      const plain = fieldFromTex(name, value);
      if (!plain || name in Object.prototype) continue;
      tex[name] = value;
      fields[name] = plain;
    }
    if (fields.journaltitle && !fields.journal)
      [fields.journal, tex.journal] = [fields.journaltitle, tex.journaltitle!];
    if (fields.date && !fields.year) {
      const { year, month } = readDate(fields.date);
      if (year) fields.year = year;
      if (month) fields.month ??= month;
    }
    return { type: entry.type, key: entry.key, fields, tex };
  }

  private ownTex(entry: RawEntry, name: string): string | undefined {
    const field = rawField(entry, name);
    return field && this.macros.expand(field.parts);
  }

  private texFields(entry: RawEntry, seen: Set<RawEntry>): Map<string, string> {
    const fields = new Map<string, string>();
    const offer = (name: string, tex: string): void => {
      if (!fields.get(name)) fields.set(name, tex);
    };
    for (const { name, parts } of entry.fields) offer(name, this.macros.expand(parts));
    if (!fields.has("crossref") && !fields.has("xdata")) return fields;

    seen.add(entry);
    for (const parent of this.parentsOf(entry)) {
      if (seen.has(parent) || seen.size > MAX_ANCESTORS) continue;
      const inherited = this.texFields(parent, seen);
      const container = PARTS_OF_BOOKS.has(entry.type) ? "book" : parent.type === "periodical" ? "journal" : "";
      for (const [name, tex] of inherited) {
        const namesContainer = parent.type !== "xdata" && /^(sub)?title$/.test(name);
        const renamed = namesContainer ? container + name : name;
        if (!NOT_INHERITED.has(name) && (renamed === name || !inherited.get(renamed))) offer(renamed, tex);
      }
    }
    return fields;
  }
}

/** BibTeX's fields and the BibLaTeX fields that fill them. */
export const FILLED_FROM: ReadonlyMap<string, string[]> = new Map([
  ["journal", ["journaltitle"]],
  ["year", ["date"]],
  ["month", ["date"]],
]);
