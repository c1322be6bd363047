import { checkCitations, checkLibraries } from "../../engine/library/check";
import { describeProblem } from "../../engine/problem";
import { counted } from "../../engine/text/fold";
import type { CommandSpec } from "../command.mts";
import { readCitations } from "../notes.mts";

export const command: CommandSpec<{ notes?: string[] }> = {
  summary: "list syntax slips, duplicates, missing fields and files, and unknown citations",
  examples: ["clipbib check --bib references.bib --notes ."],

  declare(command) {
    command.option(
      "--notes <dir>",
      "also check the citations of these notes; repeatable",
      (path, earlier: string[] = []) => [...earlier, path],
    );
  },

  async run(session, _, { notes = [] }) {
    await session.openLibraries();
    if (session.libraries.all.length === 0) return;
    const findings = (await checkLibraries(session)).concat(
      await checkCitations(session, await readCitations(session, notes)),
    );
    for (const { kind, key, file, line, message } of findings) {
      session.printResult({ kind, key, file, line, message }, () =>
        describeProblem({ file, line, message: `${kind}: ${message}` }),
      );
    }
    const entries = counted(session.libraries.entries.length, "entry", "entries");
    if (findings.length > 0) session.fail(`Checked ${entries}: ${counted(findings.length, "problem")}.`);
    else session.tell(`Checked ${entries}: no problems.`);
  },
};
