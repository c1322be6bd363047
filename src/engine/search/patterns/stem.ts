const SHORTEST_STEM = 4;

/** Each keeps what its capture holds. The first that leaves enough of the word applies. */
const ENDINGS = [
  /(y)[sz](?:e[sdr]?|ers|ing|is)$/,
  /(i)[sz](?:e[sdr]?|ers|ing|ations?)$/,
  /()i?ums?$/,
  /(.{5})ic(?:s|al|ally)?$/,
  /(at)(?:ions?|e[sd]?|ing)$/,
  /([st])ions?$/,
  /()i(?:es|ed)$/,
  /([bdglmnprt])\1(?:ed|ings?)$/,
  /()(?:ed|ings?|ly)$/,
  /()(?:es?|y)$/,
  /([^su])s$/,
];

/** British and American spellings, each way. */
const SPELLINGS: [RegExp, string][] = [
  [/^(.{3,})our/, "$1or"],
  [/^(.*(?:col|avi|fav|hon|lab|ghb|vap|tum|lav|hum))or/, "$1our"],
  [/^(.*(?:cent|met|fib|lit|theat))r$/, "$1er"],
  [/^(.*(?:cent|met|fib|lit|theat))er$/, "$1r"],
];

function withoutEnding(word: string): string {
  const lower = word.toLowerCase();
  if (lower.length !== word.length) return word;
  for (const ending of ENDINGS) {
    const found = ending.exec(lower);
    const length = found ? found.index + found[1]!.length : 0;
    if (length >= SHORTEST_STEM) return word.slice(0, length);
  }
  return word;
}

/**
 * What the English forms of `word` start with: "analy" for "analyze". The first is always a start of the word itself,
 * so stemming only ever finds more.
 */
export function stemsOf(word: string): string[] {
  const stem = withoutEnding(word);
  const spellings = SPELLINGS.filter(([spelling]) => spelling.test(stem));
  return [stem, ...spellings.map(([spelling, other]) => stem.replace(spelling, other))];
}
