import fc from "fast-check";
import { parseMarkdown } from "../../src/annote/markdown/parse";
import { activeContentOf, renderer } from "./support";

let render: Awaited<ReturnType<typeof renderer>>;
beforeAll(async () => (render = await renderer({ "My ideas.md": "", "dot.png": "abc" })));

const cited = (key: string, number: number) => `<a href="#${key}">${number}</a>`;
const citations = (inside: string) => `<span class="citations">[${inside}]</span>`;

test.each([
  ["# T\n## A\n### B", '<h1 class="title">T</h1><h2 id="sect1">A</h2><h3 id="sect2">B</h3>'],
  [
    '---\ntitle: "T: \\"x\\""\n---\n# A\n# B',
    '<h1 class="title">T: &quot;x&quot;</h1><h2 id="sect1">A</h2><h2 id="sect2">B</h2>',
  ],
  [
    "*a* **b** ~~c~~ ==d== `[@elm] <` &amp; %%hidden [@elm]%%<!-- x -->",
    "<p><em>a</em> <strong>b</strong> <del>c</del> <mark>d</mark> <code>[@elm] &lt;</code> &amp;</p>",
  ],
  ["[see @elm, p. 3; @dune]", `<p>${citations(`see ${cited("elm", 1)}, p. 3; ${cited("dune", 2)}`)}</p>`],
  ["@elm asks @someone", `<p><span>Elm ${citations(cited("elm", 1))}</span> asks @someone</p>`],
  ["*\\cite{elm}* [[@dune]]", `<p><em>${citations(cited("elm", 1))}</em> ${citations(cited("dune", 2))}</p>`],
  ["$a_1*b_2*c$ costs $5 or $6", "<p><maths>a_1*b_2*c</maths> costs $5 or $6</p>"],
  ["so\n$$\na\n- b\n$$", "<p>so</p><equation>a - b</equation>"],
  ["3. a\n4. b\n\n- [x] c", '<ol start="3"><li>a</li><li>b</li></ol><ul><li class="task">☑ c</li></ul>'],
  [
    "|a|b|\n|-|-:|\n|1|2|",
    '<table><tr><th>a</th><th class="right">b</th></tr><tr><td>1</td><td class="right">2</td></tr></table>',
  ],
  ["> [!note] Mind\n> this", "<blockquote><p><strong>Mind</strong><br> this</p></blockquote>"],
  [
    "[[My ideas]] [x](My%20ideas.md) [[Unwritten]]",
    '<p><a href="My%20ideas.md">My ideas</a> <a href="My%20ideas.md">x</a> Unwritten</p>',
  ],
  [
    "![[dot.png]] ![far](https://a.org/b.png)",
    '<p><img src="data:image/png;base64,YWJj" alt="dot.png"> <a href="https://a.org/b.png">far</a></p>',
  ],
  [
    "a[^n]\n\n[^n]: b",
    '<p>a<sup><a href="#footnote%2C1">1</a></sup></p><section class="footnotes"><ol><li id="footnote,1">b</li></ol></section>',
  ],
  [
    "[@dune]\n```annote\n\\cite{elm,dune}\n```",
    `<p>${citations(cited("dune", 1))}</p><p>${citations(`${cited("elm", 2)}, ${cited("dune", 1)}`)}</p>`,
  ],
  ["<div onclick='a'>b</div>", "<p>&lt;div onclick=&apos;a&apos;&gt;b&lt;/div&gt;</p>"],
])("%j", async (markdown, body) => {
  expect(await render(markdown, "note.md")).toMatchObject({ body, problems: [] });
});

test("the reference list stands once, where the note has its block", async () => {
  const { whole } = await render("[@elm]\n\n## Sources\n```references\n```\nThe end", "note.md");
  expect(whole).toMatch(/Sources<\/h2>\s*<section class="references">\s*<ol>.*Elm.*The end/s);
  expect(whole.match(/<section class="references">/g)).toHaveLength(1);
});

test("mistakes have their lines", async () => {
  const text = "---\na: b\n---\n`$\\x$`\n\n> [@nobody]\n> $\\x$\n\n[a](javascript:b)\n\n```annote\n\n\\y\n```";
  expect((await render(text, "note.md")).problems).toEqual([
    "6: nobody: unknown key",
    "7: $\\x$: unknown command \\x",
    "9: javascript:b: a link must start with http, https, ftp, file or mailto",
    "13: \\y: unknown command",
  ]);
});

test("deep nesting is refused by its limit", () => {
  expect(() => parseMarkdown(`${"> ".repeat(300)}a`)).toThrow("over the limit of 200 levels");
});

test("any Markdown renders, with nothing active in it", async () => {
  const pieces = `[ ] ( ) [[ ]] ! @elm $ $$ * \` \`\`\` annote # > - | %% == [^a] : <script> " javascript:a &#106; https://a.org`;
  const text = fc.array(fc.constantFrom(...pieces.split(" "), " ", "\n", "\n\n"), { maxLength: 30, size: "max" });
  await fc.assert(
    fc.asyncProperty(text, async (parts) => {
      expect(activeContentOf((await render(parts.join(""), "note.md")).whole)).toEqual([]);
    }),
    { numRuns: 400 },
  );
});
