// Loaded into the command line with --import. It makes the FAULT_STEP-th change to the disk go wrong, half-way if it
// is a write: FAULT is "SIGKILL", or the code of a system error.
import files from "node:fs/promises";
import { syncBuiltinESMExports } from "node:module";
import process from "node:process";

const { FAULT, FAULT_STEP } = process.env;
const changes = FAULT === "SIGKILL" ? ["writeFile", "rename", "link", "rm"] : ["writeFile", "rename"];
let step = 0;

for (const name of changes) {
  const change = files[name];
  files[name] = async (...args) => {
    if (++step !== Number(FAULT_STEP)) return change(...args);
    const [path, content, options] = args;
    if (name === "writeFile") await change(path, content.slice(0, content.length >> 1), options);
    if (FAULT === "SIGKILL") process.kill(process.pid, FAULT);
    throw Object.assign(new Error(FAULT), { code: FAULT });
  };
}
syncBuiltinESMExports();
