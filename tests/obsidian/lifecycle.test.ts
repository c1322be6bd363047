import { describeInBrowser, eventually, openApp, type TestApp } from "../host";
import { makePaper } from "../support/pdf";
import { LIBRARY, ris } from "../support/samples";

const FILES = {
  "references.bib": LIBRARY,
  "note.md": "See [@Lind01]. ",
  "read.md": "As @Lind01 says.",
  "page.annote": "\\section{Moss} \\cite{Lind01}",
};
const SETTINGS = { lookups: "off" };
const CITED = "(Lind & Berg, 2001)";

/** Runs in the page before the app. It keeps a list of what the plugin's code has set going and not yet stopped. */
function trackWork() {
  const timers = new Map<number, string>();
  let listeners: { target; type; listener; signal?: AbortSignal }[] = [];
  // The plugin called, by itself or through `registerDomEvent`.
  const isPlugin = () => /plugin:clipbib/.test(new Error().stack.replace(/.*registerDomEvent.*\n/, "").split("\n")[3]);

  const { setTimeout, setInterval, clearTimeout } = window;
  const track = (start, kind) =>
    function (run, ms) {
      if (!isPlugin()) return start(run, ms);
      const id = start(() => (kind === "timeout" && timers.delete(id), run()), ms);
      timers.set(id, `${kind} of ${ms} ms`);
      return id;
    };
  const clear = (id) => (timers.delete(id), clearTimeout(id));
  Object.assign(window, {
    setTimeout: track(setTimeout, "timeout"),
    setInterval: track(setInterval, "interval"),
    clearTimeout: clear,
    clearInterval: clear,
  });

  const { addEventListener, removeEventListener } = EventTarget.prototype;
  EventTarget.prototype.addEventListener = function (type, listener, options) {
    if (isPlugin()) listeners.push({ target: this ?? window, type, listener, signal: options?.["signal"] });
    addEventListener.call(this, type, listener, options);
  };
  EventTarget.prototype.removeEventListener = function (type, listener, options) {
    const target = this ?? window;
    listeners = listeners.filter((each) => each.target !== target || each.type !== type || each.listener !== listener);
    removeEventListener.call(this, type, listener, options);
  };

  window["pluginWork"] = () => [
    ...timers.values(),
    ...listeners
      .filter(({ target, signal }) => (target === window || target.isConnected) && !signal?.aborted)
      .map(({ target, type }) => `${type} listener on ${target.className ?? target}`),
  ];
}

/** The plugin's timers, listeners, workers and elements. */
async function traces({ page }: TestApp): Promise<string[]> {
  const inPage = await page.evaluate(() => [
    ...window["pluginWork"](),
    ...[...document.querySelectorAll('[class*="clipbib-"]')].map((el) => `element ${el.className}`),
  ]);
  return [...inPage, ...page.workers().map(() => "worker")];
}

async function captureAndSave(app: TestApp): Promise<void> {
  await app.setClipboard(ris());
  await app.runCommand("Capture reference from clipboard");
  await app.page.getByRole("button", { name: "Save", exact: true }).click();
  await eventually(() => expect(app.folder.read("references.bib")).toContain("odegard1987tidal"));
}

describeInBrowser("the plugin's life", () => {
  test("switched off in the middle of use, it leaves nothing behind, and it works when switched on again", async () => {
    const app = await openApp({ files: FILES, settings: SETTINGS, device: { watchClipboard: true } });
    const { page } = app;
    await page.addInitScript(trackWork);
    await app.restart();
    await app.openFile("references.bib");
    await app.openFile("page.annote", { newLeaf: "tab" });
    await page.getByRole("heading", { name: "Moss" }).waitFor();
    await app.openFile("note.md", { newLeaf: "tab" });
    await app.openFile("read.md", { newLeaf: "split", mode: "reading" });
    await page.getByRole("paragraph").getByText("Lind & Berg (2001)").waitFor();
    await app.runCommand("Open library");
    await app.runCommand("Search references and documents");
    await page.getByLabel("Search pattern").fill("mosses");
    await page.locator(".clipbib-search-title").waitFor();
    await page.getByText(CITED).hover();
    await page.locator(".clipbib-card").waitFor();
    const kinds = new Set((await traces(app)).map((trace) => /interval|listener|element|worker/.exec(trace)?.[0]));
    expect([...kinds]).toEqual(expect.arrayContaining(["interval", "listener", "element", "worker"]));

    await app.unloadPlugin();
    await eventually(async () => expect(await traces(app)).toEqual([]), 3000);
    expect(await app.commands()).toEqual([]);
    // A subscription that had survived would answer a change with a timer or a drawing.
    await page.evaluate(async () => {
      const { vault } = window.app;
      for (const path of ["references.bib", "note.md"]) await vault.append(vault.getFileByPath(path), "\n");
    });
    expect(await traces(app)).toEqual([]);

    await app.loadPlugin();
    await page.getByText(CITED).waitFor();
    await captureAndSave(app);
  });

  test("on a phone, by touch: capture and cite, file a paper, and find a phrase in it", async () => {
    const app = await openApp({ files: FILES, settings: SETTINGS, phone: true });
    const { page, folder } = app;
    const button = (name: string) => page.getByRole("button", { name, exact: true });
    await app.openFile("note.md");
    await page.keyboard.press("Control+End");
    await app.setClipboard("Holt, I., & Berg, O. (2003). Winter growth of shore lichens. Polar Botany, 12(3), 41-59.");
    await app.runCommand("Capture reference from clipboard");
    await button("Save and cite").tap();
    await eventually(async () => expect(await app.editorText()).toContain("[@holt2003winter]"));

    await app.runCommand("Open capture tab");
    await app.dropFiles(page.locator(".clipbib-capture"), { "download.pdf": await makePaper() });
    await page.getByRole("img", { name: "First page of download.pdf" }).waitFor();
    await button("Save").tap();
    await eventually(() => expect(folder.read("references.bib")).toContain("file = {papers/odegard1987tidal.pdf}"));

    await page.getByRole("tab", { name: "Search" }).tap();
    await button("Index now").tap();
    await page.getByLabel("Search pattern").fill('"tidal zonation"');
    await page.locator(".clipbib-search-passage", { hasText: "p. 1" }).first().tap();
    await page.locator('.pdf-viewer[data-page="1"]').waitFor();
  });
});
