// MathJax's glyph outlines are two thirds of its size. This esbuild plugin stores each font's table deflated.
import { deflateSync, strToU8 } from "fflate";
import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";

const FONT_FILE = /mathjax-full[\\/]js[\\/]output[\\/]svg[\\/]fonts[\\/]tex[\\/][\w-]+\.js$/;
const OUTLINES = /\{\n {4}0x[^]*?\n\}/;
const UNPACK = `
import { inflateSync, strFromU8, strToU8 } from "fflate";
export const unpack = (packed) => JSON.parse(strFromU8(inflateSync(strToU8(atob(packed), true))));`;

function packed(table) {
  const json = JSON.stringify(runInNewContext(`(${table})`));
  const base64 = Buffer.from(deflateSync(strToU8(json), { level: 9 })).toString("base64");
  return `require("unpack-glyphs").unpack("${base64}")`;
}

export const packGlyphs = {
  name: "pack-glyphs",
  setup(bundler) {
    const resolveDir = bundler.initialOptions.absWorkingDir;
    bundler.onResolve({ filter: /^unpack-glyphs$/ }, ({ path }) => ({ path, namespace: "glyphs" }));
    bundler.onLoad({ filter: /./, namespace: "glyphs" }, () => ({ contents: UNPACK, resolveDir }));
    bundler.onLoad({ filter: FONT_FILE }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(OUTLINES, packed),
    }));
  },
};
