// npm run host -- [VAULT] [--phone] [--dark]: builds the plugin and serves it in the browser host, for a look.
import { existsSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { ROOT, scratchFolder } from "../../bench/support.mjs";
import buildFirst from "../support/build-first.mjs";
import { startServer } from "./load.mjs";

const { values, positionals } = parseArgs({
  options: { phone: { type: "boolean" }, dark: { type: "boolean" } },
  allowPositionals: true,
});
const demo = join(ROOT, "demo-vault");
const vault = positionals[0] ?? (existsSync(demo) ? demo : scratchFolder());
if (!statSync(vault, { throwIfNoEntry: false })?.isDirectory()) {
  console.error(`${vault}: there is no such folder`);
  process.exit(2);
}

buildFirst();
const options = { phone: values.phone, theme: values.dark ? "dark" : "light", freshInstall: true };
const server = await startServer(realpathSync(vault), options);
console.log(`The vault ${vault} is open at\n\n  ${server.url}\n`);
console.log("Open it in one tab of Chromium or Chrome. Ctrl+P lists the commands.");
console.log("Keep the address to yourself: it reaches your files. Ctrl+C stops the server.");
process.on("SIGINT", () => server.close());
