import { chmodSync, existsSync } from "node:fs";
import { describeInBrowser, eventually, openApp } from "../host";
import { tempFolder } from "../support/folder";
import { startServices } from "../support/services";

type App = Awaited<ReturnType<typeof openApp>>;

const BIB = "@article{lee, author = {Ann Lee}, title = {Tides of Titan}, year = 2020}\n";
const CONF = `[cb2Bib]
BibTeXFile=refs/mine.bib
UseFullNames=true
MovePdf=true
PdfDirectory=/nowhere/papers
PageNumberSeparator=to
PreparserBin=/opt/my tools/pre
PreparserAutomatic=true
ExifToolBin=/opt/exiftool
`;
const VAULT = { "cb2Bib.conf": CONF, "refs/mine.bib": BIB, "refs/more.bib": "" };

const address = (parameters: Record<string, string>) =>
  `obsidian://clipbib?${new URLSearchParams(parameters).toString().replace(/\+/g, "%20")}`;
const stored = (app: App) => app.folder.read(".obsidian/plugins/clipbib/data.json");
const device = (app: App) => app.page.evaluate(() => window.app.loadLocalStorage("clipbib-device"));
const noticed = (app: App, text: string) =>
  eventually(async () => expect((await app.notices()).join()).toContain(text));

describeInBrowser("coming from cb2Bib", () => {
  test("importing shows the changes, and adopts only the programs that are turned on", async () => {
    const app = await openApp({ files: VAULT, env: { XDG_CONFIG_HOME: tempFolder().root } });
    await app.runCommand("Import cb2Bib settings");
    await app.page.locator(".suggestion-item", { hasText: /^cb2Bib.conf$/ }).click();
    const modal = app.page.locator(".clipbib-cb2bib-import");
    expect(await modal.innerText()).toMatch(/cb2Bib.conf:6: PageNumberSeparator[^]*papers is outside the vault/);
    await modal.locator(".setting-item", { hasText: "Preparser" }).locator(".checkbox-container").click();
    await app.screenshot("cb2bib-import");
    await app.page.getByRole("button", { name: "Import", exact: true }).click();
    await noticed(app, "and 1 program");
    expect(JSON.parse(stored(app))).toMatchObject({
      targetLibrary: "refs/mine.bib",
      libraries: ["refs/more.bib"],
      citeKeyPattern: "<<author_first>><<year_abbreviated>><<ppages_first>>",
      lookups: "on-request",
    });
    expect(stored(app)).not.toMatch(/\/opt|nowhere/);
    expect(await device(app)).toMatchObject({ preparserCommand: '"/opt/my tools/pre"', exifToolCommand: "" });
  });

  test("an address shows a draft, and saves, runs and sends nothing", async () => {
    const services = await startServices();
    const outside = tempFolder({ "download.txt": "10.1000/tides" });
    outside.write("tool", `#!${process.execPath}\nrequire("fs").writeFileSync(__dirname + "/ran", "");`);
    chmodSync(outside.path("tool"), 0o755);
    const app = await openApp({
      files: { "references.bib": BIB },
      settings: { serviceUrls: services.urls, lookups: "titles" },
      device: { preparserCommand: outside.path("tool"), preparseAlways: true },
    });
    await app.openUri(address({ view: "import", file: outside.path("download.txt") }));
    await app.page.getByText("download.txt").first().waitFor();
    expect([existsSync(outside.path("ran")), app.requests, app.folder.read("references.bib")]).toEqual([
      false,
      [],
      BIB,
    ]);

    await app.setClipboard("10.1000/other");
    await app.runCommand("Capture reference from clipboard");
    await eventually(() => expect(services.paths().join()).toContain("other"));
    expect([existsSync(outside.path("ran")), services.paths().join().includes("tides")]).toEqual([true, false]);
  });

  test("addresses open the other views on a phone, and say what is wrong with them", async () => {
    const app = await openApp({ files: { ...VAULT, "a.tex": "\\title{Moon notes}" }, phone: true, theme: "dark" });
    await app.openUri(address({ view: "bibedit", file: "refs/mine.bib" }));
    await app.page.locator(".cm-content", { hasText: "Tides of Titan" }).waitFor();
    await app.openUri(address({ view: "annote", file: "a.tex" }));
    await app.page.getByRole("heading", { name: "Moon notes" }).waitFor();
    await app.openUri(address({ view: "citer", file: "refs" }));
    await app.page.getByRole("option", { name: /Tides of Titan/ }).waitFor();

    await app.openUri(address({ view: "save" }));
    await noticed(app, "must name one of these views");
    await app.openUri(address({ view: "bibedit", file: "cb2Bib.conf" }));
    await noticed(app, "cb2Bib.conf: it is no .bib file");
    await app.openUri(address({ file: "gone.ris" }));
    await noticed(app, "gone.ris: there is no such file");
    await app.openUri(address({ view: "configure", file: "cb2Bib.conf" }));
    await app.page.locator(".clipbib-cb2bib-import").waitFor();
    await app.screenshot("cb2bib-import-phone");
  });

  test("an address offers a configuration without its programs, and changes nothing unasked", async () => {
    const app = await openApp({ files: VAULT, settings: { doubleBraces: false } });
    const before = stored(app);
    await app.openUri(address({ view: "configure", file: "cb2Bib.conf" }));
    const modal = app.page.locator(".clipbib-cb2bib-import");
    expect(await modal.innerText()).toContain("The programs that it names are left out");
    expect(await modal.locator(".checkbox-container").count()).toBe(0);
    await app.page.keyboard.press("Enter");
    await app.page.keyboard.press("Escape");
    await modal.waitFor({ state: "detached" });
    expect(stored(app)).toBe(before);
  });
});
