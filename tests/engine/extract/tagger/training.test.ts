import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { Model } from "../../../../src/engine/extract/tagger/model";

const ROOT = join(__dirname, "../../../..");

const reference = (author: string, title: string, year: string) => ({
  spans: [
    [author, "author"],
    [". ", null],
    [title, "title"],
    [" (", null],
    [year, "date"],
    [").", null],
  ],
});
const REFERENCES = ["Quill A", "Marsh BR", "Fenn C, Reed D"].flatMap((author) =>
  ["Salt in the marsh", "Mud and its uses", "Tides"].map((title, index) => reference(author, title, `199${index}`)),
);

const TRAIN = `import { trainBreaks, trainCrf } from "./scripts/tagger/train.mjs";
  const references = JSON.parse(process.argv[1]);
  console.log(JSON.stringify({ ...trainCrf(references), ...trainBreaks(references) }));`;
const train = () =>
  execFileSync(process.execPath, ["--input-type=module", "-e", TRAIN, JSON.stringify(REFERENCES)], {
    cwd: ROOT,
    encoding: "utf8",
  });

test("training gives the same weights each time, and the engine tags with them", () => {
  const weights = train();
  expect(train()).toBe(weights);
  const text = "Sedge E. Waves on the shore (2004).";
  const { segments } = new Model(JSON.parse(weights)).tag(text);
  expect(segments.map(({ label, from, to }) => `${label}: ${text.slice(from, to)}`)).toEqual([
    "author: Sedge E",
    "title: Waves on the shore",
    "date: 2004",
  ]);
});

test("the weights fit their share of the bundle", () => {
  expect(statSync(join(ROOT, "src/engine/extract/tagger/weights.json")).size).toBeLessThanOrEqual(600_000);
});
