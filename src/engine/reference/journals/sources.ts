import { type Engine, perEngine } from "../../engine";
import type { Library } from "../../library/library";
import { ParsedFile } from "../../text/parsed-file";
import { inSlices, type Work } from "../../work";
import { COMMON_JOURNALS } from "./common-journals";
import { abbreviateByRules } from "./iso4";
import type { Journal } from "./journal";
import { JournalIndex } from "./journal-index";
import { JournalNames } from "./journal-names";
import { parseJournalsFile } from "./journals-file";

/** Full titles with their abbreviations, as records gave them. */
export type JournalPairs = Map<string, string>;

function* indexing(journals: Iterable<Journal>): Work<JournalIndex> {
  const index = new JournalIndex();
  for (const journal of journals) {
    index.add(journal);
    yield;
  }
  return index;
}

/** The built-in list, with the abbreviations that it leaves to the rules. */
export function* commonJournals(): Generator<Journal> {
  for (const row of COMMON_JOURNALS.split(/\s*[;\n]\s*/).filter(Boolean)) {
    const [names = "", short, acronym] = row.split("|");
    const titles = names.split("=");
    const [abbreviation, ...more] = short?.split("=") ?? [];
    yield { titles, abbreviations: [abbreviation || (abbreviateByRules(titles[0]!) ?? titles[0]!), ...more], acronym };
  }
}

function* pairsIn({ entries }: Library): Work<JournalPairs> {
  const pairs: JournalPairs = new Map();
  for (const entry of entries) {
    const short = entry.field("shortjournal");
    const full = short && entry.field("journal");
    if (full) pairs.set(full, short);
    yield;
  }
  return pairs;
}

function* pairedJournals(lists: readonly JournalPairs[]): Generator<Journal> {
  for (const pairs of lists)
    for (const [full, short] of pairs) if (short.length < full.length) yield { titles: [full], abbreviations: [short] };
}

/** Indexes the sources of names, each again only when it has changed. */
class JournalSources {
  readonly file = new ParsedFile(parseJournalsFile);
  private readonly made = new WeakMap<object, Promise<unknown>>();
  /** What the index of learnt pairs was made from. */
  private basis: unknown[] = [];

  constructor(private readonly engine: Engine) {}

  async names(seen: JournalPairs): Promise<JournalNames> {
    const { host, settings, libraries } = this.engine;
    await this.file.refresh(host.files, settings.journalsFile);
    const { content, problems } = this.file;
    const own = await this.once(content, () => indexing(content.journals));
    const common = await this.once(this, () => indexing(commonJournals()));
    const lists = [seen];
    for (const library of libraries.all) lists.push(await this.once(library, () => pairsIn(library)));
    const basis = [seen.size, ...lists];
    if (basis.length !== this.basis.length || basis.some((part, index) => part !== this.basis[index]))
      this.basis = basis;
    const learnt = await this.once(this.basis, () => indexing(pairedJournals(lists)));
    return new JournalNames([own, common, learnt], problems);
  }

  private once<Result>(key: object, work: () => Work<Result>): Promise<Result> {
    if (!this.made.has(key)) this.made.set(key, inSlices(work(), this.engine.host.pause));
    return this.made.get(key) as Promise<Result>;
  }
}

export const journalSources = perEngine((engine: Engine) => new JournalSources(engine));
