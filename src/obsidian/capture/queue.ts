import { perEngine } from "../../engine/engine";
import type { Draft } from "../../engine/extract/draft";
import type { Duplicate } from "../../engine/library/duplicates";
import type { Entry } from "../../engine/library/entry";
import type { Problem } from "../../engine/problem";
import { Signal } from "../../engine/signal";
import type { Clipbib } from "../clipbib";

/** A draft that waits for review in the Capture tab. */
export interface CaptureItem {
  draft: Draft;
  /** Where it came from: "Clipboard", or a file's name. */
  origin: string;
  /** The fields that the user set, which nothing automatic may overwrite. "type" and "key" count as fields. */
  typed: Set<string>;
  /** The saved entry that the draft is an edit of, and that saving replaces. */
  editing?: Entry;
  /** The entry that the last attempt to save found it to repeat. */
  refusedAs?: Duplicate;
  /** Work that is still completing the draft, such as a look-up. It never rejects. Saving waits for it. */
  pending?: Promise<void>;
}

/** The drafts that wait for review. It outlives the view, so closing that loses nothing. */
export class CaptureQueue {
  /** Fires when the items, the current one, its draft or the problems have changed. */
  readonly changed = new Signal();
  /** Fires with items as they arrive. `watched` ones came from the clipboard watch, for which nothing may be sent. */
  readonly added = new Signal<{ items: CaptureItem[]; watched: boolean }>();
  items: CaptureItem[] = [];
  current?: CaptureItem;
  /** What went wrong in the last capture. */
  problems: Problem[] = [];
  /** The text of the last capture, if no reference was found in it. */
  unrecognized?: string;

  /** Shows the first of these next, ahead of those that wait, unless they are to go `last`. */
  add(
    drafts: readonly Draft[],
    origin: string,
    options: { editing?: Entry; watched?: boolean; last?: boolean } = {},
  ): CaptureItem[] {
    const items = drafts.map((draft): CaptureItem => ({
      draft,
      origin,
      typed: new Set<string>(),
      editing: options.editing,
    }));
    this.items = options.last ? this.items.concat(items) : items.concat(this.items);
    this.current = options.last ? (this.current ?? items[0]) : (items[0] ?? this.current);
    this.changed.emit();
    this.added.emit({ items, watched: options.watched ?? false });
    return items;
  }

  /** Puts newly recognised drafts in an item's place. The first takes over the fields that count as typed. */
  replace(item: CaptureItem, drafts: readonly Draft[]): void {
    const items = drafts.map((draft, index): CaptureItem => ({
      draft,
      origin: item.origin,
      typed: new Set(index === 0 ? item.typed : []),
    }));
    this.items = this.items.flatMap((other) => (other === item ? items : [other]));
    if (this.current === item) this.current = items[0];
    this.changed.emit();
    this.added.emit({ items, watched: false });
  }

  select(item: CaptureItem): void {
    this.current = item;
    this.changed.emit();
  }

  /** Changes an item's draft. */
  revise(item: CaptureItem, changes: Partial<Draft>): void {
    item.draft = { ...item.draft, ...changes };
    item.refusedAs = undefined;
    this.changed.emit();
  }

  /** Sets a field as the user's own word, which leaves no doubt about it. */
  setField(item: CaptureItem, name: string, value: string): void {
    const { fields, fieldConfidence } = item.draft;
    item.typed.add(name);
    this.revise(item, { fields: { ...fields, [name]: value }, fieldConfidence: { ...fieldConfidence, [name]: 1 } });
  }

  /** Takes items out. The one after the current becomes current. */
  remove(items: readonly CaptureItem[]): void {
    const removed = new Set(items);
    const later = this.items.slice(this.items.indexOf(this.current!));
    this.items = this.items.filter((item) => !removed.has(item));
    this.current = later.find((item) => !removed.has(item)) ?? this.items[this.items.length - 1];
    this.changed.emit();
  }

  /** Brings back items whose save was undone. */
  restore(items: readonly CaptureItem[]): void {
    this.items = items.concat(this.items);
    this.current = this.items[0];
    this.changed.emit();
  }

  /** Records why items were not saved. */
  hold(held: readonly { item: CaptureItem; duplicate?: Duplicate }[], problems: Problem[]): void {
    for (const { item, duplicate } of held) item.refusedAs = duplicate;
    this.report(problems);
  }

  report(problems: Problem[], unrecognized?: string): void {
    this.problems = problems;
    this.unrecognized = unrecognized;
    this.changed.emit();
  }
}

export const captureQueue = perEngine((_: Clipbib) => new CaptureQueue());
