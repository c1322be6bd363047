import { renameSync } from "node:fs";
import { bibtexInXmp } from "../../src/engine/documents/xmp-bibtex";
import { describeInBrowser, eventually, openApp } from "../host";
import { BODY_TEXT, makePaper, makePdf } from "../support/pdf";

const FILED = "papers/odegard1987tidal.pdf";
const otherPaper = () => makePaper({ title: "Winter growth of shore lichens", authors: ["Ina Holt"], year: "2003" });
const entry = (key: string, fields: string) => `@misc{${key},\n  title = {About ${key}},\n  ${fields},\n}\n`;

async function setUp(files = {}, options = {}) {
  const app = await openApp({ files, settings: { lookups: "off" }, ...options });
  const { page, folder } = app;
  await app.runCommand("Open capture tab");
  const tab = page.locator(".clipbib-capture");
  return {
    app,
    tab,
    button: (name: string) => page.getByRole("button", { name, exact: true }),
    documents: () => folder.files().filter((path) => path.endsWith(".pdf") && !path.startsWith(".")),
    library: () => folder.read("references.bib"),
    rename: (from: string, to: string) =>
      page.evaluate(
        ([from, to]) => window.app.fileManager.renameFile(window.app.vault.getAbstractFileByPath(from), to),
        [from, to],
      ),
    act: (id: string, key: string) =>
      page.evaluate(
        ([id, key]) => {
          const { entryActions, libraries } = window.host.plugin["clipbib"];
          return entryActions.run(id, [libraries.find(key)]);
        },
        [id, key],
      ),
  };
}

