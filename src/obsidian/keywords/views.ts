import { Notice } from "obsidian";
import type { Entry } from "../../engine/library/entry";
import type { DocumentScore, RelatedDocument } from "../../engine/search/keywords/glossary";
import { counted } from "../../engine/text/fold";
import { inSlices, type Work } from "../../engine/work";
import { openLibrary } from "../citer/open";
import { counterparts } from "../citer/rows";
import type { ListView, TextRow } from "../citer/views";
import type { Clipbib } from "../clipbib";
import { drawNoKeywords } from "./empty-state";
import { keywordsOf } from "./keywords";

/** A wait that is longer than this is explained. */
const PATIENCE_MS = 1000;

/** Its label is the keyword. */
export class KeywordRow implements TextRow {
  constructor(
    private readonly clipbib: Clipbib,
    readonly label: string,
    readonly aside: string,
  ) {}

  open(): Promise<void> {
    return openLibrary(this.clipbib, { view: new KeywordView(this.clipbib, this.label) });
  }
}

/** A list that follows the text index. */
export abstract class IndexedView implements ListView {
  abstract readonly title: string;
  protected abstract readonly nothing: string;
  private wasShown = false;

  constructor(
    protected readonly clipbib: Clipbib,
    private readonly subject?: Entry,
  ) {}

  /** The entry that the list is about, as it now is. */
  get entry(): Entry | undefined {
    return this.subject && counterparts(this.clipbib, [this.subject])[0];
  }

  async rows(): Promise<readonly (Entry | TextRow)[]> {
    let notice: Notice | undefined;
    const explain = (): unknown => (notice = new Notice("Finding keywords…", 0));
    const timer = this.wasShown ? undefined : window.setTimeout(explain, PATIENCE_MS);
    this.wasShown = true;
    try {
      return await this.find();
    } finally {
      window.clearTimeout(timer);
      notice?.hide();
    }
  }

  readonly empty = (el: HTMLElement): void => drawNoKeywords(this.clipbib, el, this.nothing, this.entry);

  protected abstract find(): Promise<readonly (Entry | TextRow)[]>;
}

export class GlossaryView extends IndexedView {
  readonly title = "Glossary";
  readonly rowName = "keyword";
  protected readonly nothing = "No English phrase occurs twice in a document and in three documents. Attach more.";

  protected async find(): Promise<KeywordRow[]> {
    const { clipbib } = this;
    const { keywords, counts } = await keywordsOf(clipbib).all();
    function* listing(): Work<KeywordRow[]> {
      const rows: KeywordRow[] = [];
      for (const keyword of keywords) {
        if (rows.push(new KeywordRow(clipbib, keyword, counted(counts[rows.length]!, "document"))) % 100 === 0) yield;
      }
      return rows;
    }
    return inSlices(listing(), () => clipbib.host.pause());
  }
}

/** The keywords of an entry's documents. */
export class EntryKeywordsView extends IndexedView {
  readonly title: string;
  readonly rowName = "keyword";
  protected readonly nothing = "Its document has no keywords: it has no text, or shares no phrase with two others.";

  constructor(clipbib: Clipbib, entry: Entry) {
    super(clipbib, entry);
    this.title = `Keywords of ${entry.key}`;
  }

  protected async find(): Promise<KeywordRow[]> {
    const { clipbib, entry } = this;
    const keywords = entry ? await keywordsOf(clipbib).of(entry) : [];
    return keywords.map(({ keyword, count }) => new KeywordRow(clipbib, keyword, counted(count, "time")));
  }
}

/** The entries whose documents have a keyword, which is its title. */
export class KeywordView extends IndexedView {
  protected readonly nothing = "This is no longer a keyword. Press G for the glossary.";
  private found = new Map<Entry, DocumentScore>();

  constructor(
    clipbib: Clipbib,
    readonly title: string,
  ) {
    super(clipbib);
  }

  aside(entry: Entry): string | undefined {
    const document = this.found.get(entry);
    return document && counted(document.score, "time");
  }

  protected async find(): Promise<Entry[]> {
    this.found = await keywordsOf(this.clipbib).entriesWith(this.title);
    return [...this.found.keys()];
  }
}

export class RelatedView extends IndexedView {
  readonly title: string;
  protected readonly nothing = "No other document shares a keyword with it. Attach more on its subject.";
  private found = new Map<Entry, RelatedDocument>();

  constructor(clipbib: Clipbib, entry: Entry) {
    super(clipbib, entry);
    this.title = `Related to ${entry.key}`;
  }

  /** The keyword that does most to relate them. */
  aside(entry: Entry): string | undefined {
    return this.found.get(entry)?.shared[0];
  }

  protected async find(): Promise<Entry[]> {
    const { entry } = this;
    this.found = entry ? await keywordsOf(this.clipbib).relatedTo(entry) : new Map<Entry, RelatedDocument>();
    return [...this.found.keys()];
  }
}
