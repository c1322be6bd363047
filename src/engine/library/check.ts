import { rawField } from "../bibtex/syntax";
import type { KeyUse } from "../cite/citation-index";
import { citedEntries } from "../cite/cited-entries";
import { FILE_FIELDS } from "../documents/file-field";
import { locateDocuments } from "../documents/links";
import type { Engine } from "../engine";
import { inSlices, type Work } from "../work";
import { describeReason, DuplicateIndex } from "./duplicates";
import type { Entry } from "./entry";
import type { Library } from "./library";
import { missingFields } from "./required-fields";

// prettier-ignore
export const FINDING_KINDS = [
  "syntax", "duplicate-key", "duplicate-entry", "missing-field", "missing-file", "unknown-citation",
] as const;

export type FindingKind = (typeof FINDING_KINDS)[number];

/** Something in a library or a note that wants mending. */
export interface Finding {
  kind: FindingKind;
  /** Empty if it concerns no entry, or one with no key. */
  key: string;
  file: string;
  line: number;
  message: string;
  entry?: Entry;
  /** The earlier entry that `entry` repeats. */
  original?: Entry;
  /** Where the missing file should be. */
  document?: string;
}

/** How many entries' files are looked for at a time. */
const FILES_AT_ONCE = 64;

function about(entry: Entry, kind: FindingKind, message: string): Finding {
  return { kind, key: entry.key, file: entry.path, line: entry.line, message, entry };
}

function placeOf(original: Entry, from: Entry): string {
  return original.path === from.path ? `line ${original.line}` : `${original.path}:${original.line}`;
}

function crossrefOf(entry: Entry): string | undefined {
  return entry.raw && rawField(entry.raw, "crossref") && entry.field("crossref");
}

function isPartOf(part: Entry, whole: Entry): boolean {
  return crossrefOf(part)?.toLowerCase() === whole.key.toLowerCase();
}

function* findingRepeats(entries: readonly Entry[]): Work<Finding[]> {
  const findings: Finding[] = [];
  const byKey = new Map<string, Entry>();
  const index = new DuplicateIndex();
  for (const entry of entries) {
    const holder = byKey.get(entry.key.toLowerCase());
    if (entry.key && !holder) byKey.set(entry.key.toLowerCase(), entry);
    // A chapter and its book are alike on purpose.
    const matches = index.find(entry).filter(({ entry: other }) => !isPartOf(entry, other) && !isPartOf(other, entry));
    const match = matches.find((each) => each.entry === holder) ?? matches[0];
    // Only the first of a work is kept to compare with, or the cost would grow with the square of its copies.
    if (!match) index.add(entry);
    if (holder) {
      const spelling = holder.key === entry.key ? "" : `, as ${holder.key}`;
      const alike = match?.entry === holder ? `, with ${describeReason(match)}` : "";
      const message = `the key ${entry.key} is also at ${placeOf(holder, entry)}${spelling}${alike}`;
      findings.push({ ...about(entry, "duplicate-key", message), original: holder });
    }
    if (match && match.entry !== holder) {
      const other = `${match.entry.key || "the entry"} at ${placeOf(match.entry, entry)}`;
      const message = `${entry.key || "this entry"} has ${describeReason(match)} as ${other}`;
      findings.push({ ...about(entry, "duplicate-entry", message), original: match.entry });
    }
    yield;
  }
  return findings;
}

function* findingGaps({ libraries }: Engine, library: Library): Work<Finding[]> {
  const findings: Finding[] = [];
  for (const entry of library.entries) {
    const crossref = crossrefOf(entry);
    const isAtHome =
      !crossref ||
      library.bib!.resolver.parentsOf(entry.raw!).some(({ key }) => key.toLowerCase() === crossref.toLowerCase());
    const parent = isAtHome ? undefined : libraries.find(crossref);
    const missing = missingFields(entry, parent).map((names) => names.join(" or "));
    const faults = [
      ...(missing.length > 0 ? [`lacks ${missing.join(", ")}`] : []),
      ...(isAtHome || parent ? [] : [`has the crossref ${crossref}, which no library holds`]),
    ];
    if (faults.length > 0) {
      findings.push(
        about(entry, "missing-field", `the ${entry.type} ${entry.key || "with no key"} ${faults.join(" and ")}`),
      );
    }
    yield;
  }
  return findings;
}

async function findMissingFiles(engine: Engine, entries: readonly Entry[]): Promise<Finding[]> {
  const isLink = (name: string): boolean =>
    FILE_FIELDS.some((field) => field === name) || name.startsWith("bdsk-file-");
  const linking = entries.filter(({ raw }) => !raw || raw.fields.some(({ name }) => isLink(name)));
  const missingOf = async (entry: Entry): Promise<Finding[]> =>
    (await locateDocuments(engine, entry)).flatMap(({ path, exists }) =>
      exists
        ? []
        : {
            ...about(entry, "missing-file", `${entry.key || "this entry"} links ${path}, which is not there`),
            document: path,
          },
    );
  const findings: Finding[][] = [];
  for (let start = 0; start < linking.length; start += FILES_AT_ONCE) {
    findings.push(...(await Promise.all(linking.slice(start, start + FILES_AT_ONCE).map(missingOf))));
    await engine.host.pause?.();
  }
  return findings.flat();
}

/** What is wrong in the open libraries, by kind and then in file order. */
export async function checkLibraries(engine: Engine): Promise<Finding[]> {
  const { all, entries } = engine.libraries;
  const { pause } = engine.host;
  const slips = all.flatMap(({ path, problems }) =>
    problems.map(({ key = "", line = 1, message }): Finding => ({ kind: "syntax", key, file: path, line, message })),
  );
  const found = [slips, await inSlices(findingRepeats(entries), pause)];
  for (const library of all) found.push(await inSlices(findingGaps(engine, library), pause));
  found.push(await findMissingFiles(engine, entries));
  return found.flat().sort((a, b) => FINDING_KINDS.indexOf(a.kind) - FINDING_KINDS.indexOf(b.kind));
}

/** The citations that no library holds. */
export async function checkCitations(engine: Engine, uses: readonly KeyUse[]): Promise<Finding[]> {
  const doubtful = uses.filter(({ key }) => !engine.libraries.find(key));
  return (await citedEntries(engine, doubtful)).unknown.map((use) => ({ ...use, kind: "unknown-citation" }));
}
