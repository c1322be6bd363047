import fc from "fast-check";
import { editsBetween, withOwnLineEnds } from "../../../src/engine/text/diff";
import { applyEdits } from "../../../src/engine/text/edit";

const text = fc.string({ unit: fc.constantFrom("a", "b", "c", "😀", "😁", "\n", "\n"), maxLength: 40, size: "max" });

test("what lies between two changes is part of neither", () => {
  expect(editsBetween("a\nb\nc\nd\n", "new\na\nb\nC\nd\n")).toEqual([
    { from: 0, to: 0, insert: "new\n" },
    { from: 4, to: 5, insert: "C" },
  ]);
});

test("the edits turn one text into the other, whatever its line ends", () => {
  const crlf = (lf) => lf.replace(/\n/g, "\r\n");
  fc.assert(
    fc.property(text, text, (before, after) => {
      const edits = editsBetween(before, after);
      expect(applyEdits(before, edits)).toBe(after);
      const moved = withOwnLineEnds(crlf(before), edits).map((edit) => ({ ...edit, insert: crlf(edit.insert) }));
      expect(applyEdits(crlf(before), moved)).toBe(crlf(after));
    }),
    { numRuns: 1000 },
  );
});
