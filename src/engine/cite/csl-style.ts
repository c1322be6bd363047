import { dirname, isAbsolute, join, normalize } from "pathe";
import type { Files } from "../host/files";
import { type Problem, Refusal } from "../problem";
import { LineIndex } from "../text/lines";
import { readText } from "../text/text-file";
import type { CslStyle } from "./csl-job";

export const STYLE_NAMES = { apa: "APA", vancouver: "Vancouver", harvard: "Harvard", numeric: "Numeric" } as const;

const FALLBACK_LANGUAGE = "en-US";

/** The first of `paths` at which there is a file. */
async function firstFile(files: Files, paths: readonly string[]): Promise<string | undefined> {
  for (const path of paths) if ((await files.info(path).catch(() => undefined))?.kind === "file") return path;
  return undefined;
}

/** Finds a file that a note names: from the note's folder, else as written, else from the top of the vault. */
export function findNamedFile(files: Files, name: string, folder: string): Promise<string | undefined> {
  const path = normalize(name);
  return firstFile(files, isAbsolute(path) ? [path, path.slice(1)] : [join(folder, path), path]);
}

/** citeproc reads XML loosely, and would make something of a damaged style without a word. */
async function readStyleFile(files: Files, file: string): Promise<string> {
  const xml = await readText(files, file);
  if (!/<style\s/.test(xml) || !xml.includes("purl.org/net/xbiblio/csl")) {
    throw new Refusal("this is not a CSL style", { file });
  }
  const { readXml } = await import("../extract/formats/xml");
  const slip = readXml(xml, ["style"], () => undefined);
  if (slip) throw new Refusal(slip.message, { file, line: new LineIndex(xml).lineAt(slip.at) });
  // It also knows only double quotes, and only spaces between attributes.
  return xml.replace(/<\w[^<>]*>/g, (tag) =>
    tag.replace(/\s+([\w:-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')|\s+/g, (_, name?: string, double?: string, single = "") =>
      name ? ` ${name}="${double ?? String(single).replace(/"/g, "&quot;")}"` : "",
    ),
  );
}

/** A style's XML, and the folder in which to look for what goes with it. */
async function readStyle(files: Files, name: string, folder: string): Promise<{ xml: string; folder: string }> {
  const { STYLES } = await import("./built-in-styles");
  const isAddress = /^https?:\/\//.test(name);
  const local = isAddress ? name.replace(/\/$/, "").split("/").pop()! : name;
  const stem = local.replace(/\.csl$/i, "");
  const builtIn = STYLES.get(stem.toLowerCase());
  const file =
    builtIn && stem === local
      ? undefined
      : ((await findNamedFile(files, local, folder)) ?? (await findNamedFile(files, `${stem}.csl`, folder)));
  if (file) return { xml: await readStyleFile(files, file), folder: dirname(file) };
  if (builtIn) return { xml: builtIn, folder };
  const advice = isAddress ? `styles are not downloaded; save it as ${stem}.csl` : "there is no such style";
  throw new Refusal(`${advice} (built in: ${Object.keys(STYLE_NAMES).join(", ")})`, { file: name });
}

const attributeOf = (tag: string | undefined, name: string): string | undefined =>
  new RegExp(` ${name}="([^"]*)"`).exec(tag ?? "")?.[1];

/** The locale for a language: CSL's `locales-xx-XX.xml` in one of `folders`, else a built-in one of that language. */
async function findLocale(files: Files, language: string, folders: string[]): Promise<[string, string] | undefined> {
  const { LOCALES } = await import("./built-in-styles");
  const base = language.split("-")[0]!;
  const exact = LOCALES.get(language);
  if (exact) return [language, exact];
  const listed = await Promise.all(folders.map((folder) => files.list(folder).catch(() => undefined)));
  const paths = listed.flatMap((found) => found?.files ?? []);
  const named = (start: string): string | undefined =>
    paths.find((path) => path.endsWith(".xml") && `/${path}`.includes(`/locales-${start}`));
  const file = named(`${language}.`) ?? named(`${base}-`);
  if (file) return [/locales-([\w-]+)\.xml$/.exec(file)?.[1] ?? language, await readText(files, file)];
  const related = [...LOCALES].find(([tag]) => tag.startsWith(`${base}-`));
  return related && [language === base ? related[0] : language, related[1]];
}

/**
 * Loads a built-in style by its name, or a .csl file. A journal's dependent style takes its parent from the same
 * folder. Refuses a style that is missing or damaged; a language with no locale gives English and a problem.
 */
export async function loadStyle(
  files: Files,
  name: string,
  { language = "", folder = "." } = {},
): Promise<{ style: CslStyle; problems: Problem[] }> {
  const own = await readStyle(files, name, folder);
  const parent = attributeOf(/<link [^<>]*"independent-parent"[^<>]*>/.exec(own.xml)?.[0], "href");
  const { xml } = parent ? await readStyle(files, parent, own.folder) : own;
  if (!/<citation[\s>]/.test(xml)) throw new Refusal("this style has no <citation> element", { file: name });

  const wanted = language || (attributeOf(own.xml, "default-locale") ?? attributeOf(xml, "default-locale"));
  const [base = "", region] = (wanted ?? FALLBACK_LANGUAGE).trim().split(/[-_]/);
  const tag = base.toLowerCase() + (region ? `-${region.toUpperCase()}` : "");
  const found = await findLocale(files, tag, [...new Set([own.folder, folder, "."])]);
  const fallbackLocale = (await import("./built-in-styles")).LOCALES.get(FALLBACK_LANGUAGE)!;
  const [used, locale] = found ?? [FALLBACK_LANGUAGE, fallbackLocale];
  const message = `There are no terms for the language "${tag}", so English is used. Put CSL's locales-${tag}….xml beside the style or the note.`;
  return { style: { name, xml, language: used, locale, fallbackLocale }, problems: found ? [] : [{ message }] };
}
