import { describeInBrowser, eventually, openApp } from "../../host";
import { tempFolder } from "../../support/folder";
import { LIBRARY, ris } from "../../support/samples";

const BIB = "references.bib";
const MORE =
  "\n@article{dahl,\n  author = {Dahl, Åse},\n  title = {Kelp of Tromsø},\n  journal = {Physical Review Letters},\n  year = 1999\n}\n";
const FILES = { [BIB]: LIBRARY + MORE };

const line = (app, text) => app.page.locator(".clipbib-bib-text .cm-line", { hasText: text });
const expectFile = (app, text) => eventually(() => expect(app.folder.read(BIB)).toBe(text));

async function openEditor(options = {}) {
  const app = await openApp({ files: FILES, ...options });
  await app.runCommand("Edit library file");
  await line(app, "Mosses").waitFor();
  return app;
}

async function typeAfter(app, text, typed) {
  await line(app, text).click();
  await app.page.keyboard.press("End");
  await app.page.keyboard.insertText(typed);
}

describeInBrowser("the .bib editor", () => {
  test("typing keeps the encoding and line ends, and a letter that it lacks becomes LaTeX", async () => {
    const latin1 = (text) => Buffer.from(text.replace(/\n/g, "\r\n"), "latin1");
    const app = await openEditor({ files: { [BIB]: latin1(FILES[BIB]) } });
    await typeAfter(app, "Kelp of", "\n  note = {Łódź},");
    await app.page.keyboard.press("Control+s");
    const expected = FILES[BIB].replace("Tromsø},", "Tromsø},\n  note = {{\\L}ód{\\'z}},");
    await eventually(() => expect(app.folder.bytes(BIB)).toEqual(latin1(expected)));
    await line(app, "{\\L}ód").waitFor();
  });

  test("a capture and outside changes during an open edit are all kept", async () => {
    const app = await openEditor();
    await typeAfter(app, "Kelp of", " % typed");
    const outside = FILES[BIB].replace("Kept by hand", "Kept by JabRef").replace("1999", "2000");
    app.folder.write(BIB, outside);
    await app.setClipboard(ris());
    await app.runCommand("Capture reference from clipboard");
    await app.page.getByRole("button", { name: "Save", exact: true }).click();
    await line(app, "quillworts").waitFor();
    await eventually(() =>
      expect(app.folder.read(BIB)).toContain(`${outside.replace("Tromsø},", "Tromsø}, % typed")}\n@article{odegard`),
    );
  });

  test("problems are marked, entries fold, the list jumps, and text is replaced", async () => {
    const app = await openEditor({ files: { [BIB]: FILES[BIB].replace("Åse},", "Åse}") } });
    await app.page.locator(".cm-lint-marker-error").waitFor();
    await app.page.getByRole("option", { name: /Kelp/ }).click();
    await app.screenshot("editor");
    await app.page.keyboard.insertText("% here\n");
    await app.page.keyboard.press("Control+f");
    await app.page.keyboard.type("se}");
    await app.page.getByRole("textbox", { name: "Replace" }).pressSequentially("se}, ");
    await app.page.getByRole("checkbox", { name: "match case" }).check();
    await app.page.getByRole("button", { name: "replace all" }).click();
    await expectFile(app, FILES[BIB].replace("@article{dahl", "% here\n@article{dahl").replace("Åse},", "Åse}, "));
    await app.page.locator(".cm-lint-marker-error").waitFor({ state: "detached" });
    await app.runCommand("Fold or unfold all entries");
    await eventually(async () => expect(await app.page.locator(".cm-foldPlaceholder").count()).toBe(2));
  });

  test("letters and journals are converted, with a preview where several entries change, as one undo step", async () => {
    const app = await openEditor({ files: { [BIB]: FILES[BIB].replace("{\\O}", "Ø") } });
    await app.runCommand("Convert selection to LaTeX");
    await app.page.getByRole("button", { name: "Convert", exact: true }).click();
    await expectFile(app, FILES[BIB].replace("Åse", "{\\AA}se").replace("Tromsø", "Troms{\\o}"));
    await line(app, "Kelp").click();
    await app.page.keyboard.press("Control+z");
    await line(app, "Kelp of Tromsø").click();
    await app.page.keyboard.press("ArrowDown");
    await app.page.keyboard.press("Home");
    await app.page.keyboard.press("Shift+End");
    await app.runCommand("Convert journals to abbreviated names");
    await expectFile(app, FILES[BIB].replace("{\\O}", "Ø").replace("Physical Review Letters", "Phys. Rev. Lett."));
  });

  test("an entry goes to the Capture tab and back with its unknown fields, and a draft is pasted", async () => {
    const app = await openEditor({ settings: { lookups: "off" } });
    await typeAfter(app, "Kelp of", " shelf = {B4},");
    await line(app, "Kelp of").click({ button: "right" });
    await app.chooseMenuItem("Edit fields");
    await app.page.getByRole("textbox", { name: "Year", exact: true }).fill("2005");
    await app.page.keyboard.press("Enter");
    const edited = FILES[BIB].replace("Tromsø},", "Tromsø}, shelf = {B4},").replace("1999", "{2005}");
    await expectFile(app, edited);

    await app.setClipboard("@book{ferns, title={Ferns}}");
    await app.runCommand("Capture reference from clipboard");
    await line(app, "{2005}").click();
    await app.runCommand("Paste current draft");
    await expectFile(app, `${edited}\n@book{ferns,\n  title = {Ferns},\n}\n`);
  });

  test("browse mode shows the entries, and the menus cite, search the web and open bookmarks", async () => {
    const files = { ...FILES, "q.txt": "editorbookmark=My notes|https://example.org/notes||\n" };
    const app = await openEditor({ files, settings: { queriesFile: "q.txt" }, theme: "dark" });
    await app.runCommand("Toggle browse mode");
    await app.page.locator("article", { hasText: "Kelp of Tromsø" }).click({ button: "right" });
    await app.page.locator(".menu-item").first().waitFor();
    await app.screenshot("editor-browse");
    await app.chooseMenuItem("Web search by author");
    await app.page.locator(".prompt-input").fill("DBLP");
    await app.page.keyboard.press("Enter");
    await app.page.getByLabel("Editor commands and bookmarks").click();
    await app.chooseMenuItem("My notes");
    await eventually(async () =>
      expect(await app.opened()).toEqual(["https://dblp.org/search?q=Dahl", "https://example.org/notes"]),
    );

    for (const name of [/Mosses/, /Kelp/])
      await app.page.getByRole("option", { name }).click({ modifiers: ["Control"] });
    await app.runCommand("Cite selected entries");
    await eventually(async () => expect(await app.clipboard()).toBe("[@Lind01; @dahl]"));
  });

  test("a failing postprocessor shows its log, and the .bib is as saved", async () => {
    const script = tempFolder({ "p.cjs": 'console.error("no style"); process.exit(1)' }).path("p.cjs");
    const app = await openEditor({ device: { postprocessorCommand: `"${process.execPath}" "${script}"` } });
    await typeAfter(app, "Kelp of", " % typed");
    await app.runCommand("Save and postprocess");
    await app.page.locator(".modal pre", { hasText: "no style" }).waitFor();
    expect(app.folder.read(BIB)).toBe(FILES[BIB].replace("Tromsø},", "Tromsø}, % typed"));
  });

  test("with the extension taken it opens by command, a read-only library stays so, and rule files are created", async () => {
    const app = await openApp({ files: FILES, settings: { readOnlyLibraries: [BIB] } });
    await app.unloadPlugin();
    await app.page.evaluate(() => {
      const other = new window.host.obsidian.Plugin(window.app, { id: "other", name: "Other" });
      other.load();
      other.registerExtensions(["bib"], "other-view");
    });
    await app.loadPlugin();
    await app.runCommand("Edit library file");
    await app.page.getByText("This file cannot be changed here: it is marked read-only.").waitFor();
    await typeAfter(app, "Kelp of", "typed");
    expect(await line(app, "typed").count()).toBe(0);

    await app.runCommand("Edit journals file");
    await typeAfter(app, "One journal a line", "\nBN|Bot. Notes|Botanical Notes");
    await eventually(() => expect(app.folder.read("abbreviations.txt")).toContain("\nBN|Bot. Notes|Botanical Notes\n"));
  });
});
