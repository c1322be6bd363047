import CSL from "citeproc";
import type { CslItem } from "./csl-item";
import type { Cite, Cluster, CslJob, CslOutput, CslStyle } from "./csl-job";
import { plainTextOf, type RichText, richTextOf } from "./rich-text";

const NOTHING_PRINTED = /\[NO_PRINTED_FORM\]|\[CSL STYLE ERROR[^\]]*\]/g;
const LEFT_MARGIN = /<div class="csl-left-margin">([^]*?)<\/div>/;
const KEPT_STYLES = 3;

/** CSL cannot say that a list of names was cut short, so BibTeX's "others" goes through it as a marked name. */
const OTHERS_MARK = "\ue000";
const OTHERS = /(?: (?:&#38;|\p{L}+)(?= ))?( ?)\ue000\.?/gu;

function withMarkedOthers(item: CslItem): CslItem {
  const marked = (value: CslItem[string]): CslItem[string] =>
    Array.isArray(value) ? value.map((name) => (name.literal === "others" ? { literal: OTHERS_MARK } : name)) : value;
  return Object.fromEntries(Object.entries(item).map(([variable, value]) => [variable, marked(value)])) as CslItem;
}

function readOutput(html: string): RichText {
  return richTextOf(html.replace(OTHERS, "$1et al.").replace(NOTHING_PRINTED, ""));
}

const escapeHtml = (text: string): string => text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** Works out where each cite stands, which note styles need for "ibid." and short forms. */
class Positions {
  private readonly seen = new Set<string>();
  private previous: Cite[] = [];

  of(cites: Cite[]): number[] {
    const positions = cites.map((cite, index) => {
      const before = index > 0 ? cites[index - 1] : this.previous.length === 1 ? this.previous[0] : undefined;
      const isNew = !this.seen.has(cite.id);
      this.seen.add(cite.id);
      if (isNew) return CSL.POSITION_FIRST;
      if (before?.id !== cite.id || (before.locator && !cite.locator)) return CSL.POSITION_SUBSEQUENT;
      const isSamePlace = before.locator === cite.locator && before.label === cite.label;
      return isSamePlace ? CSL.POSITION_IBID : CSL.POSITION_IBID_WITH_LOCATOR;
    });
    this.previous = cites;
    return positions;
  }
}

/**
 * citeproc with one style. Its own way through a document takes quadratic time, so the entries are registered once,
 * which settles numbers and year suffixes, and each citation is then formatted alone.
 */
class Processor {
  private readonly engine: InstanceType<typeof CSL.Engine>;
  /** By a registry id that stands for an item's whole content, so that an edited entry is a new one to citeproc. */
  private readonly items = new Map<string, CslItem>();
  private readonly registryIds = new Map<string, string>();
  private registered: string[] = [];
  private references: CslOutput["references"] = [];

  constructor({ xml, language, locale, fallbackLocale }: CslStyle) {
    // Its warnings would go to standard output.
    CSL.debug = () => undefined;
    const system = {
      retrieveLocale: (wanted: string) => (wanted.split("-")[0] === language.split("-")[0] ? locale : fallbackLocale),
      retrieveItem: (id: string) => ({ ...this.items.get(id), id }),
    };
    this.engine = new CSL.Engine(system, xml, language, true);
  }

  run({ items, clusters }: CslJob): CslOutput {
    const ids = new Map(items.map((item) => [item.id, this.registryId(item)]));
    this.register([...ids.values()]);
    const positions = new Positions();
    const citations = clusters.map((cluster) => {
      const standing = positions.of(cluster.cites);
      const cites = cluster.cites.map(({ suppressAuthor, ...cite }, index) => ({
        ...cite,
        id: ids.get(cite.id),
        position: standing[index],
        "suppress-author": suppressAuthor,
      }));
      return readOutput(this.format(cluster, cites));
    });
    return { citations, references: this.references };
  }

  private registryId(item: CslItem): string {
    const content = JSON.stringify(item);
    const id = this.registryIds.get(content) ?? `item-${this.registryIds.size}`;
    this.registryIds.set(content, id);
    if (!this.items.has(id)) this.items.set(id, withMarkedOthers(item));
    return id;
  }

  private register(ids: string[]): void {
    if (ids.join() === this.registered.join()) return;
    const wanted = new Set(ids);
    // What told an entry from one that has left would otherwise stay with it.
    if (this.registered.some((id) => !wanted.has(id))) this.engine.updateItems([]);
    this.engine.updateItems(ids);
    this.registered = ids;
    const list = this.engine.makeBibliography();
    const htmlOfEach: [string, string][] = list
      ? list[1].map((html, index) => [list[0].entry_ids[index]![0]!, html])
      : ids.map((id) => [id, this.engine.makeCitationCluster([{ id, position: CSL.POSITION_FIRST }])]);
    this.references = htmlOfEach.map(([id, html]) => ({
      id: this.items.get(id)!.id,
      label: plainTextOf(richTextOf(LEFT_MARGIN.exec(html)?.[1] ?? "")),
      text: readOutput(html.replace(LEFT_MARGIN, "")),
    }));
  }

  private format({ mode, names, year }: Cluster, cites: { id?: string }[]): string {
    const { xclass, update_mode } = this.engine.opt;
    const print = (some: object[]): string => this.engine.makeCitationCluster(some).replace(NOTHING_PRINTED, "");
    // A note has no place of its own while one writes, so it stands in the text.
    const whole = (): string => (xclass === "note" ? `(${print(cites)})` : print(cites));
    if (mode === "normal") return whole();
    if (mode === "year") return escapeHtml(year);
    const namesAuthors = xclass !== "note" && update_mode !== CSL.NUMERIC;
    const [first, ...others] = cites;
    const author = (namesAuthors && print([{ id: first!.id, "author-only": true }])) || escapeHtml(names);
    if (mode === "author") return author;
    return `${author} ${namesAuthors ? print([{ ...first, "suppress-author": true }, ...others]) : whole()}`;
  }
}

const processors = new Map<string, Processor>();

/** Formats one document. The last few styles stay ready, since citeproc takes long to read one. */
export function runCsl(job: CslJob): CslOutput {
  const { xml, language, locale } = job.style;
  const key = language + locale + xml;
  const processor = processors.get(key) ?? new Processor(job.style);
  processors.delete(key);
  const output = processor.run(job);
  processors.set(key, processor);
  if (processors.size > KEPT_STYLES) processors.delete([...processors.keys()][0]!);
  return output;
}
