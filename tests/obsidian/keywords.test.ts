import type { App } from "obsidian";
import { describeInBrowser, eventually, openApp } from "../host";
import { KEYWORD_LIBRARY } from "../support/keyword-library";

async function openGlossary(options: Record<string, unknown>) {
  const app = await openApp(options);
  const { page } = app;
  await app.runCommand("Show glossary");
  const shows = (selector: string, texts: unknown[]) =>
    eventually(async () => expect(await page.locator(selector).allTextContents()).toEqual(texts));
  return {
    app,
    page,
    shows,
    press: (key: string) => page.keyboard.press(key),
    keywords: (...labels: string[]) => shows(".clipbib-list-body", labels),
    entries: (...keys: string[]) => shows(".clipbib-list-row .clipbib-cite-key", keys),
    says: (text: string) => shows(".clipbib-library .clipbib-empty p", [expect.stringContaining(text)]),
  };
}

const GLOSSARY = ["boundary layer", "density matrix", "exchange hole"];

describeInBrowser("keywords", () => {
  test("lead from the glossary to documents, their keywords, excerpts, related entries and a note", async () => {
    const { app, page, press, shows, keywords, entries } = await openGlossary({ files: KEYWORD_LIBRARY });
    await keywords(...GLOSSARY);
    await app.screenshot("keywords-glossary");
    await press("ArrowDown");
    await press("v");
    await shows(".clipbib-excerpts h6", ["Paper of ash", "Paper of berg", "Paper of cole"]);
    await shows(".clipbib-excerpts mark", ["density matrix", "density matrices", "Density Matrix", "density matrix"]);
    await app.screenshot("keywords-excerpts");
    await press("ArrowLeft");
    await press("r");
    await entries("ash", "berg", "cole");
    await press("ArrowDown");
    await press("k");
    await keywords("exchange hole", "density matrix");
    await press("v");
    await shows(".clipbib-excerpts mark", ["exchange hole", "exchange-hole"]);
    await press("Escape");
    await press("k");
    await entries("ash", "berg", "cole");
    await press("r");
    await entries("ash", "cole");

    await shows(".clipbib-related .clipbib-note-link", ["Paper of cole", "Paper of berg", "Paper of dahl"]);
    await app.setTheme("dark");
    const start = page.getByRole("button", { name: "Start a note" });
    await start.scrollIntoViewIfNeeded();
    await app.screenshot("keywords-related");
    await start.click();
    await eventually(async () =>
      expect(app.folder.read((await app.activeFile())!)).toMatch(/ash[^]*cole[^]*berg[^]*dahl/),
    );
  });

  test("on a phone they say what is missing, and follow the index", async () => {
    const bib = KEYWORD_LIBRARY["references.bib"];
    const files = { ...KEYWORD_LIBRARY, "references.bib": bib.split("\n").slice(0, 2).join("\n") };
    const { app, page, says, keywords, entries } = await openGlossary({ files, phone: true });
    const index = () => page.locator(".clipbib-library").getByRole("button", { name: "Index now" }).click();
    await says("Not indexed yet: 2 documents");
    await app.screenshot("keywords-phone");
    await index();
    await says("Keywords need 3 documents with text, and the index has 2 documents");
    await page.evaluate((text) => {
      const { vault } = (window as unknown as { app: App }).app;
      return vault.modify(vault.getFileByPath("references.bib")!, text);
    }, bib);
    await index();
    await keywords(...GLOSSARY);
    await page.getByText("boundary layer").click();
    await entries("dahl", "ash", "cole");
  });
});
