import { isAscii, withoutDiacritics } from "../../text/fold";

// The index and the patterns must agree on what a word is and on which letters are alike. Both ask here.

const SEPARATOR = 1;
const LETTER = 2;
/** A character of a script that has no spaces. Each is a word of its own. */
const IDEOGRAPH = 3;

/** By UTF-16 code, filled as characters are met. */
const kinds = new Uint8Array(0x10000);

function classify(code: number): number {
  if (code >= 0x3040 && code <= 0x9fff) return IDEOGRAPH;
  const character = String.fromCharCode(code);
  return (code < 0x80 ? /[a-z\d]/i : /[\p{L}\p{N}\p{M}]/u).test(character) ? LETTER : SEPARATOR;
}

function kindAt(text: string, at: number): number {
  const code = text.charCodeAt(at);
  return kinds[code] || (kinds[code] = classify(code));
}

/** Whether `at` lies between two letters of one word. */
export function isInsideWord(text: string, at: number): boolean {
  return at > 0 && at < text.length && kindAt(text, at - 1) === LETTER && kindAt(text, at) === LETTER;
}

/** Visits each run of letters and digits. */
export function forEachWord(text: string, visit: (from: number, to: number) => void): void {
  for (let at = 0; at < text.length;) {
    const from = at;
    const kind = kindAt(text, at++);
    if (kind === SEPARATOR) continue;
    if (kind === LETTER) while (at < text.length && kindAt(text, at) === LETTER) at++;
    visit(from, at);
  }
}

function byCharacter(convert: (character: string) => string): (word: string) => string {
  const known = new Map<string, string>();
  return (word) => {
    let converted = "";
    for (const character of word) {
      if (!known.has(character)) known.set(character, convert(character));
      converted += known.get(character)!;
    }
    return converted;
  };
}

const plainLetters = byCharacter(withoutDiacritics);
const foldLetters = byCharacter((letter) => withoutDiacritics(withoutDiacritics(letter).toUpperCase().toLowerCase()));

/** A word as the vocabulary keeps it. Letters fold one by one, so a part of a word folds to a part of the result. */
export function foldWord(word: string): string {
  return isAscii(word) ? word.toLowerCase() : foldLetters(word);
}

/** No stretch of text is more than this many times as long as what {@link simplify} makes of it. */
export const SIMPLIFY_RATIO = 8;

/**
 * The words of `text` without diacritics, and a space for what lies between them (one for each eight characters).
 * `origins`, if given, receives the place in `text` of each character of the result, and of its end.
 */
export function simplify(text: string, origins?: number[]): string {
  let simple = "";
  let done = 0;
  const spaceUpTo = (end: number): void => {
    for (; done < end; done += SIMPLIFY_RATIO) {
      simple += " ";
      origins?.push(done);
    }
  };
  forEachWord(text, (from, to) => {
    spaceUpTo(from);
    const word = text.slice(from, to);
    const plain = isAscii(word) ? word : plainLetters(word);
    simple += plain;
    for (let at = from; origins && at < to; at++) {
      for (let count = plain === word ? 1 : plainLetters(text[at]!).length; count > 0; count--) origins.push(at);
    }
    done = to;
  });
  spaceUpTo(text.length);
  origins?.push(text.length);
  return simple;
}
