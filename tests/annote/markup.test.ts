import fc from "fast-check";
import { parseAnnote } from "../../src/annote/markup/parse";
import { starterNote } from "../../src/annote/starter";
import { plainEntry } from "../../src/engine/library/entry";
import { activeContentOf, renderer } from "./support";

const tex = String.raw;
let render: Awaited<ReturnType<typeof renderer>>;
beforeAll(async () => (render = await renderer({ "other.annote": "", "Ideas.md": "" })));

async function expectBody(markup: string, body: string) {
  expect(await render(markup)).toMatchObject({ body, problems: [] });
}

describe("blocks", () => {
  test.each([
    ["one\ntwo\n \nthree", "<p>one two</p><p>three</p>"],
    ["one\r\n\r\ntwo\r\rthree", "<p>one</p><p>two</p><p>three</p>"],
    [tex`\title{A \emph{b}}`, '<h1 class="title">A <em>b</em></h1>'],
    [
      tex`\section{A}x\subsection*{B}\subsubsection[short] {C}`,
      '<h2 id="sect1">A</h2><p>x</p><h3 id="sect2">B</h3><h4 id="sect3">C</h4>',
    ],
    [tex`\begin{abstract}Short.\end{abstract}`, '<section class="abstract"><p>Short.</p></section>'],
    [
      tex`\begin{enumerate}\item a\begin{itemize}\item b\end{itemize}\item[c:] d\end{enumerate}`,
      "<ol><li><p>a</p><ul><li><p>b</p></li></ul></li><li><p><strong>c:</strong>  d</p></li></ol>",
    ],
    ["x\n- a\nmore\n\n- b\n\ny", "<p>x</p><ul><li><p>a more</p></li><li><p>b</p></li></ul><p>y</p>"],
    [
      "- a\n  - b\n\t- c\n- d",
      "<ul><li><p>a</p><ul><li><p>b</p><ul><li><p>c</p></li></ul></li></ul></li><li><p>d</p></li></ul>",
    ],
    ["\\begin{verbatim}\n% \\cite{x} {<b>\n\\end{verbatim}", tex`<pre><code>% \cite{x} {&lt;b&gt;</code></pre>`],
    ["a\n  % \\cite{x}\nb", "<p>a b</p>"],
    ["\\section{A} % why\na 50% rise", '<h2 id="sect1">A</h2><p>a 50% rise</p>'],
    [tex`\documentclass[a4]{article}\begin{document}\maketitle x\end{document}`, "<p>x</p>"],
  ])("%j", expectBody);

  test("the index nests the sections, after the abstract", async () => {
    const { body } = await render(
      "%\\c2b_makeindex\n\\begin{abstract}x\\end{abstract}\\section{A \\cite{elm}}\\subsubsection{B}\\section{C}",
    );
    expect(body).toContain(
      '</section><nav class="index"><ul><li><a href="#sect1">A </a><ul><li><a href="#sect2">B</a></li></ul></li>' +
        '<li><a href="#sect3">C</a></li></ul></nav><h2',
    );
  });
});

describe("text", () => {
  test.each([
    [tex`\textbf{a \emph{b}} {\em c} d \verb|\x|`, tex`<strong>a <em>b</em></strong> <em>c</em> d <code>\x</code>`],
    [
      tex`G\"odel, Erd\H{o}s, Stra\ss e, {\'e}, \alpha helix, \& \% \ldots`,
      "Gödel, Erdős, Straße, é, α helix, &amp; % …",
    ],
    ["1--2 --- ``so'' Fig.~2, ~5 nm, --help, {a, b}, x_1 #2", "1–2 — “so” Fig.\u00a02, ~5 nm, --help, {a, b}, x_1 #2"],
    ["from $5 to $10, in US$.", "from $5 to $10, in US$."],
    [
      "(https://a.org/x_(y)), https://a.org/~b%20c.",
      '(<a href="https://a.org/x_(y)">https://a.org/x_(y)</a>), <a href="https://a.org/~b%20c">https://a.org/~b%20c</a>.',
    ],
    ["https://a.org/?q[0]=1[the\nname]: x", '<a href="https://a.org/?q[0]=1">the name</a>: x'],
    ["_https://a.org[A]", '<a href="https://a.org" target="_blank" rel="noopener">A</a>'],
    [tex`\href{https://a.org/a\_b}{\emph{A}}`, '<a href="https://a.org/a_b"><em>A</em></a>'],
    ["[[other]], [[Ideas#Plan|the plan]]", '<a href="other.annote">other</a>, <a href="Ideas.md">the plan</a>'],
  ])("%j", (markup, html) => expectBody(markup, `<p>${html}</p>`));
});

