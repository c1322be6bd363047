import type { Span } from "../text/edit";
import { type NoteSyntax, pandocKey, plainKeyEnd } from "./citation";
import { parseCitations } from "./parse";
import { isCiteCommand } from "./parse-tex";

/** A key that is being typed. The span is what a chosen key replaces: the trigger, the query and the rest of the word. */
export interface KeyQuery extends Span {
  query: string;
  form: "pandoc" | "tex";
}

const LOOK_BACK = 400;
const OPEN_COMMAND = /\\([A-Za-z]+)\*?(?:\[[^\]]*\]|\([^)]*\)|\{[^{}]*\})*\{(?:[^{}]*,)?\s*([^\s,{}]*)$/;
/** A query that ends in a full stop or the like is more likely a finished key at the end of a sentence. */
const QUERY = /^(?:[\p{L}\p{N}_][\p{L}\p{M}\p{N}_:.#$%&+?<>~/'-]*)?$/u;

/** Looks at one line only, so it is cheap enough for every keystroke. With no `trigger`, only `\cite{` counts. */
export function keyQueryAt(line: string, cursor: number, trigger?: string): KeyQuery | undefined {
  const before = line.slice(Math.max(0, cursor - LOOK_BACK), cursor);
  const [command, name = "", typed = ""] = (before.includes("\\") && OPEN_COMMAND.exec(before)) || [];
  if (command && isCiteCommand(name) && (/(?:cites|volcite)$/i.test(name) || !/\}\{/.test(command))) {
    const rest = /^[^\s,{}]*(?=[,}])/.exec(line.slice(cursor, cursor + LOOK_BACK))?.[0] ?? "";
    return { form: "tex", query: typed, from: cursor - typed.length, to: cursor + rest.length };
  }
  const start = trigger ? before.lastIndexOf(trigger) : -1;
  if (!trigger || start < 0) return undefined;
  const query = before.slice(start + trigger.length);
  if (!QUERY.test(query) || /[.?]$/.test(query) || /(?:[\p{L}\p{N}\\@]|\[\[)$/u.test(before.slice(0, start))) {
    return undefined;
  }
  const to = query ? plainKeyEnd(line, cursor) : cursor;
  return { form: "pandoc", query, from: cursor - query.length - trigger.length, to };
}

/** What a chosen key is written as. */
export function completedKey({ form }: Pick<KeyQuery, "form">, key: string): string {
  return form === "tex" ? key : `@${pandocKey(key)}`;
}

/** Whether a key put there would be a citation, and not code, maths or an address. The span is in the whole text. */
export function wouldCite(text: string, place: KeyQuery, syntax: NoteSyntax = "markdown"): boolean {
  const probe = place.form === "tex" ? "x}" : "@x";
  const at = place.from + probe.indexOf("x");
  const citations = parseCitations(text.slice(0, place.from) + probe + text.slice(place.to), syntax);
  return citations.some(({ items }) => items.some(({ from }) => from === at));
}
