import { describeInBrowser, eventually, openApp } from "../host";

async function setUp(options: Parameters<typeof openApp>[0] = {}) {
  const app = await openApp({ ...options, settings: { lookups: "off", ...options.settings } });
  const { page } = app;
  const field = (name: string) => page.getByRole("textbox", { name, exact: true });
  const source = field("Source text");
  const capture = async (text: string) => {
    await app.setClipboard(text);
    await app.runCommand("Capture reference from clipboard");
  };
  /** Moves the browser's selection over a piece of the source, as the arrow keys do. */
  const select = async (piece: string) => {
    await source.filter({ hasText: piece }).waitFor();
    const lines = (await source.locator(".cm-line").allTextContents()).join("\n");
    await source.press("ControlOrMeta+Home");
    await source.evaluate(
      (_, [skip, take]) => {
        for (let step = 0; step < skip + take; step++)
          getSelection()!.modify(step < skip ? "move" : "extend", "forward", "character");
      },
      [lines.indexOf(piece), piece.length],
    );
    await page.locator("button:enabled", { hasText: "Tag as…" }).waitFor();
  };
  const tag = async (piece: string, key: string) => {
    await select(piece);
    await page.keyboard.press(key);
  };
  const expectField = (name: string, value: string) =>
    eventually(async () => expect(await field(name).inputValue()).toBe(value));
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  return { app, page, field, source, capture, select, tag, expectField, button };
}

const WRAPPED_LIST = `[1] I. Solheim and T. Okafor, Tidal mixing in narrow fjords under sea-
sonal ice, J. Geophys. Res. 41, 112-130 (2019).
[2] P. Lind, Brine channels and the self-consistent growth of
young sea ice, Phys. Rev. E 83, 341-9 (2011).`;

const REFERENCE = "Lind, P. (2011). Brine channels in young sea ice. Polar Research, 30(2), 11-19. With T. Okafor.";

