import { describeInBrowser, eventually, openApp } from "../host";
import { CITED_LIBRARY } from "../support/cited-library";
import { makePdf } from "../support/pdf";
import { namedPipe } from "../support/pipe";

const [ASH, BERG, SALT, WIND, ODD] = ["ash2001tides", "berg1999maps", "cole2010salt", "cole2010wind", "odd+"];

async function openTab({ files = {}, ...options }: Record<string, unknown> = {}) {
  const app = await openApp({
    ...options,
    files: { "references.bib": CITED_LIBRARY, "a.md": "As in ", ...(files as object) },
  });
  const { page } = app;
  await app.openFile("a.md");
  await page.keyboard.press("Control+End");
  const open = async () => {
    await app.runCommand("Open library");
    await page.locator('.clipbib-list[aria-busy="false"]:focus').waitFor();
  };
  await open();
  const expectTexts = (selector: string, texts: string[]) =>
    eventually(async () => expect(await page.locator(selector).allTextContents()).toEqual(texts));
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  return {
    app,
    page,
    open,
    press,
    expectTexts,
    expectRows: (...keys: string[]) => expectTexts(".clipbib-list-row .clipbib-cite-key", keys),
    expectFocused: (key: string) => expectTexts(".clipbib-list-row.is-focused .clipbib-cite-key", [key]),
    expectNote: (text: string) => eventually(async () => expect(await app.editorText()).toBe(text)),
    filter: (text: string) => press("f", ...text, "Enter"),
  };
}

