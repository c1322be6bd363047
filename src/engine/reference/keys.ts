import { fillPlaceholders } from "./placeholders";
import type { Reference } from "./reference";

const NOT_IN_KEYS = /[\s\p{C},{}()"#%'=\\~@[\];]/gu;
const MAX_KEY_LENGTH = 100;

/** `text` without the characters that break a key in BibTeX, LaTeX or Pandoc. */
export function cleanKey(text: string): string {
  return text.replace(NOT_IN_KEYS, "");
}

/** Why `key` cannot be a key, if it cannot. */
export function keyProblem(key: string): string | undefined {
  if (!key) return "a key cannot be empty";
  const character = key.match(NOT_IN_KEYS)?.[0];
  return character && `a key cannot hold ${character.trim() ? `"${character}"` : "a space"}`;
}

/** The reference's own key if it has one, else the one that `pattern` gives. It may be taken. */
export function wantedKey(reference: Reference, pattern: string): string {
  const key =
    cleanKey(reference.key) || [...cleanKey(fillPlaceholders(pattern, reference))].slice(0, MAX_KEY_LENGTH).join("");
  return /[\p{L}\p{N}]/u.test(key) ? key : "ref";
}

/** 1 gives "a", 26 "z", 27 "aa". */
export function letterSuffix(count: number): string {
  return count <= 0 ? "" : letterSuffix(Math.floor((count - 1) / 26)) + String.fromCharCode(97 + ((count - 1) % 26));
}

/** Hands out keys that differ, ignoring case, from each other and from those in use: a taken key gains a, b, … */
export class KeyDispenser {
  private readonly given = new Set<string>();
  private readonly tried = new Map<string, number>();

  constructor(private readonly inUse: (key: string) => boolean = () => false) {}

  take(wanted: string): string {
    for (let count = this.tried.get(wanted) ?? 0; ; count++) {
      const key = wanted + letterSuffix(count);
      if (this.given.has(key.toLowerCase()) || this.inUse(key)) continue;
      this.given.add(key.toLowerCase());
      this.tried.set(wanted, count + 1);
      return key;
    }
  }
}
