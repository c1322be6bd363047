import type { Problem } from "../problem";
import type { DecodedText } from "./encoding";
import { LineIndex } from "./lines";

/** Cyrillic, Greek, Chinese and the like come out of Windows-1252 as whole words without an ASCII letter. */
const FOREIGN_RUN = /[^\0-\x7f\xa0“”‘’…–—•]{4,20}/g;
/** Polish and Slovak letters, and GBK's accented ones, come out as signs in the middle of a word. */
const SIGN_IN_WORD = /[A-Za-z]{1,10}(?:[³¹¾¶]|¨[¡-º])[a-z]{2,10}/;

const isUnlikely = (run: string): boolean => new Set(run).size > 2 && !/^[¡-¿×÷]+$/.test(run);

function firstUnlikely({ text, strays }: DecodedText): RegExpMatchArray | undefined {
  // Some pairs of bytes in such a file are valid UTF-8 by chance, so it may have been read as a mixture.
  const strayAt = new Set(strays);
  const hasStrays = ({ 0: run, index }: RegExpMatchArray): boolean =>
    strays.length === 0 || run.split("").filter((_, offset) => strayAt.has(index! + offset)).length > 1;
  for (const run of text.matchAll(FOREIGN_RUN)) if (isUnlikely(run[0]) && hasStrays(run)) return run;
  return SIGN_IN_WORD.exec(text) ?? undefined;
}

/** Why a file seems to be in a code page that it does not name, if it does. No program can tell which one it is. */
export function encodingDoubt(file: DecodedText): Problem | undefined {
  const found = file.isGuess ? firstUnlikely(file) : undefined;
  if (!found) return undefined;
  return {
    line: new LineIndex(file.text).lineAt(found.index!),
    message:
      `the encoding is not UTF-8, and Windows-1252 gives “${found[0]}”; ` +
      "save the file as UTF-8, or name its encoding in a first line such as “% Encoding: windows-1251”",
  };
}
