import { clipbib } from "../support/cli";
import { tempFolder } from "../support/folder";
import { KEPT_LIBRARY } from "../support/kept-library";

const vault = (files = {}) => tempFolder({ "references.bib": KEPT_LIBRARY, "papers/núñez.pdf": "%PDF", ...files });

describe("check", () => {
  test("a sound library gives no output and 0", async () => {
    expect(await clipbib(vault(), ["check"])).toMatchObject({
      status: 0,
      stdout: "",
      stderr: "Checked 4 entries: no problems.\n",
    });
  });

  test("each kind is one line of JSON, and the status is 1", async () => {
    const bib = `@misc{a, title = {x} doi = {10.5555/1}}\n@misc{A,}\n@misc{b, doi = {10.5555/1}}\n@manual{c, file = {c.pdf}}`;
    const result = await clipbib(vault({ "a.bib": bib, "n/a.md": "# A\n[@a; @z]" }), [
      "check",
      "--bib",
      "a.bib",
      "--notes",
      "n",
      "--json",
    ]);
    const finding = (kind, key, line, file = "a.bib") => ({ kind, key, file, line, message: expect.any(String) });
    expect(result.json()).toEqual([
      finding("syntax", "a", 1),
      finding("duplicate-key", "A", 2),
      finding("duplicate-entry", "b", 3),
      finding("missing-field", "c", 4),
      finding("missing-file", "c", 4),
      finding("unknown-citation", "z", 2, "n/a.md"),
    ]);
    expect(result.status).toBe(1);
  });
});

describe("export", () => {
  test("writes what notes cite, with documents, and reports the rest", async () => {
    const folder = vault({ "a.tex": "\\cite{nunez98}\n\\cite{lost}" });
    const { status, stderr } = await clipbib(folder, [
      "export",
      "weiss11",
      "--to",
      "out/a.bib",
      "--cited-in",
      "a.tex",
      "--documents",
      "out/pdf",
    ]);
    expect([status, stderr]).toEqual([
      1,
      "a.tex:2: no library holds the key lost\nExported 2 entries to out/a.bib, and 1 document to out/pdf.\n",
    ]);
    expect((await clipbib(folder, ["check", "--bib", "out/a.bib"])).stderr).toBe("Checked 3 entries: no problems.\n");
  });

  test("replaces a file only by force, and a library never", async () => {
    const folder = vault({ "a.ris": "mine" });
    expect(await clipbib(folder, ["export", "--to", "a.ris"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("--force"),
    });
    expect(folder.read("a.ris")).toBe("mine");
    expect((await clipbib(folder, ["export", "--to", "a.ris", "--force"])).status).toBe(0);
    expect(folder.read("a.ris").match(/^TY/gm)).toHaveLength(4);
    expect((await clipbib(folder, ["export", "weiss11", "--to", "./references.bib", "--force"])).status).toBe(1);
    expect(folder.read("references.bib")).toBe(KEPT_LIBRARY);
  });
});

describe("rewrite", () => {
  test("changes values in place, in the file's encoding and line ends", async () => {
    const latin1 = (text: string) => Buffer.from(`% é\r\n@article{a,\r\n ${text}\r\n}\r\n`, "latin1");
    const folder = vault({ "a.bib": latin1(String.raw`author = {M{\"u}ller}, journal = {Phys. Rev. B}`) });
    expect(
      (await clipbib(folder, ["rewrite", "--bib", "a.bib", "--characters", "unicode", "--journals", "full"])).status,
    ).toBe(0);
    expect(folder.bytes("a.bib")).toEqual(latin1("author = {Müller}, journal = {Physical Review B}"));
  });

  test("a dry run prints the changes and what would stay", async () => {
    const folder = vault();
    const { stdout, stderr } = await clipbib(folder, ["rewrite", "--characters", "latex", "--dry-run"]);
    expect(stdout).toContain(String.raw`references.bib:17: ú → {\'u}`);
    expect(stderr).toMatch(/left \d+ characters \(É ° α.*--all/);
    expect(folder.read("references.bib")).toBe(KEPT_LIBRARY);
  });
});

test.each(["rewrite", "rewrite --characters ascii", "export --to a.txt"])("%s is wrong usage", async (line) => {
  expect((await clipbib(vault(), line.split(" "))).status).toBe(2);
});
