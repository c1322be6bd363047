import { describeTally, findExifTool, type Tally, updatingMetadata } from "../../engine/documents/metadata";
import type { CommandSpec } from "../command.mts";

export const command: CommandSpec = {
  summary: "write each entry into its document's XMP, unless it is there already",
  examples: ["clipbib metadata --bib references.bib"],

  declare(command) {
    command.option("--exiftool <command>", "ExifTool, if it is not on the PATH");
  },

  async run(session) {
    await session.openLibraries();
    await findExifTool(session);
    const tally: Tally = { written: 0, current: 0, failed: 0 };
    for await (const outcome of updatingMetadata(session, session.libraries.entries)) {
      const { key, file, status } = outcome;
      tally[status]++;
      if (outcome.status === "failed") session.fail(outcome.problem);
      if (session.options.json || status === "written") session.printResult({ key, file, status }, () => file);
      session.flush();
    }
    session.tell(describeTally(tally));
  },
};
