import type { Component } from "obsidian";
import type { Entry } from "../../engine/library/entry";
import { creatorsOf, displayName } from "../../engine/reference/names";
import { fullTitleOf, type Reference, venueOf } from "../../engine/reference/reference";
import type { Clipbib } from "../clipbib";
import { addIconButton } from "../ui/buttons";

const SHOWN_NAMES = 6;
const SHOW_MS = 300;
const HIDE_MS = 250;
const GAP = 6;

/** A key, with its entry if it has one. */
export interface CardItem {
  key: string;
  entry?: Entry;
}

function byline(reference: Reference): string {
  const names = creatorsOf(reference).map(displayName);
  return names.slice(0, SHOWN_NAMES).join(", ") + (names.length > SHOWN_NAMES ? " et al." : "");
}

function source(reference: Reference): string {
  const { volume, pages, year } = reference.fields;
  const place = [[venueOf(reference), volume].filter(Boolean).join(" "), pages].filter(Boolean).join(", ");
  return [place, year && (place ? `(${year})` : year)].filter(Boolean).join(" ");
}

/** Draws one reference, with a button for each way to open it. */
export function renderEntryCard(clipbib: Clipbib, parent: HTMLElement, { key, entry }: CardItem): void {
  const el = parent.createDiv("clipbib-card-entry");
  if (!entry) {
    el.createDiv({ cls: "clipbib-error", text: `No entry has the key ${key}.` });
    el.createDiv({ cls: "clipbib-muted", text: "Check its spelling, or capture the reference." });
    return;
  }
  const { reference } = entry;
  el.createDiv({ cls: "clipbib-card-title", text: fullTitleOf(reference) || "Untitled" });
  el.createDiv({ text: byline(reference) });
  el.createDiv({ cls: "clipbib-muted", text: source(reference) });
  const row = el.createDiv("clipbib-row");
  row.createSpan({ cls: "clipbib-cite-key clipbib-spacer", text: entry.key });
  for (const action of clipbib.entryActions.for([entry])) {
    if (action.id.startsWith("open-")) addIconButton(row, action.icon, action.title, () => action.run([entry]));
  }
}

/** The one card that is open. */
let closeOpenCard: (() => void) | undefined;

export function closeHoverCard(): void {
  closeOpenCard?.();
}

/**
 * Shows a card by `anchor`, which is an element or a place on the screen. Escape, a click elsewhere or a scroll closes
 * it. With `focus` it takes the keyboard, and gives it back when it closes.
 */
export function showHoverCard(
  clipbib: Clipbib,
  anchor: HTMLElement,
  items: readonly CardItem[],
  {
    focus = false,
    rect = anchor.getBoundingClientRect(),
  }: { focus?: boolean; rect?: Pick<DOMRect, "left" | "top" | "bottom"> } = {},
): HTMLElement {
  closeHoverCard();
  const { doc, win } = anchor;
  const card = doc.body.createDiv({
    cls: "clipbib-card",
    attr: { role: "dialog", "aria-label": "Reference", tabindex: -1 },
  });
  for (const item of items) renderEntryCard(clipbib, card, item);
  const fitsBelow = rect.bottom + GAP + card.offsetHeight <= win.innerHeight;
  card.setCssProps({
    "--clipbib-left": `${Math.max(GAP, Math.min(rect.left, win.innerWidth - card.offsetWidth - GAP))}px`,
    "--clipbib-top": `${fitsBelow ? rect.bottom + GAP : Math.max(GAP, rect.top - GAP - card.offsetHeight)}px`,
  });

  const focused = doc.activeElement as HTMLElement | null;
  const listeners = new AbortController();
  const close = (): void => {
    if (card.contains(doc.activeElement)) focused?.focus();
    listeners.abort();
    card.remove();
    closeOpenCard = undefined;
  };
  const closeIfOutside = ({ target }: Event): void => {
    if (!card.contains(target as Node)) close();
  };
  const options = { capture: true, signal: listeners.signal };
  for (const type of ["pointerdown", "wheel"]) doc.addEventListener(type, closeIfOutside, options);
  // The tap that opens a card also moves the focus to what was tapped.
  doc.addEventListener("focusin", (event) => (event.target as Node).contains(anchor) || closeIfOutside(event), options);
  doc.addEventListener("keydown", (event) => (event.key === "Escape" ? close() : closeIfOutside(event)), options);
  card.addEventListener("click", ({ target }) => (target as Element).closest("button") && close());
  closeOpenCard = close;
  if (focus) (card.querySelector("button") ?? card).focus();
  return card;
}

/**
 * Gives a card to each element in `root` that matches `selector`: on hover, on a tap, and on Enter if it can take the
 * focus. `itemsOf` says what the card shows; with none there is no card. It lasts as long as `owner` is loaded.
 */
export function addHoverCards(
  clipbib: Clipbib,
  owner: Component,
  root: HTMLElement,
  selector: string,
  itemsOf: (el: HTMLElement) => readonly CardItem[],
): void {
  let timer: number | undefined;
  const cancel = (): void => root.win.clearTimeout(timer);
  const later = (ms: number, action: () => void): void => {
    cancel();
    timer = root.win.setTimeout(action, ms);
  };
  let card: HTMLElement | undefined;
  const hideSoon = (): void =>
    later(HIDE_MS, () => card?.isConnected && !card.contains(card.doc.activeElement) && closeHoverCard());
  const show = (el: HTMLElement, focus = false): void => {
    const items = el.isConnected ? itemsOf(el) : [];
    if (items.length === 0) return;
    card = showHoverCard(clipbib, el, items, { focus });
    card.addEventListener("mouseenter", cancel);
    card.addEventListener("mouseleave", hideSoon);
  };
  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (el: HTMLElement, event: HTMLElementEventMap[Type]) => void,
  ): void =>
    owner.registerDomEvent(root, type, (event) => {
      const el = (event.target as Element).closest<HTMLElement>(selector);
      if (el) listener(el, event);
    });

  on("pointerover", (el, { pointerType }) => pointerType !== "touch" && later(SHOW_MS, () => show(el)));
  on("pointerout", (_, { pointerType }) => pointerType !== "touch" && hideSoon());
  on("pointerup", (el, { pointerType }) => pointerType === "touch" && show(el));
  on("keydown", (el, event) => {
    if (event.key !== "Enter" || el.matches("a[href]")) return;
    event.preventDefault();
    show(el, true);
  });
  owner.register(() => {
    cancel();
    if (card?.isConnected) closeHoverCard();
  });
}
