import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";

const path = (file) => join(__dirname, "../..", file);
const read = (file) => JSON.parse(readFileSync(path(file), "utf8"));
const manifest = read("manifest.json");

test("the manifest meets the community directory's rules", () => {
  expect(manifest).toEqual({
    id: expect.stringMatching(/^(?!.*obsidian|.*plugin$)[a-z-]+$/),
    name: expect.stringMatching(/^(?!.*(obsidian|plugin))[a-z\d +()-]+$/i),
    version: expect.stringMatching(/^\d+\.\d+\.\d+$/),
    minAppVersion: expect.stringMatching(/^\d+\.\d+\.\d+$/),
    description: expect.stringMatching(/^(?!.*([Oo]bsidian|[Pp]lugin))[A-Z][A-Za-z\d .,!?'"-]{8,248}\.$/),
    author: expect.stringMatching(/\w/),
    isDesktopOnly: false,
  });
});

test("the versions are in step", () => {
  expect([read("package.json").version, read("package-lock.json").version]).toEqual([
    manifest.version,
    manifest.version,
  ]);
  expect(Object.values(read("versions.json")).pop()).toBe(manifest.minAppVersion);
});

test("main.js is small enough to sync", () => expect(statSync(path("main.js")).size).toBeLessThan(3_500_000));
