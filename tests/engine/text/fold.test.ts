import { counted } from "../../../src/engine/text/fold";

test.each([
  [0, "0 files"],
  [1, "1 file"],
  [999, "999 files"],
  [1000, "1,000 files"],
  [12_345_678, "12,345,678 files"],
])("%d is counted as %s", (count, text) => expect(counted(count, "file")).toBe(text));
