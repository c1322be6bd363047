import type { Engine } from "../engine";
import { FIELD_ORDER } from "../reference/reference";
import { parseQuery, type QueryDefaults } from "./parse-query";
import { combined, mapTerms, type Query, usesScope } from "./query";
import { cleanText } from "./text/clean";

const USUAL_SCOPES = ["all", "documents", "key", "type", ...FIELD_ORDER];

/** Whether a search can look in `name`: a usual scope, or a field that some entry has. */
export function isScope({ libraries }: Engine, name: string): boolean {
  if (USUAL_SCOPES.includes(name)) return true;
  return !(name in Object.prototype) && libraries.entries.some((entry) => entry.field(name) !== undefined);
}

/** Lets each pattern for the journal match any of a journal's names, and stand for the journal that it names. */
async function withJournalNames(engine: Engine, query: Query): Promise<Query> {
  const names = await (await import("../reference/journals/journals")).loadJournals(engine);
  const otherNames = new Map<string, string[]>();
  for (const journal of new Set(engine.libraries.entries.map((entry) => entry.field("journal")))) {
    if (journal) otherNames.set(cleanText(journal), names.namesOf(journal).map(cleanText));
  }
  return mapTerms(query, (term) => {
    if (term.scope !== "journal") return term;
    const full = names.expandAcronym(term.pattern, "full") ?? names.convert(term.pattern, "full");
    const named: Query[] = full === term.pattern ? [] : [{ ...term, pattern: full, type: "phrase", otherNames }];
    return combined("or", [{ ...term, otherNames }, ...named]);
  });
}

/** The query for what the user typed. Throws a `Refusal` that says what is wrong with it. */
export async function prepareQuery(
  engine: Engine,
  text: string,
  defaults: Omit<QueryDefaults, "isScope">,
): Promise<Query> {
  const query = parseQuery(text, { ...defaults, isScope: (name) => isScope(engine, name) });
  return usesScope(query, "journal") ? withJournalNames(engine, query) : query;
}
