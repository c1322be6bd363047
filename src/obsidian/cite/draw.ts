import { type CitedKey, isNotAnEntryKey } from "../../engine/cite/citation";
import type { EntrySource } from "../../engine/cite/format";
import { type RichText, splitAtUrls, type TextStyle } from "../../engine/cite/rich-text";
import { isWebUrl } from "../../engine/reference/identifiers";
import type { CardItem } from "./hover-card";

export const CITATION_CLASS = "clipbib-citation";
export const UNKNOWN_CLASS = "clipbib-unknown-key";

const TAGS = { italic: "i", bold: "b", superscript: "sup", subscript: "sub", "small-caps": "span" } as const;

/** Draws formatted text. It is built from text nodes, so nothing in it can be markup. */
export function drawRichText(parent: HTMLElement, text: RichText, { links = false } = {}): void {
  const open = (el: HTMLElement, style: TextStyle): HTMLElement =>
    el.createEl(TAGS[style], { cls: style === "small-caps" ? "clipbib-small-caps" : undefined });
  for (const run of text) {
    const el = run.styles.reduce(open, parent);
    (links ? splitAtUrls(run.text) : [run.text]).forEach((piece, index) => {
      if (index % 2 === 0 || !isWebUrl(piece)) el.appendText(piece);
      else
        el.createEl("a", {
          text: piece,
          href: piece,
          cls: "external-link",
          attr: { target: "_blank", rel: "noopener" },
        });
    });
  }
}

/** The keys that are meant for entries, with those that they find. */
export function cardItems(items: readonly Pick<CitedKey, "key">[], source: EntrySource): CardItem[] {
  return items
    .map(({ key }) => ({ key, entry: source.find(key) }))
    .filter(({ key, entry }) => entry ?? !isNotAnEntryKey(key));
}

/** Whether a wiki link has words of its own, which then stay. */
export function hasAlias(source: string): boolean {
  return source.includes("|");
}
