import { type Engine, perEngine } from "../../engine";
import type { Problem } from "../../problem";
import { squeeze } from "../../text/fold";
import type { Fields, Reference } from "../reference";
import type { JournalForm } from "./journal";
import type { JournalNames } from "./journal-names";
import type { JournalPairs } from "./sources";

const seenPairs = perEngine((_: Engine): JournalPairs => new Map());

/** The journal names known now: from the user's file, the built-in list, and the records seen. Loads them on first use. */
export async function loadJournals(engine: Engine): Promise<JournalNames> {
  const { journalSources } = await import("./sources");
  return journalSources(engine).names(seenPairs(engine));
}

/** The fields with the journal in `form`. A `shortjournal` that would then only repeat it is left out. */
export function withJournalForm(fields: Fields, names: JournalNames, form: JournalForm): Fields {
  if (!fields.journal) return fields;
  const journal = names.convert(fields.journal, form);
  const { shortjournal, ...others } = fields;
  return { ...(squeeze(shortjournal ?? "") === squeeze(journal) ? others : fields), journal };
}

/**
 * New references with their journals named as the `journals` setting says, and the faults of the user's file if they
 * are new. Pairs of names that they carry are remembered.
 */
export async function withJournalsAsSet<Item extends Reference>(
  engine: Engine,
  references: Item[],
): Promise<{ references: Item[]; problems: Problem[] }> {
  for (const { fields } of references)
    if (fields.journal && fields.shortjournal) seenPairs(engine).set(fields.journal, fields.shortjournal);
  const form = engine.settings.journals;
  if (form === "as-given" || !references.some(({ fields }) => fields.journal)) return { references, problems: [] };
  const sources = (await import("./sources")).journalSources(engine);
  const names = await sources.names(seenPairs(engine));
  return {
    references: references.map((item) => ({ ...item, fields: withJournalForm(item.fields, names, form) })),
    problems: sources.file.takeProblems(),
  };
}
