import type { Menu } from "obsidian";
import { table } from "../../engine/collections";
import type { Tagging } from "../../engine/extract/patterns/hand-tagging";
import { mainFields } from "../../engine/reference/reference";
import { fieldLabel } from "../ui/field-labels";

export type TagChoice = Omit<Tagging, "span">;

// prettier-ignore
const FIELD_BY_KEY = table({
  a: "author", t: "title", j: "journal", b: "booktitle", e: "editor", v: "volume", n: "number", p: "pages", y: "year",
  m: "month", l: "publisher", c: "address", o: "edition", r: "series", h: "school", g: "institution", d: "doi",
  x: "eprint", i: "isbn", u: "url", k: "keywords", s: "abstract", z: "note",
});

/** The fields that can be added to, with Shift. */
const ADDITIONS = table({
  author: "Add authors",
  editor: "Add editors",
  title: "Add subtitle",
  keywords: "Add keywords",
});

export function choiceForKey({
  key,
  shiftKey,
  ctrlKey,
  metaKey,
  altKey,
  isComposing,
}: KeyboardEvent): TagChoice | undefined {
  const field = FIELD_BY_KEY.get(key.toLowerCase());
  if (!field || ctrlKey || metaKey || altKey || isComposing || (shiftKey && !ADDITIONS.has(field))) return undefined;
  return { field, appends: shiftKey };
}

/** Adds a row for each field, those of the entry type first. `showsKeys` is for where there is a keyboard. */
export function addTagItems(menu: Menu, type: string, showsKeys: boolean, choose: (choice: TagChoice) => void): void {
  const main = mainFields(type);
  const addItem = (title: string, key: string, choice: TagChoice): void => {
    const label = createFragment((fragment) => {
      fragment.createSpan({ text: title, cls: "clipbib-tag-name" });
      if (showsKeys) fragment.createSpan({ text: ` ${key}`, cls: "clipbib-tag-key" });
    });
    menu.addItem((item) => item.setTitle(label).onClick(() => choose(choice)));
  };
  for (const isMain of [true, false]) {
    for (const [letter, field] of FIELD_BY_KEY) {
      if (main.includes(field) !== isMain) continue;
      const [key, addition] = [letter.toUpperCase(), ADDITIONS.get(field)];
      addItem(fieldLabel(field), key, { field });
      if (addition) addItem(addition, `Shift+${key}`, { field, appends: true });
    }
    if (isMain) menu.addSeparator();
  }
}
