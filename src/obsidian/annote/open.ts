import type { PaneType } from "obsidian";
import { isAnnotePath, isNotePath } from "../../annote/note-files";
import { Refusal } from "../../engine/problem";
import type { Clipbib } from "../clipbib";
import { openDocument } from "../documents/open";

export const ANNOTE_VIEW = "clipbib-annote";

interface Opening {
  /** Whether to show the source beside the page. */
  source?: boolean;
  newTab?: PaneType | boolean;
  heading?: string;
  /** The line of the source to put the cursor on. */
  line?: number;
}

/** Opens a note in the vault as an Annote page, whichever plugin has its extension. An exported page means its note. */
export async function openAnnote(clipbib: Clipbib, path: string, opening: Opening = {}): Promise<void> {
  const { source, newTab = false, heading, line } = opening;
  const file = clipbib.host.files.fileAt(path.replace(/\.html$/i, ""));
  if (!file) throw new Refusal("there is no such note in the vault", { file: path });
  const state = { type: ANNOTE_VIEW, state: { file: file.path, source }, active: true };
  const place = { subpath: heading && `#${heading}`, line: line && line - 1 };
  await clipbib.app.workspace.getLeaf(newTab).setViewState(state, place);
}

/** Follows a link on the page of the note at `from`. */
export async function openLinkedFile(
  clipbib: Clipbib,
  { path, heading }: { path: string; heading?: string },
  from: string,
  newTab: PaneType | boolean,
): Promise<void> {
  if (isAnnotePath(path)) return openAnnote(clipbib, path, { newTab, heading });
  if (!heading && !isNotePath(path)) return openDocument(clipbib, path, { newTab });
  await clipbib.app.workspace.openLinkText(heading ? `${path}#${heading}` : path, from, newTab);
}
