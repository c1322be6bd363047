import { describeInBrowser, eventually, openApp } from "../host";
import * as replies from "../support/replies";
import { startServices } from "../support/services";

const { WORK } = replies;

async function setUp(files = {}, settings = {}) {
  const services = await startServices();
  const app = await openApp({ files, settings: { serviceUrls: services.urls, ...settings } });
  const button = (name: string | RegExp) => app.page.getByRole("button", { name, exact: true });
  return { services, app, button };
}

describeInBrowser("look-ups", () => {
  test("updating an entry adds what it lacks, replaces only what is ticked, and uses the secret key", async () => {
    const entry = `@article{sol,\n  title = {Tidal mixing in narrow fjords under seasonal ice},\n  journal = {J. Coast. Dyn.},\n  year = {2018},\n  pmid = {${WORK.pmid}}\n}\n`;
    const { services, app, button } = await setUp({ "references.bib": entry }, { pubmedKeySecret: "ncbi" });
    services.on("/pubmed/", replies.pubmedArticles({}));
    await app.page.evaluate(() => window.app.secretStorage.setSecret("ncbi", "s3cret"));
    await app.runCommand("Update entry from the web");
    await app.page.locator(".suggestion-item").click();
    await app.page.getByRole("checkbox", { name: /^year/ }).check();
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
