import { readFileSync } from "node:fs";
import { join } from "node:path";
import { LIBRARY } from "../annote/support";
import { describeInBrowser, eventually, openApp } from "../host";
import { makePdf } from "../support/pdf";

type App = Awaited<ReturnType<typeof openApp>>;

const FILLER = "A line to scroll past.\n\n".repeat(60);
const TIDES = `%\\c2b_makeindex
\\title{Tides}
They rise \\cite{amber, dune}. See [[sand#Bars]], [[Ideas]] and https://example.org/tables[the tables].

${FILLER}\\section{Basins}
${FILLER}`;

const pageOf = (app: App) => app.page.locator(".clipbib-annote-page:visible").first();
const sourceOf = (app: App) => app.page.locator(".clipbib-annote-source .cm-content");
const linkIn = (app: App, name: string) => pageOf(app).getByRole("link", { name, exact: true }).first();
const expectOnPage = (app: App, text: string) =>
  eventually(async () => expect(await pageOf(app).textContent()).toContain(text));
const expectActive = (app: App, path: string) => eventually(async () => expect(await app.activeFile()).toBe(path));

/** The text of the element that a link has jumped to, once it is in view. */
const expectJumpTo = (app: App, text: string) =>
  eventually(async () => {
    const target = app.page.locator(".clipbib-annote-page :focus");
    expect(await target.textContent()).toContain(text);
    const { y } = (await target.boundingBox())!;
    expect(y >= 0 && y < app.page.viewportSize()!.height).toBe(true);
  });

async function openNote(files: Record<string, string | Uint8Array>, options = {}) {
  const app = await openApp({ files: { "references.bib": LIBRARY, ...files }, ...options });
  await app.openFile(Object.keys(files)[0]!);
  return app;
}

async function typeAtEnd(app: App, text: string) {
  if (!(await sourceOf(app).isVisible())) await app.runCommand("Toggle Annote source");
  await sourceOf(app).press("Control+End");
  await app.page.keyboard.type(text);
}

describeInBrowser("an Annote page's links", () => {
  let app: App;
  beforeAll(async () => {
    app = await openNote({
      "tides.tex": TIDES,
      "papers/amber.pdf": await makePdf(["Tides"]),
      "deep/sand.annote": `\\cite{amber} [[tides]]\n\n${FILLER}\\section{Bars}\n${FILLER}`,
      "Ideas.md": "[@amber] [[tides.tex]]",
      "Reading notes/@dune.md": "",
    });
  });
  beforeEach(() => app.openFile("tides.tex"));

  test("a citation shows its card and jumps to its reference, and the index to its section", async () => {
    await linkIn(app, "2").hover();
    await eventually(async () =>
      expect(await app.page.locator(".clipbib-card").textContent()).toContain("Sand in motion"),
    );
    await linkIn(app, "2").press("Enter");
    await expectJumpTo(app, "Di Dune. Sand in motion");
    expect(await app.page.locator(".clipbib-card").count()).toBe(0);
    await linkIn(app, "Basins").click();
    await expectJumpTo(app, "Basins");
  });

  test("addresses open outside", async () => {
    for (const name of ["the tables", "URL", "Sand in motion"]) await linkIn(app, name).click();
    const urls = ["https://example.org/tables", "https://example.org/amber", "https://doi.org/10.1000/dune"];
    await eventually(async () => expect(await app.opened()).toEqual(urls));
  });

  test("a reference opens its literature note and its document", async () => {
    await linkIn(app, "Literature note").click();
    await expectActive(app, "Reading notes/@dune.md");
    await app.openFile("tides.tex");
    await linkIn(app, "Tides in shallow basins").click();
    await expectActive(app, "papers/amber.pdf");
  });

  test("a wiki link opens a Markdown note, or another page at its section", async () => {
    await linkIn(app, "Ideas").click();
    await expectActive(app, "Ideas.md");
    await app.openFile("tides.tex");
    await linkIn(app, "sand > Bars").click();
    await expectActive(app, "deep/sand.annote");
    await expectJumpTo(app, "Bars");
  });

  test.each(["cited-in", "backlinks"])("%s lists and opens Annote and Markdown notes", async (list) => {
    const links = pageOf(app).locator(`.clipbib-annote-${list} a`);
    await eventually(async () => expect(await links.allTextContents()).toEqual(["Ideas", "sand"]));
    await links.last().click();
    await expectActive(app, "deep/sand.annote");
  });
});

