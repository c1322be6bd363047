import { fullTitleOf } from "../../engine/reference/reference";
import { type CommandSpec, UsageError } from "../command.mts";
import { documentsOf, entryWithKey, updateGlossary } from "../search/session-glossary.mts";

export const command: CommandSpec<{ limit?: string }> = {
  summary: "list the entries whose documents share keywords with an entry's, best first",
  examples: ["clipbib related kohn1965self --bib references.bib --limit 10"],

  declare(command) {
    command.argument("<key>", "an entry's key").option("--limit <n>", "print only the best n");
  },

  async run(session, [key], { limit }) {
    if (limit !== undefined && !/^\d+$/.test(limit)) throw new UsageError("--limit takes a whole number");
    await session.openLibraries();
    if (session.libraries.all.length === 0) return;
    const entry = entryWithKey(session, key!);
    const { glossary, linked } = await updateGlossary(session);
    const related = [...linked.entriesOf(glossary.relatedTo(documentsOf(linked, entry)))];
    if (related.length === 0) session.tell(`No other document shares a keyword with ${entry.key}.`);
    for (const [{ key, reference }, { score, shared }] of related.slice(0, Number(limit ?? Infinity))) {
      const columns = (): string => [key, score.toFixed(3), fullTitleOf(reference), shared.join(", ")].join("\t");
      session.printResult({ key, score: Number(score.toPrecision(4)) }, columns);
    }
  },
};
