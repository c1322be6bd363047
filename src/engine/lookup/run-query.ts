import type { Draft } from "../extract/draft";
import { extractReferences } from "../extract/extract";
import { compileExpression, literal } from "../extract/patterns/expression";
import { LIMITS } from "../limits";
import { messageOf, type Problem, Refusal } from "../problem";
import { IDENTIFIER_FIELDS } from "../reference/identifier-syntax";
import { hostOf } from "./addresses";
import { sameJournal } from "./agreement";
import { textOf } from "./exchange";
import { pageText } from "./page-text";
import { isBare, type Plan } from "./plan";
import type { Query } from "./queries-file";
import { combined, type Match } from "./services/replies";
import { excerptOf, fillTemplate, fillUrl, placeholdersIn, placeholderValues } from "./templates";
import type { Web } from "./web";

/** What a query came to: records, or a page for the user to open. */
export interface QueryResult {
  matches: Match[];
  browse?: string;
  /** Faults in the replies, and in the user's patterns and preparser that read them. */
  problems?: Problem[];
}

type Values = ReadonlyMap<string, string>;

/** The placeholders of a query that name the work, such as "doi". */
export function identifiersIn({ url }: Query): string[] {
  return IDENTIFIER_FIELDS.filter((field) => placeholdersIn(url).includes(field));
}

/** The values for a query's placeholders; `undefined` if it is not for this draft, or would send more than is allowed. */
export function valuesFor(query: Query, draft: Draft, plan: Plan): Values | undefined {
  const { journal = "" } = draft.fields;
  const served = query.journals.find(({ name }) => !name || sameJournal(name, journal));
  if (!served) return undefined;
  const identifiers = Object.fromEntries(plan.identifiers.map(({ field, value }) => [field, value]));
  if (plan.titles) {
    const excerpt = isBare(draft) ? "" : excerptOf(draft.text);
    return placeholderValues(draft, { ...identifiers, journal: served.code || served.name || journal, excerpt });
  }
  const mayRun = identifiersIn(query).length > 0 && !query.action.startsWith("browse");
  return mayRun ? new Map(Object.entries({ ...identifiers, journal: served.code })) : undefined;
}

/** What the query's expression captures in a reply: empty if it has none, `undefined` if it does not match. */
async function capture(web: Web, query: Query, values: Values, reply: string): Promise<string | undefined> {
  const source = fillTemplate(query.capture, values, literal);
  if (!source) return source;
  const place = { file: web.engine.settings.queriesFile, line: query.line };
  let regex: RegExp;
  try {
    regex = compileExpression(source).regex;
  } catch (error) {
    throw new Refusal(`in this query's capture_from_query, ${messageOf(error)}`, place);
  }
  const match = await web.engine.host.matchRegex(regex, reply);
  if (match === "timeout") {
    throw new Refusal(`this query's capture_from_query ran past the limit of ${LIMITS.regexMs / 1000} s`, place);
  }
  const span = match?.[1] ?? match?.[0];
  return span && reply.slice(...span).trim();
}

/** A prefix with a placeholder names the work by itself, and takes no capture. */
function addressFrom({ prefix, suffix }: Query["pdf"], captured: string, values: Values): string | undefined {
  if (!prefix) return undefined;
  // The capture is often part of a link, so what it has encoded already stays so.
  const middle =
    placeholdersIn(prefix).length > 0 ? "" : captured.replace(/&amp;/g, "&").replace(/[<>#\s]/g, encodeURIComponent);
  return fillUrl(prefix + middle + suffix, values);
}

async function fetchText(web: Web, url: string, posts: boolean): Promise<string> {
  const [address = "", ...form] = url.split("?");
  return textOf(await (posts ? web.fetch(address, { form: form.join("?") }) : web.fetch(url)));
}

/** Follows a query's steps. Throws a `Refusal` if one fails. */
export async function runQuery(web: Web, query: Query, values: Values): Promise<QueryResult> {
  const { action } = query;
  const url = fillUrl(query.url, values);
  if (!url) return { matches: [] };
  if (action === "browse_query") return { matches: [], browse: url };
  const reply = await fetchText(web, url, query.posts);
  const captured = await capture(web, query, values, reply);
  if (captured === undefined) return { matches: [] };
  const referenceUrl = action === "htm2txt_query" ? undefined : addressFrom(query.reference, captured, values);
  if (action === "browse_referenceurl") return { matches: [], browse: referenceUrl };

  const problems: Problem[] = [];
  const read = async (text: string, from: string): Promise<Match[]> => {
    const service = hostOf(from);
    const found = await extractReferences(web.engine, action.startsWith("htm2txt") ? pageText(text) : text, {
      single: true,
    });
    for (const problem of found.problems)
      problems.push(problem.file ? problem : { message: `in the reply of ${service}: ${problem.message}` });
    return found.drafts.filter((draft) => !isBare(draft)).map((record) => ({ record, service }));
  };
  let matches = await (referenceUrl ? read(await fetchText(web, referenceUrl, false), referenceUrl) : read(reply, url));
  if (referenceUrl && action === "merge_all_metadata") {
    const [first] = (await read(reply, url)).filter(({ record }) => record.reliable);
    if (first) matches = matches.length > 0 ? matches.map((match) => combined(match, first)) : [first];
  }
  const documentUrl = addressFrom(query.pdf, captured, values);
  return {
    problems,
    matches: matches.map((match) => (documentUrl ? { ...match, record: { ...match.record, documentUrl } } : match)),
  };
}
