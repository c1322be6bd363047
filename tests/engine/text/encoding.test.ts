import { decodeText } from "../../../src/engine/text/encoding";

test.each([0, 1, 2, 3])("a long UTF-8 file reads whole wherever its pieces end (shifted by %i)", (shift) => {
  const text = "x".repeat(shift) + "𝛼".repeat(150_000);
  const decoded = decodeText(new TextEncoder().encode(text));
  expect(decoded.text === text).toBe(true);
  expect(decoded.strays).toEqual([]);
});
