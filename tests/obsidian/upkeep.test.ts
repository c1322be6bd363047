import { describeInBrowser, eventually, openApp } from "../host";
import { KEPT_LIBRARY } from "../support/kept-library";

const TWIN = `
@article{Okafor2004ice,
  author = {Okafor, C. and Dvořák, V.},
  title = {Ice at 4 °C: soft α phases},
  journal = {Phys. Rev. B},
  year = {2004},
  number = {2},
  doi = {10.5555/ICE_2004}
}
`;
const FILES = {
  "references.bib": KEPT_LIBRARY + TWIN,
  "moved/nunez98.pdf": "%PDF",
  "moved/another paper.pdf": "%PDF",
  "Ice.md": "# Ice\n\nSee [@okafor04] and [@Okafor2004ice, p. 3].\n\nAlso [@nunez98; @lost].\n",
};

const button = (app, name: string) => app.page.getByRole("button", { name, exact: true });
const modalButton = (app, name: string) => app.page.locator(".modal").getByRole("button", { name, exact: true });

describeInBrowser("keeping a library in order", () => {
  test("the check leads to a merge, a relink and the note, and follows each change", async () => {
    const app = await openApp({ files: FILES });
    await app.runCommand("Check library");
    await app.page.getByText("Checked 5 entries: 3 problems.").waitFor();
    await app.screenshot("check");

    await button(app, "Merge").click();
    await app.page.getByRole("radio", { name: "Phys. Rev. B" }).check();
    await app.page.getByRole("radio", { name: "Okafor2004ice" }).check();
    await app.page.getByText("1 citation in notes will cite Okafor2004ice.").waitFor();
    await app.page.getByRole("radio", { name: "okafor04" }).check();
    await app.screenshot("merge");
    await modalButton(app, "Merge").click();
    await app.page.getByText("Checked 4 entries: 2 problems.").waitFor();
    const merged = KEPT_LIBRARY.replace("journal = prb", "journal = {Phys. Rev. B}").replace(
      "ice_2004}",
      "ice_2004},\n  number = {2}",
    );
    expect(app.folder.read("references.bib")).toBe(`${merged}\n`);
    expect(app.folder.read("Ice.md")).toBe(FILES["Ice.md"].replace("Okafor2004ice", "okafor04"));
    await app.runCommand("Undo last save");
    await app.page.getByText("Checked 5 entries: 3 problems.").waitFor();
    expect(["references.bib", "Ice.md"].map(app.folder.read)).toEqual([FILES["references.bib"], FILES["Ice.md"]]);

    await app.page.getByRole("button", { name: "which is not there" }).click();
    const cursorLine = () => window.getSelection().anchorNode?.parentElement.closest(".cm-line")?.textContent;
    await eventually(async () => expect(await app.page.evaluate(cursorLine)).toBe("@inproceedings{nunez98,"));
    await app.runCommand("Check library");
    await button(app, "Relink").click();
    await app.page.locator(".suggestion-item").first().waitFor();
    await app.page.keyboard.press("Enter");
    await app.page.getByText("Checked 5 entries: 2 problems.").waitFor();
    expect(app.folder.read("references.bib")).toContain("file = {moved/nunez98.pdf}");

    await app.page.getByRole("button", { name: "no library holds the key lost" }).click();
    await eventually(async () => expect(await app.activeFile()).toBe("Ice.md"));
    expect(await app.page.evaluate(() => window.app.workspace.activeEditor.editor.getCursor().line)).toBe(4);
  });

  test("what a note cites is exported with its documents, and a file is replaced only when agreed", async () => {
    const files = { ...FILES, "papers/núñez.pdf": "%PDF", "Exports/Ice.bib": "mine" };
    const app = await openApp({ files });
    await app.openFile("Ice.md");
    await app.runCommand("Export entries cited in this note");
    await app.page.getByText("Ice.md:5: no library holds the key lost").waitFor();
    await app.setting("Copy documents").locator(".checkbox-container").click();
    await app.screenshot("export");
    await modalButton(app, "Export").click();
    await app.page.locator(".modal", { hasText: "Replace the file?" }).getByRole("button", { name: "Cancel" }).click();
    await modalButton(app, "Export").click();
    await modalButton(app, "Replace").waitFor();
    expect(app.folder.read("Exports/Ice.bib")).toBe("mine");
    await modalButton(app, "Replace").click();
    await eventually(() =>
      expect(app.folder.read("Exports/Ice.bib")).toMatch(/@string\{press[^]*@proceedings\{tides98/),
    );
    expect(app.folder.read("Exports/Ice.bib")).toContain("file = {Ice-documents/núñez.pdf}");
    expect(app.folder.read("Exports/Ice-documents/núñez.pdf")).toBe("%PDF");
    await app.page.locator(".modal").waitFor({ state: "detached" });

    await app.runCommand("Export all entries");
    const path = app.page.getByRole("textbox", { name: "File" });
    await path.fill("references.bib");
    await path.press("Enter");
    await app.page.getByRole("alert").getByText("this is an open library").waitFor();
    await app.page.getByRole("combobox", { name: "Format" }).selectOption("RIS");
    await path.press("Enter");
    await eventually(() => expect(app.folder.read("references.ris").match(/^TY/gm)).toHaveLength(5));
  });

  test("a rewrite shows a preview, refuses a file that changed since, and is one undo step", async () => {
    const app = await openApp({ files: { "references.bib": KEPT_LIBRARY }, theme: "dark" });
    const preview = async () => {
      await app.runCommand("Rewrite characters or journals in the library");
      await app.page.locator(".suggestion-item", { hasText: /^Characters to Unicode/ }).click();
      await app.page.locator(".clipbib-preview ins", { hasText: "ñ" }).waitFor();
    };
    await preview();
    await app.screenshot("rewrite");
    const changed = `% New\n${KEPT_LIBRARY}`;
    app.folder.write("references.bib", changed);
    await modalButton(app, "Rewrite").click();
    await eventually(async () => expect((await app.notices()).join()).toContain("changed since the preview"));
    await preview();
    expect(app.folder.read("references.bib")).toBe(changed);
    await modalButton(app, "Rewrite").click();
    await eventually(() => expect(app.folder.read("references.bib")).toContain("Núñez, José and Großmann"));
    await app.runCommand("Undo last save");
    await eventually(() => expect(app.folder.read("references.bib")).toBe(changed));
  });

  test("on a phone, deleting warns of the notes that cite the entry", async () => {
    const app = await openApp({ files: FILES, phone: true, theme: "dark" });
    await app.page.setViewportSize({ width: 320, height: 700 });
    await app.runCommand("Check library");
    await button(app, "Merge").waitFor();
    await app.screenshot("check-phone");
    await button(app, "Merge").tap();
    await modalButton(app, "Cancel").waitFor();
    await app.screenshot("merge-phone");
    await modalButton(app, "Cancel").tap();
    await button(app, "More for Okafor2004ice").tap();
    await app.chooseMenuItem("Delete…");
    await app.page.getByText("Ice.md:3: cites Okafor2004ice").waitFor();
    await modalButton(app, "Delete").tap();
    await eventually(() => expect(app.folder.read("references.bib")).toBe(`${KEPT_LIBRARY}\n`));
  });
});