describeInBrowser("editing an Annote note", () => {
  test("the page follows the source, which completes keys and is saved in the file's own encoding", async () => {
    const start = "%\\c2b_bibtex_directory{own}\r\nCaf\xe9\r\n";
    const app = await openNote({ "a.tex": Buffer.from(start, "latin1"), "own/a.bib": "@misc{fern, title = {Fronds}}" });
    await expectOnPage(app, "Café");
    await typeAtEnd(app, "\n$\\frac{1}{2}$ é \\cite{fron");
    await app.page.locator(".cm-tooltip-autocomplete li", { hasText: "fern" }).click();
    await expectOnPage(app, "é [1]");
    await app.page.keyboard.type("}");
    expect(await pageOf(app).locator(".clipbib-annote-maths > *").count()).toBe(1);
    await eventually(() =>
      expect(app.folder.bytes("a.tex").toString("latin1")).toBe(`${start}\r\n$\\frac{1}{2}$ é \\cite{fern}`),
    );

    app.folder.write("own/a.bib", "@misc{fern, title = {Fronds and spores}}");
    await expectOnPage(app, "Fronds and spores");

    await app.page.keyboard.insertText(" 漢");
    await app.page.getByRole("alert").getByText("Not saved").waitFor();
    await app.page.evaluate(() => window.app.workspace.getLeavesOfType("clipbib-annote")[0].detach());
    await eventually(() => expect(app.folder.read("a (unsaved).tex")).toContain("\\cite{fern} 漢"));
  });

  test("the page follows the library, and another program's edit merges with what is typed", async () => {
    const app = await openNote({ "a.annote": "First \\cite{fern}.\n\nSecond.\n" });
    await expectOnPage(app, "fern line 1: unknown key");
    app.folder.write("references.bib", `${LIBRARY}\n@misc{fern, title = {Fronds}}`);
    await expectOnPage(app, "First [1].");

    await typeAtEnd(app, "");
    app.folder.write("a.annote", "Very first \\cite{fern}.\n\nSecond.\n");
    await app.page.keyboard.insertText("Third.");
    await expectOnPage(app, "Very first [1].");
    await eventually(() => expect(app.folder.read("a.annote")).toBe("Very first \\cite{fern}.\n\nSecond.\nThird."));
  });

  test("a mistake leads to its line, and no macro or link reaches the app's maths", async () => {
    const app = await openNote({
      "a.tex": "$\\def\\mine{m}\\mine$\n\n$\\href{javascript:a}{x}$ <b>\n\nend",
      "b.tex": "$\\mine$",
    });
    await linkIn(app, "line 3").click();
    expect(await pageOf(app).locator("b, [href^=javascript]").count()).toBe(0);
    await app.page.keyboard.type("here ");
    await app.openFile("b.tex");
    await expectOnPage(app, "unknown command \\mine");
    await eventually(() => expect(app.folder.read("a.tex")).toContain("\n\nhere $\\href"));
  });

  test("a new note starts from the selected references", async () => {
    const app = await openNote({ "a.md": "" });
    await app.page.evaluate(async () => {
      const { clipbib } = window.host.plugin;
      await clipbib.ready;
      clipbib.entryActions.run("new-annote", clipbib.libraries.entries.slice(0, 2));
    });
    await expectActive(app, "On Amber and Birch 2001, Cedar 2002.annote");
    await expectOnPage(app, "Waves [2]");
    await app.page.keyboard.type("Both matter.");
    await expectOnPage(app, "2002Both matter.");
    await app.runCommand("New Annote note");
    await expectActive(app, "Untitled.annote");
  });
});

describeInBrowser("Annote elsewhere in the app", () => {
  test("a code block renders in a Markdown note, with the note's line numbers", async () => {
    const app = await openApp({
      files: { "references.bib": LIBRARY, "a.md": "# A\n\n```annote\n$x$ \\cite{elm}\n\\oops\n```\n" },
    });
    await app.openFile("a.md", { mode: "reading" });
    await expectOnPage(app, "[1]\n\\oops line 5: unknown command");
    await linkIn(app, "1").click();
    await expectJumpTo(app, "A remark");
  });

  test("the demo note has no mistake, and exports as a page and in a site", async () => {
    const demo = (name: string) => readFileSync(join(__dirname, "../../scripts/demo/notes", name), "utf8");
    const keys = ["hohenberg1964inhomogeneous", "kohn1965self", "parr1989density", "moller1934note"];
    const app = await openNote({
      "dft/Density functionals.annote": demo("Density functionals.annote"),
      "dft/Reading list.md": demo("Reading list.md"),
      "dft/a.bib": keys.map((key) => `@misc{${key}, title = {T}}`).join("\n"),
    });
    await expectOnPage(app, "Linked from");
    expect(await pageOf(app).locator(".clipbib-annote-mistake").allTextContents()).toEqual([]);

    await app.runCommand("Export note as an HTML page");
    await eventually(() => expect(app.folder.read("dft/Density functionals.annote.html")).toContain("<svg"));
    await app.fileMenu("dft");
    await app.chooseMenuItem("Export as a linked site");
    await eventually(async () => expect(await app.notices()).toContain("Exported 2 notes to dft site/index.html."));
    expect(app.folder.read("dft site/Reading list.md.html")).toContain('href="Density%20functionals.annote.html"');
  });
});
