import type { Engine } from "../engine";
import { FIELD_ORDER } from "../reference/reference";
import { parseQuery, type QueryDefaults } from "./parse-query";
import type { Query } from "./query";

const USUAL_SCOPES = ["all", "documents", "key", "type", ...FIELD_ORDER];

/** Whether a search can look in `name`: a usual scope, or a field that some entry has. */
export function isScope({ libraries }: Engine, name: string): boolean {
  if (USUAL_SCOPES.includes(name)) return true;
  return !(name in Object.prototype) && libraries.entries.some((entry) => entry.field(name) !== undefined);
}

/** The query for what the user typed. Throws a `Refusal` that says what is wrong with it. */
export function prepareQuery(engine: Engine, text: string, defaults: Omit<QueryDefaults, "isScope">): Promise<Query> {
  return Promise.resolve(parseQuery(text, { ...defaults, isScope: (name) => isScope(engine, name) }));
}
