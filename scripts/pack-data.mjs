// Stores what is bulky and used late in deflated form, since the app reads all of main.js at every start.
import { deflateSync, strToU8 } from "fflate";
import { readFileSync } from "node:fs";

const CSL_FILE = /plugin-csl[\\/]lib[\\/]\w+\.json$/;
const UNPACK = `
import { inflateSync, strFromU8, strToU8 } from "fflate";
export const unpack = (packed) => strFromU8(inflateSync(strToU8(atob(packed), true)));`;

/** An expression that gives `text`, in a bundle that uses {@link packData}. */
export function packed(text) {
  const base64 = Buffer.from(deflateSync(strToU8(text), { level: 9 })).toString("base64");
  return `require("unpack-data").unpack("${base64}")`;
}

/** An esbuild plugin that packs the CSL styles and locales, and provides the code that unpacks. */
export const packData = {
  name: "pack-data",
  setup(bundler) {
    const resolveDir = bundler.initialOptions.absWorkingDir;
    bundler.onResolve({ filter: /^unpack-data$/ }, ({ path }) => ({ path, namespace: "packed" }));
    bundler.onLoad({ filter: /./, namespace: "packed" }, () => ({ contents: UNPACK, resolveDir }));
    bundler.onLoad({ filter: CSL_FILE }, ({ path }) => ({
      contents: `export default JSON.parse(${packed(readFileSync(path, "utf8"))});`,
    }));
  },
};
