import { appendFileSync } from "node:fs";
import { mergeDraft, saveDrafts } from "../../../src/engine/capture/save-drafts";
import { updateEntry } from "../../../src/engine/library/changes";
import { describeReason } from "../../../src/engine/library/duplicates";
import { newSave } from "../../../src/engine/library/libraries";
import { testEngine } from "../../support/engine";
import { LIBRARY } from "../../support/samples";

const BIB = "references.bib";
const draft = (fields = {}, key = "") => ({
  type: "book",
  key,
  fields: { author: "Łoś, Åse", title: "Ferns of 北京", year: "1987", ...fields },
  method: "test",
  confidence: 1,
  reliable: true,
  text: "",
  line: 1,
});
const keysOf = ({ libraries }) => libraries.entries.map(({ key }) => key);

describe("a file's own encoding and line ends", () => {
  const text = "% é\n@misc{a,\n note = {ü},\n year = 1\n}\n% ö";
  const utf16 = (content) => Buffer.from(content, "utf16le");
  const stray = (content) => Buffer.concat([Buffer.from([0x25, 0xe9, 0x0a]), Buffer.from(content)]);
  describe.each([
    ["UTF-8", (content) => Buffer.from(content)],
    ["UTF-8 with a mark", (content) => Buffer.from(`\ufeff${content}`)],
    ["UTF-8 with a stray Latin-1 byte", stray],
    ["UTF-16LE", (content) => utf16(`\ufeff${content}`)],
    ["UTF-16BE with no mark", (content) => utf16(content).swap16()],
    ["Latin-1", (content) => Buffer.from(content, "latin1")],
    ["CRLF", (content) => Buffer.from(content.replace(/\n/g, "\r\n"))],
    ["CR", (content) => Buffer.from(content.replace(/\n/g, "\r"))],
  ])("%s", (_, encode) => {
    test("stays through a change", async () => {
      const engine = await testEngine({ files: { [BIB]: encode(text) } });
      expect(engine.libraries.find("a").field("note")).toBe("ü");
      await updateEntry(engine, engine.libraries.find("a"), (now) => ({
        ...now,
        fields: { ...now.fields, year: "2", series: "ä" },
      }));
      expect(engine.folder.bytes(BIB)).toEqual(encode(text.replace("= 1", "= {2},\n series = {ä}")));
    });

    test("stays through an addition, which reads back", async () => {
      const engine = await testEngine({ files: { [BIB]: encode(text) } });
      await saveDrafts(engine, [draft()]);
      expect(engine.folder.bytes(BIB).subarray(0, encode(text).length)).toEqual(encode(text));
      expect(engine.libraries.find("los1987ferns").reference.fields).toEqual(draft().fields);
    });
  });

  test("a letter that a declared encoding lacks is written as LaTeX", async () => {
    const engine = await testEngine({ files: { [BIB]: "% Encoding: ISO8859_2\n" } });
    await saveDrafts(engine, [draft()]);
    expect(engine.folder.bytes(BIB).toString("latin1")).toContain("{\xa3o\xb6, {\\AA}se}");
  });
});

describe("saving", () => {
  test("creates the file and its folder, with unique keys", async () => {
    const engine = await testEngine({ settings: { targetLibrary: "new/a.bib" } });
    await saveDrafts(engine, [draft(), draft()], { allowDuplicates: true });
    expect(keysOf(engine)).toEqual(["los1987ferns", "los1987fernsa"]);
    expect(engine.folder.files()).toEqual(["new/a.bib"]);
  });

  test("keeps what another program wrote since the last read, even in the middle of the save", async () => {
    const { libraries, folder } = await testEngine({ files: { [BIB]: LIBRARY } });
    appendFileSync(folder.path(BIB), "% before\n");
    let interrupted = false;
    await libraries.edit(BIB, newSave("test"), ({ text }) => {
      if (!interrupted) appendFileSync(folder.path(BIB), "% during\n");
      interrupted = true;
      return [{ from: text.length, to: text.length, insert: "% ours\n" }];
    });
    expect(folder.read(BIB)).toBe(`${LIBRARY}% before\n% during\n% ours\n`);
  });

  test("is refused for a read-only library", async () => {
    const engine = await testEngine({ files: { [BIB]: LIBRARY }, settings: { readOnlyLibraries: [BIB] } });
    await expect(saveDrafts(engine, [draft()])).rejects.toThrow(
      "references.bib: cannot be changed: it is marked read-only",
    );
    expect(engine.folder.read(BIB)).toBe(LIBRARY);
  });

  test("refuses a new key that is taken", async () => {
    const engine = await testEngine({ files: { [BIB]: "@misc{a,year=1}@misc{b,year=2}" } });
    await expect(updateEntry(engine, engine.libraries.find("a"), (now) => ({ ...now, key: "B" }))).rejects.toThrow(
      "B is taken",
    );
  });
});

