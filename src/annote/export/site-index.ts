import type { Engine } from "../../engine/engine";
import type { Entry } from "../../engine/library/entry";
import { shortCreators } from "../../engine/reference/names";
import { fullTitleOf } from "../../engine/reference/reference";
import { counted } from "../../engine/text/fold";
import { noteLink, referenceItem } from "../page/references";
import { box, type Note, type PageNode, plainText } from "../tree";
import type { Collection } from "./collection";

const SUMMARY_LENGTH = 240;

const inOrder = <Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Item[] => {
  const { compare } = new Intl.Collator("en", { numeric: true });
  const keyed = Array.from(items, (item) => ({ item, key: keyOf(item) }));
  return keyed.sort((a, b) => compare(a.key, b.key)).map(({ item }) => item);
};

function summaryOf({ body }: Note): string {
  const abstract = body.filter((node) => typeof node !== "string" && node.kind === "box" && node.role === "abstract");
  const text = plainText(abstract)
    .replace(/\s+/g, " ")
    .replace(/ (?=[.,;])/g, "")
    .trim();
  return text.length > SUMMARY_LENGTH ? text.slice(0, SUMMARY_LENGTH).replace(/ \S*$/, "…") : text;
}

/** A site's first page: its notes by title, each with the start of its abstract. */
export function noteIndex(collection: Collection): PageNode[] {
  const items = inOrder(collection.notes, ([path]) => collection.titleOf(path)).map(([path, note]) => {
    const summary = summaryOf(note);
    return box("li", [noteLink(collection, path), summary && box("div", [summary], "detail")]);
  });
  const counts = `${counted(items.length, "note")} citing ${counted(collection.entries.size, "reference")}`;
  return [box("h1", ["Notes"], "title"), box("p", [counts], "byline"), box("ul", items, "notes")];
}

/** Every reference that a site cites, by author and year, each with the notes that cite it. */
export async function referenceIndex(engine: Engine, collection: Collection): Promise<PageNode[]> {
  const sortKey = ({ reference }: Entry): string =>
    `${shortCreators(reference) || fullTitleOf(reference)} ${reference.fields.year ?? ""}`;
  const items: PageNode[] = [];
  for (const entry of inOrder(collection.entries.values(), sortKey)) {
    items.push(await referenceItem(engine, collection, entry));
  }
  const list: PageNode = items.length > 0 ? box("ol", items) : box("p", ["These notes cite nothing."]);
  return [box("h1", ["References"], "title"), box("section", [list], "references")];
}
