import fc from "fast-check";
import type { NoteSyntax } from "../../../src/engine/cite/citation";
import { splitLocator } from "../../../src/engine/cite/locator";
import { keysOf, parseCitations, replaceKey } from "../../../src/engine/cite/parse";
import { applyEdits } from "../../../src/engine/text/edit";

/** Each citation as `mode source: prefix<key>suffix …`. */
const described = (text: string, syntax?: NoteSyntax) =>
  parseCitations(text, syntax).map(({ mode, from, to, items }) => {
    const parts = items.map((item) => `${item.prefix}<${item.suppressAuthor ? "-" : ""}${item.key}>${item.suffix}`);
    return `${mode} ${text.slice(from, to)}: ${parts.join(" ")}`;
  });

test.each([
  ["x [see @a, p. 3; also -@b] y", ["normal [see @a, p. 3; also -@b]: see<a>, p. 3 also<-b>"]],
  ["[@a,\np. 3]", ["normal [@a,\np. 3]: <a>,\np. 3"]],
  ["@a says", ["in-text @a: <a>"]],
  ["@a [p. 3] says", ["in-text @a [p. 3]: <a>, p. 3"]],
  ["@a [p. 3; @b]", ["in-text @a [p. 3; @b]: <a>, p. 3 <b>"]],
  ["@a [text](link) @b [^1]", ["in-text @a: <a>", "in-text @b: <b>"]],
  ["@a [@b]", ["in-text @a: <a>", "normal [@b]: <b>"]],
  ["[@a, @b]", ["normal [@a, @b]: <a> <b>"]],
  ["[@a][@b]", ["normal [@a]: <a>", "normal [@b]: <b>"]],
  ["[@{a;b}]", ["normal [@{a;b}]: <a;b>"]],
  ["\\citep[see][p.~3]{a, b}", ["normal \\citep[see][p.~3]{a, b}: see<a> <b>, p.~3"]],
  ["\\textcites(cf.)()[1]{a}[2]{b}", ["in-text \\textcites(cf.)()[1]{a}[2]{b}: cf.<a>, 1 <b>, 2"]],
  ["\\citeauthor{a}\\citeyear{a}", ["author \\citeauthor{a}: <a>", "year \\citeyear{a}: <a>"]],
  ["\\nocite{*}", ["hidden \\nocite{*}: <*>"]],
  ["[[Reading notes/@a.md#Aims|Kohn]]", ["normal [[Reading notes/@a.md#Aims|Kohn]]: <a>"]],
])("reads %s", (text, expected) => expect(described(text)).toEqual(expected));

test.each([
  ["wiki links", "[[@a]] ![[@b]] | [[@c\\|x]] | [[@Ann Lee]] [[Meeting @home]] [[@d.pdf]]", "a b c"],
  ["Obsidian's comments", "%% @a %% @b\n\n%%\n@c\n\n@d\n%%\n@e 5%% @f", "b e f"],
  ["display maths with a blank line", "$$\na @b\n\nc @d\n$$\n@e", "e"],
  ["an unclosed fence", "@a\n```\n@b", "a"],
  ["an annote block", "```annote\n@a \\cite{b}\n\n\\cite{c}\n```\n```tex\n\\cite{d}\n```\n@e", "b c e"],
  ["a callout", "> [!note] @a\n> [@b]", "a b"],
  ["mail addresses", "ann_@example.org ann+@example.org ann@example.org", ""],
  ["bare addresses", "https://example.org/@ann and @b", "b"],
  ["a code element", "<code>@a</code> @b", "b"],
  ["front matter", '---\naliases: [w, "@x"]\nsee: "[[@a]]"\nnocite: |\n  @b, @*\nby: "@y"\n---\n@c', "a b * c"],
  ["a byte-order mark", "\ufeff---\nby: '@y'\n---\n@c", "c"],
  ["a rule that opens no front matter", "---\n@a", "a"],
])("%s", (_, text, keys) => expect(keysOf(parseCitations(text)).join(" ")).toBe(keys));

test.each([
  ["a 50% rise \\cite{a} http://x.org/a%20b \\cite{b}", "a b"],
  ["\\cite{a,% why\n b}", "a b"],
  ["\\newcommand{\\mycite}[1]{\\cite{#1}} \\citestyle{nature} \\setcitestyle{round} \\excited{x}", ""],
  ["\\volcite[see]{3}[12]{a} \\cite{b}{c} \\cite<e.g.,>[p.~2]{d}", "a b d"],
  ["@a [@b] $x \\cite{c}$", "c"],
])("TeX: %s", (text, keys) => expect(keysOf(parseCitations(text, "tex")).join(" ")).toBe(keys));

test("a key is replaced in every form, with braces where Pandoc needs them", () => {
  const text = "@a [-@a, p. 1] @{a} \\cite{a} [[@a|x]]";
  const edits = parseCitations(text).map((citation) => replaceKey(text, citation, citation.items[0], "b+"));
  expect(applyEdits(text, edits)).toBe("@{b+} [-@{b+}, p. 1] @{b+} \\cite{b+} [[@b+|x]]");
});

test.each([
  [", p. 3", "page", "3", ""],
  [", pp. 33--35, 38 and passim", "page", "33-35, 38", " and passim"],
  [" 12", "page", "12", ""],
  [", chap. iv, in part", "chapter", "iv", ", in part"],
  [", § 2.1", "section", "2.1", ""],
  [", S. 7", "page", "7", ""],
  [", {pp. iv, A-D} and so on", "page", "iv, A-D", " and so on"],
  [", part of a series", undefined, undefined, ", part of a series"],
  ["{}, 99 years later", undefined, undefined, ", 99 years later"],
])("the locator in %j", (text, label, locator, suffix) =>
  expect(splitLocator(text)).toEqual({ label, locator, suffix }),
);

const PIECES = [
  ..."@[];{}`$<>\\-*|%(),\n\t ab",
  "\\cite",
  "\\cites",
  "[[",
  "]]",
  "---\n",
  "nocite:",
  "> ",
  "```",
  "```annote\n",
  "\r\n",
];

test("any text gives ordered citations whose spans hold their keys", () => {
  const text = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 60, size: "max" });
  const property = fc.property(text, fc.constantFrom("markdown", "tex"), (source, syntax) => {
    let end = 0;
    for (const { from, to, items } of parseCitations(source, syntax)) {
      expect(from).toBeGreaterThanOrEqual(end);
      for (const item of items) expect(source.slice(Math.max(from, item.from), Math.min(to, item.to))).toBe(item.key);
      end = to;
    }
  });
  fc.assert(property, { numRuns: 3000 });
});

test.each(["[", "[@a ", "@{", "`a``", "$a ", "<a ", "<!--", "\\cite{", "\\cite[", "[a](", "> ", "[[a", "@a [", "a"])(
  "a long line of %j does not hide the citation after it",
  (piece) => expect(keysOf(parseCitations(`${piece.repeat(100_000)}\n\n[@end]`))).toContain("end"),
);
