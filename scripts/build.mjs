// Writes the plugin (main.js, styles.css) and the command line (dist/).
import { build, transform } from "esbuild";
import { globSync } from "tinyglobby";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { builtinModules } from "node:module";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { packData, packed } from "./pack-data.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));

const HOST_MODULES = [
  ...["obsidian", "electron", "node:*", ...builtinModules],
  ...["autocomplete", "commands", "language", "lint", "search", "state", "view"].map((name) => `@codemirror/${name}`),
  ...["common", "highlight", "lr"].map((name) => `@lezer/${name}`),
];

const common = { absWorkingDir: root, bundle: true, minify: true, logLevel: "warning" };

/** `import code from "./x?worker"` gives that module's own bundle as a string; `"./x.css?text"` gives the file. */
const inlineImports = (platform) => ({
  name: "inline-imports",
  setup(bundler) {
    bundler.onResolve({ filter: /\?(worker|text)$/ }, async ({ path, resolveDir, kind }) => {
      const [file, namespace] = path.split("?");
      const { path: resolved, errors } = await bundler.resolve(file, { resolveDir, kind });
      return { path: relative(root, resolved), namespace, errors };
    });
    bundler.onLoad({ filter: /./, namespace: "text" }, ({ path }) => ({
      contents: readFileSync(join(root, path)),
      loader: "text",
    }));
    bundler.onLoad({ filter: /./, namespace: "worker" }, async ({ path }) => {
      const worker = await build({
        ...common,
        entryPoints: [join(root, path)],
        platform,
        target: "es2020",
        write: false,
        plugins: [withoutDomHelpers],
      });
      const { text } = worker.outputFiles[0];
      return platform === "node" ? { contents: text, loader: "text" } : { contents: `export default ${packed(text)};` };
    });
  },
});

/** Only htmlparser2's event parser is used. Its DOM helpers would bring a second copy of the entity tables. */
const withoutDomHelpers = {
  name: "without-dom-helpers",
  setup(bundler) {
    const path = fileURLToPath(new URL("Parser.js", import.meta.resolve("htmlparser2")));
    bundler.onResolve({ filter: /^htmlparser2$/ }, () => ({ path }));
  },
};

async function buildPlugin() {
  const { outputFiles } = await build({
    ...common,
    entryPoints: ["src/main.ts"],
    format: "cjs",
    target: "es2020",
    external: HOST_MODULES,
    supported: {
      // A native import() of a Node module fails in the app; this turns it into a lazy require().
      "dynamic-import": false,
      // V8 builds the set of each \p{…} in a literal at load, even in code that never runs.
      "regexp-unicode-property-escapes": false,
    },
    plugins: [inlineImports("browser"), packData, withoutDomHelpers],
    minify: false,
    write: false,
  });
  // Minifying in the same step would wrap each lazy module in an arrow function, which V8 parses in full at load.
  const { code } = await transform(outputFiles[0].text, { minify: true, format: "cjs", target: "es2020" });
  writeFileSync(join(root, "main.js"), code);
}

const buildStyles = () => {
  const sheets = globSync("src/obsidian/**/*.css", { cwd: root }).sort();
  const contents = sheets.map((sheet) => `@import "./${sheet}";`).join("\n");
  return build({
    ...common,
    minify: false,
    stdin: { contents, loader: "css", resolveDir: root },
    outfile: "styles.css",
  });
};

/**
 * esbuild makes a chunk for each set of importers, which cuts what every command loads into some thirty files, and Node
 * takes a millisecond over each. Once all other code imports `entry` too, what that imports stays together.
 */
const keptTogether = (entry) => ({
  name: "kept-together",
  async setup(bundler) {
    const { metafile } = await build({
      ...common,
      entryPoints: [entry],
      packages: "external",
      platform: "node",
      metafile: true,
      write: false,
      plugins: [withoutLazyImports],
    });
    const together = new Set(Object.keys(metafile.inputs).map((path) => join(root, path)));
    const importOfEntry = `\nimport ${JSON.stringify(join(root, entry))};`;
    bundler.onLoad({ filter: /\.m?ts$/, namespace: "file" }, ({ path }) =>
      together.has(path) ? null : { contents: readFileSync(path, "utf8") + importOfEntry, loader: "ts" },
    );
  },
});

const withoutLazyImports = {
  name: "without-lazy-imports",
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, ({ kind }) => (kind === "dynamic-import" ? { external: true } : null));
  },
};

// Split, so that a command loads only the code that it runs.
const buildCommandLine = () => {
  rmSync(new URL("../dist", import.meta.url), { recursive: true, force: true });
  return build({
    ...common,
    entryPoints: { clipbib: "src/cli/main.mts", "pdf-worker": "src/cli/search/pdf-worker.mts" },
    outdir: "dist",
    chunkNames: "chunks/[name]-[hash]",
    platform: "node",
    format: "esm",
    target: "node20",
    splitting: true,
    external: ["pdfjs-dist"],
    banner: {
      js: 'import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);',
    },
    plugins: [inlineImports("node"), withoutDomHelpers, keptTogether("src/cli/session.mts")],
  });
};

await Promise.all([buildPlugin(), buildStyles(), buildCommandLine()]).catch((error) => {
  if (!error.errors) throw error;
  process.exit(1);
});
