import { readValue } from "../bibtex/parse-value";
import { Scanner } from "../bibtex/scanner";
import type { RawCommand, RawField, RawPart } from "../bibtex/syntax";
import { fitsInBraces } from "../bibtex/write";
import { addTo } from "../collections";
import type { Library } from "../library/library";
import { LIMITS } from "../limits";
import { latexToUnicode } from "../reference/latex-to-unicode";
import { escapeText } from "../reference/unicode-to-latex";

/** TeX between braces. If its own do not match, its plain text stands there. */
function braced(tex: string): string {
  return `{${fitsInBraces(tex) ? tex : escapeText(latexToUnicode(tex))}}`;
}

function hasBareQuote(tex: string): boolean {
  let depth = 0;
  return (tex.match(/[{}"]/g) ?? []).some(
    (sign) => (depth += sign === "{" ? 1 : sign === "}" ? -1 : 0) === 0 && sign === '"',
  );
}

/** A part as it is written, unless its delimiters are wrong. */
function literal(source: string, { text, from, to }: RawPart): string {
  const written = source.slice(from, to);
  const isWhole = written === `{${text}}` || (written === `"${text}"` && !hasBareQuote(text));
  return isWhole && fitsInBraces(text) ? written : braced(text);
}

/** Collects the `@string` definitions that the values of an export use. */
export class NeededStrings {
  /** Each comes after those that it uses. */
  readonly definitions: string[] = [];
  private readonly meanings = new Map<string, string>();
  private readonly byName = new Map<Library, Map<string, RawField[]>>();

  constructor(private readonly libraries: readonly Library[]) {}

  /** A value as the export writes it. A macro whose name has another meaning there already is spelt out. */
  value(library: Library, parts: readonly RawPart[], depth = 0): string {
    const written = parts.map((part) =>
      part.kind === "bare" ? this.macro(library, part, depth) : literal(library.text, part),
    );
    return written.join(" # ");
  }

  preamble(library: Library, { from, to }: RawCommand): string[] {
    const scanner = new Scanner(library.text);
    scanner.at = from + library.text.slice(from, to).search(/[{(]/) + 1;
    scanner.limit = to;
    let isSound = true;
    const parts = readValue(scanner, "", () => (isSound = false));
    return isSound ? [`@preamble{${this.value(library, parts)}}`] : [];
  }

  private macro(home: Library, part: RawPart, depth: number): string {
    if (/^\d+$/.test(part.text)) return part.text;
    const name = part.text.toLowerCase();
    const ownMeaning = home.bib!.resolver.macros.valueOf(part);
    // Many people keep their macros in a file of their own.
    const candidates = ownMeaning === undefined ? this.libraries : [home];
    const library = candidates.find((each) => this.definitionsIn(each).has(name));
    const meaning = ownMeaning ?? library?.bib!.resolver.macros.valueOf(part) ?? part.text;
    const known = this.meanings.get(name);
    const isNoName = /^\d|'/.test(name);
    if (known === meaning) return part.text;
    if (known !== undefined || isNoName || depth > LIMITS.nesting) return braced(meaning);
    this.meanings.set(name, meaning);
    if (library) {
      const all = this.definitionsIn(library).get(name)!;
      const { parts } = all.filter(({ from }) => from <= part.from).pop() ?? all[0]!;
      const usesItself = parts.some(({ kind, text }) => kind === "bare" && text.toLowerCase() === name);
      const value = usesItself ? braced(meaning) : this.value(library, parts, depth + 1);
      this.definitions.push(`@string{${part.text} = ${value}}`);
    }
    return part.text;
  }

  private definitionsIn(library: Library): Map<string, RawField[]> {
    let byName = this.byName.get(library);
    if (!byName) {
      this.byName.set(library, (byName = new Map<string, RawField[]>()));
      for (const { fields } of library.bib?.raw.commands ?? [])
        for (const field of fields) addTo(byName, field.name, field);
    }
    return byName;
  }
}
