import { setFields } from "../bibtex/edit";
import { fieldFromTex } from "../bibtex/read-field";
import { type RawEntry, type RawField, valueSpan } from "../bibtex/syntax";
import { cleanFieldName, cleanType, fitsInBraces, formatEntry, formatValue, type OutputStyle } from "../bibtex/write";
import { wordSet } from "../collections";
import type { Engine } from "../engine";
import type { Entry } from "../library/entry";
import type { Library } from "../library/library";
import type { Problem } from "../problem";
import type { Fields } from "../reference/reference";
import { applyEdits, type TextEdit } from "../text/edit";
import { LINE_BREAK } from "../text/lines";
import { ExportKeys } from "./keys";
import { NeededStrings } from "./needed-strings";

export interface ExportedText {
  text: string;
  /** What had to be changed, or could not be brought along. */
  problems: Problem[];
}

/** Plain values that replace an entry's own in the export. An empty one removes the field. */
export type Overrides = ReadonlyMap<Entry, Fields>;

/** An entry as written, which may be an `@xdata`. */
interface Item {
  library: Library;
  raw: RawEntry;
}

const LINK_FIELDS = wordSet("crossref xdata xref related entryset");
/** BibTeX and Biber stop at one of these that leads nowhere. */
const PARENT_FIELDS = wordSet("crossref xdata");

class BibWriter {
  readonly problems: Problem[] = [];
  private readonly strings: NeededStrings;
  private readonly keys: ExportKeys;
  private readonly byKey = new Map<Library, Map<string, RawEntry>>();
  private readonly slips = new Map<Library, Set<string | undefined>>();
  private readonly style: OutputStyle;

  constructor(
    engine: Engine,
    private readonly libraries: readonly Library[],
  ) {
    this.strings = new NeededStrings(libraries);
    this.keys = new ExportKeys(engine.settings, libraries, this.problems);
    this.style = engine.settings;
  }

  write(entries: readonly Entry[], overrides: Overrides): string {
    const changes = new Map([...overrides].map(([entry, fields]) => [entry.raw, fields]));
    const asked = entries.flatMap(({ raw, path }) => {
      const library = this.libraries.find((each) => each.path === path);
      return raw && library ? { library, raw } : [];
    });
    const items = this.withParents(asked);
    const keys = new Map<RawEntry, string>();
    for (const { library, raw } of [...asked, ...items]) {
      if (keys.has(raw)) continue;
      const { resolver, lines } = library.bib!;
      const place = { file: library.path, line: lines.lineAt(raw.from) };
      keys.set(
        raw,
        this.keys.take(raw.key, place, () => resolver.reference(raw)),
      );
    }
    const written = items.map((item) => this.itemText(item, keys, changes.get(item.raw) ?? {}));
    const others = entries
      .filter(({ raw }) => !raw)
      .map((entry) => {
        const { reference } = entry;
        const fields = { ...reference.fields, ...overrides.get(entry) };
        return formatEntry({ ...reference, fields, key: this.keys.takeFor(entry) }, this.style);
      });
    const preambles = this.preambles(new Set(items.map(({ library }) => library)));
    const blocks = [this.strings.definitions.join("\n"), ...preambles, ...others, ...written].filter(Boolean);
    return blocks
      .map((block) => `${block}\n`)
      .join("\n")
      .replace(LINE_BREAK, "\n");
  }

  private find(key: string, home: Library): Item | undefined {
    for (const library of [home, ...this.libraries]) {
      if (!this.byKey.has(library)) {
        const lastFirst = [...(library.bib?.raw.entries ?? [])].reverse();
        this.byKey.set(library, new Map(lastFirst.map((raw) => [raw.key.toLowerCase(), raw])));
      }
      const raw = this.byKey.get(library)!.get(key.toLowerCase());
      if (raw) return { library, raw };
    }
    return undefined;
  }

  private linkedKeys({ bib }: Library, { name, parts }: RawField): string[] {
    if (!LINK_FIELDS.has(name)) return [];
    return bib!.resolver.macros
      .expand(parts)
      .split(",")
      .map((key) => key.trim())
      .filter(Boolean);
  }