describe("undo", () => {
  test("restores the bytes", async () => {
    const engine = await testEngine({ files: { [BIB]: LIBRARY } });
    await saveDrafts(engine, [draft()]);
    await engine.libraries.undo();
    expect(engine.folder.read(BIB)).toBe(LIBRARY);
    await expect(engine.libraries.undo()).rejects.toThrow("no save to undo");
  });

  test("keeps later changes elsewhere, and refuses after one in the same place", async () => {
    const engine = await testEngine({ files: { [BIB]: LIBRARY } });
    await saveDrafts(engine, [draft()]);
    const saved = engine.folder.read(BIB);
    engine.folder.write(BIB, saved.replace("1987}", "1988}"));
    await expect(engine.libraries.undo()).rejects.toThrow("has changed since");
    engine.folder.write(BIB, `% top\n${saved}% end\n`);
    await engine.libraries.undo();
    expect(engine.folder.read(BIB)).toBe(`% top\n${LIBRARY}% end\n`);
  });
});

describe("several libraries", () => {
  test("a folder stands for its .bib files, and a missing file is named", async () => {
    const files = { "more/a.bib": "@misc{a,year=1}", "more/b.txt": "@misc{b,year=1}", [BIB]: LIBRARY };
    const engine = await testEngine({ files, settings: { libraries: ["more", "gone.bib"] } });
    expect(keysOf(engine)).toEqual(["Lind01", "a"]);
    expect(engine.libraries.unreadable).toEqual([{ file: "gone.bib", message: "there is no such file" }]);
  });

  test.each(["", "@misc{a,year=1}\n", "@misc{c,\n title={Ha"])(
    "a file half-written as %j does not empty the list",
    async (half) => {
      const engine = await testEngine({ files: { [BIB]: "@misc{a,year=1}\n@misc{b,year=1}\n" } });
      engine.folder.write(BIB, half);
      expect(await engine.libraries.reload(BIB)).toBe(false);
      expect(keysOf(engine)).toEqual(["a", "b"]);
      await engine.libraries.reload(BIB, true);
      expect(keysOf(engine)).not.toContain("b");
    },
  );
});

describe("duplicates", () => {
  const files = {
    [BIB]: `@article{old, author={Lind, S. and Berg, O.}, title={Mosses of the {N}orthern fjords, part {I}}, year=2001, doi={10.1/X}}
      @article{note, author={Lind, S.}, title={Editorial}, year=2001}`,
  };
  const mosses = { author: "Lind, Siv", title: "Mosses of the northern fjords: part I", year: "2002" };
  test.each([
    ["doi", draft({ doi: "10.1/x" })],
    ["key", draft({}, "OLD")],
    ["title", draft(mosses)],
    ["title", draft({ ...mosses, title: "Moses of the northern fiords. Part I" })],
    [undefined, draft({ ...mosses, title: "Mosses of the northern fjords, part II" })],
    [undefined, draft({ ...mosses, author: "Other, A." })],
    [undefined, draft({ ...mosses, doi: "10.1/y" })],
    [undefined, draft({ ...mosses, title: "Editorial" })],
  ])("%s: %#", async (reason, candidate) => {
    const [{ duplicate, saved }] = await saveDrafts(await testEngine({ files }), [candidate]);
    expect([duplicate?.reason, Boolean(saved)]).toEqual([reason, !reason]);
  });

  const trial = {
    author: "Lee, K.",
    title: "Exercise and depression in older men",
    year: "2019",
    volume: "48",
    pages: "10–19",
  };
  test.each([
    [{ pages: "1–9", year: "2018" }, "the same title and authors"],
    [{ title: "Exercise and depresion in older men" }, "nearly the same title and authors"],
    [{ title: "Exercise and depression in older women", pages: "20–29" }, undefined],
    [{ volume: "50", pages: "110–119" }, undefined],
    [{ edition: "2nd", year: "2024" }, undefined],
  ])("a work that differs in %j has %s", async (change, reason) => {
    const [, { duplicate }] = await saveDrafts(await testEngine({}), [draft(trial), draft({ ...trial, ...change })]);
    expect(duplicate && describeReason(duplicate)).toBe(reason);
  });

  test("merging adds the new fields and changes no other", async () => {
    const engine = await testEngine({ files: { [BIB]: LIBRARY } });
    await mergeDraft(engine, draft({ volume: "3" }), engine.libraries.find("Lind01"));
    expect(engine.folder.read(BIB)).toBe(LIBRARY.replace("2001", "2001,\n\tvolume = {3}"));
  });
});
