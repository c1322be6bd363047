import { describeInBrowser, eventually, openApp } from "../../host";
import { tempFolder } from "../../support/folder";
import { LIBRARY } from "../../support/samples";

const storedSettings = (app) => JSON.parse(app.folder.read(".obsidian/plugins/clipbib/data.json"));

describeInBrowser("libraries and their settings", () => {
  test("a change on disk is picked up, and a half-written file does not empty the list", async () => {
    const app = await openApp({ files: { "references.bib": LIBRARY } });
    await app.runCommand("Open capture tab");
    await app.page.getByText("which has 1 entry").waitFor();
    app.folder.write("references.bib", "");
    await app.page.waitForTimeout(1200);
    expect(await app.page.getByText("which has 1 entry").isVisible()).toBe(true);
    app.folder.write("references.bib", `${LIBRARY}@misc{b, year=1}`);
    await app.page.getByText("which has 2 entries").waitFor();
  });

  test("the key pattern is previewed as it is typed, and a wrong one is not stored", async () => {
    const app = await openApp({ settings: { fromANewerRelease: true } });
    await app.openSettings();
    const row = app.setting("Key pattern");
    await row.getByText("Example: kohn1996density").waitFor();
    await app.screenshot("settings");
    await row.locator("input").fill("<<author_first>><<ppages_first>>");
    await row.getByText("Example: Kohnp12974").waitFor();
    await row.locator("input").fill("<<nope>>");
    await row.getByText("<<nope>> is not a placeholder").waitFor();
    const stored = { version: 1, citeKeyPattern: "<<author_first>><<ppages_first>>", fromANewerRelease: true };
    await eventually(() => expect(storedSettings(app)).toMatchObject(stored));
  });

  test("CSL-JSON and a file outside the vault open read-only, and others can be marked so", async () => {
    const outside = tempFolder({ "far.bib": LIBRARY }).path("far.bib");
    const files = { "zotero.json": '[{"id": "z", "type": "book", "title": "Ferns"}]', "more.bib": LIBRARY };
    const app = await openApp({ files, settings: { libraries: ["zotero.json", "more.bib"] } });
    const settings = await app.openSettings();
    await settings.getByLabel("Add a library").click();
    await app.page.getByLabel("Path", { exact: true }).fill(outside);
    await app.page.keyboard.press("Enter");
    await app.setting(outside).getByText("1 entry; it is outside the vault").waitFor();
    await app.setting("zotero.json").getByText("1 entry; CSL-JSON opens read-only").waitFor();
    await app.setting("more.bib").locator(".checkbox-container").click();
    await eventually(() => expect(storedSettings(app).readOnlyLibraries).toEqual(["more.bib"]));
  });

  test("the settings follow a library that is moved in the vault", async () => {
    const app = await openApp({ files: { "references.bib": LIBRARY } });
    await app.runCommand("Open capture tab");
    await app.page.evaluate(() =>
      window.app.fileManager.renameFile(window.app.vault.getFileByPath("references.bib"), "mine.bib"),
    );
    await app.page.getByText("Saves go to mine.bib, which has 1 entry.").waitFor();
  });
});
