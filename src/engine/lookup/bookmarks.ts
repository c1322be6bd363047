import type { Engine } from "../engine";
import type { Reference } from "../reference/reference";
import { type Bookmark, type QueriesFile, readQueriesFile } from "./queries-file";
import { fillUrl, placeholderValues } from "./templates";

const OWN_BOOKMARKS: readonly Bookmark[] = [
  { title: "Google Scholar", target: "https://scholar.google.com/scholar?q=<<title>>" },
  { title: "DBLP", target: "https://dblp.org/search?q=<<title>>" },
  { title: "PubMed", target: "https://pubmed.ncbi.nlm.nih.gov/?term=<<title>>" },
];

/** The user's bookmarks followed by ours, and the user's editor bookmarks. */
export async function readBookmarks(engine: Engine): Promise<Omit<QueriesFile, "queries">> {
  const { bookmarks, editorBookmarks, problems } = await readQueriesFile(engine);
  return { bookmarks: [...bookmarks, { title: "", target: "" }, ...OWN_BOOKMARKS], editorBookmarks, problems };
}

/** Where a bookmark leads for a reference; `undefined` if one of its placeholders has no value. */
export function bookmarkUrl(
  { target }: Bookmark,
  reference: Reference | undefined,
  selection = "",
): string | undefined {
  const values = placeholderValues(reference ?? { type: "misc", key: "", fields: {} }, { selection });
  return fillUrl(target, values) || undefined;
}
