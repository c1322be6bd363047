import { fieldFromTex } from "../bibtex/read-field";
import { type RawBib, type RawField, type RawPart, valueSpan } from "../bibtex/syntax";
import { addTo, wordSet } from "../collections";
import type { JournalForm } from "../reference/journals/journal";
import type { JournalNames } from "../reference/journals/journal-names";
import { latexCharactersToUnicode, latexToUnicode } from "../reference/latex-to-unicode";
import { isVerbatimField } from "../reference/reference";
import { escapeText, unicodeToLatex } from "../reference/unicode-to-latex";
import { applyEdits, type Span, type TextEdit } from "../text/edit";
import { counted } from "../text/fold";
import { atOnce, type Work } from "../work";
import type { Library } from "./library";
import { type CharacterEdit, type CharacterForm, convertCharacters } from "./rewrite-characters";

export type { CharacterForm };

export interface CharacterRewrite {
  edits: TextEdit[];
  /** The characters that stay as they are, once for each place. */
  left: string[];
}

export interface CharacterScope {
  within?: Span;
  /** Also converts what BibTeX or Pandoc would then read differently, such as "α" and "°". */
  all?: boolean;
}

/** Fields whose values other things refer to, or that are no TeX. */
const UNTOUCHED_FIELDS = wordSet("related entryset groups mendeley-groups key verba verbb verbc uri link ee path");
const JOURNAL_FIELDS = wordSet("journal journaltitle");
const SHOWN_CHARACTERS = 12;

const isUntouched = (name: string): boolean => isVerbatimField(name) || UNTOUCHED_FIELDS.has(name) || /^url/.test(name);
const overlaps = (span: Span, within?: Span): boolean => !within || (span.from < within.to && span.to > within.from);

/** A written value, with the names of the fields that it ends up in. */
interface Value {
  field: RawField;
  names: string[];
  isMacro: boolean;
}

function valuesIn({ entries, commands }: RawBib): Value[] {
  const uses = new Map<string, string[]>();
  const value = (field: RawField, names: string[], isMacro: boolean): Value => {
    for (const { kind, text } of field.parts) {
      if (kind === "bare") for (const name of names) addTo(uses, text.toLowerCase(), name);
    }
    return { field, names, isMacro };
  };
  const own = entries.flatMap(({ fields }) => fields.map((field) => value(field, [field.name], false)));
  // A macro may go into a later one, so the last comes first.
  const macros = commands.flatMap(({ fields }) => fields).reverse();
  return own.concat(macros.map((field) => value(field, [...new Set(uses.get(field.name))], true)));
}

function partEdits({ text, file }: Library, part: RawPart, name: string, form: CharacterForm): CharacterEdit[] {
  const start = part.from + 1;
  // The text of a value with a syntax slip may lie elsewhere.
  if (part.kind === "bare" || !text.startsWith(part.text, start)) return [];
  const edits = convertCharacters(name, part.text, form).filter(({ insert }) =>
    [...insert].every((character) => file.encoding.canEncode(character)),
  );
  if (edits.length === 0 || latexToUnicode(applyEdits(part.text, edits)) !== latexToUnicode(part.text)) return [];
  return edits.map((edit) => {
    const endsQuotes = part.kind === "quoted" && edit.insert.startsWith('\\"');
    const mended = endsQuotes && { insert: `{${edit.insert}}`, isSafe: false };
    return { ...edit, ...mended, from: start + edit.from, to: start + edit.to };
  });
}

/** Puts the characters of a library's values into `form`, as far as its encoding has them. */
export function* rewritingCharacters(
  library: Library,
  form: CharacterForm,
  { within, all }: CharacterScope = {},
): Work<CharacterRewrite> {
  const rewrite: CharacterRewrite = { edits: [], left: [] };
  for (const { field, names } of library.bib ? valuesIn(library.bib.raw) : []) {
    if (!overlaps(field, within) || names.some(isUntouched)) continue;
    for (const edit of field.parts.flatMap((part) => partEdits(library, part, names[0] ?? "", form))) {
      const { from, to, insert } = edit;
      if (!overlaps(edit, within)) continue;
      if (all || edit.isSafe) rewrite.edits.push({ from, to, insert });
      else rewrite.left.push(edit.character);
    }
    yield;
  }
  return rewrite;
}

/** The edits of {@link rewritingCharacters}. Whoever selects a span means all the characters in it. */
export function characterEdits(library: Library, form: CharacterForm, within?: Span): TextEdit[] {
  return atOnce(rewritingCharacters(library, form, { within, all: within !== undefined })).edits;
}

/** "3 characters (α °) that BibTeX or Pandoc would read differently". */
export function describeLeft(left: readonly string[]): string {
  const kinds = [...new Set(left)];
  const shown = [...kinds.slice(0, SHOWN_CHARACTERS), ...(kinds.length > SHOWN_CHARACTERS ? ["…"] : [])];
  return `${counted(left.length, "character")} (${shown.join(" ")}) that BibTeX or Pandoc would read differently`;
}

/**
 * The edits that put journals' names into `form`. A name in a `@string` changes there, unless other fields use it too
 * or it lies outside the span. Macros that the style defines stay.
 */
export function journalEdits(library: Library, names: JournalNames, form: JournalForm, within?: Span): TextEdit[] {
  if (!library.bib) return [];
  const { raw, resolver } = library.bib;
  const values = valuesIn(raw);
  const defined = new Set(values.flatMap(({ field, isMacro }) => (isMacro ? field.name : [])));
  const joined = new Set(
    values.flatMap(({ field: { parts } }) => (parts.length > 1 ? parts.map(({ text }) => text.toLowerCase()) : [])),
  );
  const journals = values.filter(
    ({ field, names: uses, isMacro }) =>
      overlaps(field, within) &&
      uses.length > 0 &&
      uses.every((use) => JOURNAL_FIELDS.has(use)) &&
      !(isMacro && joined.has(field.name)),
  );
  const changedAtSource = new Set(journals.flatMap(({ field, isMacro }) => (isMacro ? field.name : [])));

  return journals.flatMap(({ field }) => {
    const macros = field.parts.flatMap(({ kind, text }) => (kind === "bare" ? text.toLowerCase() : []));
    const tex = resolver.macros.expand(field.parts);
    if (/^\\[A-Za-z]+$/.test(tex) || macros.some((macro) => changedAtSource.has(macro) || !defined.has(macro)))
      return [];
    const name = fieldFromTex("journal", tex);
    const converted = names.convert(name, form);
    if (converted === name || /[$\\]/.test(name)) return [];
    const written = unicodeToLatex(escapeText(converted), {
      preferLatex: latexCharactersToUnicode(tex) !== tex,
      canEncode: (character) => library.file.encoding.canEncode(character),
    });
    const inQuotes = field.parts[0]!.kind === "quoted" && !written.includes('"');
    return { ...valueSpan(field), insert: inQuotes ? `"${written}"` : `{${written}}` };
  });
}
