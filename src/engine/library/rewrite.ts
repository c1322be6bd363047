import { fieldFromTex } from "../bibtex/read-field";
import { type RawField, valueSpan } from "../bibtex/syntax";
import { wordSet } from "../collections";
import type { JournalForm } from "../reference/journals/journal";
import type { JournalNames } from "../reference/journals/journal-names";
import { latexCharactersToUnicode } from "../reference/latex-to-unicode";
import { isVerbatimField } from "../reference/reference";
import { escapeText, unicodeToLatex } from "../reference/unicode-to-latex";
import type { Span, TextEdit } from "../text/edit";
import type { Library } from "./library";

export type CharacterForm = "latex" | "unicode";

const JOURNAL_FIELDS = wordSet("journal journaltitle");

function fieldsIn({ bib }: Library, within?: Span): RawField[] {
  const fields = bib?.raw.entries.flatMap((entry) => entry.fields) ?? [];
  return fields.filter(({ from, to }) => !within || (from < within.to && to > within.from));
}

export function characterEdits(library: Library, form: CharacterForm, within?: Span): TextEdit[] {
  const parts = fieldsIn(library, within).flatMap(({ name, parts }) => (isVerbatimField(name) ? [] : parts));
  return parts.flatMap(({ kind, text, from }) => {
    if (kind === "bare") return [];
    const insert = form === "latex" ? unicodeToLatex(text, { preferLatex: true }) : latexCharactersToUnicode(text);
    return insert === text ? [] : { from: from + 1, to: from + 1 + text.length, insert };
  });
}

export function journalEdits(library: Library, names: JournalNames, form: JournalForm, within?: Span): TextEdit[] {
  return fieldsIn(library, within).flatMap((field) => {
    if (!JOURNAL_FIELDS.has(field.name)) return [];
    const name = fieldFromTex("journal", library.bib!.resolver.macros.expand(field.parts));
    const converted = names.convert(name, form);
    return converted === name ? [] : { ...valueSpan(field), insert: `{${escapeText(converted)}}` };
  });
}
