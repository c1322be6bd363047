// What the plugin adds to start-up in the browser host, beside the time that the host itself takes.
import { statSync } from "node:fs";
import { join } from "node:path";
import { launchApp } from "../tests/host/load.mjs";
import { median, ROOT, scratchFolder } from "./support.mjs";

const [plugin, whole] = [[], []];
for (let round = 0; round < 7; round++) {
  const start = performance.now();
  const app = await launchApp(scratchFolder(), {});
  whole.push(performance.now() - start);
  plugin.push(await app.startUpMs());
  await app.close();
}
console.log(`main.js: ${(statSync(join(ROOT, "main.js")).size / 1e6).toFixed(2)} MB`);
console.log(
  `evaluating it and onload: median ${median(plugin).toFixed(0)} ms, worst ${Math.max(...plugin).toFixed(0)} ms`,
);
console.log(
  `share of the host's whole start, ${median(whole).toFixed(0)} ms: ${(median(plugin) / median(whole)).toFixed(2)}`,
);
