import fc from "fast-check";
import { Refusal } from "../../../src/engine/problem";
import { parseQuery, quoted } from "../../../src/engine/search/parse-query";
import type { PatternType } from "../../../src/engine/search/patterns/matcher";
import type { Query } from "../../../src/engine/search/query";

const isScope = (name: string) => ["author", "title", "year", "doi"].includes(name);
const parse = (text: string, type: PatternType = "context") => parseQuery(text, { type, scope: "all", isScope });

function shown(query: Query): string {
  if (query.kind === "pattern") return `${query.scope}/${query.type}<${query.pattern}>`.replace(/^all\/|context/g, "");
  if (query.kind === "year") return `${query.first}..${query.last}`;
  return query.kind === "not" ? `!${shown(query.part)}` : `${query.kind}(${query.parts.map(shown).join(" ")})`;
}

test.each([
  ["author:kohn year:>1995 density functional", "and(author/<kohn> 1996..9999 <density functional>)"],
  ["a b OR c AND d NOT e", "or(<a b> and(<c> <d> !<e>))"],
  ["(a OR b) NOT (c OR f(x))", "and(or(<a> <b>) !or(<c> <f(x)>))"],
  ['spin "exchange hole" Title:“a b”', "and(<spin> phrase<exchange hole> title/phrase<a b>)"],
  ['"still being typ', "phrase<still being typ>"],
  [
    "title:(density functional) author:any-word:(a b)",
    "and(title/<density functional> or(author/phrase<a> author/phrase<b>))",
  ],
  ['title:regex:"^On (the|a) " regex:(a|b)c', "and(title/regex<^On (the|a) > regex<(a|b)c>)"],
  ["year:1995 year:<=2000 year:<2000 year:1990-1992", "and(1995..1995 0..2000 0..1999 1990..1992)"],
  ["std::vector ratio:3 https://a.org title: and (b)", "<std::vector ratio:3 https://a.org title: and (b)>"],
  ["doi:10.1002/(SICI)1096 NOTHING", "and(doi/<10.1002/(SICI)1096> <NOTHING>)"],
])("%s", (text, expected) => expect(shown(parse(text))).toBe(expected));

test("brackets and quotation marks belong to a regular expression or a phrase", () => {
  expect(shown(parse('(a|b) "c" OR d', "regex"))).toBe('or(regex<(a|b) "c"> regex<d>)');
  expect(shown(parse('the "best" way', "phrase"))).toBe('phrase<the "best" way>');
});

test.each([
  ["a AND", "a pattern must follow AND"],
  ["OR a", "a pattern must come before OR"],
  ["(a OR b", "a ( is not closed"],
  ["author:", "a pattern must follow author:"],
  ["year:>soon", "“>soon” is not a year"],
  [`${"NOT ".repeat(300)}a`, "nested more than 200 deep"],
])("explains what is wrong: %#", (text, message) => expect(() => parse(text)).toThrow(message));

test("any text parses or is refused, and quoted it is one phrase", () => {
  const unit = fc.constantFrom(" ", " ", "AND", "OR", "NOT", "(", ")", '"', "“", "a", "title:", "regex:", "year:");
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      try {
        parse(text);
      } catch (error) {
        expect(error).toBeInstanceOf(Refusal);
      }
      if (text.trim()) expect(parse(quoted(text))).toMatchObject({ pattern: text, type: "phrase" });
    }),
    { numRuns: 1000 },
  );
});
