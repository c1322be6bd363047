import { describeInBrowser, eventually, openApp } from "../host";
import { CITED_LIBRARY } from "../support/cited-library";

async function pick(app, command: string, typed: string, key: string) {
  await app.runCommand(command);
  await app.page.keyboard.type(typed);
  await app.page.locator(".suggestion-item:first-child", { hasText: key }).waitFor();
  await app.page.keyboard.press("Enter");
}

describeInBrowser("literature notes", () => {
  test("a note is created from the template in the settings, on a phone too", async () => {
    const app = await openApp({ files: { "references.bib": CITED_LIBRARY }, phone: true });
    await app.openSettings("Literature notes");
    const row = app.setting("Note template");
    await row.locator("textarea").fill("---\ntitle: {{title}}\n---\n{{DOI}}");
    await row.getByText("title: Density functional theory").waitFor();
    await row.locator("textarea").fill("{{#if");
    await row.getByText("line 1: this is not valid Handlebars").waitFor();
    await app.page.keyboard.press("Escape");
    await pick(app, "Open literature note", "tides", "ash2001tides");
    await eventually(async () => expect(await app.activeFile()).toBe("Reading notes/@ash2001tides.md"));
    expect(app.folder.read("Reading notes/@ash2001tides.md")).toBe(
      "---\ntitle: Tides of the Baltic Shelf\n---\n10.5555/tides",
    );
  });

  test("an Annote page links a reference to its note", async () => {
    const files = {
      "references.bib": CITED_LIBRARY,
      "a.annote": "\\cite{cole2010salt}",
      "Reading notes/@cole2010salt.md": "mine",
    };
    const app = await openApp({ files });
    await app.openFile("a.annote");
    await app.page.getByRole("link", { name: "Literature note" }).press("Enter");
    await eventually(async () => expect(await app.editorText()).toBe("mine"));
  });

  test("the Citations plugin's settings are offered once", async () => {
    const theirs = { citationExportPath: "zotero.bib", literatureNoteFolder: "Sources" };
    const app = await openApp({
      files: {
        "zotero.bib": CITED_LIBRARY,
        "Sources/@berg1999maps.md": "mine",
        ".obsidian/plugins/obsidian-citation-plugin/data.json": JSON.stringify(theirs),
      },
    });
    await app.page.getByText("Literature note folder: Sources").waitFor();
    await app.page.keyboard.press("Escape");
    await eventually(() => expect(app.folder.read(".obsidian/plugins/clipbib/data.json")).toContain("Offered"));
    await app.restart();
    await app.runCommand("Import settings from the Citations plugin");
    await app.page.getByText("Library: zotero.bib, read-only").waitFor();
    expect(await app.page.locator(".modal").count()).toBe(1);
    await app.page.keyboard.press("Enter");
    await app.runCommand("Open library");
    await app.page.getByText("5 entries").waitFor();
    await pick(app, "Open literature note", "maps", "berg1999maps");
    await eventually(async () => expect(await app.editorText()).toBe("mine"));
  });

  test("a key is renamed after a preview, with what is not yet saved; a taken one is refused", async () => {
    const app = await openApp({
      files: {
        "references.bib": "@book{old, title = {Maps}, file = {papers/old.pdf}}\n@inbook{part, crossref = {old}}\n",
        "papers/old.pdf": "%PDF-1.4",
        "Reading notes/@old.md": "mine",
        "a.md": "[[@old]] [[old.pdf]]",
      },
      settings: { completeCitations: false },
    });
    const { page, folder } = app;
    await app.openFile("a.md");
    await page.keyboard.press("Control+End");
    await page.keyboard.type(" @old");
    await pick(app, "Rename citation key", "old", "old");
    await page.keyboard.type("part");
    await page.getByText("references.bib:2: the key part is taken").waitFor();
    await page.keyboard.press("Enter");
    await page.keyboard.type("s");
    await eventually(async () =>
      expect(await page.locator(".modal li").allTextContents()).toEqual([
        "references.bib: the entry",
        "references.bib: 1 cross-reference",
        "Reading notes/@old.md → Reading notes/@parts.md",
        "papers/old.pdf → papers/parts.pdf",
        "a.md: 2 citations",
      ]),
    );
    await app.screenshot("rename-key");
    expect(folder.read("references.bib")).toContain("@book{old,");
    await page.keyboard.press("Enter");
    await page.getByText("Renamed to parts").waitFor();
    await eventually(async () => expect(await app.editorText()).toBe("[[@parts]] [[parts.pdf]] @parts"));
    expect(folder.read("references.bib")).toBe(
      "@book{parts, title = {Maps}, file = {papers/parts.pdf}}\n@inbook{part, crossref = {parts}}\n",
    );
    expect(folder.read("Reading notes/@parts.md")).toBe("mine");

    await app.runCommand("Undo last save");
    await eventually(async () => expect(await app.editorText()).toBe("[[@old]] [[old.pdf]] @old"));
    await eventually(() => expect(folder.read("Reading notes/@old.md")).toBe("mine"));
  });
});
