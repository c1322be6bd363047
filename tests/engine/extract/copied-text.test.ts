import { guessReferences } from "../../../src/engine/extract/free-text";

test("ligatures and broken words of text that was copied from a PDF as one line are mended", async () => {
  const text = "Lind, S. (2001). Pre- and postglacial mos- ses of ﬁve self- sown fjords. Botanical Notes, 4(2), 11–19.";
  const [{ fields }] = await guessReferences(text);
  expect(fields.title).toBe("Pre- and postglacial mosses of five self-sown fjords");
});
