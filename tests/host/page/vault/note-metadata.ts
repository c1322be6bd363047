import type * as api from "obsidian";
import { getFrontMatterInfo, parseYaml } from "../utilities";

const CODE = /^(```|~~~)[^]*?^\1|`[^`\n]+`/gm;
const LINK = /(!?)(?:\[\[([^[\]|\n]+)(?:\|([^[\]\n]*))?\]\]|\[([^[\]\n]*)\]\((?![a-z][\w+.-]*:)([^()\s]+)\))/gi;

export function readFrontMatter(text: string): api.FrontMatterCache | undefined {
  try {
    const value = parseYaml(getFrontMatterInfo(text).frontmatter);
    return typeof value === "object" && value !== null && !Array.isArray(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

export function decodeLink(target: string): string {
  try {
    return decodeURIComponent(target);
  } catch {
    return target;
  }
}

/** Gives the place of each offset, asked in rising order. */
function locator(text: string): (offset: number) => api.Loc {
  let [line, start] = [0, 0];
  return (offset) => {
    for (let end; (end = text.indexOf("\n", start)) >= 0 && end < offset; line++) start = end + 1;
    return { line, col: offset - start, offset };
  };
}

/** A note's front matter, links, embeds and headings. As in the app, a kind that the note lacks is absent. */
export function readMetadata(text: string): api.CachedMetadata {
  const cache: api.CachedMetadata = {};
  const { exists, to, contentStart } = getFrontMatterInfo(text);
  const prose =
    " ".repeat(contentStart && contentStart - 1) +
    text.slice(contentStart && contentStart - 1).replace(CODE, (code) => " ".repeat(code.length));
  let locate = locator(text);
  const span = (start: number, length: number) => ({ start: locate(start), end: locate(start + length) });

  const frontmatter = exists && readFrontMatter(text);
  if (frontmatter) Object.assign(cache, { frontmatter, frontmatterPosition: span(0, to + 3) });
  for (const { 0: original, 1: embed, 2: wiki, 3: alias, 4: label, 5: target, index } of prose.matchAll(LINK)) {
    const link = wiki ?? decodeLink(target!);
    const position = span(index, original.length);
    (cache[embed ? "embeds" : "links"] ??= []).push({ link, original, displayText: alias ?? label ?? link, position });
  }
  locate = locator(text);
  for (const { 0: line, 1: marks, 2: heading, index } of prose.matchAll(/^(#{1,6}) (.*)/gm)) {
    (cache.headings ??= []).push({
      heading: heading!.trim(),
      level: marks!.length,
      position: span(index, line.length),
    });
  }
  return cache;
}
