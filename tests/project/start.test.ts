import { spawnSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { copyOfProject, ROOT } from "../support/project";
import { tempFolder } from "../support/folder";

const project = copyOfProject();
symlinkSync(`${ROOT}/node_modules`, project.path("node_modules"));

const node = (...args) => spawnSync(process.execPath, args, { cwd: project.root, encoding: "utf8" });
const PLUGIN_FILES = ["main.js", "manifest.json", "styles.css"];

test("npm start makes a demo vault whose notes cite only what it captured", () => {
  const { status, stdout } = node("scripts/start.mjs");
  expect(status).toBe(0);
  expect(stdout).toContain("Open folder as vault");
  expect(project.read("demo-vault/references.bib").match(/^@/gm)).toHaveLength(4);
  expect(project.read("demo-vault/.obsidian/plugins/clipbib/manifest.json")).toBe(project.read("manifest.json"));
  const check = node("dist/clipbib.js", "check", "--bib", "demo-vault", "--notes", "demo-vault");
  expect(check).toMatchObject({ status: 0, stdout: "" });
});

test("npm start -- --vault installs the plugin and touches nothing else", () => {
  const vault = tempFolder({ "note.md": "mine" });
  expect(node("scripts/start.mjs", "--vault", vault.root).status).toBe(0);
  expect(vault.files()).toEqual([...PLUGIN_FILES.map((file) => `.obsidian/plugins/clipbib/${file}`), "note.md"]);
  expect(vault.read("note.md")).toBe("mine");
  expect(node("scripts/start.mjs", "--vault", vault.path("gone"))).toMatchObject({ status: 2 });
});

test("npm run release sets the version everywhere and gathers the three files", () => {
  expect(node("scripts/release.mjs", "9.8.7").status).toBe(0);
  const versions = ["package.json", "package-lock.json", "release/manifest.json"].map(
    (file) => JSON.parse(project.read(file)).version,
  );
  expect(versions).toEqual(["9.8.7", "9.8.7", "9.8.7"]);
  for (const file of PLUGIN_FILES) expect(project.read(`release/${file}`)).toBe(project.read(file));
});
