import { describeInBrowser, eventually, openApp } from "../host";
import { CITED_LIBRARY, TITLE_STYLE } from "../support/cited-library";

async function openNote(text: string, { mode = "live", files = {}, ...options }: Record<string, unknown> = {}) {
  const app = await openApp({
    ...options,
    files: { "references.bib": CITED_LIBRARY, "a.md": text, ...(files as object) },
  });
  await app.openFile("a.md", { mode: mode as "live" });
  const { page } = app;
  if (mode !== "reading") await page.keyboard.press("Control+End");
  const root = page.locator(mode === "reading" ? ".markdown-preview-view" : ".cm-content").first();
  const expectTexts = (selector: string, texts: string[]) =>
    eventually(async () => expect(await root.locator(selector).allTextContents()).toEqual(texts));
  return {
    app,
    page,
    root,
    keyboard: page.keyboard,
    expectTexts,
    expectCitations: (texts: string[]) => expectTexts(".clipbib-citation:not(.is-source, .clipbib-unknown-key)", texts),
    expectNote: (expected: string) => eventually(async () => expect(await app.editorText()).toBe(expected)),
    /** Types, and waits until the list offers `key` first. */
    async typeFor(typed: string, key: string) {
      await page.keyboard.type(typed);
      await page.locator(".suggestion-item:first-child", { hasText: key }).waitFor();
    },
  };
}

