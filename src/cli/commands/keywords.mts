import type { CommandSpec } from "../command.mts";
import { documentsOf, entryWithKey, updateGlossary } from "../search/session-glossary.mts";

export const command: CommandSpec = {
  summary: "print the glossary of the linked documents, or the keywords of one entry's documents",
  examples: ["clipbib keywords --bib references.bib", "clipbib keywords kohn1965self --json"],

  declare(command) {
    command.argument("[key]", "an entry's key");
  },

  async run(session, [key]) {
    await session.openLibraries();
    if (session.libraries.all.length === 0) return;
    const entry = key === undefined ? undefined : entryWithKey(session, key);
    const { glossary, linked } = await updateGlossary(session);
    const keywords = entry ? glossary.keywordsOf(documentsOf(linked, entry)) : glossary.all();
    if (keywords.length === 0) session.tell("There are no keywords.");
    for (const { keyword } of keywords) {
      const keys = Array.from(linked.entriesOf(glossary.documentsWith(keyword)).keys(), (each) => each.key);
      session.printResult({ keyword, keys }, () => `${keyword}\t${keys.join(" ")}`);
    }
  },
};
