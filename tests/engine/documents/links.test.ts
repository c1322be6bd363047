import fc from "fast-check";
import { bibDeskPath } from "../../../src/engine/documents/bibdesk";
import { escapePath, parseFileField, withLink } from "../../../src/engine/documents/file-field";
import { locateDocuments } from "../../../src/engine/documents/links";
import { cleanFileName, documentName, extensionOf } from "../../../src/engine/documents/names";
import { testEngine } from "../../support/engine";

const BOOKMARK =
  "YnBsaXN0MDDSAQIDBFxyZWxhdGl2ZVBhdGhYYm9va21hcmtvECMALgAuAC8AUABhAHAAZQByAHMALwDYAGQAZQBnAOUAcgBkACAAbwBuACAAcQB1AGkAbABsAHcAbwByAHQAcwAuAHAAZABmRGJvb2sIDRojbAAAAAAAAAEBAAAAAAAAAAUAAAAAAAAAAAAAAAAAAABx";
const KEYED_ARCHIVE =
  "YnBsaXN0MDDUAQIDBAUGGhtYJHZlcnNpb25YJG9iamVjdHNZJGFyY2hpdmVyVCR0b3ASAAGGoKcHCBMUFRYXVSRudWxs0wkKCwwPEldOUy5rZXlzWk5TLm9iamVjdHNWJGNsYXNzog0OgAKAA6IQEYAFgASABllhbGlhc0RhdGFccmVsYXRpdmVQYXRoXk1hcnNoLzE5ODcucGRmRWFsaWFz0RgZWiRjbGFzc25hbWVcTlNEaWN0aW9uYXJ5XxAPTlNLZXllZEFyY2hpdmVy0RwdVHJvb3SAAQgRGiMtMjc/RUxUX2Zpa21wcnR2gI2coqWwvc/S1wAAAAAAAAEBAAAAAAAAAB4AAAAAAAAAAAAAAAAAAADZ";

test.each([
  ["BibDesk", `bdsk-file-1 = {${BOOKMARK}}`, "", "Papers/Ødegård on quillworts.pdf"],
  ["older BibDesk", `bdsk-file-2 = {${KEYED_ARCHIVE}}`, "", "lib/Marsh/1987.pdf"],
  ["KBibTeX", "localfile = {a/b.pdf}", "", "lib/a/b.pdf"],
  ["JabRef's directory", "file = {:b.pdf:PDF}", "@Comment{jabref-meta: fileDirectory:../store;}", "store/b.pdf"],
  ["its personal one", "file = {:b.pdf:PDF}", "@Comment{jabref-meta: fileDirectory-ann-pc:..\\\\s;}", "s/b.pdf"],
  ["from another computer", String.raw`file = {C:\Users\ann\storage\K1\b.pdf}`, "", "lib/storage/K1/b.pdf"],
  ["moved to the documents folder", "file = {old/b.pdf}", "", "lib/papers/b.pdf"],
  ["relative to the vault", "file = {w/x/y/z/b.pdf}", "", "w/x/y/z/b.pdf"],
  ["percent-encoded", "file = {a%20b.pdf}", "", "lib/a b.pdf"],
])("a document is found: %s", async (_, field, comment, path) => {
  const files = { "lib/r.bib": `@misc{a, ${field}}\n${comment}`, [path]: "A" };
  const engine = await testEngine({ files, settings: { targetLibrary: "lib/r.bib" } });
  expect(await locateDocuments(engine, engine.libraries.entries[0])).toEqual([{ path, exists: true }]);
});

test("a missing document is given where its link points", async () => {
  const engine = await testEngine({ files: { "references.bib": "@misc{a, file = {x/a.pdf;https://example.org/a}}" } });
  expect(await locateDocuments(engine, engine.libraries.entries[0])).toEqual([{ path: "x/a.pdf", exists: false }]);
});

test("a damaged BibDesk field gives a text or nothing", () => {
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 6 });
  fc.assert(
    fc.property(fc.constantFrom(BOOKMARK, KEYED_ARCHIVE), damage, fc.nat(400), (field, changes, length) => {
      const bytes = Buffer.from(field, "base64");
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      for (const value of [bytes.toString("base64"), field.slice(0, length)])
        expect(["string", "undefined"]).toContain(typeof bibDeskPath(value));
    }),
  );
});

test("written links read back as their paths", () => {
  const path = fc.stringMatching(/^[a-cC][a-c ;:.%&#_/é]{0,12}\.pdf$/);
  fc.assert(
    fc.property(path, path, (first, second) => {
      fc.pre(first !== second);
      const value = withLink(escapePath(first), escapePath(second));
      expect(parseFileField(value).map((link) => link.path)).toEqual([first, second]);
    }),
  );
});

test.each([
  ["<<citeid>>", "DBLP:journals/x/Marsh87", "DBLP-journals-x-Marsh87"],
  ["<<citeid>>", "../../etc", "etc"],
  ["<<citeid>>", "con", "con_"],
  ["<<citeid>>", "a#b^[c]|d", "a-b-c-d"],
  ["<<year_full>>/<<author_first>> - <<title_12>>", "k", "1987/Odegard - Tides and sh"],
  ["../<<volume>>/<<journal_initials>>", "k", "k"],
])("%s with the key %s", (pattern, key, name) => {
  const fields = { author: "Ødegård, Åse", year: "1987", title: "Tides and shores?" };
  expect(documentName(pattern, { type: "misc", key, fields })).toBe(name);
});

test("any text gives a name that every system and link takes", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary", maxLength: 200, size: "max" }), fc.string(), (wide, plain) => {
      const name = cleanFileName(plain + wide);
      expect(name).not.toMatch(/[<>:"/\\|?*#^[\]%\p{Cc}]|^[. ]|[. ]$/u);
      expect(Buffer.byteLength(name)).toBeLessThanOrEqual(121);
    }),
  );
});

test("a PDF gets its extension whatever it was called", () => {
  expect(extensionOf("2101.00123v2", Buffer.from("%PDF-1.4"))).toBe(".pdf");
  expect(["a.DjVu", "a.ps.gz", "-"].map((name) => extensionOf(name))).toEqual([".djvu", ".ps.gz", ""]);
});
