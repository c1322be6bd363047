import { documentPaths } from "../../engine/documents/file-field";
import { type CiterPlace, citerExtensions } from "../citer/extensions";
import type { Clipbib } from "../clipbib";

type Handler = "toggleGlossary" | "toggleKeywords" | "showRelated" | "showExcerptsAt";

export function setUpKeywords(clipbib: Clipbib): void {
  const { keys, sections } = citerExtensions(clipbib);
  const addKey = (key: string, help: string, icon: string, handler: Handler): void => {
    const run = async (place: CiterPlace): Promise<unknown> => (await import("./explore"))[handler](clipbib, place);
    keys.push({ key, help, icon, run });
  };
  addKey("G", "Show the glossary, or go back", "book-a", "toggleGlossary");
  addKey("K", "Show its keywords, or go back", "tags", "toggleKeywords");
  addKey("R", "Show related documents", "waypoints", "showRelated");
  addKey("V", "Show a keyword's excerpts", "text-quote", "showExcerptsAt");

  sections.push(async (el, entry, owner) => {
    if (documentPaths(clipbib, entry).length === 0) return;
    await (await import("./related-section")).drawRelated(clipbib, el, entry, owner);
  });
  clipbib.addCommand("show-glossary", "Show glossary", async () => (await import("./explore")).showGlossary(clipbib));
}
