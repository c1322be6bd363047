import { counted, withCommas } from "../../engine/text/fold";
import type { CommandSpec } from "../command.mts";
import { SessionIndex } from "../search/session-index.mts";

export const command: CommandSpec<{ retry?: boolean; rebuild?: boolean }> = {
  summary: "bring the text index of the linked documents up to date, and name those that have no text",
  examples: ["clipbib index --bib references.bib"],

  declare(command) {
    command
      .option("--retry", "read again the files that gave no text")
      .option("--rebuild", "read every file again")
      .option("--converter <command>", "a program that turns a document into text");
  },

  async run(session, _args, { retry, rebuild }) {
    await session.openLibraries();
    const documents = await SessionIndex.open(session);
    const { index } = documents;
    await (rebuild ? index.remove(await index.store.list()) : index.verify());
    const { read, indexed, unreadable } = await documents.update({ retry, tidy: true });
    for (const problem of unreadable) session.fail(problem);
    const without = unreadable.length > 0 ? `, and ${withCommas(unreadable.length)} without text` : "";
    session.printResult(
      { indexed, read, unreadable },
      () => `${counted(indexed, "document")} in the index${without}; ${counted(read, "file")} read now.`,
    );
  },
};