describeInBrowser("the Library tab", () => {
  test("sorts, jumps to a letter, and stacks filters", async () => {
    const { app, page, press, filter, expectRows, expectFocused, expectTexts } = await openTab();
    await expectRows(ODD, WIND, SALT, BERG, ASH);
    for (const [key, ...rows] of [
      ["j", ASH, SALT, WIND, ODD, BERG],
      ["t", BERG, ODD, SALT, ASH, WIND],
      ["y", ODD, SALT, WIND, ASH, BERG],
      ["y", BERG, ASH, WIND, SALT, ODD],
      ["i", ODD, WIND, SALT, BERG, ASH],
      ["a", ASH, SALT, WIND, ODD, BERG],
    ]) {
      await press(key);
      await expectRows(...rows);
    }
    await press("Shift+C", "Shift+C");
    await expectFocused(WIND);

    await filter("cole");
    await expectRows(SALT, WIND);
    await filter("wi");
    await expectRows(WIND);
    await expectTexts(".clipbib-library-trail button", ["All", "cole", "wi"]);
    await press("ArrowLeft", "ArrowLeft");
    await expectRows(ASH, SALT, WIND, ODD, BERG);
    await expectFocused(WIND);
    await press("ArrowRight", "Enter");
    await expectRows(SALT, WIND);
    await app.screenshot("library-filtered");
    await press("ArrowRight", "/", "x", "Escape");
    await page.getByText("Nothing matches this filter.").waitFor();
    await press("d");
    await expectRows(SALT, WIND);
    await press("f", "Escape", "d");
    await expectRows(ASH, SALT, WIND, ODD, BERG);
  });

  test("selects across filters and cites; its keys are text anywhere else", async () => {
    const { app, page, open, press, filter, expectRows, expectNote, expectTexts } = await openTab();
    await press("Enter", "Delete");
    await filter("makars");
    await press("Enter", "d", "End", "Space", "s");
    await expectRows(BERG, ASH);
    await press("s");
    await expectRows(ODD, WIND, SALT, BERG, ASH);
    await expectTexts('[role="option"][aria-selected="true"] .clipbib-cite-key', [BERG, ASH]);
    await press("c");
    await expectNote(`As in [@${BERG}; @${ASH}]`);
    await press(..." act");
    await expectNote(`As in [@${BERG}; @${ASH}] act`);

    await open();
    await page.getByText("Cited in 1 note").waitFor();
    await app.setTheme("dark");
    await app.screenshot("library-dark");
    await press("b");
    await page.locator(".clipbib-library .clipbib-reference", { hasText: "Ash, M., & Birch, T. (2001)" }).waitFor();
    await press("?");
    await page.locator(".modal dd", { hasText: "Sort by date added" }).waitFor();
    await app.screenshot("library-keys");
    await press("Escape");
    await page.locator(".clipbib-list:focus").waitFor();
    await press("Escape", "!");
    await expectNote(`As in [@${BERG}; @${ASH}] act!`);
  });

  test("opens an entry's URL, document, source, notes and menu, and the notes that cite it", async () => {
    const library = CITED_LIBRARY.replace("doi =", "file = {tides.pdf}, doi =");
    const { app, page, open, press } = await openTab({
      files: { "references.bib": library, "tides.pdf": "%PDF-1.4", "b.md": `# B\n\n[@${ASH}]` },
    });
    const expectOpen = async (path: RegExp) => {
      await eventually(async () => expect(await app.activeFile()).toMatch(path));
      await page.locator(".clipbib-library .clipbib-list").focus();
    };
    await press("o");
    await page.getByText("This entry has no document.").waitFor();
    await press("End", "u");
    await eventually(async () => expect(await app.opened()).toEqual(["https://doi.org/10.5555/tides"]));
    await page.locator(".clipbib-note-link").press("Enter");
    await expectOpen(/^b.md$/);
    await press("n");
    await expectOpen(/^Reading notes\/@ash2001tides.md$/);
    await press("o");
    await expectOpen(/^tides.pdf$/);
    await press("w");
    await page.locator('[data-type="clipbib-annote"] .cm-content:focus').waitFor();
    await expectOpen(/^On Ash and Birch 2001.annote$/);
    await press("e");
    await page.locator('[data-type="clipbib-bib"] .cm-content:focus').waitFor();
    await expectOpen(/^references.bib$/);
    await press("m");
    await eventually(async () =>
      expect(await app.menuItems()).toEqual(expect.arrayContaining(["Cite", "Rename key…"])),
    );
    await press("Escape", "F2");
    await page.locator('#clipbib-tab-capture[aria-selected="true"]').waitFor();
    await open();
  });

  test("follows the clipboard, and keeps its place when the library changes", async () => {
    const { app, page, press, expectRows, expectFocused } = await openTab();
    await app.setClipboard("before");
    await press("ArrowDown", "Enter");
    app.folder.write("references.bib", `${CITED_LIBRARY}@book{fresh, title = {Fresh}}`);
    await press("F5");
    await expectRows("fresh", ODD, WIND, SALT, BERG, ASH);
    await expectFocused(WIND);
    await page.getByText("1 selected").waitFor();

    await press("Alt+c");
    await page.getByLabel("Stop filtering by what is copied").waitFor();
    await app.setClipboard("Salt in\nthe marsh");
    await expectRows(SALT);
    await app.setClipboard("https://doi.org/10.5555/TIDES");
    await expectRows(ASH);
  });

  test("cites in LyX while it listens, and from the wide view in the note", async () => {
    const { app, page, press, expectNote } = await openTab();
    const heard = namedPipe(app.folder.path(".lyxpipe.in")).listen();
    await press("Alt+l");
    await page.locator(".modal input:focus").fill(app.folder.path(".lyxpipe"));
    await press("Enter", "ArrowDown", "Enter", "ArrowDown", "Enter", "c");
    await page.getByText(`Cited ${WIND}, ${SALT} in LyX.`).waitFor();
    expect(heard()).toBe(`LYXCMD:clipbib:citation-insert:${WIND},${SALT}\n`);

    await press("Alt+f");
    await page.locator('[data-type="clipbib-library"] .clipbib-list[aria-busy="false"]:focus').waitFor();
    await app.screenshot("library-wide");
    await press("c");
    await page.getByText("LyX is not listening").waitFor();
    await expectNote(`As in [@${SALT}]`);
  });

  test("an empty library offers to add one, of which only the rows in sight are drawn", async () => {
    const many = Array.from({ length: 3000 }, (_, at) => `@book{k${at}, title = {Book ${at}}}`).join("\n");
    const { app, page, press, expectFocused } = await openTab({ files: { "references.bib": "", "many.bib": many } });
    await page.getByText("The library is empty.").waitFor();
    await app.screenshot("library-empty");
    await press("Alt+o");
    await page.locator(".suggestion-item", { hasText: "many.bib" }).waitFor();
    await press("Enter");
    await page.getByText("3,000 entries, by date added").waitFor();
    await press("End", "ArrowUp");
    await expectFocused("k1");
    expect(await page.getByRole("option").count()).toBeLessThan(40);
    const [list, row] = await Promise.all(
      [".clipbib-list", ".clipbib-list-row.is-focused"].map((css) => page.locator(css).boundingBox()),
    );
    expect(row.y).toBeGreaterThan(list.y);
    expect(row.y + row.height).toBeLessThan(list.y + list.height);
  });

  test("a document that is dropped on a row is filed with that entry, not the focused one", async () => {
    const { app, page, expectFocused } = await openTab();
    await expectFocused(ODD);
    const pdf = await makePdf(["Maps"]);
    await app.dropFiles(page.locator(".clipbib-list-row", { hasText: BERG }), { "download.pdf": pdf });
    await page.getByText(`Attached download.pdf to ${BERG}.`).waitFor();
    const entries = app.folder.read("references.bib").split(/^(?=@)/m);
    expect(entries.filter((entry) => entry.includes(`papers/${BERG}.pdf`))).toEqual([
      expect.stringContaining(`{${BERG},`),
    ]);
    expect(app.folder.bytes(`papers/${BERG}.pdf`)).toEqual(Buffer.from(pdf));
  });

  test("works by touch on a phone", async () => {
    const { app, page, expectNote } = await openTab({ phone: true });
    await page.getByRole("option", { name: "Salt" }).locator(".clipbib-list-tick").tap();
    await app.screenshot("library-phone");
    await page.getByRole("button", { name: "Cite", exact: true }).tap();
    await expectNote(`As in [@${SALT}]`);
  });
});
