import { execFileSync } from "node:child_process";
import { describeInBrowser, eventually, openApp } from "../../host";
import { LIBRARY, ris } from "../../support/samples";

const BIB = "references.bib";
const MOSSES = ris({ author: "Lind, Siv", title: "Mosses of the Northern Fjords", year: "2001", extra: ["VL  - 4"] });

const open = (options = {}) => openApp({ ...options, settings: { lookups: "off", ...options.settings } });
const button = (app, name) => app.page.locator(".clipbib-view").getByRole("button", { name, exact: true });
const field = (app, name) => app.page.getByRole("textbox", { name, exact: true });

async function capture(app, text) {
  await app.setClipboard(text);
  await app.runCommand("Capture reference from clipboard");
  await app.page.locator(".clipbib-view :focus").waitFor();
}

describeInBrowser("the Capture tab", () => {
  test("copy, capture, Enter: the first save creates the library, and undo brings the draft back", async () => {
    const app = await open();
    await app.runCommand("Open capture tab");
    await app.page.getByText("Your first save creates references.bib.").waitFor();
    await app.screenshot("capture-empty");
    await capture(app, ris({ extra: ["JO  - Botanical Notes", "VL  - 12", "SP  - 341", "EP  - 9"] }));
    await app.page.locator('.clipbib-mark[data-field="title"]', { hasText: "Tidal zonation" }).waitFor();
    await app.screenshot("capture-draft");
    const preview = await app.page.locator(".clipbib-bibtex pre").textContent();
    await app.page.keyboard.press("Enter");
    await eventually(() => expect(app.folder.read(BIB)).toBe(`${preview}\n`));
    expect(preview).toContain("@article{odegard1987tidal,\n  author = {Ødegård, Åse},");

    await app.page.getByText("which has 1 entry").waitFor();
    await app.runCommand("Undo last save");
    await eventually(async () => expect(await field(app, "Title").inputValue()).toBe("Tidal zonation of quillworts"));
    expect(app.folder.read(BIB)).toBe("");
  });

  test("edits are saved, and Save and cite puts the key at the cursor", async () => {
    const app = await open({ files: { "note.md": "As shown ", [BIB]: LIBRARY } });
    await app.openFile("note.md", { mode: "source" });
    await app.page.locator(".mod-active .cm-content").click();
    await app.page.keyboard.press("End");
    await capture(app, ris());
    await field(app, "Title").fill("Kelp & DNA");
    await app.page.getByLabel("Add a field").selectOption("note");
    await app.page.keyboard.type("seen");
    await button(app, "Save and cite").click();
    await eventually(async () => expect(await app.editorText()).toBe("As shown [@odegard1987kelp]"));
    expect(app.folder.read(BIB)).toBe(
      `${LIBRARY}\n@article{odegard1987kelp,\n  author = {Ødegård, Åse},\n  title = {Kelp \\& {DNA}},\n  year = {1987},\n  note = {seen},\n}\n`,
    );
  });

  test("a saved entry's changed key takes its citations along, and a taken key keeps the draft", async () => {
    const library = "@book{old, title = {Maps}}\n@book{other, title = {Tides}}\n";
    const app = await open({ files: { "note.md": "See [@old].", [BIB]: library } });
    await app.page.evaluate(async () => {
      const { ready, entryActions, libraries } = window.host.plugin["clipbib"];
      await ready;
      entryActions.run("edit-entry", [libraries.find("old")]);
    });
    await field(app, "Title").fill("Charts");
    await field(app, "Key").fill("other");
    await app.page.keyboard.press("Enter");
    await app.page.getByRole("alert").getByText("the key other is taken").waitFor();
    expect(app.folder.read(BIB)).toBe(library);

    await field(app, "Key").fill("charts");
    await app.page.keyboard.press("Enter");
    await app.page.getByText("note.md: 1 citation").waitFor();
    expect(app.folder.read(BIB)).toContain("@book{old, title = {Charts}}");
    await app.page.keyboard.press("Enter");
    await eventually(() => expect(app.folder.read("note.md")).toBe("See [@charts]."));
    expect(app.folder.read(BIB)).toContain("@book{charts, title = {Charts}}");
  });

  test("a duplicate is shown, and can be merged, skipped or added anyway", async () => {
    const app = await open({ files: { [BIB]: LIBRARY }, theme: "dark" });
    await capture(app, MOSSES);
    await app.page.getByText("Lind01 has the same title and authors").waitFor();
    await app.screenshot("capture-duplicate");
    await app.page.keyboard.press("Enter");
    await app.page.locator("button:focus", { hasText: "Merge" }).waitFor();
    expect(app.folder.read(BIB)).toBe(LIBRARY);
    await app.page.keyboard.press("Enter");
    const merged = LIBRARY.replace("2001", "2001,\n\tvolume = {4}");
    await eventually(() => expect(app.folder.read(BIB)).toBe(merged));

    await capture(app, MOSSES);
    await button(app, "Skip").click();
    await capture(app, MOSSES);
    expect(app.folder.read(BIB)).toBe(merged);
    await button(app, "Add anyway").click();
    await eventually(() => expect(app.folder.read(BIB)).toContain("@article{lind2001mosses,"));
  });

  test("several references from a file form a queue", async () => {
    const records = ["Alders", "Birches", "Cedars"].map((title) => ris({ title })).join("\n");
    const app = await open({ files: { "export.txt": records + MOSSES, [BIB]: LIBRARY } });
    await app.runCommand("Capture references from file");
    await app.page.locator(".prompt-input").fill("export");
    await app.page.keyboard.press("Enter");
    await app.page.getByText("1 of 4").waitFor();
    await button(app, "Discard").click();
    await button(app, "Save all").click();
    await app.page.getByText("Lind01 has the same title").waitFor();
    expect(app.folder.read(BIB).match(/^@article\{\w+/gm)).toEqual([
      "@article{odegard1987birches",
      "@article{odegard1987cedars",
    ]);
  });

  test("of a queue the reliable references can be saved, while a guess waits", async () => {
    const app = await open();
    await capture(app, `${ris({ title: "Alders" })}\nTY  - JOUR\nAU  - Roux, C.\nER  - \n`);
    await button(app, "Save all").click();
    await app.page.getByText("1 reference is a guess").waitFor();
    await app.screenshot("capture-guesses");
    await app.page.keyboard.press("Enter");
    await app.page.getByText("1 reference waits for review").waitFor();
    expect(app.folder.read(BIB).match(/^@article\{\w+/gm)).toEqual(["@article{odegard1987alders"]);

    await field(app, "Authors").fill("Cy Roux, Ann Lee");
    await app.page.getByText("“Cy Roux” is read as a family name").waitFor();
    await app.screenshot("capture-names-hint");
    await field(app, "Authors").fill("Cy Roux, Ann Lee, Jo Berg");
    await app.page.keyboard.press("Enter");
    await eventually(() => expect(app.folder.read(BIB)).toContain("{Roux, Cy and Lee, Ann and Berg, Jo}"));
  });

  test("the selection is captured", async () => {
    const app = await open({ files: { "note.md": "@book{mine, title={Ferns}, year=1999}" } });
    await app.openFile("note.md", { mode: "source" });
    await app.page.locator(".mod-active .cm-content").click();
    await app.page.keyboard.press("Control+a");
    await app.runCommand("Capture reference from selection");
    await field(app, "Title").press("Enter");
    await eventually(() => expect(app.folder.read(BIB)).toContain("@book{mine,"));
  });

  test("text with no reference, and a failed save, say what to do and lose nothing", async () => {
    const app = await open({ files: { [BIB]: LIBRARY }, settings: { readOnlyLibraries: [BIB] } });
    await capture(app, "ok");
    await app.page.getByRole("alert").getByText("no reference was found").waitFor();
    await app.screenshot("capture-nothing");
    await button(app, "Fill in by hand").click();
    await field(app, "Title").fill("Typed by hand");
    await app.page.keyboard.press("Enter");
    await app.page.getByRole("alert").getByText("references.bib: cannot be changed").waitFor();
    expect(await field(app, "Title").inputValue()).toBe("Typed by hand");
  });

  test("the clipboard watch is off until asked, takes references only, and sends nothing", async () => {
    const app = await openApp({
      settings: { serviceUrls: { crossref: "http://127.0.0.1:9", doi: "http://127.0.0.1:9" } },
    });
    await app.runCommand("Open capture tab");
    await button(app, "Watch the clipboard").click();
    await app.page.locator(".status-bar").getByText("Watching clipboard").waitFor();
    await app.setClipboard("Dear Ann, shall we meet at 10 on Friday? I will bring the 2019 figures.");
    await app.page.waitForTimeout(1600);
    await app.setClipboard("10.1000/xyz123");
    await eventually(async () => expect(await field(app, "DOI").inputValue()).toBe("10.1000/xyz123"));
    expect(await button(app, "Save all").isVisible()).toBe(false);
    expect(app.requests).toEqual([]);
  });

  test("on a phone, a Latin-1 library keeps its bytes", async () => {
    const before = Buffer.from("% Sørensen\r\n", "latin1");
    const app = await open({ phone: true, files: { [BIB]: before } });
    await capture(app, ris({ author: "Łoś, Åse" }));
    await app.screenshot("capture-phone");
    await button(app, "Save").tap();
    const start = "% Sørensen\r\n\r\n@article{los1987tidal,\r\n  author = {{\\L}o{\\'s}, Åse},\r\n";
    await eventually(() => expect(app.folder.bytes(BIB).toString("latin1")).toContain(start));
  });
});

describeInBrowser(
  "other programs",
  () => {
    test("BibTeX and Pandoc read what was captured", async () => {
      const title = String.raw`R&D at 5% of C# {in a_b ~ $3 \ mRNA`;
      const aux = "\\citation{*}\n\\bibstyle{plain}\n\\bibdata{references}\n";
      const app = await open({ files: { [BIB]: LIBRARY, "doc.aux": aux } });
      await capture(app, ris({ title, extra: ["JO  - Notes"] }));
      await app.page.keyboard.press("Enter");
      await eventually(() => expect(app.folder.read(BIB)).toContain("mRNA"));
      const run = (program, ...args) => execFileSync(program, args, { cwd: app.folder.root, encoding: "utf8" });
      run("bibtex", "doc");
      expect(app.folder.read("doc.bbl").match(/\\bibitem/g)).toHaveLength(2);
      const [, item] = JSON.parse(run("pandoc", "-f", "bibtex", "-t", "csljson", BIB));
      expect(item.author).toEqual([{ family: "Ødegård", given: "Åse" }]);
      expect(item.title.replace(/<.*?>/g, "").toLowerCase()).toBe(title.toLowerCase());
    });
  },
  ["bibtex", "pandoc"],
);
