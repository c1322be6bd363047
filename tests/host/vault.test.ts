import { renameSync, rmSync } from "node:fs";
import { describeInBrowser, eventually, openApp, type TestApp } from ".";
import { probe } from "./probe";

const RECORDER = probe(
  `for (const name of ["create", "modify", "delete", "rename"]) {
     this.registerEvent(this.app.vault.on(name, (file) => log.push(name + " " + file.path)));
   }
   log.push("files at load: " + this.app.vault.getFiles().length, "data: " + (await this.loadData()));
   this.app.workspace.onLayoutReady(() => log.push("ready"));`,
  `async onExternalSettingsChange() { log.push(await this.loadData()); }`,
);

describeInBrowser("the host's vault", () => {
  let app: TestApp;
  let atStart: unknown[];
  const seen = () => app.page.evaluate(() => log);

  beforeAll(async () => {
    const files = { "a.md": "\ufeffmarked", "papers/old.pdf": "", ".git/config": "" };
    app = await openApp({ files, mainJs: RECORDER });
    atStart = await seen();
  });
  beforeEach(() => app.page.evaluate(() => void log.splice(0)));

  test("loads the plugin before its files, which each fire create; hidden ones do not", () => {
    const creations = ["create a.md", "create papers", "create papers/old.pdf"];
    expect(atStart).toEqual(["files at load: 0", "data: null", ...creations, "ready"]);
  });

  test.each([
    ['vault.create("a.md", "")', "File already exists."],
    ['vault.create("A.md", "")', "File already exists."],
    ['vault.createBinary("a.md", new ArrayBuffer(1))', "File already exists."],
    ['vault.createFolder("papers")', "Folder already exists."],
    ['vault.create("absent/b.md", "")', "ENOENT"],
    ['vault.create("a: b.md", "")', "File name cannot contain"],
    ['vault.rename(app.vault.getFileByPath("a.md"), "papers/old.pdf")', "Destination file already exists!"],
    ['vault.process(app.vault.getFileByPath("a.md"), async () => "")', "must return a string"],
  ])("refuses %s", async (call, message) => {
    await expect(app.page.evaluate(`app.${call}`)).rejects.toThrow(message);
    expect(app.folder.read("a.md")).toBe("\ufeffmarked");
  });

  test("strips a byte order mark from text, and finds files only in their own case", async () => {
    const found = await app.page.evaluate(async () => {
      const { vault } = window.app;
      const file = vault.getFileByPath("a.md")!;
      return [await vault.read(file), (await vault.readBinary(file)).byteLength, vault.getFileByPath("A.md")];
    });
    expect(found).toEqual(["marked", 9, null]);
  });

  test("sees another program create, replace by renaming, and delete", async () => {
    app.folder.write("new/deep/x.bib", "one");
    await eventually(async () => expect(await seen()).toContain("create new/deep/x.bib"));
    for (const text of ["second", "the third"]) {
      await app.page.evaluate(() => void log.splice(0));
      app.folder.write("new/deep/.temporary", text);
      renameSync(app.folder.path("new/deep/.temporary"), app.folder.path("new/deep/x.bib"));
      await eventually(async () => expect(await seen()).toEqual(["modify new/deep/x.bib"]));
    }
    rmSync(app.folder.path("new"), { recursive: true });
    await eventually(async () => expect(await seen()).toContain("delete new"));
  });

  test("carries megabytes both ways unchanged", async () => {
    const bytes = Buffer.alloc(3_000_000, Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)));
    app.folder.write(".large", bytes);
    await app.page.evaluate(async () => {
      const { adapter } = window.app.vault;
      await adapter.writeBinary(".copy", await adapter.readBinary(".large"));
    });
    expect(app.folder.bytes(".copy").equals(bytes)).toBe(true);
  });

  test("updates links when the file manager renames, and not when the vault does", async () => {
    await app.page.evaluate(async () => {
      const { vault, fileManager } = window.app;
      await vault.create("links.md", "![[old.pdf#page=2|two]] [it](papers/old.pdf) `[[old.pdf]]`");
      const pdf = vault.getFileByPath("papers/old.pdf")!;
      await fileManager.renameFile(pdf, "papers/new one.pdf");
      await vault.rename(pdf, "papers/last.pdf");
    });
    expect(app.folder.read("links.md")).toBe("![[new one.pdf#page=2|two]] [it](new%20one.pdf) `[[old.pdf]]`");
  });

  test("keeps a note's front matter and links in the metadata cache", async () => {
    app.folder.write("cached.md", "---\ntags: [x]\n---\n[[a]] [[a#part]] [[nowhere]]");
    const cached = () =>
      app.page.evaluate(() => {
        const cache = window.app.metadataCache;
        return [cache.getCache("cached.md")?.frontmatter, cache.resolvedLinks["cached.md"]];
      });
    await eventually(async () => expect(await cached()).toEqual([{ tags: ["x"] }, { "a.md": 2 }]));
  });

  test("tells the plugin of another program's change to data.json, and not of its own", async () => {
    await app.page.evaluate(() => window.host.plugin!.saveData({ by: "plugin" }));
    app.folder.write(".obsidian/plugins/clipbib/data.json", '{"by": "sync"}');
    await eventually(async () => expect(await seen()).toEqual([{ by: "sync" }]));
  });
});