describe("maths and macros", () => {
  test.each([
    [tex`$a$ \(b\) $$c$$ \[d\]`, "<maths>a</maths> <maths>b</maths> <equation>c</equation> <equation>d</equation>"],
    [tex`$2x$ and $\text{if $y$}$`, tex`<maths>2x</maths> and <maths>\text{if $y$}</maths>`],
    [tex`\begin{equation}a\label{x}\end{equation}`, "<equation>a</equation>"],
    [tex`\begin{align}a&=b\end{align}`, tex`<equation>\begin{align}a&amp;=b\end{align}</equation>`],
    [tex`\newcommand{\d}[3]{(#1-#2)^#3}$\d{a}\beta 2$`, tex`<maths>(a-\beta)^2</maths>`],
    [tex`\newcommand\n[2][2]{#2_#1}$\n{x}\n[p]{y}$`, "<maths>x_2y_p</maths>"],
    [tex`\newcommand{\a}[1]{\alpha#1}$\a{b}$`, tex`<maths>\alpha b</maths>`],
    [tex`$\late$\newcommand{\late}{z}`, "<maths>z</maths>"],
    [tex`\newcommand{\a}{x}$\a$\renewcommand{\a}{y}$\a$`, "<maths>x</maths><maths>y</maths>"],
    [tex`$\def\a#1{#1#1}\DeclareMathOperator{\tr}{tr}\tr\a x$`, tex`<maths>\operatorname{tr}xx</maths>`],
    [tex`\newcommand{\term}[1]{\emph{#1}}a \term{tide} b`, "a <em>tide</em> b"],
    [tex`$\ce{H2O}$`, tex`<maths>\ce{H2O}</maths>`],
  ])("%j", (markup, html) => expectBody(markup, `<p>${html}</p>`));

  test("macros stay within their note, even those defined inside a formula", async () => {
    await render(
      tex`\newcommand{\a}{x} $\def\b{y}\DeclareMathOperator{\c}{c}\newcommand{\e}{\DeclareMathOperator{\d}{d}}\e$`,
    );
    expect((await render(tex`$\a$ $\b$ $\c$ $\d$`)).problems).toEqual(
      [..."abcd"].map((name) => `1: $\\${name}$: unknown command \\${name}`),
    );
  });
});

describe("a mistake is marked with its line, and the rest still renders", () => {
  test.each([
    [tex`\cite{elm, nobody}`, "nobody: unknown key"],
    [tex`\cite{}`, tex`\cite: this needs keys in braces`],
    [tex`\frob{x}`, tex`\frob: unknown command`],
    [tex`\emph{open`, tex`\emph{: this brace is never closed`],
    [tex`$\frac{a}$`, tex`$\frac{a}$: missing argument for \frac`],
    ["$x + y", "$: this formula has no closing $"],
    [tex`\begin{equation} x`, tex`\begin{equation} x: \end{equation} is missing`],
    [tex`\begin{itemize}\item x`, tex`\begin{itemize}: \end{itemize} is missing`],
    [tex`\begin{verbatim}`, tex`\begin{verbatim}: \end{verbatim} is missing`],
    [tex`\begin{table}x\end{table}`, tex`\begin{table}: unknown environment`],
    [tex`\end{itemize}`, tex`\end{itemize}: there is no \begin{itemize} before this`],
    [tex`\item x`, tex`\item: this belongs inside itemize or enumerate`],
    [tex`\newcommand{\a}{\a}$\a$`, tex`$\a$: \a never ends: it was stopped after 10,000 steps`],
    [tex`\newcommand{\a}{x\a}\a`, tex`\a: \a never ends: it was stopped after 10,000 steps`],
    [tex`\newcommand{\a}[1]{\a{#1#1}}$\a x$`, tex`$\a x$: \a never ends: it keeps growing`],
    [tex`\newcommand{\a}[2]{#1#2}$\a x$`, tex`$\a x$: \a needs 2 arguments`],
    [tex`\newcommand{\a}{#1}`, tex`\newcommand{\a}{#1}: \a uses #1 but has 0 arguments`],
    ["[[nowhere]]", 'nowhere: there is no note named "nowhere"'],
    [tex`%\c2b_bibtex_directory{gone}`, tex`%\c2b_bibtex_directory{gone}: gone: there is no such folder or file`],
  ])("%j", async (markup, problem) => {
    const { body, problems } = await render(`before\n\n${markup}\n\n\\section{After} $z$`);
    expect(problems).toEqual([`3: ${problem}`]);
    expect(body).toMatch(/class="mistake">.*line 3: .*<h2 id="sect1">After<\/h2><p><maths>z<\/maths><\/p>$/);
  });

  test.each(["\\emph{", "{\\bf ", "\\begin{itemize}"])("deep nesting of %j names the limit", async (opener) => {
    const { problems } = await render(opener.repeat(5000) + "}".repeat(5000));
    expect(problems.join()).toContain("over the limit of 200 levels");
  });
});

test("a new note's titles are text", async () => {
  const title = tex`50% of $5 \input{x} [[a]]`;
  const entry = plainEntry("a.bib", 1, { type: "misc", key: "elm", fields: { title, author: "A/B, C", year: "2004" } });
  const { name, text } = starterNote([entry]);
  expect(name).toBe("On A-B 2004");
  expect(await render(text)).toMatchObject({ body: expect.stringContaining(`<li><p>${title} <span`), problems: [] });
});

test.each(["\\(", "{$}", "\\emph{", "[[", "\\begin{equation}", "\\begin{verbatim}", "$1 ", "http://a[", "\\cite["])(
  "many unclosed %j are read to the end",
  (piece) => {
    expect(parseAnnote(`${piece.repeat(30_000)}\n\n\\section{End}`).sections).toHaveLength(1);
  },
);

test("any markup renders, with nothing active in it", async () => {
  const pieces = tex`\ { } $ $$ \( \) [ ] [[ ]] % # - \cite{ elm \emph \begin{ \end{ itemize} equation} verbatim} \item
    \section \newcommand{\a} \a [1] #1 https://a.org/ " <script> \href{ javascript:x \url \text{`.split(/\s+/);
  const markup = fc.array(fc.constantFrom(...pieces, " ", "\n", "\n\n", "\n- "), { maxLength: 30, size: "max" });
  await fc.assert(
    fc.asyncProperty(markup, async (parts) => {
      expect(activeContentOf((await render(parts.join(""))).whole)).toEqual([]);
    }),
    { numRuns: 400 },
  );
});
