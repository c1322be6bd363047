import { describeInBrowser, eventually, openApp } from "../host";
import { tempFolder } from "../support/folder";
import { makeLockedPdf, makePdf } from "../support/pdf";

const BIB = `@article{kohn1996density,
  author = {Kohn, Walter and Becke, Axel}, title = {Density functional theory of electronic structure},
  journal = {J. Phys. Chem.}, year = 1996, file = {papers/kohn.pdf}}
@article{moller1934note, author = {M{\\o}ller, Christian}, title = {Note on H$_{2}$O}, year = 1934, file = {papers/moller.pdf}}
@misc{scan, title = {A scan}, file = {papers/scan.pdf}}
@misc{locked, title = {A locked file}, file = {papers/locked.pdf}}
@misc{lost, title = {A lost file}, file = {papers/lost.pdf}}
`;

async function vault() {
  return {
    "references.bib": BIB,
    "draft.md": "My draft.",
    "papers/kohn.pdf": await makePdf([
      "A first page about nothing much.",
      "Some preamble. The exchange hole is deep near\nthe nucleus [1]. Another sentence follows.",
      `${"a".repeat(40)}!`,
    ]),
    "papers/moller.pdf": await makePdf(["A perturbation treatment, in which a hole takes part in the exchange."]),
    "papers/scan.pdf": await makePdf([""]),
    "papers/locked.pdf": await makeLockedPdf(),
  };
}

type App = Awaited<ReturnType<typeof openApp>>;

function searchTab(app: App) {
  const tab = app.page.locator(".clipbib-search");
  return {
    tab,
    box: tab.getByLabel("Search pattern"),
    says: (selector: string, text: string) =>
      eventually(async () => expect(await tab.locator(selector).innerText()).toContain(text)),
    titles: (expected: string[]) =>
      eventually(async () =>
        expect(await tab.locator(".clipbib-search-title > :first-child").allInnerTexts()).toEqual(expected),
      ),
  };
}

const KOHN = "Density functional theory of electronic structure";
const MOLLER = "Note on H₂O";

