import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import importPlugin from "eslint-plugin-import";
import obsidianmd from "eslint-plugin-obsidianmd";
import globals from "globals";
import { builtinModules } from "node:module";
import tseslint from "typescript-eslint";

const source = ["src/**/*.{ts,mts}"];
const plugin = ["src/**/*.ts"];

const NODE = ["node:*", ...builtinModules.map((name) => `/${name}`)];
const APP = ["/obsidian", "electron", "@codemirror/*"];
const layer = (name) => `**/../${name}/**`;
const border = (files, message, group) => ({
  files,
  rules: { "no-restricted-imports": ["error", { patterns: [{ group, message }] }] },
});

const HOST_GLOBALS = [
  ...["window", "document", "navigator", "activeWindow", "activeDocument", "DOMParser", "Worker", "localStorage"],
  ...["process", "Buffer", "require", "fetch", "setTimeout", "setInterval", "globalThis"],
];

const PROPER_WORDS = [
  ...["Annote", "APA", "arXiv", "BibLaTeX", "BibTeX", "cb2Bib", "Citations", "Crossref", "CSL", "CSL-JSON", "CSV"],
  ...["DBLP", "DjVu", "DOI", "DOIs", "EndNote", "Enter", "ExifTool", "Handlebars", "ISBN", "JabRef", "LaTeX", "LyX"],
  ...["Medline", "Pandoc", "PDFs", "PMID", "PostScript", "PubMed", "RIS", "TeX", "Unicode", "Vancouver", "XMP"],
];

export default defineConfig(
  { ignores: ["main.js", "dist/", "demo-vault/", "release/", "**/fixtures/"] },

  { files: plugin, extends: obsidianmd.configs.recommended.filter(({ language }) => !language) },
  { files: plugin, rules: { "obsidianmd/ui/sentence-case": ["error", { ignoreWords: PROPER_WORDS }] } },
  {
    files: source,
    extends: [js.configs.recommended, tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { project: "tsconfig.json", tsconfigRootDir: import.meta.dirname } },
    plugins: { imports: importPlugin },
    settings: {
      "import/extensions": [".ts", ".mts"],
      "import/parsers": { "@typescript-eslint/parser": [".ts", ".mts"] },
      "import/resolver": { node: { extensions: [".ts", ".mts"] } },
    },
    rules: {
      "imports/no-cycle": ["error", { ignoreExternal: true }],
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/no-explicit-any": "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
      "max-lines": ["error", 500],
      eqeqeq: "error",
    },
  },

  border(["src/engine/**"], "The engine knows no host and no other layer.", [
    ...NODE,
    ...APP,
    ...["annote", "obsidian", "desktop", "cli"].map(layer),
  ]),
  border(["src/annote/**"], "Annote knows only the engine.", [
    ...NODE,
    ...APP,
    ...["obsidian", "desktop", "cli"].map(layer),
  ]),
  border(["src/desktop/**"], "The command line uses this layer too, so it knows only Node and the engine.", [
    ...APP,
    ...["obsidian", "cli"].map(layer),
  ]),
  border(["src/obsidian/**", "src/main.ts"], "Phones have no Node: load src/desktop on demand with import().", [
    ...NODE,
    ...["desktop", "cli"].map(layer),
  ]),
  border(["src/cli/**"], "The command line runs without Obsidian.", [...APP, layer("obsidian")]),
  { files: ["src/{engine,annote}/**"], rules: { "no-restricted-globals": ["error", ...HOST_GLOBALS] } },
  // The border above makes the plugin load this layer with import(), which it does on the desktop only.
  { files: ["src/desktop/**"], rules: { "obsidianmd/no-nodejs-modules": "off" } },

  {
    files: ["*.mjs", "{tests,bench,scripts}/**/*.{ts,mts,mjs}"],
    extends: [js.configs.recommended, tseslint.configs.recommended],
    languageOptions: { globals: { ...globals.node, ...globals.jest, ...globals.browser } },
  },
);
