// `npm start` makes a demo vault; `npm start -- --vault PATH` installs the plugin into a vault of yours.
import { execFileSync } from "node:child_process";
import { copyFileSync, cpSync, existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const root = fileURLToPath(new URL("..", import.meta.url));
const node = (...args) => execFileSync(process.execPath, args, { cwd: root, stdio: "inherit" });

function stop(message) {
  console.error(`${message}\nUsage: npm start [-- --vault PATH]`);
  process.exit(2);
}

function chosenVault() {
  try {
    const { vault } = parseArgs({ options: { vault: { type: "string" } } }).values;
    // npm runs scripts in the project's folder, but a relative path is meant from where the user typed it.
    return vault === undefined ? undefined : resolve(process.env.INIT_CWD ?? ".", vault);
  } catch (error) {
    return stop(error.message);
  }
}

function install(vault) {
  const folder = join(vault, ".obsidian/plugins/clipbib");
  mkdirSync(folder, { recursive: true });
  for (const file of ["main.js", "manifest.json", "styles.css"]) copyFileSync(join(root, file), join(folder, file));
  return folder;
}

function makeDemo(vault) {
  install(vault);
  const enabled = join(vault, ".obsidian/community-plugins.json");
  if (!existsSync(enabled)) writeFileSync(enabled, '["clipbib"]\n');
  cpSync(join(root, "scripts/demo/notes"), vault, { recursive: true, force: false });

  const samples = readdirSync(join(root, "scripts/demo/samples")).map((name) => `scripts/demo/samples/${name}`);
  console.log("Capturing the sample references:\n");
  node("dist/clipbib.js", "add", ...samples, "--bib", "demo-vault/references.bib", "--sloppy", "--offline");
  console.log("\nThe library now holds:");
  node("dist/clipbib.js", "list", "--bib", "demo-vault/references.bib");
}

const vault = chosenVault();
if (vault && !statSync(vault, { throwIfNoEntry: false })?.isDirectory()) stop(`${vault} is not a folder.`);
node("scripts/build.mjs");
if (vault) {
  console.log(`Installed into ${install(vault)}\nIn Obsidian, open Settings > Community plugins and turn on Clipbib.`);
} else {
  const demo = join(root, "demo-vault");
  makeDemo(demo);
  console.log(`\nIn Obsidian, choose "Open folder as vault", pick ${demo}, trust its plugin, and read "Start here".`);
  console.log("Without Obsidian, `npm run host` shows the same vault in a browser.");
}
