import type { IndexStore } from "../../engine/search/index/store";
import { TextIndex } from "../../engine/search/index/text-index";
import { CandidateCache } from "../../engine/search/keywords/cache";
import { Glossary } from "../../engine/search/keywords/glossary";

/** What the plugin asks of the keywords' worker. */
export class KeywordCalls {
  private readonly index: TextIndex;
  private readonly cache: CandidateCache;
  private glossary = new Glossary([]);

  constructor(textStore: IndexStore, ownStore: IndexStore) {
    this.index = new TextIndex(textStore);
    this.cache = new CandidateCache(this.index, ownStore);
  }

  /** Takes in these files as the index now has them. With `damaged`, some of them must be indexed again. */
  async update(stamps: ReadonlyMap<string, string>): Promise<{ damaged: boolean }> {
    const { index } = this;
    const before = index.damaged;
    await index.refresh();
    this.glossary = new Glossary(await this.cache.update(stamps));
    return { damaged: index.damaged > before };
  }

  /** As two flat lists, which cross to the interface much faster than many objects do. */
  all(): { keywords: string[]; counts: number[] } {
    const all = this.glossary.all();
    return { keywords: all.map(({ keyword }) => keyword), counts: all.map(({ count }) => count) };
  }

  keywordsOf(paths: readonly string[]): ReturnType<Glossary["keywordsOf"]> {
    return this.glossary.keywordsOf(paths);
  }

  documentsWith(keyword: string): ReturnType<Glossary["documentsWith"]> {
    return this.glossary.documentsWith(keyword);
  }

  relatedTo(paths: readonly string[], limit: number): ReturnType<Glossary["relatedTo"]> {
    return this.glossary.relatedTo(paths, limit);
  }
}
