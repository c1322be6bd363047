import { describeInBrowser, eventually, openApp } from "../host";
import * as replies from "../support/replies";
import { startServices, status } from "../support/services";

const { WORK } = replies;

async function setUp(files = {}, settings = {}) {
  const services = await startServices();
  const app = await openApp({ files, settings: { serviceUrls: services.urls, ...settings } });
  const button = (name: string | RegExp) => app.page.getByRole("button", { name, exact: true });
  const capture = async (text: string) => {
    await app.setClipboard(text);
    await app.runCommand("Capture reference from clipboard");
  };
  const field = (name: string) => app.page.getByRole("textbox", { name, exact: true });
  return { services, app, button, capture, field, part: app.page.locator(".clipbib-lookup") };
}

/** An answer that is held back until it is released. */
function held(body: string) {
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  return { release, answer: (response) => released.then(() => response.end(body)) };
}

describeInBrowser("look-ups", () => {
  test("a pasted DOI is saved as the full entry, even if Enter comes before the reply", async () => {
    const { services, app, capture, part } = await setUp();
    const { answer, release } = held(replies.crossrefWork());
    services.on("/crossref/", answer);
    await capture(`https://doi.org/${WORK.doi}`);
    await part.getByText("Asking Crossref…").waitFor();
    await app.screenshot("lookup-running");
    await app.page.keyboard.press("Enter");
    release();
    await eventually(() => expect(app.folder.read("references.bib")).toContain("@article{solheim2019tidal,"));
    expect(app.folder.read("references.bib")).toContain(`journal = {${WORK.journal}}`);
  });

  test("a fault keeps the draft; a look-up can be cancelled, and spares what is typed meanwhile", async () => {
    const { services, app, button, capture, field, part } = await setUp();
    const { answer, release } = held(replies.pubmedArticles({}));
    services.on("/pubmed/", status(200, {}, "<html><h1>Down for maintenance</h1></html>"), answer);
    await capture(`PMID ${WORK.pmid}`);
    await part.getByText("PubMed sent an HTML page instead of a record.").waitFor();
    await app.screenshot("lookup-fault");
    await button("Look up").click();
    await button("Cancel").click();
    await button("Look up").click();
    await field("Title").fill("My own title");
    release();
    await eventually(async () => expect(await field("Journal").inputValue()).toBe(WORK.journal));
    expect(await field("Title").inputValue()).toBe("My own title");
  });

  test("a title is sent on request; candidates, changes, undo and bookmarks are offered", async () => {
    const { services, app, button, capture, field, part } = await setUp();
    services.on("/crossref/", replies.crossrefList({}, { doi: "10.5555/reprint", journal: "Polar Reprints" }));
    services.on("/pubmed/", replies.pubmedIds());
    services.on("/arxiv/", replies.arxivFeed());
    await capture(`@misc{a, title = {${WORK.title}}, author = {Solheim, I.}}`);
    await button("Look up").waitFor();
    expect(services.requests).toEqual([]);
    await button("Look up").click();
    await button(/Polar Reprints/).waitFor();
    await app.screenshot("lookup-candidates");
    await button(/Coastal Dynamics/).press("Enter");
    await part.locator("del", { hasText: "Solheim, I." }).waitFor();
    expect(await field("DOI").inputValue()).toBe(WORK.doi);
    await app.setTheme("dark");
    await app.screenshot("lookup-changes");
    await button("Undo these changes").click();
    expect(await field("Authors").inputValue()).toBe("Solheim, I.");

    await button("More actions").click();
    await app.chooseMenuItem("Search the web…");
    await app.page.locator(".suggestion-item", { hasText: "DBLP" }).click();
    expect(await app.opened()).toEqual([`https://dblp.org/search?q=${encodeURIComponent(WORK.title)}`]);
  });

  test("the clipboard watch sends nothing", async () => {
    const { services, app, button, field } = await setUp();
    services.on("/crossref/", replies.crossrefWork());
    await app.runCommand("Toggle clipboard watch");
    // What is on the clipboard before the watch starts is not taken.
    await app.page.getByText("The clipboard watch is on.").waitFor();
    await app.setClipboard(WORK.doi);
    await button("Look up").waitFor();
    expect(app.requests).toEqual([]);
    await button("Look up").click();
    await eventually(async () => expect(await field("Title").inputValue()).toBe(WORK.title));
  });

  test("updating an entry adds what it lacks, replaces only what is ticked, and uses the secret key", async () => {
    const entry = `@article{sol,\n  title = {Tidal mixing in narrow fjords under seasonal ice},\n  journal = {J. Coast. Dyn.},\n  year = {2018},\n  pmid = {${WORK.pmid}}\n}\n`;
    const { services, app, button } = await setUp({ "references.bib": entry }, { pubmedKeySecret: "ncbi" });
    services.on("/pubmed/", replies.pubmedArticles({}));
    await app.page.evaluate(() => window.app.secretStorage.setSecret("ncbi", "s3cret"));
    await app.runCommand("Update entry from the web");
    await app.page.locator(".suggestion-item").click();
    await app.page.getByRole("checkbox", { name: /^Year/ }).check();
    await app.screenshot("lookup-update");
    await button(/^Update \d+ fields$/).click();
    await eventually(() => expect(app.folder.read("references.bib")).toContain("volume = {41}"));
    expect(app.folder.read("references.bib")).toContain("journal = {J. Coast. Dyn.},\n  year = {2019},");
    expect(services.paths()).toEqual([expect.stringContaining("api_key=s3cret")]);

    await app.openSettings("Look-ups");
    await app.screenshot("lookup-settings");
    await app.setting("Download PDFs").locator(".checkbox-container").click();
    const stored = () => app.folder.read(".obsidian/plugins/clipbib/data.json");
    await eventually(() => expect(JSON.parse(stored()).downloadDocuments).toBe(true));
    expect(stored()).not.toContain("s3cret");
  });
});
