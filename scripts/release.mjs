// `npm run release [-- VERSION]` puts the three files of a release in release/. A version is first set everywhere.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const MAX_PLUGIN_BYTES = 3_500_000;

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const read = (file) => JSON.parse(readFileSync(file, "utf8"));

function change(file, edit) {
  const json = read(file);
  edit(json);
  writeFileSync(file, `${JSON.stringify(json, null, 2)}\n`);
}

function stop(message) {
  console.error(message);
  process.exit(1);
}

const version = process.argv[2] ?? read("package.json").version;
if (!/^\d+\.\d+\.\d+$/.test(version)) stop(`${version} is not a version of the form 1.2.3.`);
for (const file of ["package.json", "manifest.json"]) change(file, (json) => (json.version = version));
change("package-lock.json", (lock) => (lock.version = lock.packages[""].version = version));
change("versions.json", (versions) => {
  const { minAppVersion } = read("manifest.json");
  // Obsidian wants a row only where the minimum changes.
  if (Object.values(versions).pop() !== minAppVersion) versions[version] = minAppVersion;
});

execFileSync(process.execPath, ["scripts/build.mjs"], { stdio: "inherit" });
const { size } = statSync("main.js");
if (size > MAX_PLUGIN_BYTES) stop(`main.js has ${size} bytes; the limit is ${MAX_PLUGIN_BYTES}.`);
mkdirSync("release", { recursive: true });
for (const file of ["main.js", "manifest.json", "styles.css"]) copyFileSync(file, `release/${file}`);
console.log(`release/ holds ${version}. Commit, tag the commit ${version}, and attach the three files to its release.`);
