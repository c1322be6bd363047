// An esbuild plugin that stores two bulky kinds of data deflated, which keeps main.js small enough to sync:
// MathJax's glyph outlines, and the CSL styles and locales.
import { deflateSync, strToU8 } from "fflate";
import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";

const FONT_FILE = /mathjax-full[\\/]js[\\/]output[\\/]svg[\\/]fonts[\\/]tex[\\/][\w-]+\.js$/;
const OUTLINES = /\{\n {4}0x[^]*?\n\}/;
const CSL_FILE = /plugin-csl[\\/]lib[\\/]\w+\.json$/;
const UNPACK = `
import { inflateSync, strFromU8, strToU8 } from "fflate";
export const unpack = (packed) => JSON.parse(strFromU8(inflateSync(strToU8(atob(packed), true))));`;

/** An expression that gives the value of the JavaScript `literal`. */
function packed(literal) {
  const json = JSON.stringify(runInNewContext(`(${literal})`));
  const base64 = Buffer.from(deflateSync(strToU8(json), { level: 9 })).toString("base64");
  return `require("unpack-data").unpack("${base64}")`;
}

export const packData = {
  name: "pack-data",
  setup(bundler) {
    const resolveDir = bundler.initialOptions.absWorkingDir;
    const read = (path) => readFileSync(path, "utf8");
    bundler.onResolve({ filter: /^unpack-data$/ }, ({ path }) => ({ path, namespace: "packed" }));
    bundler.onLoad({ filter: /./, namespace: "packed" }, () => ({ contents: UNPACK, resolveDir }));
    bundler.onLoad({ filter: FONT_FILE }, ({ path }) => ({ contents: read(path).replace(OUTLINES, packed) }));
    bundler.onLoad({ filter: CSL_FILE }, ({ path }) => ({ contents: `export default ${packed(read(path))};` }));
  },
};
