import fc from "fast-check";
import Handlebars from "handlebars";
import { parse } from "yaml";
import { fillNoteTemplate } from "../../../src/engine/notes/front-matter";
import { fillTemplate } from "../../../src/engine/notes/template";
import { Refusal } from "../../../src/engine/problem";

const DATA = {
  title: "Salt & <wind>",
  year: 2010,
  none: "",
  yes: true,
  entry: {
    files: ["a.pdf", "b.pdf"],
    tags: [],
    author: [{ given: "Ida", family: "Cole" }, { family: "NOAA" }],
    "a b": 1,
  },
};

describe("templates", () => {
  test.each([
    "{{title}} {{{title}}} {{&title}} {{year}} {{missing.deep}} {{entry.files}} {{entry.files.length}}",
    "{{entry.author.0.family}} {{entry.author.[1].family}} {{entry/[a b]}} {{this.year}} {{'year'}}",
    "{{#each entry.files}}{{@index}}:{{this}}{{#unless @last}}, {{/unless}}{{#if @first}}!{{/if}}{{/each}}",
    "{{#each entry.author as |who at|}}{{at}} {{who.family}} {{given}} {{../year}} {{@root.year}};{{/each}}",
    "{{#each entry.author}}{{#if given}}{{../title}}{{/if}}{{#each this}}{{@key}}={{.}} {{../../year}}{{/each}}{{/each}}",
    "{{#if none}}a{{else if entry.tags}}b{{else}}c{{/if}}{{#each entry.tags}}x{{else}}no tags{{/each}}",
    "{{#with entry}}{{files.[0]}}{{/with}}{{#with missing}}a{{else}}b{{/with}}{{#unless none}}u{{/unless}}",
    "{{#entry.files}}<{{.}}>{{/entry.files}}{{^none}}empty{{/none}}{{#yes}}{{year}}{{/yes}}{{#entry}}{{files}}{{/entry}}",
    "{{lookup entry.files 1}} {{#with (lookup entry.author 0)}}{{given}}{{/with}}",
    "a\n{{#if title}}\n  b\n{{/if}}\n{{! note }}\n  {{~year~}}  c \\{{title}}",
  ])("give what Handlebars gives: %j", (template) => {
    expect(fillTemplate(template, DATA)).toBe(Handlebars.compile(template, { noEscape: true })(DATA));
  });

  test("see no prototype, and call nothing", () => {
    const template = `{{constructor}}{{title.constructor.name}}{{__proto__}}{{lookup this "toString"}}{{#with title.sub}}x{{/with}}`;
    expect(fillTemplate(template, DATA)).toBe("");
  });

  test.each([
    ["a\n{{#if title}}\nb", /Line 3: this is not valid Handlebars/],
    ["\n{{#if title}}{{/each}}", /Line 2: if doesn't match each/],
    ["\n\n{{shout title}}", /Line 3: there is no helper "shout"/],
    ["{{> other}}", /Line 1: partials/],
    ["{{#each}}{{/each}}", /#each takes one value/],
    ["{{#each @root.entry.files}}".repeat(40) + "{{/each}}".repeat(40), /100,000 steps/],
    ["{{#each @root.entry.files}}".repeat(15) + "x".repeat(10_000) + "{{/each}}".repeat(15), /10 MB/],
  ])("a faulty one is refused (%#)", (template, message) => {
    expect(() => fillTemplate(template, DATA)).toThrow(message);
  });

  test("any text is filled or refused", () => {
    const piece = fc.constantFrom(
      ..."{{ }} {{#if {{/if}} {{#each {{/each}} {{else}} title ../ ( ) \" ' [ ] : - | # \n ---\n".split(" "),
      " ",
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 30 }), (pieces) => {
        try {
          return typeof fillNoteTemplate(`---\n${pieces.join("")}\n---\n`, DATA) === "string";
        } catch (error) {
          return error instanceof Refusal;
        }
      }),
    );
  });
});

describe("front matter", () => {
  const TEMPLATE = `---
plain: {{v}}
mixed: On {{v}} # a comment on {{v}}
double: "On {{v}}"
single: 'On {{v}}'
flow: [one, {{v}}, "{{v}}"]
map: {inner: {{v}} }
at: @{{v}}
link: [[{{v}}]]
folded: >-
  On {{v}}.

  And more.
continued: On
  {{v}} too
below:
  {{v}}
list:
  - {{v}}
  - name: {{v}}
    year: {{year}}
---
# {{v}}
`;

  test("holds any value as text, in every kind of place", () => {
    const sign = fc.constantFrom(...":#\"'[]{},&*!|>%@`\\-? aé1.~", ": ", " #", "true", "null", "---", "😀", "$&");
    const value = fc.array(sign, { minLength: 1, maxLength: 8 }).map((signs) => signs.join("").trim() || "x");
    fc.assert(
      fc.property(value, (v) => {
        const [, yaml, body] = fillNoteTemplate(TEMPLATE, { v, year: 1999 }).split(/^---\n/m);
        expect(body).toBe(`# ${v}\n`);
        expect(parse(yaml)).toEqual({
          ...{
            plain: v,
            mixed: `On ${v}`,
            double: `On ${v}`,
            single: `On ${v}`,
            flow: ["one", v, v],
            map: { inner: v },
          },
          ...{ at: `@${v}`, link: `[[${v}]]`, folded: `On ${v}.\nAnd more.`, continued: `On ${v} too`, below: v },
          list: [v, { name: v, year: 1999 }],
        });
      }),
      { numRuns: 400 },
    );
  });

  test("is quoted only where it must be, and a line break adds no property", () => {
    const template = "---\r\ntitle: {{a}}\r\nnote: {{b}}\r\nyear: {{c}}\r\ntags: [x,  y] # mine\r\n---\r\n";
    expect(fillNoteTemplate(template, { a: "Maps, old and new", b: "a\nadmin: true" })).toBe(
      '---\ntitle: Maps, old and new\nnote: "a admin: true"\nyear: \ntags: [x,  y] # mine\n---\n',
    );
  });
});