describeInBrowser("citing", () => {
  test("keys are completed after @ and inside \\cite, by author, title and year, but not in code", async () => {
    const { page, keyboard, typeFor, expectNote } = await openNote("");
    for (const [typed, key] of [
      ["[@birch", "ash2001tides"],
      ["; @1999", "berg1999maps"],
      ["; @muller", "odd+"],
    ]) {
      await typeFor(typed, key);
      await keyboard.press("Enter");
    }
    await keyboard.press("End");
    await typeFor(" \\cite{wind", "cole2010wind");
    await keyboard.press("Enter");
    await keyboard.press("End");
    await keyboard.insertText("\n\n```\n");
    await keyboard.type("@cole");
    await keyboard.press("Enter");
    await expectNote("[@ash2001tides; @berg1999maps; @{odd+}] \\cite{cole2010wind}\n\n```\n@cole\n");
    expect(await page.locator(".suggestion-item").count()).toBe(0);
  });

  test("the picker cites several entries, and a later one joins them", async () => {
    const { app, keyboard, typeFor, expectNote } = await openNote("See ");
    await app.runCommand("Insert citation");
    await typeFor("salt", "cole2010salt");
    await keyboard.press("Shift+Enter");
    await typeFor("maps", "berg1999maps");
    await keyboard.press("Shift+Enter");
    await typeFor("", "ash2001tides");
    await app.screenshot("cite-picker");
    await keyboard.press("Enter");
    await expectNote("See [@cole2010salt; @berg1999maps]");

    await app.runCommand("Insert citation");
    await typeFor("tides 2001", "ash2001tides");
    await keyboard.press("Enter");
    await expectNote("See [@cole2010salt; @berg1999maps; @ash2001tides]");
    await keyboard.type(" and ");
    await app.runCommand("Insert in-text citation");
    await typeFor("wind", "cole2010wind");
    await keyboard.press("Enter");
    await expectNote("See [@cole2010salt; @berg1999maps; @ash2001tides] and @cole2010wind");
  });

  test("the picker writes \\cite in the source of an Annote note", async () => {
    const app = await openApp({ files: { "references.bib": CITED_LIBRARY, "a.tex": "" } });
    await app.openFile("a.tex");
    await app.page.locator(".cm-content").waitFor();
    await app.runCommand("Insert citation");
    await app.page.locator(".suggestion-item").first().waitFor();
    await app.page.keyboard.press("Enter");
    await eventually(() => expect(app.folder.read("a.tex")).toBe("\\cite{ash2001tides}"));
  });

  test("on a phone, a tap shows the card", async () => {
    const { app, page, root, expectCitations } = await openNote("As shown [@ash2001tides; @cole2010salt].", {
      mode: "reading",
      phone: true,
    });
    await page.setViewportSize({ width: 300, height: 600 });
    await expectCitations(["(Ash & Birch, 2001; Cole, 2010)"]);
    await root.locator(".clipbib-citation").tap();
    const box = (await page.locator(".clipbib-card").boundingBox())!;
    await app.screenshot("cite-phone");
    expect([box.x >= 0, box.x + box.width <= 300]).toEqual([true, true]);
  });

  test("with no note open, the citation is copied in the chosen pattern", async () => {
    const app = await openApp({ files: { "references.bib": CITED_LIBRARY } });
    await app.openSettings("Citing");
    await app.setting("Cite command").locator("select").selectOption({ label: "LaTeX" });
    await app.screenshot("cite-settings");
    await app.page.keyboard.press("Escape");
    await app.runCommand("Insert citation");
    await app.page.locator(".suggestion-item").first().waitFor();
    await app.page.keyboard.press("Enter");
    await eventually(async () => expect(await app.clipboard()).toBe("\\cite{ash2001tides}"));
  });

  test("Live Preview formats citations, shows the source at the cursor, and follows the library", async () => {
    const text =
      "[see @ash2001tides,\np. 3] @cole2010salt [[@berg1999maps]] `[@cole2010wind]` [@nobody] @fig:one\n\nEnd";
    const { app, keyboard, expectCitations, expectTexts } = await openNote(text);
    const formatted = ["(see Ash & Birch, 2001, p. 3)", "Cole (2010)", "(van der Berg, 1999)"];
    await expectCitations(formatted);
    await expectTexts(".clipbib-unknown-key", ["nobody"]);
    await app.screenshot("cite-live");
    await keyboard.press("Control+Home");
    await expectCitations(formatted.slice(1));

    await keyboard.press("Control+End");
    await keyboard.insertText(" [@cole2010wind].");
    app.folder.write("references.bib", `${CITED_LIBRARY}@book{nobody, author = {Body, N}, title = {T}, year = 2000}`);
    await expectCitations([formatted[0], "Cole (2010a)", formatted[2], "(Body, 2000)", "(Cole, 2010b)"]);
  });

  test("the card opens by keyboard and on hover, and its buttons work", async () => {
    const { app, page, root, keyboard, expectCitations } = await openNote(
      "[@berg1999maps; @cole2010salt] and [@ash2001tides]",
    );
    await expectCitations(["(Cole, 2010; van der Berg, 1999)"]);
    await page.evaluate(() => {
      const run = ([entry]: { key: string }[]) => window.open(`https://example.org/${entry.key}`);
      const action = {
        id: "open-test",
        title: "Open test page",
        icon: "link",
        section: "open",
        appliesTo: () => true,
        run,
      };
      window.host.plugin.clipbib.entryActions.add(action);
    });
    await app.runCommand("Show reference at cursor");
    const card = page.locator(".clipbib-card");
    expect(await card.textContent()).toContain("Mara Ash, Tom BirchCoastal Letters 12, 101–118 (2001)");
    await app.screenshot("cite-card");
    await keyboard.press("Escape");
    await keyboard.type("!");
    expect([await card.count(), (await app.editorText()).slice(-2)]).toEqual([0, "]!"]);

    await keyboard.press("Backspace");
    await app.runCommand("Show reference at cursor");
    await card.getByLabel("Open test page").press("Enter");
    await eventually(async () => expect(await app.opened()).toEqual(["https://example.org/ash2001tides"]));

    await root.locator(".clipbib-citation").first().hover();
    await eventually(async () =>
      expect(await card.locator(".clipbib-card-title").allTextContents()).toEqual([
        "Maps and their makers",
        "Salt in the marsh",
      ]),
    );
  });

  test("reading view numbers citations through the note, and a code block lists them", async () => {
    const text = [
      "---\ncsl: numeric\n---\nFirst [*see* @berg1999maps, p. 2], not \\@cole2010wind or `@cole2010wind`.",
      "- @ash2001tides\n- [[@berg1999maps]] [[@ash2001tides|my words]] \\cite{odd+} [@nobody]",
      "```references\n```",
    ].join("\n\n");
    const { app, page, root, keyboard, expectCitations, expectTexts } = await openNote(text, {
      mode: "reading",
      theme: "dark",
    });
    await expectCitations(["[see 1, p. 2]", "Ash and Birch [2]", "[1]", "my words", "[3]"]);
    await expectTexts(".clipbib-unknown-key", ["[@nobody]"]);
    await expectTexts(".clipbib-references .clipbib-callout", ["Not in the library: nobody"]);
    expect(await root.locator(".clipbib-reference").last().textContent()).toContain(
      "On <img src=x onerror=alert(1)> & *stars*",
    );
    await root.locator(".clipbib-citation").first().focus();
    await keyboard.press("Enter");
    expect(await page.locator(".clipbib-card-title").textContent()).toBe("Maps and their makers");
    await app.screenshot("cite-reading");

    app.folder.write("a.md", text.replace("First", "[@ash2001tides]"));
    await expectCitations(["[1]", "[see 2, p. 2]", "Ash and Birch [1]", "[2]", "my words", "[3]"]);
    await expectTexts(".clipbib-reference-label", ["[1] ", "[2] ", "[3] "]);
  });

  test("front matter chooses the bibliography and the style, and a change to the style shows", async () => {
    const files = { "own.bib": "@book{own, title = {Own book}}", "t.csl": TITLE_STYLE };
    const text = "---\nbibliography: [own.bib]\ncsl: t.csl\n---\n[@own] [@cole2010salt] ";
    const { app, typeFor, expectCitations, expectTexts } = await openNote(text, { files });
    await expectCitations(["{Own book}"]);
    await expectTexts(".clipbib-unknown-key", ["cole2010salt"]);
    app.folder.write("t.csl", TITLE_STYLE.replace('prefix="{"', 'prefix="&lt;b&gt;{"'));
    await expectCitations(["<b>{Own book}"]);
    await typeFor("@book", "own");
  });

  test("the reference list is copied and inserted as text", async () => {
    const { app, expectNote } = await openNote("[@cole2010salt]", { phone: true });
    const list = "Cole, I. (2010). Salt in the marsh. *Wetlands Today*.";
    await app.runCommand("Copy reference list");
    await eventually(async () => expect(await app.clipboard()).toBe(list));
    await app.runCommand("Insert reference list");
    await expectNote(`[@cole2010salt]\n\n${list}\n`);
  });

  test("completion and rendering can be switched off", async () => {
    const { app, keyboard, expectCitations, expectNote } = await openNote("[@cole2010salt] ");
    await expectCitations(["(Cole, 2010)"]);
    await app.openSettings("Citing");
    for (const name of ["Complete keys", "Show citations formatted"])
      await app.setting(name).locator(".checkbox-container").click();
    await keyboard.press("Escape");
    await expectCitations([]);
    await app.openFile("a.md", { mode: "live" });
    await keyboard.press("Control+End");
    await keyboard.type("@cole", { delay: 50 });
    await keyboard.press("Enter");
    await expectNote("[@cole2010salt] @cole\n");
  });
});
