import { foldGutter, foldKeymap, foldService } from "@codemirror/language";
import { type Diagnostic, lintGutter, lintKeymap } from "@codemirror/lint";
import type { EditorState, Extension } from "@codemirror/state";
import { Decoration, keymap } from "@codemirror/view";
import type { Library } from "../../engine/library/library";
import { highlightMatches } from "../ui/file-editor";

const ENTRY_START = /^\s*@[A-Za-z]+\s*[{(]/;
/** Folding is asked for each line in sight, so it looks only this far for an entry's end. */
const LONGEST_FOLD = 500;

const KINDS = ["comment", "type", "field", "command", "key"].map((kind) =>
  Decoration.mark({ class: `clipbib-bib-${kind}` }),
);
const TOKENS = /(^\s*%.*)|(^\s*@[A-Za-z]+)|(^\s*[A-Za-z][\w:-]*(?=\s*=))|(\\[A-Za-z]+|\\.)|([{(][^\s,{}=]+(?=,\s*$))/g;

const highlighting = highlightMatches(TOKENS, (match) => {
  const kind = match.findIndex((text, group) => group > 0 && text !== undefined) - 1;
  return match[5] && !ENTRY_START.test(match.input) ? null : KINDS[kind]!;
});

/** From the end of an entry's first line to its closing brace. */
function entryFold({ doc }: EditorState, lineStart: number, lineEnd: number): { from: number; to: number } | null {
  const first = doc.lineAt(lineStart);
  if (!ENTRY_START.test(first.text)) return null;
  let to = lineEnd;
  for (let number = first.number + 1; number <= Math.min(doc.lines, first.number + LONGEST_FOLD); number++) {
    const { text, from } = doc.line(number);
    if (ENTRY_START.test(text)) break;
    if (/[})],?$/.test(text.trimEnd()) && !/^\s*%/.test(text)) to = from + text.trimEnd().length - 1;
  }
  return to > lineEnd ? { from: lineEnd, to } : null;
}

export const bibLanguage: Extension = [
  highlighting,
  foldService.of(entryFold),
  foldGutter(),
  lintGutter(),
  keymap.of([...foldKeymap, ...lintKeymap]),
];

/** The slips and repeated keys of a library that was read from the editor's own text. */
export function diagnosticsOf(library: Library): Diagnostic[] {
  const slips = (library.bib?.raw.problems ?? []).map(({ from, to, message }): Diagnostic => ({
    from,
    to,
    message,
    severity: "error",
  }));
  const firstLines = new Map<string, number>();
  for (const entry of library.entries) {
    if (!entry.key || !entry.raw) continue;
    const first = firstLines.get(entry.key.toLowerCase());
    if (first === undefined) firstLines.set(entry.key.toLowerCase(), entry.line);
    else slips.push({ ...entry.raw.keySpan, message: `this key is used on line ${first} too`, severity: "warning" });
  }
  return slips;
}
