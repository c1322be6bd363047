import { chmodSync, lstatSync, symlinkSync } from "node:fs";
import { describeInBrowser, eventually, openApp } from "../../host";
import { tempFolder } from "../../support/folder";
import { LIBRARY, ris } from "../../support/samples";

const PLUGIN = ".obsidian/plugins/clipbib";

async function captureAndSave(app) {
  await app.setClipboard(ris());
  await app.runCommand("Capture reference from clipboard");
  await app.page.getByRole("button", { name: "Save", exact: true }).click();
}

describeInBrowser("nothing is lost, and nothing is written outside the vault", () => {
  test("damaged settings are set aside before new ones are stored", async () => {
    const damaged = '{\n"citeKeyPattern": "<<title>>" oops';
    const app = await openApp();
    await app.unloadPlugin();
    app.folder.write(`${PLUGIN}/data.json`, damaged);
    await app.loadPlugin();
    expect((await app.notices()).join()).toContain("data.json:2: this is not valid JSON");
    await app.openSettings();
    await app.setting("Check for duplicates").locator(".checkbox-container").click();
    await eventually(() => expect(JSON.parse(app.folder.read(`${PLUGIN}/data.json`)).checkDuplicates).toBe(false));
    const copies = app.folder.files().filter((name) => name.includes("damaged"));
    expect(copies.map(app.folder.read)).toEqual([damaged]);
  });

  test("a read-only file gives a message and keeps the draft", async () => {
    const app = await openApp({ files: { "references.bib": LIBRARY } });
    chmodSync(app.folder.path("references.bib"), 0o444);
    await captureAndSave(app);
    await app.page.getByRole("alert").getByText("references.bib: the file is read-only").waitFor();
    expect(await app.page.getByRole("textbox", { name: "Year" }).inputValue()).toBe("1987");
    expect(app.folder.read("references.bib")).toBe(LIBRARY);
  });

  test.each(["../escaped.bib", `${PLUGIN}/main.js`])("a target of %s is refused", async (targetLibrary) => {
    const app = await openApp({ settings: { targetLibrary } });
    await captureAndSave(app);
    await app.page.getByRole("alert").getByText("cannot be changed").waitFor();
  });

  test("a link out of the vault is written through only once this device allows it", async () => {
    const outside = tempFolder({ "real.bib": LIBRARY });
    const app = await openApp();
    symlinkSync(outside.path("real.bib"), app.folder.path("references.bib"));
    await captureAndSave(app);
    await app.page.getByRole("alert").getByText("a symbolic link leads").waitFor();
    expect(outside.read("real.bib")).toBe(LIBRARY);

    await app.openSettings();
    await app.setting("Write through symbolic links").locator(".checkbox-container").click();
    await app.page.keyboard.press("Escape");
    await app.runCommand("Save captured reference");
    await eventually(() => expect(outside.read("real.bib")).toContain("quillworts"));
    expect(lstatSync(app.folder.path("references.bib")).isSymbolicLink()).toBe(true);
  });
});
