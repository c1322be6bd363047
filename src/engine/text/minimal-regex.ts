/** An escape, a character class, the opening of a special group, or a quantifier (captured) with any "?" after it. */
const TOKEN = /\\[^]|\[\^?\]?(?:\\[^]|[^\]\\])*\]|\(\?|([*+?]|\{(?:\d+,?\d*|,\d+)\})\??/g;

/**
 * A regular expression as cb2Bib reads it: every quantifier is lazy, and a dot matches a line break too. Throws a
 * `SyntaxError` for one that is not valid.
 */
export function minimalRegex(source: string, flags = ""): RegExp {
  const lazy = source.replace(TOKEN, (token, quantifier: string | undefined) =>
    quantifier ? `${quantifier.replace("{,", "{0,")}?` : token.replace(/^(\[\^?)\]/, "$1\\]"),
  );
  return new RegExp(lazy, `s${flags}`);
}
