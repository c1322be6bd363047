import { parsingBib } from "../bibtex/parse";
import { Resolver } from "../bibtex/resolve";
import { type RawBib, rawField } from "../bibtex/syntax";
import { addTo } from "../collections";
import type { Problem } from "../problem";
import type { DecodedText } from "../text/encoding";
import { encodingDoubt } from "../text/encoding-doubt";
import { LineIndex } from "../text/lines";
import type { Work } from "../work";
import { BibEntry, type Entry } from "./entry";

export interface LibraryProblem extends Problem {
  key?: string;
}

/** Keys match in any case, and whether or not their accents are composed. */
const foldKey = (key: string): string => key.normalize().toLowerCase();

/** One library file as it stood when it was read. It never changes; a change to the file gives a new one. */
export class Library {
  private byKey?: Map<string, Entry[]>;

  constructor(
    readonly path: string,
    readonly file: DecodedText,
    /** In file order, without `@xdata`. */
    readonly entries: readonly Entry[],
    readonly problems: readonly LibraryProblem[],
    /** Its BibTeX structure. CSL-JSON has none, and cannot be edited. */
    readonly bib?: { raw: RawBib; resolver: Resolver; lines: LineIndex },
  ) {}

  get text(): string {
    return this.file.text;
  }

  /** The first entry with just this key, else the first that has it in another case or as an `ids` alias. */
  find(key: string): Entry | undefined {
    const found = (this.byKey ??= this.indexKeys()).get(foldKey(key));
    return found?.find((entry) => entry.key === key) ?? found?.[0];
  }

  /** The entry here that stands for `entry` of an earlier reading of the file, even if its key repeats or is empty. */
  counterpart(entry: Entry): Entry | undefined {
    if (entry.key && !this.find(entry.key)) return undefined;
    const candidates = (entry.key ? this.byKey!.get(foldKey(entry.key))! : this.entries).filter(
      ({ key }) => key === entry.key,
    );
    if (candidates.includes(entry)) return entry;
    if (entry.key && candidates.length === 1) return candidates[0];
    const sameTitle = candidates.filter((candidate) => candidate.field("title") === entry.field("title"));
    return sameTitle.sort((a, b) => Math.abs(a.line - entry.line) - Math.abs(b.line - entry.line))[0];
  }

  private indexKeys(): Map<string, Entry[]> {
    const byKey = new Map<string, Entry[]>();
    for (const entry of this.entries) if (entry.key) addTo(byKey, foldKey(entry.key), entry);
    for (const entry of this.entries) {
      const aliases = entry.raw && rawField(entry.raw, "ids") ? entry.field("ids") : undefined;
      for (const alias of aliases?.split(",") ?? []) if (alias.trim()) addTo(byKey, foldKey(alias.trim()), entry);
    }
    return byKey;
  }
}

/** The entry for a key in any of `libraries`; one with just that key comes before one that differs in case. */
export function findInAny(libraries: readonly Library[], key: string): Entry | undefined {
  const found = libraries.flatMap((library) => library.find(key) ?? []);
  return found.find((entry) => entry.key === key) ?? found[0];
}

export function* readingBibLibrary(path: string, file: DecodedText): Work<Library> {
  const raw = yield* parsingBib(file.text);
  const resolver = new Resolver(raw);
  yield;
  const lines = new LineIndex(file.text);
  yield;
  const entries = raw.entries
    .filter(({ type }) => type !== "xdata")
    .map((entry) => new BibEntry(path, entry, resolver, lines));
  yield;
  const problems: LibraryProblem[] = raw.problems.map(({ from, message, key }) => ({
    file: path,
    line: lines.lineAt(from),
    message,
    key,
  }));
  const doubt = encodingDoubt(file);
  if (doubt) problems.unshift({ ...doubt, file: path });
  return new Library(path, file, entries, problems, { raw, resolver, lines });
}
