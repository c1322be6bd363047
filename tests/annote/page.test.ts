import { activeContentOf, renderer } from "./support";

const tex = String.raw;
const textOf = (html: string) => html.replace(/<[^>]*>/g, "");

describe("citations and references", () => {
  test("numbers follow first use, with the abstract last and unknown keys left out", async () => {
    const render = await renderer();
    const { body, references } = await render(
      tex`\begin{abstract}\cite{elm,dune}\end{abstract} \cite{nobody} \cite {cedar, Amber} \cite{dune,cedar}`,
    );
    expect(textOf(body)).toBe("[4, 3][nobody line 1: unknown key] [1, 2] [3, 1]");
    expect(references.match(/(?<=<li id=")\w+/g)).toEqual(["cedar", "amber", "dune", "elm"]);
  });

  test("notes and natbib's forms read as in LaTeX", async () => {
    const render = await renderer();
    const { body, references } = await render(tex`\cite[see][p.~3]{elm} \citet{amber}\nocite{dune}`);
    expect(textOf(body)).toBe("[see 1, p. 3] Amber and Birch [2]");
    expect(references).toContain('id="dune"');
  });

  test("a title links to the document, else the URL, else the DOI, and the others follow", async () => {
    const render = await renderer();
    const { references } = await render(tex`\cite{amber,cedar,dune,elm}`, "notes/a.tex");
    expect(references).toContain(
      'Ada Amber, Ben Birch. <a href="../papers/amber.pdf">Tides in shallow basins</a>. <em>J. Basins</em> 3, 1–9 (2001).' +
        '<div class="reference-links"><a href="../papers/amber.pdf">PDF</a> · <a href="https://example.org/amber">URL</a> · ' +
        '<a href="https://doi.org/10.1000/amber">DOI</a></div>',
    );
    expect(references).toMatch(/Cy Cedar \(ed\.\)\. <a href="https:\/\/example.org\/cedar"[^>]*>Waves/);
    expect(references).toMatch(/<a href="https:\/\/doi.org\/10.1000\/dune"[^>]*>Sand in motion/);
    expect(references).toContain('<li id="elm">Ed Elm. A remark. (2004).</li>');
  });

  test("a missing document is not linked, and a title keeps its formula", async () => {
    const bib = tex`@misc{a, title = {On $\frac{a}{b}$ and $\nope{x}^y$}, file = {gone.pdf}, eprint = {2101.00001}}`;
    const { references, problems } = await (await renderer({ "references.bib": bib }))(tex`\cite{a}`);
    expect(references).toMatch(
      /"https:\/\/arxiv.org\/abs\/2101.00001"[^>]*>On <maths>\\frac\{a\}\{b\}<\/maths> and \$\\nope/,
    );
    expect(references).not.toContain("gone");
    expect(problems).toEqual([]);
  });

  test("the note's BibTeX directory comes before the open libraries", async () => {
    const render = await renderer({ "bib/own.bib": "@misc{elm, title = {The note's own}}" });
    const { references, problems } = await render("%\\c2b_bibtex_directory{../bib/}\n\\cite{elm,dune}", "notes/a.tex");
    expect(textOf(references)).toMatch(/The note&apos;s own.*Sand in motion/);
    expect(problems).toEqual([]);
  });
});

describe("text stays text", () => {
  test("in a note", async () => {
    const render = await renderer();
    const { whole, body } = await render(tex`\title{<script>a</script>}\section{<b onclick="a">}
      https://a.org/"onmouseover="a https://a.org/'x[<b>] javascript:a[x] \url{javascript:a} \href{ JavaScript:a}{x}
      [[<b>]] \cite{"><b>} \begin{verbatim}</pre><script>\end{verbatim}`);
    expect(activeContentOf(whole)).toEqual([]);
    expect(body).toContain("&lt;script&gt;a&lt;/script&gt;");
  });

  test.each([
    tex`\href{javascript:a}{x}`,
    tex`\mmlToken{mi}[href="javascript:a"]{x}`,
    tex`\newcommand{\m}[1]{#1}\m\mmlToken{mi}[style="background:url(a)"]{x}`,
    tex`\require{html}`,
    tex`\style{color:red}{x}`,
    tex`\eqref{a}`,
  ])("the formula %j is refused", async (formula) => {
    const { whole, problems } = await (await renderer())(`$${formula}$`);
    expect(problems).toHaveLength(1);
    expect(whole).not.toContain("<svg");
  });

  test.each([
    tex`\text{</svg><script>a</script> 漢<b>}`,
    tex`\color{url(https://a.org/x)}{x}`,
    tex`\color{red" onload="a}{x}`,
    tex`\fcolorbox{red;background:url(a)}{red}{x}`,
    tex`x \tag{<b>}`,
  ])("the formula %j is only drawn", async (formula) => {
    const { whole } = await (await renderer())(`$$${formula}$$`);
    expect(whole).toContain("<svg");
    expect(activeContentOf(whole)).toEqual([]);
  });

  test("in a library", async () => {
    const bib = tex`@misc{a"><b>, title = {<script>a</script> $\href{javascript:a}{x}$}, author = {<b>}, year = {<b>},
      url = {javascript:a}, doi = {10.1/"><b>}, file = {javascript:a.pdf}}`;
    const render = await renderer({ "references.bib": bib, "javascript:a.pdf": "" });
    const { whole, problems } = await render(tex`\cite{a"><b>}`);
    expect(problems).toEqual([]);
    expect(activeContentOf(whole)).toEqual([]);
    expect(whole).toContain("&lt;script&gt;");
  });
});

test("a whole book with a subtitle names its title once, and then its publisher", async () => {
  const bib = "@proceedings{p, booktitle = {Tides}, subtitle = {A study}, publisher = {Tarn Press}}";
  const { references } = await (await renderer({ "references.bib": bib }))("\\cite{p}");
  expect(references.match(/Tides/g)).toHaveLength(1);
  expect(references).toMatch(/Tides: A study.*Tarn Press/);
});
