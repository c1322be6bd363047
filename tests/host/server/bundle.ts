import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";

export const PROJECT = join(__dirname, "../../..");
const HOST = join(PROJECT, "tests/host");
const CACHE = join(PROJECT, "node_modules/.cache/browser-host");

/** A line for each Lucide icon: its name, a tab, and its shapes. One string costs the page nothing to load. */
function iconTable(): string {
  const folder = join(PROJECT, "node_modules/lucide-static/icons");
  const shapes = (file: string) => /<svg[^>]*>(.*)<\/svg>/s.exec(readFileSync(join(folder, file), "utf8"))![1]!;
  const lines = readdirSync(folder).map((file) => `${basename(file, ".svg")}\t${shapes(file).replace(/\n\s*/g, "")}`);
  return `\n${lines.join("\n")}\n`;
}

function fingerprint(): string {
  const sources = readdirSync(join(HOST, "page"), { recursive: true, encoding: "utf8" })
    .filter((name) => /\.(ts|css)$/.test(name))
    .map((name) => join(HOST, "page", name));
  const others = [join(HOST, "wire.ts"), join(HOST, "server/bundle.ts"), join(PROJECT, "package-lock.json")];
  const hash = createHash("sha1");
  for (const file of [...sources.sort(), ...others]) {
    hash.update(readFileSync(file));
  }
  return hash.digest("hex");
}

async function build(): Promise<string> {
  const folder = join(CACHE, fingerprint());
  if (existsSync(join(folder, "host.js"))) return folder;
  const esbuild = await import("esbuild");
  const { outputFiles } = await esbuild.build({
    entryPoints: { host: join(HOST, "page/main.ts"), theme: join(HOST, "page/theme/theme.css") },
    bundle: true,
    minifyWhitespace: true,
    lineLimit: 200,
    format: "iife",
    define: { ICON_TABLE: JSON.stringify(iconTable()) },
    outdir: folder,
    write: false,
  });
  mkdirSync(folder, { recursive: true });
  // Test files run side by side, so each file appears whole, and host.js last.
  for (const { path, contents } of outputFiles.sort((a, b) => b.path.localeCompare(a.path))) {
    writeFileSync(`${path}.${process.pid}`, contents);
    renameSync(`${path}.${process.pid}`, path);
  }
  return folder;
}

let built: Promise<string> | undefined;

/** The folder that holds the page's host.js and theme.css. They are built again only when their sources change. */
export const bundleFolder = () => (built ??= build());
