import { Keymap, Modal } from "obsidian";
import type { Entry } from "../../engine/library/entry";
import { fullTitleOf } from "../../engine/reference/reference";
import { keywordQuery } from "../../engine/search/keywords/keyword-query";
import type { Hit } from "../../engine/search/searcher";
import { counted } from "../../engine/text/fold";
import type { Clipbib } from "../clipbib";
import { type Findings, findEntries } from "../search/finder";
import { insertQuotation, openHit, placeOf } from "../search/passages";
import { drawExcerpt } from "../search/result-list";
import { addButton, addIconButton } from "../ui/buttons";

const SHOWN = { entries: 30, hitsOfOne: 100, hitsOfMany: 3 };

class ExcerptsModal extends Modal {
  constructor(
    private readonly clipbib: Clipbib,
    keyword: string,
    { entries, results }: Findings,
  ) {
    super(clipbib.app);
    const el = this.contentEl;
    const remark = (text: string): unknown => el.createEl("p", { cls: "clipbib-muted", text });
    this.setTitle(keyword);
    el.addClass("clipbib-excerpts");
    this.scope.register([], "ArrowLeft", () => {
      this.close();
      return false;
    });
    for (const { entry, hits, more, count } of results) {
      el.createEl("h6", { text: fullTitleOf(entry.reference) || entry.key });
      for (const hit of hits) this.drawHit(entry, hit);
      if (more) remark(`These are the first of ${counted(count!, "match", "matches")}.`);
    }
    if (results.length === 0) remark("The index has no passage with it now. Try again when indexing is done.");
    if (entries.length > results.length) remark(`Press R on the keyword for all ${entries.length} of its entries.`);
  }

  private drawHit(entry: Entry, hit: Hit): void {
    const { clipbib } = this;
    const row = this.contentEl.createDiv("clipbib-excerpt");
    drawExcerpt(row.createDiv("clipbib-excerpt-text"), hit);
    const open = addButton(row, placeOf(hit), (event) => {
      this.close();
      return openHit(clipbib, entry, hit, Keymap.isModEvent(event));
    });
    open.setAttr("aria-label", `Open ${placeOf(hit)}`);
    addIconButton(row, "quote", "Insert as a quotation", () => {
      this.close();
      return insertQuotation(clipbib, entry, hit);
    });
  }
}

/** Shows the passages that have a keyword, in the documents of these entries. */
export async function showExcerpts(clipbib: Clipbib, keyword: string, among: readonly Entry[]): Promise<void> {
  const hits = among.length === 1 ? SHOWN.hitsOfOne : SHOWN.hitsOfMany;
  const findings = await findEntries(clipbib, keywordQuery(keyword), { limit: SHOWN.entries, hits, among });
  new ExcerptsModal(clipbib, keyword, findings).open();
}