  /** The items with all that they refer to. Each comes before its `crossref`, as BibTeX demands. */
  private withParents(asked: readonly Item[]): Item[] {
    const items = new Map(asked.map((item) => [item.raw, item]));
    const parents = new Map<RawEntry, Item>();
    const children = new Map<RawEntry, number>();
    for (const { library, raw } of items.values()) {
      for (const field of raw.fields) {
        for (const key of this.linkedKeys(library, field)) {
          const linked = this.find(key, library);
          if (linked && !items.has(linked.raw)) items.set(linked.raw, linked);
          if (!linked && PARENT_FIELDS.has(field.name)) {
            const message = `${raw.key} names ${key} in "${field.name}", which no library holds, so that is left out`;
            this.problems.push({ file: library.path, line: library.bib!.lines.lineAt(field.from), message });
          } else if (linked && field.name === "crossref" && !parents.has(raw)) {
            parents.set(raw, linked);
            children.set(linked.raw, (children.get(linked.raw) ?? 0) + 1);
          }
        }
      }
    }
    const ordered = new Set([...items.keys()].filter((raw) => !children.has(raw)));
    for (const raw of ordered) {
      const parent = parents.get(raw)?.raw;
      if (!parent) continue;
      children.set(parent, children.get(parent)! - 1);
      if (children.get(parent) === 0) ordered.add(parent);
    }
    // Entries that name each other in a ring have no right order.
    return [...new Set([...ordered, ...items.keys()])].map((raw) => items.get(raw)!);
  }

  private preambles(libraries: ReadonlySet<Library>): string[] {
    const texts = [...libraries].flatMap((library) =>
      library.bib!.raw.commands.flatMap((command) =>
        command.kind === "preamble" ? this.strings.preamble(library, command) : [],
      ),
    );
    return [...new Set(texts)];
  }

  /** Whether BibTeX can read the entry as it is written. It knows no comments inside one. */
  private isSound({ library, raw }: Item): boolean {
    if (!this.slips.has(library)) this.slips.set(library, new Set(library.problems.map(({ key }) => key)));
    const spans = [raw.keySpan, ...raw.fields];
    const gaps = [raw.typeSpan, ...spans].map(({ to }, index) => library.text.slice(to, spans[index]?.from ?? raw.to));
    return (
      !this.slips.get(library)!.has(raw.key) &&
      /^\s*(\{\s*(,\s*)*,?\s*\}|\(\s*(,\s*)*,?\s*\))$/.test(gaps.join("")) &&
      gaps.every((gap) => !/,\s*,/.test(gap)) &&
      raw.fields.every(({ name }) => /^[^\s\d'()][^\s'()]*$/.test(name))
    );
  }

  private itemText(item: Item, keys: ReadonlyMap<RawEntry, string>, changes: Fields): string {
    const { library, raw } = item;
    const key = keys.get(raw)!;
    const values = new Map<string, string | undefined>();
    for (const [name, value] of Object.entries(changes))
      values.set(name, value ? formatValue(name, value, this.style) : undefined);
    for (const field of raw.fields) {
      const named = this.linkedKeys(library, field);
      const now = named.flatMap((each) => {
        const linked = this.find(each, library)?.raw;
        if (!linked) return PARENT_FIELDS.has(field.name) ? [] : each;
        return keys.get(linked) === linked.key ? each : keys.get(linked)!;
      });
      if (now.join() !== named.join()) values.set(field.name, now.length > 0 ? `{${now.join(", ")}}` : undefined);
    }
    const kept = raw.fields.filter(({ name }) => !values.has(name));
    if (!this.isSound(item)) {
      const mended = kept.map((field) => [field.name, this.mendedValue(library, field)] as const);
      const lines = [...mended, ...values].map(([name, value]) =>
        value ? `  ${cleanFieldName(name)} = ${value},\n` : "",
      );
      return `@${cleanType(raw.type)}{${key},\n${lines.join("")}}`;
    }
    const edits: TextEdit[] = [
      { ...raw.keySpan, insert: key },
      ...kept.map((field) => ({ ...valueSpan(field), insert: this.strings.value(library, field.parts) })),
      ...setFields(library.text, raw, values),
    ];
    const shifted = edits.map(({ from, to, insert }) => ({ from: from - raw.from, to: to - raw.from, insert }));
    return applyEdits(library.text.slice(raw.from, raw.to), shifted);
  }

  private mendedValue(library: Library, { name, parts }: RawField): string {
    if (parts.every(({ kind }) => kind === "bare")) return this.strings.value(library, parts);
    const tex = library.bib!.resolver.macros.expand(parts);
    return fitsInBraces(tex) ? `{${tex}}` : formatValue(name, fieldFromTex(name, tex), this.style);
  }
}

/**
 * A .bib that holds `entries` as they are written, with the `@string`, `@preamble`, `crossref` and `xdata` that they
 * need. Syntax slips are mended. `libraries` are the readings that the entries come from.
 */
export function standaloneBib(
  engine: Engine,
  entries: readonly Entry[],
  {
    libraries = engine.libraries.all,
    overrides = new Map(),
  }: { libraries?: readonly Library[]; overrides?: Overrides } = {},
): ExportedText {
  const writer = new BibWriter(engine, libraries);
  return { text: writer.write(entries, overrides), problems: writer.problems };
}
