import { basename, join } from "pathe";
import type { Engine } from "../engine";
import type { Entry } from "../library/entry";
import { problemOf, Refusal } from "../problem";
import type { Reference } from "../reference/reference";
import { UTF8 } from "../text/encoding";
import { noteVariables } from "./variables";

/** Most file systems allow 255 bytes, with the extension. */
const MAX_NAME_BYTES = 252;

/** For comparing the names of files, as most disks do. */
export const foldName = (name: string): string => name.normalize().toLowerCase();

function inTemplate<Result>(which: string, fill: () => Result): Result {
  try {
    return fill();
  } catch (error) {
    const { message, line } = problemOf(error);
    throw new Refusal(`The literature note's ${which}${line ? `, line ${line}` : ""}: ${message}.`);
  }
}

function fileName(title: string): string {
  let bytes = 0;
  const fitting = [...title.slice(0, MAX_NAME_BYTES)].filter(
    (sign) => (bytes += UTF8.encode(sign).length) <= MAX_NAME_BYTES,
  );
  return `${fitting.join("")}.md`;
}

/**
 * The file names that an entry's note may have. A new note takes the first. The second, which the Citations plugin
 * gives, keeps the characters that break links. There are none if the template gives no text for this entry.
 */
export async function noteNames(template: string, reference: Reference): Promise<string[]> {
  if (!reference.key && template.includes("citekey")) return [];
  const { fillTemplate } = await import("./template");
  const title = inTemplate("title template", () => fillTemplate(template, noteVariables(reference)));
  const plain = title.replace(/[*"\\/<>:|?\p{Cc}]|^\./gu, "_");
  return plain.trim() ? [plain.trim().replace(/[#^[\]]/g, "_"), plain].map(fileName) : [];
}

/** What a new note for `reference` holds. */
export async function noteContent(template: string, reference: Reference): Promise<string> {
  const { fillNoteTemplate } = await import("./front-matter");
  return inTemplate("template", () => fillNoteTemplate(template, noteVariables(reference)));
}

/** Gives the path of an entry's existing note: the one of just that name, else one that differs in case. */
export type NoteFinder = (entry: Entry) => Promise<string | undefined>;

/** The finder lists the folder once, so make a new one for each piece of work. With a faulty template it finds none. */
export function noteFinder({ host, settings }: Engine): NoteFinder {
  const list = async (): Promise<Map<string, string>> => {
    const { files } = await host.files.list(settings.literatureNoteFolder || ".").catch(() => ({ files: [] }));
    const named = (fold: (name: string) => string) => files.map((path) => [fold(basename(path)), path] as const);
    return new Map([...named(foldName), ...named((name) => name)]);
  };
  let listing: Promise<Map<string, string>> | undefined;
  return async ({ reference }) => {
    const byName = await (listing ??= list());
    if (byName.size === 0) return undefined;
    const names = await noteNames(settings.literatureNoteTitleTemplate, reference).catch(() => []);
    return [...names, ...names.map(foldName)].map((name) => byName.get(name)).find(Boolean);
  };
}

/** The path of an entry's note, which is created if there is none. An existing note is never written to. */
export async function ensureNote(engine: Engine, entry: Entry): Promise<string> {
  const existing = await noteFinder(engine)(entry);
  if (existing !== undefined) return existing;
  const { host, settings } = engine;
  const [name] = await noteNames(settings.literatureNoteTitleTemplate, entry.reference);
  if (!name) {
    const cause = entry.key ? "the title template gives no text for it" : "it has no key";
    throw new Refusal(`this entry's note cannot be named, since ${cause}`, { file: entry.path, line: entry.line });
  }
  const path = join(settings.literatureNoteFolder, name);
  const content = await noteContent(settings.literatureNoteContentTemplate, entry.reference);
  await host.files.create(path, UTF8.encode(content));
  return path;
}
