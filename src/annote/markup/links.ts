import { findUrls } from "../../engine/reference/identifiers";
import { latexToUnicode } from "../../engine/reference/latex-to-unicode";
import { link, mistake, type NoteNode, type WikiLink } from "../tree";
import type { Source } from "./source";

/** Square brackets belong to the address only where it goes on after them, as in `?a[0]=1`. */
const ADDRESS =
  /(_?)((?:https?|ftp|file):\/\/(?:[^\s<>"“”{}[\]\\]|\\[_%#&]|\[[^\s[\]]{0,50}\](?=[=/[&:]\S)){1,2000})/iy;
const NAME = /\[((?:[^[\]\n]|\n(?![ \t]*\n)){1,1000})\]/y;
export const WIKI_LINK = /(!?)\[\[([^[\]\n]{1,1000})\]\]/y;

const unescaped = (address: string): string => address.trim().replace(/\\([_%#&])/g, "$1");

/** Whether an address may be linked to. Others, such as `javascript:` and `data:`, could run a script. */
export function isLinkable(url: string): boolean {
  return /^(?:(?:https?|ftp|file|obsidian|zotero):\/\/|mailto:)/i.test(url);
}

/** A link to an address that the user wrote, or a mistake if it is of a kind that is not linked. */
export function urlLink(address: string, children: NoteNode[] | undefined, line: number): NoteNode {
  const url = unescaped(address).replace(/^www\./, "https://www.");
  if (!isLinkable(url)) return mistake(address, "a link must start with http, https, ftp, file or mailto", line);
  return link({ kind: "url", url }, children ?? [unescaped(address)]);
}

/** Reads `URL`, `URL[name]` or `_URL[name]`, which opens in a new window, if one starts here. */
export function readUrl(source: Source): NoteNode | undefined {
  const match = source.take(ADDRESS);
  if (!match) return undefined;
  const name = source.take(NAME)?.[1];
  let address = match[2]!;
  if (name === undefined) {
    address = findUrls(address)[0]?.value ?? address;
    source.at -= match[2]!.length - address.length;
  }
  const url = unescaped(address);
  return link({ kind: "url", url, newWindow: match[1] === "_" }, [name === undefined ? url : latexToUnicode(name)]);
}

/** The link for what stands inside `[[note#heading|label]]`. */
export function wikiLink(inside: string, embedded: boolean, line: number): WikiLink {
  const [destination = "", ...label] = inside.split(/\\?\|/);
  const [name = "", ...headings] = destination.split("#").map((part) => part.trim());
  const shown = label.join("|").trim() || [name, ...headings].filter(Boolean).join(" > ");
  return { kind: "wiki", name, heading: headings.pop() || undefined, label: shown, embedded, line };
}

export function readWikiLink(source: Source): NoteNode | undefined {
  const match = source.take(WIKI_LINK);
  return match && wikiLink(match[2]!, match[1] === "!", source.lineAt(match.index));
}
