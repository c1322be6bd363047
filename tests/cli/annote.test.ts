import { DomUtils } from "htmlparser2";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { activeContentOf, elementsOf, LIBRARY } from "../annote/support";
import { clipbib } from "../support/cli";
import { type TempFolder, tempFolder } from "../support/folder";
import { describeWith } from "../support/programs";

const EVERY_CONSTRUCT = readFileSync(join(__dirname, "../annote/fixtures/every-construct.tex"), "utf8");
const everyConstruct = () => tempFolder({ "a.tex": EVERY_CONSTRUCT, "bib/a.bib": LIBRARY, "bib/papers/amber.pdf": "" });
const withLibrary = (files: Record<string, string | Uint8Array>) =>
  tempFolder({ "references.bib": LIBRARY, "papers/amber.pdf": "", ...files });

const hrefsOf = (html: string) => elementsOf(html).flatMap(({ attribs }) => attribs.href ?? []);

/** The local links of the pages in a folder whose file or anchor is not there. */
function deadLinks(folder: TempFolder): string[] {
  const isAlive = (url: URL) =>
    existsSync(fileURLToPath(url)) &&
    (!url.hash ||
      elementsOf(readFileSync(fileURLToPath(url), "utf8")).some(
        ({ attribs }) => attribs.id === decodeURIComponent(url.hash.slice(1)),
      ));
  return folder
    .files()
    .filter((file) => file.endsWith(".html"))
    .flatMap((page) => hrefsOf(folder.read(page)).map((href) => new URL(href, pathToFileURL(folder.path(page)))))
    .filter((url) => url.protocol === "file:" && !isAlive(url))
    .map(String);
}

describe("one note", () => {
  test("becomes one file beside it that needs no network or script", async () => {
    const folder = everyConstruct();
    expect(await clipbib(folder, ["annote", "a.tex"])).toMatchObject({ status: 0, stdout: "a.tex.html\n", stderr: "" });
    const html = folder.read("a.tex.html");
    expect(html).toContain("<title>Tides and sand</title>");
    expect(html).toContain(".abstract {");
    expect(elementsOf(html, ({ name }) => name === "svg")).toHaveLength(4);
    expect(elementsOf(html, ({ name, attribs }) => name === "path" && attribs.d!.length > 50).length).toBeGreaterThan(
      15,
    );
    expect(elementsOf(html, ({ name, attribs }) => name === "link" || "src" in attribs)).toEqual([]);
    expect(activeContentOf(html)).toEqual([]);
    expect(hrefsOf(html)).toContain("bib/papers/amber.pdf");
    expect(deadLinks(folder)).toEqual([]);
  });

  test("takes the user's style sheet, included or linked, and absolute links", async () => {
    const folder = withLibrary({
      "n/a.tex": "\\cite{amber}",
      "my style.css": "p { color: teal } /* </style><script> */",
    });
    await clipbib(folder, ["annote", "n/a.tex", "--css", "my style.css"]);
    expect(folder.read("n/a.tex.html")).toContain("color: teal");
    expect(activeContentOf(folder.read("n/a.tex.html"))).toEqual([]);

    await clipbib(folder, ["annote", "n/a.tex", "--css", "my style.css", "--link-css"]);
    expect(hrefsOf(folder.read("n/a.tex.html"))).toContain("../my%20style.css");

    folder.write("data.json", JSON.stringify({ annoteIncludeCss: false, annoteRelativeLinks: false }));
    await clipbib(folder, ["annote", "n/a.tex", "--settings", "data.json"]);
    expect(hrefsOf(folder.read("n/a.tex.html"))).toEqual(
      expect.arrayContaining(["annote.css", String(pathToFileURL(folder.path("papers/amber.pdf")))]),
    );
    expect(deadLinks(folder)).toEqual([]);
  });

  test("is written in spite of mistakes, which fail only --strict", async () => {
    const folder = withLibrary({ "a.tex": Buffer.from("Caf\xe9\r\n\r\n\\cite{nobody}", "latin1") });
    const stderr = "a.tex:3: nobody: unknown key\n";
    expect(await clipbib(folder, ["annote", "a.tex"])).toMatchObject({ status: 0, stderr });
    expect(folder.read("a.tex.html")).toContain("Café");
    expect(await clipbib(folder, ["annote", "a.tex", "--strict"])).toMatchObject({ status: 1, stderr });
  });

  test("that cannot be read does not stop the others", async () => {
    const folder = withLibrary({ "a.pdf": "%PDF-1.4", "b.md": "[@elm]" });
    const result = await clipbib(folder, ["annote", "gone.tex", "a.pdf", "b.md", "--json"]);
    expect(result.stderr).toBe("gone.tex: there is no such file\na.pdf: this is not a text note\n");
    expect([result.status, result.json()]).toEqual([1, [{ note: "b.md", page: "b.md.html" }]]);
  });
});

