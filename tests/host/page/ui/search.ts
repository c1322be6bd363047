import type * as api from "obsidian";

type Search = (text: string) => api.SearchResult | null;

function scored(matches: api.SearchMatches, text: string): api.SearchResult {
  return { matches, score: -(matches.length + (matches[0]?.[0] ?? 0) / 100 + text.length / 10_000) };
}

/** Finds all the words of the query, in any order. */
export function prepareSimpleSearch(query: string): Search {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  return (text) => {
    const matches = words.map((word): api.SearchMatchPart => {
      const start = text.toLowerCase().indexOf(word);
      return [start, start + word.length];
    });
    return matches.some(([start]) => start < 0)
      ? null
      : scored(
          matches.sort((a, b) => a[0] - b[0]),
          text,
        );
  };
}

/** Finds the letters of the query in their order. Fewer and earlier runs score higher. */
export function prepareFuzzySearch(query: string): Search {
  const lower = query.toLowerCase().trim();
  const inOrder = (parts: string[], text: string) => {
    const matches: api.SearchMatches = [];
    for (const part of parts) {
      const last = matches.at(-1);
      const start = text.indexOf(part, last?.[1]);
      if (start < 0) return null;
      if (last?.[1] === start) last[1] += part.length;
      else matches.push([start, start + part.length]);
    }
    return scored(matches, text);
  };
  const [words, letters] = [lower.split(/\s+/), [...lower.replace(/\s/g, "")]];
  return (text) =>
    lower ? (inOrder(words, text.toLowerCase()) ?? inOrder(letters, text.toLowerCase())) : { score: 0, matches: [] };
}

export function sortSearchResults(results: api.SearchResultContainer[]): void {
  results.sort((a, b) => b.match.score - a.match.score);
}

export function renderMatches(
  el: HTMLElement | DocumentFragment,
  text: string,
  matches: api.SearchMatches | null,
  offset = 0,
): void {
  let done = 0;
  for (const match of matches ?? []) {
    const [start, end] = [Math.max(match[0] + offset, done), match[1] + offset];
    if (end <= start || start >= text.length) continue;
    el.append(text.slice(done, start), createSpan({ cls: "suggestion-highlight", text: text.slice(start, end) }));
    done = end;
  }
  el.append(text.slice(done));
}

export function renderResults(el: HTMLElement, text: string, result: api.SearchResult, offset?: number): void {
  renderMatches(el, text, result.matches, offset);
}
