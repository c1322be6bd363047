import { formatEntry } from "../../engine/bibtex/write";
import { keyGiver } from "../../engine/library/changes";
import type { CommandSpec } from "../command.mts";
import { declareInputs, type InputOptions, readInputs } from "../inputs.mts";
import { draftJson } from "../reference-json.mts";

export const command: CommandSpec<InputOptions> = {
  summary: "print the references in files, text or identifiers as BibTeX; save nothing",
  examples: ["clipbib extract export.ris paper.pdf 10.1103/PhysRev.140.A1133"],
  declare: declareInputs,

  async run(session, sources, options) {
    if (session.options.bib) await session.openLibraries({ creates: true });
    const giveKey = keyGiver(session.settings, session.libraries.all);
    for await (const { source, drafts } of readInputs(session, sources, options)) {
      for (const draft of drafts) {
        const reference = { ...draft, key: giveKey(draft) };
        const warning = draft.reliable ? "" : "% A guess: check it against its source.\n";
        session.printResult(
          draftJson(source, draft, reference),
          () => `${warning}${formatEntry(reference, session.settings)}\n`,
        );
      }
      session.flush();
    }
  },
};
