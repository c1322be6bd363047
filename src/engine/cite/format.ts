import type { Entry } from "../library/entry";
import { messageOf, Refusal } from "../problem";
import { latexToUnicode } from "../reference/latex-to-unicode";
import { shortCreators } from "../reference/names";
import { titleOf } from "../reference/reference";
import { type Citation, type CitedKey, EVERY_KEY } from "./citation";
import { type CslItem, toCslItem } from "./csl-item";
import type { Cite, Cluster, CslOutput, CslStyle, RunCsl } from "./csl-job";
import { styledTitle } from "./csl-title";
import { splitLocator } from "./locator";
import { markdownOf, plainTextOf, type RichText } from "./rich-text";

/** Where keys are looked up. */
export interface EntrySource {
  readonly entries: readonly Entry[];
  find(key: string): Entry | undefined;
}

export interface FormattedReference {
  entry: Entry;
  /** Its number as the style writes it, in a numbered list. */
  label: string;
  text: RichText;
}

export interface Formatted {
  /** One for each citation; none for one that is hidden or has an unknown key. */
  texts: (RichText | undefined)[];
  references: FormattedReference[];
}

const cslItems = new WeakMap<Entry, CslItem>();

function cslItemOf(entry: Entry): CslItem {
  let item = cslItems.get(entry);
  if (item) return item;
  item = toCslItem(entry.reference);
  const { title, language } = item;
  if (typeof title === "string") item.title = styledTitle(title, entry.reference, language as string | undefined);
  cslItems.set(entry, item);
  return item;
}

/** The words round a key, in the markup that citeproc reads. */
function affix(text: string, { form }: Citation): string {
  if (form === "tex") return latexToUnicode(text);
  return text
    .replace(/\s+/g, " ")
    .replace(/\*\*([^*]+)\*\*/g, "<b>$1</b>")
    .replace(/\*([^*]+)\*|\b_([^_]+)_\b/g, "<i>$1$2</i>")
    .replace(/\\([^\w\s])/g, "$1");
}

function citeOf(item: CitedKey, { key }: Entry, citation: Citation): Cite {
  const prefix = item.prefix && `${affix(item.prefix, citation)} `;
  return { id: key, prefix, suppressAuthor: item.suppressAuthor, ...splitLocator(affix(item.suffix, citation)) };
}

async function runJob(run: RunCsl, style: CslStyle, entries: Iterable<Entry>, clusters: Cluster[]): Promise<CslOutput> {
  const items = Array.from(entries, cslItemOf);
  if (items.length === 0) return { citations: [], references: [] };
  try {
    return await run({ style, items, clusters });
  } catch (error) {
    throw new Refusal(`the style could not be applied (${messageOf(error)})`, { file: style.name });
  }
}

/** Formats a document's citations and its reference list. Refuses a style that fails. */
export async function formatCitations(
  citations: readonly Citation[],
  source: EntrySource,
  style: CslStyle,
  run: RunCsl,
): Promise<Formatted> {
  const cited = new Map<string, Entry>();
  const clusters: Cluster[] = [];
  const clusterOfEach = citations.map((citation) => {
    const { items, mode } = citation;
    const entries = items.map(({ key }) => source.find(key));
    for (const entry of items.some(({ key }) => key === EVERY_KEY) ? [...entries, ...source.entries] : entries) {
      if (entry?.key && !cited.has(entry.key)) cited.set(entry.key, entry);
    }
    if (mode === "hidden" || entries.includes(undefined)) return -1;
    const { reference } = entries[0]!;
    const cites = items.map((item, index) => citeOf(item, entries[index]!, citation));
    const names = shortCreators(reference) || titleOf(reference);
    return clusters.push({ mode, cites, names, year: reference.fields.year ?? "" }) - 1;
  });
  const output = await runJob(run, style, cited.values(), clusters);
  return {
    texts: clusterOfEach.map((index) => (output.citations[index]?.length ? output.citations[index] : undefined)),
    references: output.references.map(({ id, ...formatted }) => ({ ...formatted, entry: cited.get(id)! })),
  };
}

/** A reference list of just these entries. */
export async function formatEntries(
  entries: readonly Entry[],
  style: CslStyle,
  run: RunCsl,
): Promise<FormattedReference[]> {
  const byKey = new Map(entries.map((entry) => [entry.key, entry]));
  const { references } = await runJob(run, style, byKey.values(), []);
  return references.map(({ id, ...formatted }) => ({ ...formatted, entry: byKey.get(id)! }));
}

export function referenceAsText({ label, text }: FormattedReference): string {
  return `${label} ${plainTextOf(text)}`.trim();
}

/** A paragraph for each reference, or Markdown's own list where the style's numbers are just those. */
export function referencesAsMarkdown(references: readonly FormattedReference[]): string {
  const isList = references.every(({ label }, index) => label === `${index + 1}.`);
  const line = ({ label, text }: FormattedReference): string =>
    `${markdownOf([{ text: label, styles: [] }])} ${markdownOf(text)}`.trim();
  return references.map(line).join(isList ? "\n" : "\n\n");
}