describeInBrowser("documents", () => {
  test.each([false, true])("a dropped PDF becomes an entry and a renamed file (phone: %s)", async (phone) => {
    const { app, tab, button, documents, library } = await setUp({}, { phone });
    const paper = await makePaper();
    await app.screenshot("documents-empty");
    await app.dropFiles(tab, { "1-s2.0-S0022-main.pdf": paper });
    await tab.getByRole("img", { name: "First page of 1-s2.0-S0022-main.pdf" }).waitFor();
    expect(await tab.locator("details", { hasText: "BibTeX for" }).textContent()).toContain(`file = {${FILED}}`);
    await app.screenshot(phone ? "documents-phone" : "documents-review");
    await (phone ? button("Save").click() : app.page.keyboard.press("Enter"));
    await eventually(() => expect(library()).toContain(`file = {${FILED}}`));
    expect(app.folder.bytes(FILED)).toEqual(Buffer.from(paper));

    await app.dropFiles(tab, { "again.pdf": paper });
    await tab.getByText("again.pdf: odegard1987tidal has it already").waitFor();
    await app.runCommand("Undo last save");
    await eventually(() => expect([library(), documents()]).toEqual(["", []]));
  });

  test("a dropped batch is reviewed one after another, and a scan is filled in by hand", async () => {
    const { app, tab, button, documents, library } = await setUp();
    await app.dropFiles(tab, {
      "a.pdf": await makePaper(),
      "scan.pdf": await makePdf([""]),
      "b.pdf": await otherPaper(),
    });
    await button("Review each").click();
    await tab.getByText("3 files: 2 for review, 1 problem.").waitFor();
    await tab.getByText(/scan\.pdf: it has no text/).waitFor();
    await tab.getByRole("img", { name: "First page of a.pdf" }).waitFor();
    await app.setTheme("dark");
    await app.screenshot("documents-batch");
    await button("Save").click();
    await tab.getByRole("img", { name: "First page of b.pdf" }).waitFor();
    await app.page.locator(".mod-right-split").evaluate((el) => (el.style.width = "900px"));
    await app.screenshot("documents-wide");
    await button("Save").click();
    await eventually(() => expect(library()).toContain("holt2003winter"));

    await button("Fill in by hand").click();
    await tab.getByRole("img", { name: "First page of scan.pdf" }).waitFor();
    await tab.getByRole("textbox", { name: "Title", exact: true }).fill("Scanned");
    await button("Save").click();
    await eventually(() => expect(library()).toContain("file = {papers/scanned.pdf}"));
    expect(documents()).toEqual(["papers/holt2003winter.pdf", FILED, "papers/scanned.pdf"]);
  });

  test("a folder is imported unattended: guesses wait unmoved, notes' links follow, and undo takes it back", async () => {
    const guess = await makePdf([[{ text: "Some notes on the shore", size: 16 }, ...BODY_TEXT]]);
    const files = { "in/a.pdf": await makePaper(), "in/deep/b.pdf": await otherPaper(), "in/guess.pdf": guess };
    const { app, tab, button, documents, library } = await setUp({ ...files, "note.md": "See [[a.pdf]]." });
    const importFolder = async () => {
      await app.fileMenu("/");
      await app.chooseMenuItem("Import documents…");
      await button("Save reliable ones").click();
    };
    await importFolder();
    await tab.getByText("3 files: 2 saved, 1 for review.").waitFor();
    expect(documents()).toEqual(["in/guess.pdf", "papers/holt2003winter.pdf", FILED]);
    expect(library().match(/file = .*/g)).toEqual([`file = {${FILED}},`, "file = {papers/holt2003winter.pdf},"]);
    expect(app.folder.read("note.md")).toContain("odegard1987tidal.pdf]]");

    await importFolder();
    await tab.getByText("3 files: 1 for review, 2 already in the library.").waitFor();
    expect(await tab.locator(".clipbib-capture-queue").isVisible()).toBe(false);
    await app.runCommand("Undo last save");
    await eventually(() => expect([library(), documents()]).toEqual(["", Object.keys(files)]));
    await eventually(() => expect(app.folder.read("note.md")).toContain("a.pdf]]"));
  });

  test("a paper that is dropped on a captured reference is filed with it", async () => {
    const { app, tab, button, library } = await setUp();
    await app.setClipboard("@book{holt, title = {Lichens}, year = 2003}");
    await app.runCommand("Capture reference from clipboard");
    await button("Drop its document here, or choose one").waitFor();
    await app.screenshot("documents-zone");
    await app.dropFiles(tab, { "scan.pdf": await makePdf([""]) });
    await app.page.getByText("scan.pdf will be filed with “Lichens”.").waitFor();
    await button("Capture the document on its own").waitFor();
    await button("Save").click();
    await eventually(() => expect(library()).toContain("file = {papers/holt.pdf}"));
  });

  test("file follows the user's moves, a preview renames, and a move that was cut short is finished", async () => {
    const files = { "references.bib": entry("a", "file = {:old/x.pdf:PDF}"), "old/x.pdf": await makePdf(["X"]) };
    const { app, button, library, rename, documents } = await setUp({ ...files, "lib/note.md": "[[x.pdf]]" });
    await rename("old", "new");
    await eventually(() => expect(library()).toContain("{:new/x.pdf:PDF}"));
    await app.runCommand("Rename attachments");
    await app.page.getByText("new/x.pdf → papers/a.pdf").waitFor();
    await app.screenshot("documents-rename");
    await button("Rename").click();
    await eventually(() => expect(library()).toContain("{:papers/a.pdf:PDF}"));
    expect([documents(), app.folder.read("lib/note.md")]).toEqual([
      ["papers/a.pdf"],
      expect.stringContaining("a.pdf]]"),
    ]);
    await rename("references.bib", "lib/references.bib");
    await eventually(() => expect(app.folder.read("lib/references.bib")).toContain("{:../papers/a.pdf:PDF}"));

    await app.page.waitForFunction(() => window.app.loadLocalStorage("clipbib-moves") === null);
    await app.unloadPlugin();
    await app.page.evaluate(() =>
      window.app.saveLocalStorage("clipbib-moves", [{ from: "papers/a.pdf", to: "b.pdf" }]),
    );
    renameSync(app.folder.path("papers/a.pdf"), app.folder.path("b.pdf"));
    await app.loadPlugin();
    await eventually(() => expect(app.folder.read("lib/references.bib")).toContain("{:../b.pdf:PDF}"));
  });

  test("entries open their documents and pages, take documents, and start no program", async () => {
    const entries = [
      entry("a", "file = {s.html;:a.pdf:PDF}"),
      entry("b", "url = {javascript:alert(1)}, doi = {10.5555/b}"),
      entry("c", "file = {run.bat}"),
      entry("d", "file = {gone.pdf}, url = {file:///etc}"),
    ];
    const files = {
      "a.pdf": await makePdf(["A"]),
      "b-download.pdf": await makePdf(["B"]),
      "s.html": "",
      "run.bat": "",
    };
    const { app, act, library } = await setUp({ ...files, "references.bib": entries.join("\n") });
    await app.page.evaluate(() => {
      window.require("electron").shell.openPath = () => Promise.reject(new Error("launched"));
    });
    await eventually(async () => expect(await act("open-document", "a")).toBe(true));
    await app.page.locator('.pdf-viewer[data-path="a.pdf"]').waitFor();
    expect([await act("open-url", "b"), await act("open-url", "d")]).toEqual([true, false]);
    await act("open-document", "c");
    await act("open-document", "d");
    await eventually(async () => {
      expect(await app.opened()).toEqual(["https://doi.org/10.5555/b", app.folder.path("run.bat")]);
      expect(await app.notices()).toEqual(["gone.pdf: there is no such file; attach the document again"]);
    });

    await act("attach-document", "b");
    await app.page.locator(".suggestion-item", { hasText: "b-download.pdf" }).click();
    await eventually(() => expect(library()).toContain("file = {papers/b.pdf}"));
    await app.page.getByRole("tab", { name: "Library" }).click();
    await app.dropFiles(app.page.locator(".clipbib-view").getByText("About c").first(), { "c.pdf": "" });
    await eventually(() => expect(library()).toContain("file = {run.bat;papers/c.pdf}"));
    await app.openSettings("Documents");
    await app.setting("Document name").getByText("Example: kohn1996density.pdf").waitFor();
    await app.screenshot("documents-settings");
  });
});

describeInBrowser(
  "documents' metadata",
  () => {
    test("is written for the captured reference, and for a library", async () => {
      const entries = entry("a", "file = {a.pdf}") + entry("b", "file = {gone.pdf}");
      const files = { "references.bib": entries, "a.pdf": await makePdf(["A"]), "new.pdf": await makePaper() };
      const { app, tab, button } = await setUp(files);
      const titleIn = (path: string) => bibtexInXmp(app.folder.bytes(path))?.fields.title;
      await app.fileMenu("new.pdf");
      await app.chooseMenuItem("Capture reference");
      await tab.getByRole("textbox", { name: "Title", exact: true }).fill("Tides, corrected");
      await button("More actions").click();
      await app.chooseMenuItem("Write reference into document");
      await eventually(() => expect(titleIn("new.pdf")).toBe("Tides, corrected"));
      await app.runCommand("Open captured reference's document");
      await app.page.locator('.pdf-viewer[data-path="new.pdf"]').waitFor();

      await app.runCommand("Update documents' metadata");
      await button("Update").click();
      await app.page.getByText("1 document written, 0 current, 1 failed.", { exact: true }).waitFor();
      await app.screenshot("documents-metadata");
      expect(await app.page.locator(".modal li").allTextContents()).toEqual([expect.stringContaining("gone.pdf")]);
      expect([titleIn("a.pdf"), app.folder.read("references.bib")]).toEqual(["About a", entries]);
    });
  },
  ["exiftool"],
);
