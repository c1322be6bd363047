import { wordSet } from "../../collections";
import type { Draft } from "../../extract/draft";
import { readFormatted } from "../../extract/formats";
import { Fault } from "../fault";

/** A service's record of a work. */
export interface Match {
  record: Draft;
  /** Who gave it. */
  service: string;
}

/** What is true only of one version of a work, such as its preprint. */
const PLACE_FIELDS = wordSet("journal booktitle howpublished note url month");

function unexpected(text: string, service: string): Fault {
  if (!text.trim()) return new Fault(service, "sent an empty reply");
  const isPage = /<(!doctype html|html|head|body|h1)\b/i.test(text.slice(0, 2000));
  return new Fault(service, isPage ? "sent an HTML page instead of a record" : "sent a reply that is not a record");
}

/** The value in a reply that must be whole JSON. */
export function jsonIn(text: string, service: string): unknown {
  if (!/^\s*[[{]/.test(text)) throw unexpected(text, service);
  try {
    return JSON.parse(text);
  } catch {
    throw new Fault(service, "sent a reply that was cut off or is not valid JSON");
  }
}

/** Refuses a reply that is not a whole XML document with this root, since the readers would make the best of a part. */
export function checkXml(text: string, service: string, root: string): void {
  const error = /<ERROR>([^<]{1,200})/.exec(text)?.[1];
  if (error) throw new Fault(service, `reported an error: ${error.trim()}`);
  if (!text.includes(`<${root}`)) throw unexpected(text, service);
  const isWhole = text.includes(`</${root}>`) || text.includes(`<${root}/>`);
  if (!isWhole) throw new Fault(service, "sent a reply that was cut off");
}

/** The records in a reply that has been checked. */
export function matchesIn(text: string, service: string): Match[] {
  const drafts = readFormatted(text.replace(/\r\n?/g, "\n"))?.drafts ?? [];
  return drafts.filter(({ fields }) => fields.title ?? fields.author).map((record) => ({ record, service }));
}

export function readJsonRecords(text: string, service: string): Match[] {
  jsonIn(text, service);
  return matchesIn(text, service);
}

/** The first match, where a service was asked for one work, such as "the DOI 10.1000/1". */
export async function onlyMatch(asked: Promise<Match[]>, service: string, work: string): Promise<Match> {
  const [match] = await asked.catch((error: unknown) => {
    if (!(error instanceof Fault) || error.kind !== "missing") throw error;
    throw new Fault(service, `has no record of ${work} (not found, HTTP 404)`, "missing");
  });
  if (!match) throw new Fault(service, `has no record of ${work}`, "missing");
  return match;
}

/** `match`, with those of `fields` that it lacks. */
export function withFields(match: Match, fields: Record<string, string | undefined>): Match {
  const present = Object.entries(fields).filter((pair): pair is [string, string] => Boolean(pair[1]));
  return { ...match, record: { ...match.record, fields: { ...Object.fromEntries(present), ...match.record.fields } } };
}

/** `main`, with what only `other`, a record of the same work, has. */
export function combined(main: Match, other: Match): Match {
  const isPlaced = main.record.fields.journal ?? main.record.fields.booktitle;
  const shared = Object.entries(other.record.fields).filter(([field]) => !isPlaced || !PLACE_FIELDS.has(field));
  const { record } = withFields(main, Object.fromEntries(shared));
  const tex = { ...other.record.tex, ...record.tex };
  return {
    service: main.service === other.service ? main.service : `${other.service} and ${main.service}`,
    record: { ...record, tex, documentUrl: other.record.documentUrl ?? record.documentUrl },
  };
}
