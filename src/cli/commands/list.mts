import { shortCreators } from "../../engine/reference/names";
import { fullTitleOf } from "../../engine/reference/reference";
import type { CommandSpec } from "../command.mts";
import { referenceJson } from "../reference-json.mts";

export const command: CommandSpec = {
  summary: "list the entries: key, authors, year and title",
  examples: ["clipbib list --bib references.bib --json"],

  async run(session) {
    await session.openLibraries();
    for (const { entries, problems } of session.libraries.all) {
      for (const problem of problems) session.tell(problem);
      for (const { reference } of entries) {
        const columns = (): string =>
          [reference.key, shortCreators(reference), reference.fields.year, fullTitleOf(reference)].join("\t");
        session.printResult(referenceJson(reference), columns);
      }
    }
  },
};