describeInBrowser("recognition", () => {
  test("a wrapped list is pasted and saved, with journals as set", async () => {
    const { app, page, capture, expectField } = await setUp({ settings: { journals: "full" } });
    await capture(WRAPPED_LIST);
    await expectField("Title", "Tidal mixing in narrow fjords under seasonal ice");
    await expectField("Journal", "Journal of Geophysical Research");
    await app.screenshot("recognition-list");
    await page.keyboard.press("Enter");
    await expectField("Title", "Brine channels and the self-consistent growth of young sea ice");
    await page.keyboard.press("Enter");
    await eventually(() => expect(app.folder.read("references.bib")).toContain("@article{lind2011brine,"));
    expect(app.folder.read("references.bib")).toContain("author = {Solheim, I. and Okafor, T.}");
    expect(app.folder.read("references.bib")).toContain(
      "journal = {Physical Review E},\n  volume = {83},\n  pages = {341--349}",
    );
  });

  test("fields are corrected by selection; typing, undo and Tab work as anywhere", async () => {
    const { app, page, field, source, capture, tag, expectField, button } = await setUp();
    await capture(REFERENCE);
    await tag("Brine channels ", "t");
    await expectField("Title", "Brine channels");
    expect(await source.locator("[data-field=title]").textContent()).toBe("Brine channels ");
    await tag("T. Okafor.", "Shift+A");
    await expectField("Authors", "Lind, P. and Okafor, T.");
    await page.keyboard.press("ControlOrMeta+z");
    await expectField("Authors", "Lind, P.");
    await tag("T. Okafor.", "Shift+A");

    await source.press("ControlOrMeta+End");
    await page.keyboard.type(" doi:10.5555/brine");
    await page.keyboard.press("Tab");
    expect(await button("Recognise again").evaluate((el) => el.matches(":focus"))).toBe(true);
    await page.keyboard.press("Enter");
    await expectField("DOI", "10.5555/brine");
    await expectField("Title", "Brine channels");

    await field("Journal").fill("grl");
    await eventually(async () => {
      await field("Journal").dispatchEvent("change");
      expect(await field("Journal").inputValue()).toBe("Geophysical Research Letters");
    });
    await field("Journal").fill("prb");
    await page.keyboard.press("Enter");
    await expectField("Journal", "Physical Review B");
    await page.keyboard.press("Enter");
    await eventually(() => expect(app.folder.read("references.bib")).toContain("title = {Brine channels},"));
    expect(app.folder.read("references.bib")).toContain("author = {Lind, P. and Okafor, T.}");
  });

  test("on a phone, a field is chosen from the menu, and there is no preparser", async () => {
    const { app, capture, select, expectField, button } = await setUp({
      phone: true,
      theme: "dark",
      settings: { journals: "abbreviated" },
      device: { preparserCommand: "cp" },
    });
    await capture(`${REFERENCE} Also in Journal of Climate.`);
    await select("Journal of Climate.");
    await app.screenshot("recognition-phone");
    await button("Tag as…").tap();
    await app.screenshot("recognition-phone-menu");
    await app.page.locator(".menu-item", { hasText: "Journal" }).tap();
    await expectField("Journal", "J. Clim.");
    expect(await button("Preparse and recognise").count()).toBe(0);

    // Only a space parts the note from the journal, which no proposal can tell apart.
    await button("Save as pattern").tap();
    await app.page.getByText("The journal differs from yours, “J. Clim.”").waitFor();
    await app.screenshot("recognition-phone-pattern");
  });

  test("a pattern is taught, checked as it is edited, and reused", async () => {
    const { app, page, field, source, select, tag, capture, expectField, button } = await setUp();
    await app.runCommand("Capture reference by hand");
    await source.fill("Shelf 7 ** 2019 ** Tides\nheld for I. Solheim");
    await tag("2019", "y");
    await tag("Tides", "t");
    await select("I. Solheim");
    await button("Tag as…").click();
    await app.screenshot("recognition-menu");
    await page.locator(".menu-item", { hasText: /^Authors/ }).click();
    await button("Save as pattern").click();

    const marks = page.locator(".modal .clipbib-mark");
    await eventually(async () => expect(await marks.allTextContents()).toEqual(["2019", "Tides", "I. Solheim"]));
    await app.screenshot("recognition-pattern");
    const proposed = await field("Expression").inputValue();
    await field("Expression").fill(proposed.replace("held for", "kept for"));
    await page.getByText(/the text has no “kept for ”/).waitFor();
    expect([await marks.count(), await button("Save pattern").isDisabled()]).toEqual([0, true]);
    await app.setTheme("dark");
    await app.screenshot("recognition-pattern-fault");
    await field("Expression").fill(proposed);
    await field("Name").fill("Library slip");
    await page.keyboard.press("Enter");
    await eventually(() =>
      expect(app.folder.read(".obsidian/plugins/clipbib/data.json")).toContain("reference-patterns.txt"),
    );
    expect(app.folder.read("reference-patterns.txt")).toContain(
      `\nLibrary slip\narticle\nyear title author\n${proposed}\n`,
    );

    await capture("Shelf 112 ** 2021 ** Ice, brine and snow\nheld for T. Okafor and P. Lind");
    await page.getByText("Pattern: Library slip").waitFor();
    await expectField("Title", "Ice, brine and snow");
    await expectField("Authors", "Okafor, T. and Lind, P.");
  });

  test("a runaway pattern is stopped and named; the replace list and the preparser are set and used", async () => {
    const script = `const fs = require("fs"); fs.writeFileSync(process.argv[3], "@book{a, title = {Preparsed NAME}}")`;
    const { app, page, capture, expectField, button } = await setUp({
      files: { "p.txt": "# Mine\nSlow\nbook\ntitle\n^((?:.+)+)#$\n", "tool.cjs": script },
      settings: { patternsFile: "p.txt" },
    });
    await capture(REFERENCE);
    await page.getByText("p.txt:2: the pattern “Slow” ran for more than 2 s").waitFor();
    await expectField("Title", "Brine channels in young sea ice");

    await app.openSettings("Patterns and journals");
    await app.setting("Replace list").locator("textarea").fill("NAME");
    await page.getByText("must have the form find|replace").waitFor();
    await app.screenshot("recognition-settings");
    await app.setting("Replace list").locator("textarea").fill("NAME|ice");
    await app
      .setting("Preparser")
      .locator("input")
      .fill(`"${process.execPath}" "${app.folder.path("tool.cjs")}"`);
    await page.keyboard.press("Escape");
    await button("Preparse and recognise").click();
    await expectField("Title", "Preparsed ice");
  });
});