describeInBrowser("the Search tab", () => {
  test("on a phone it indexes on request with pdf.js alone, searches, opens a hit and quotes it", async () => {
    const app = await openApp({ files: await vault(), phone: true });
    const { tab, box, says, titles } = searchTab(app);
    await app.openFile("draft.md", { mode: "source" });
    await app.runCommand("Search references and documents");
    await says(".clipbib-search-index", "0 of 4 documents indexed");
    await box.fill('"exchange hole"');
    await says(".clipbib-search-summary", "0 references; 4 documents not indexed yet");

    await tab.getByRole("button", { name: "Index now" }).click();
    await titles([KOHN]);
    expect(await tab.locator("mark").allInnerTexts()).toEqual(["exchange hole"]);
    await says(".clipbib-search-count", "1 match");
    await tab.getByText("3 files without text").click();
    await says(".clipbib-search-index ul", "papers/lost.pdf: there is no such file");
    await says(".clipbib-search-index ul", "papers/scan.pdf: it has no text");
    await says(".clipbib-search-index ul", "papers/locked.pdf: the PDF is locked");
    await app.screenshot("search-phone");

    await tab.locator(".clipbib-search-passage").click();
    await app.page.locator('.pdf-viewer[data-page="2"]').waitFor();
    await app.runCommand("Search references and documents");
    await tab.getByRole("button", { name: "Insert as a quotation" }).click();
    await eventually(async () =>
      expect(await app.editorText()).toBe(
        "My draft.\n\n> The exchange hole is deep near the nucleus \\[1\\]. [@kohn1996density] ([[kohn.pdf#page=2|p. 2]])\n\n",
      ),
    );
  });

  test("on the desktop it follows the files by itself, keeps its index, and mends it when damaged", async () => {
    const app = await openApp({ files: await vault() });
    const { box, says, titles } = searchTab(app);
    await app.runCommand("Search references and documents");
    await box.fill("holes exchanging");
    await titles([MOLLER, KOHN]);
    await app.screenshot("search-light");
    await app.setTheme("dark");
    await app.screenshot("search-dark");

    app.folder.write("papers/moller.pdf", await makePdf(["Quite another text."]));
    await titles([KOHN]);
    await says(".clipbib-search-index", "2 documents indexed");

    const segments = (damage: boolean) =>
      app.page.evaluate(async (damage) => {
        const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
        const database = await done(indexedDB.open(window.app.loadLocalStorage("clipbib-index")));
        const files = () => database.transaction("segments", "readwrite").objectStore("segments");
        const names = await done(files().getAllKeys());
        for (const name of damage ? names : []) await done(files().put(new Blob(["rubbish"]), name));
        database.close();
        return names;
      }, damage);
    const searchAfresh = async () => {
      await app.unloadPlugin();
      await app.loadPlugin();
      await app.runCommand("Search references and documents");
      await box.fill("nucleus");
      await titles([KOHN]);
      await says(".clipbib-search-index", "2 documents indexed");
    };
    await searchAfresh();
    const before = await segments(false);
    await searchAfresh();
    expect(await segments(true)).toEqual(before);
    await searchAfresh();
    expect(await segments(false)).not.toEqual(before);
  });

  test("indexing can be paused and resumed, and what it has read is searched meanwhile", async () => {
    const gate = tempFolder({ convert: 'until [ -e "$0.open" ]; do sleep 0.1; done; echo late needle > "$2"' });
    const app = await openApp({
      files: {
        "references.bib": "@misc{a, title = {Early}, file = {a.txt}}\n@misc{b, title = {Late}, file = {b.odd}}",
        "a.txt": "needle",
        "b.odd": "\0",
      },
      device: { converterCommand: `sh "${gate.path("convert")}"` },
    });
    const { tab, box, says, titles } = searchTab(app);
    await app.runCommand("Search references and documents");
    await box.fill("needle");
    await tab.locator('progress[value="1"]').waitFor();
    await tab.getByRole("button", { name: "Pause" }).click();
    await titles(["Early"]);
    await says(".clipbib-search-index", "1 of 2 documents indexed");
    gate.write("convert.open", "");
    await tab.getByRole("button", { name: "Resume" }).click();
    await titles(["Early", "Late"]);

    await tab.getByRole("button", { name: "Save results" }).click();
    await app.chooseMenuItem("Save as a .bib");
    await eventually(async () => expect(await app.page.locator(".modal").innerText()).toMatch(/Export 2 /));
  });

  test("explains a bad pattern, stops a runaway one, and goes on", async () => {
    const app = await openApp({ files: await vault() });
    const { tab, box, says, titles } = searchTab(app);
    await app.runCommand("Search references and documents");
    await says(".clipbib-search-index", "2 documents indexed");
    await box.fill("year:soon");
    await says("[role=alert]", "“soon” is not a year");
    await tab.getByLabel("Type of pattern", { exact: true }).selectOption("regex");
    await box.fill("(hole");
    await says("[role=alert]", "This is not a valid regular expression: unterminated group.");
    await box.fill("(a+)+b$");
    await says("[role=alert]", "The pattern ran past the limit of 2 s");
    await box.fill("(a+)+c$");
    await tab.getByRole("button", { name: "Cancel" }).click();
    await says(".clipbib-search-summary", "The search was cancelled.");
    await box.fill("nucle(us|i)");
    await titles([KOHN]);
  });

  test("combines patterns from the controls, works by keyboard, keeps a history and saves a note", async () => {
    const app = await openApp({ files: await vault() });
    const { tab, box, titles } = searchTab(app);
    await app.openFile("draft.md", { mode: "source" });
    await app.page.keyboard.press("ControlOrMeta+a");
    await app.page.keyboard.type("exchange");
    await app.page.keyboard.press("ControlOrMeta+a");
    await app.runCommand("Search documents for selection");
    await titles([MOLLER, KOHN]);

    await tab.getByText("Add a pattern").click();
    await tab.getByLabel("Where the added pattern looks").selectOption("year");
    await tab.getByLabel("Type of the added pattern").selectOption("Newer");
    await tab.getByLabel("Added pattern", { exact: true }).fill("1995");
    await app.page.keyboard.press("Enter");
    expect(await box.inputValue()).toBe("exchange AND year:>1995");
    await titles([KOHN]);
    await app.screenshot("search-add");

    await box.press("ArrowDown");
    await app.page.keyboard.press("Tab");
    await app.page.keyboard.press("Enter");
    await eventually(async () => expect(await app.editorText()).toContain("[@kohn1996density]"));

    await tab.getByRole("button", { name: "Save results" }).click();
    await app.chooseMenuItem("Save as a note");
    await eventually(() =>
      expect(app.folder.read("Search exchange AND year 1995.md")).toContain(
        `## ${KOHN}\n\nKohn and Becke, 1996 [@kohn1996density]\n\n> The exchange hole`,
      ),
    );
    await tab.getByRole("button", { name: "Recent searches" }).click();
    expect(await app.menuItems()).toEqual(["exchange AND year:>1995", "exchange", "Clear history"]);
    await app.chooseMenuItem("exchange");
    await titles([MOLLER, KOHN]);
  });
});