describe("a site", () => {
  const NOTES = {
    ".obsidian/app.json": "{}",
    "private/Diary.md": "[@amber] [[tides]]",
    "notes/tides.annote":
      "\\title{Tides}\\begin{abstract}Why.\\end{abstract}\\cite{amber} [[Sand #1#Bars]] [[sand 50%#Bars]] [[Diary]]",
    "notes/deep/Sand 50%.md":
      "# Sand\n\n## Ripples\n\n## Bars\n\n[@amber; @dune] [[tides#No such section]] [[amber.pdf]]",
    "notes/index.tex": "\\cite{elm}",
  };

  test("links its notes and references, has no dead link, and names no other note", async () => {
    const folder = withLibrary(NOTES);
    const { status, stdout, stderr } = await clipbib(folder, ["annote", "notes", "--out", "site", "--link-css"]);
    expect([status, stdout.split("\n")[0]]).toEqual([0, "site/index.html"]);
    expect(stderr).toBe('notes/tides.annote:1: Sand > 1 > Bars: there is no note named "Sand"\n');
    expect(deadLinks(folder)).toEqual([]);

    const sand = "deep/Sand%2050%25.md.html";
    expect(hrefsOf(folder.read("site/index.html"))).toEqual([
      "annote.css",
      "index.html",
      "references.html",
      "index.tex.html",
      sand,
      "tides.annote.html",
    ]);
    expect(folder.read("site/references.html").match(/(?<=<li id=")\w+/g)).toEqual(["amber", "dune", "elm"]);
    expect(folder.read("site/references.html")).toContain(
      `Cited in <a href="tides.annote.html">Tides</a>, <a href="${sand}">`,
    );
    const tides = folder.read("site/tides.annote.html");
    expect(hrefsOf(tides)).toEqual(expect.arrayContaining([`${sand}#sect2`, "../papers/amber.pdf"]));
    expect(tides).toContain(`Also cited in <a href="${sand}">Sand</a></div>`);
    expect(tides).toMatch(/Linked from<\/h2>\s*<ul><li><a [^>]*>Sand<\/a><\/li>\s*<\/ul>/);
    expect(hrefsOf(tides).join()).not.toContain("Diary");
  });

  test("links to a literature note only if it holds it", async () => {
    const folder = withLibrary({ "a.tex": "\\cite{elm}", "Reading notes/@elm.md": "Mine." });
    await clipbib(folder, ["annote", "a.tex", "--out", "part"]);
    expect(folder.read("part/a.tex.html")).not.toContain("Literature note");
    await clipbib(folder, ["annote", folder.root, "--out", "all"]);
    expect(folder.read("all/a.tex.html")).toContain('<a href="Reading%20notes/%40elm.md.html">Literature note</a>');
  });

  test("replaces its own index, but not the user's", async () => {
    const folder = withLibrary({ "a.tex": "a", "mine/index.html": "mine" });
    await clipbib(folder, ["annote", "a.tex", "--out", "site"]);
    expect((await clipbib(folder, ["annote", "a.tex", "--out", "site"])).status).toBe(0);
    const { status, stderr } = await clipbib(folder, ["annote", "a.tex", "--out", "mine"]);
    expect([status, folder.read("mine/index.html")]).toEqual([1, "mine"]);
    expect(stderr).toContain("mine/index.html: clipbib did not write this file");
  });
});

describeWith(["cb2bib"], "beside cb2bib --html-annote", () => {
  type Element = ReturnType<typeof elementsOf>[number];
  const textOf = (element: Element) => DomUtils.textContent(element).trim();
  const inside = (element: Element, name: string) => DomUtils.getElementsByTagName(name, element.children);

  /** What both programs must agree on. `top` is the heading level that the program gives a section. */
  function outline(folder: TempFolder, top: number) {
    const html = folder.read("a.tex.html").replace(/<table[^>]*Footer[^]*/, "");
    const ofClass = (name: string) => elementsOf(html, ({ attribs }) => attribs.class === name);
    const target = ({ attribs: { href } }: Element) =>
      href && decodeURIComponent(new URL(href, pathToFileURL(folder.path("a.tex.html"))).href).replace("//dx.", "//");
    const idOf = (element: Element) => element.attribs.id ?? inside(element, "a")[0]?.attribs.id;
    const references = inside(ofClass("references")[0]!, "li");
    const inReferences = new Set(references.flatMap((item) => inside(item, "a")).map(({ attribs }) => attribs.href));
    return {
      title: textOf(elementsOf(html, ({ name }) => name === "h1")[0]!),
      sections: elementsOf(html, (element) => /^h\d/.test(element.name) && idOf(element) !== undefined).map(
        (heading) => [Number(heading.name[1]) - top, idOf(heading), textOf(heading)],
      ),
      index: inside(ofClass("index")[0]!, "a").map((link) => [link.attribs.href, textOf(link)]),
      citations: ofClass("citations").map((span) => inside(span, "a").map((link) => [link.attribs.href, textOf(link)])),
      references: references.map((item) => [idOf(item), inside(item, "a").map(target)[0]]),
      links: elementsOf(html, ({ attribs: { href } }) => /^https/.test(href ?? "") && !inReferences.has(href)).map(
        (link) => [link.attribs.href, textOf(link), link.attribs.target],
      ),
    };
  }

  test("a note with every construct has the same sections, citation numbers and link targets", async () => {
    const folder = everyConstruct();
    const home = tempFolder().root;
    const env = { PATH: process.env.PATH, HOME: home, XDG_RUNTIME_DIR: home, QT_QPA_PLATFORM: "offscreen" };
    execFileSync("cb2bib", ["--html-annote", "a.tex"], { cwd: folder.root, env, stdio: "ignore", timeout: 50_000 });
    const theirs = outline(folder, 1);
    await clipbib(folder, ["annote", "a.tex"]);
    expect(outline(folder, 2)).toEqual(theirs);
    expect([theirs.sections, theirs.citations, theirs.references, theirs.links].map(({ length }) => length)).toEqual([
      4, 5, 4, 3,
    ]);
  });
});
