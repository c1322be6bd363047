import { initialsOf, type Name, OTHERS } from "../reference/names";
import {
  bareAuthorString,
  isInitials,
  isOrganisation,
  isParticle,
  isSuffix,
  mayBeParticle,
  withoutCapitals,
  withoutMarks,
} from "./author-words";

/** The words between two commas. */
interface Piece {
  words: string[];
  suffix?: string;
}

const CONJUNCTION = /(?:^|[ ,.])(?:and|AND|und|et|ET|with|och|og|и)(?= )|&/;
/** These join two names, but also the halves of one, as in "Ortega y Gasset". */
const WEAK_CONJUNCTION = /(?: |,)(?:y|e|en|i) (?=\p{Lu}\.|\p{Lu}[\p{L}-]{1,30},? \p{Lu})/u;
const FAMILY_FIRST_SCRIPT = /^[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}]/u;
const LONGEST_NAME = 12;

const isCapitals = (word: string): boolean => /^\p{Lu}[\p{Lu}'’-]{2,}$/u.test(word) && !isInitials(word);
const allInitials = ({ words }: Piece): boolean => isInitials(words[0]!) && words.every(isInitialsOrParticle);
const isInitialsOrParticle = (word: string): boolean => isInitials(word) || isParticle(word);
const isBareFamily = ({ words }: Piece): boolean =>
  words.slice(0, -1).every(mayBeParticle) && !/^\p{Lu}\b/u.test(words[words.length - 1]!.replace(/['’]/, ""));
const hasDottedInitials = ({ words }: Piece): boolean => words.some((word) => isInitials(word) && word.includes("."));

function wordsOf(text: string): string[] {
  return text
    .replace(/ ?- ?/g, "-")
    .replace(/\.(?=\p{L})/gu, ". ")
    .split(" ")
    .filter((word) => /\p{L}/u.test(word) && !/^[a-df-hj-uwxz]$/.test(word))
    .map((word) => (isInitials(word) || /^(?:\p{Ll}+|St)\.$/u.test(word) ? word : word.replace(/^[.-]+|\.+$/g, "")));
}

function piecesOf(text: string): Piece[] {
  const pieces: Piece[] = [];
  for (const words of withoutMarks(text).split(",").map(wordsOf)) {
    const previous = pieces[pieces.length - 1];
    const at = words.findIndex(isSuffix);
    // "Petrov IV" and "Scott JR" have initials, not a suffix.
    const areInitials = /^(?:I[IV]|JR)\.?$/.test(words[at] ?? "") && at === 1 && words.length === 2;
    const suffix = at < 0 || areInitials ? undefined : words.splice(at, 1)[0]!.replace(/^jr/i, "Jr").replace(".", "");
    const isDegree = /^(?:MD|MPH|RN|MS|MA)$/.test(words.join("")) && previous && !isBareFamily(previous);
    if (words.length > 0 && !isDegree) pieces.push({ words, suffix });
    else if (previous && suffix) previous.suffix = suffix;
  }
  return pieces;
}

function person(family: string[], given: string[], suffix?: string): Name {
  const spelled = (word: string): string =>
    isInitials(word) ? word.replace(/(\p{Lu})(?=\p{Lu})/gu, "$1 ").replace(/[^ ]+/g, dotted) : withoutCapitals(word);
  const dotted = (letters: string): string => (/\p{Ll}/u.test(letters) ? letters : initialsOf(letters));
  // "Beethoven, L. van"
  const own = [...given];
  const particles: string[] = [];
  while (own.length > 1 && /^\p{Ll}{2,}$/u.test(own[own.length - 1]!)) particles.unshift(own.pop()!);
  const isAcronym = own.length === 0 && family.length === 1 && family[0]!.length <= 6;
  return {
    family: [...particles, ...(isAcronym ? family : family.map(withoutCapitals))].join(" ").replace(/\.$/, ""),
    ...(own.length > 0 && { given: own.map(spelled).join(" ") }),
    ...(suffix && { suffix }),
  };
}

/** Where the family name starts in "Given Family". */
function familyStart(words: string[]): number {
  const last = words.length - 1;
  const joiner = words.findIndex((word, index) => index > 1 && index < last && /^[yi]$/.test(word));
  if (joiner > 0) return joiner - 1;
  const particle = words.findIndex((word, index) => index > 0 && index < last && isParticle(word));
  const initialsEnd = words.findIndex((word) => !isInitials(word));
  // In "F. Scott Fitzgerald" the middle word is given, but in "P. Di Mascio" it is not.
  if (initialsEnd > 0 && mayBeParticle(words[initialsEnd]!)) return initialsEnd;
  if (particle > 0 && !/^\p{Ll}+$/u.test(words[0]!)) return particle;
  const capitals = words.findIndex(isCapitals);
  return capitals > 0 && !isInitials(words[0]!) ? capitals : last;
}

/** One name with no comma in it. */
function readWhole({ words, suffix }: Piece, vancouver: boolean): Name {
  if (words.length === 1) return person(words, [], suffix);
  if (FAMILY_FIRST_SCRIPT.test(words[0]!)) return person(words.slice(0, 1), words.slice(1), suffix);
  const trails = (word: string): boolean => isInitials(word) || (vancouver && /^\p{Lu}{4}$/u.test(word));
  let end = words.length;
  while (end > 1 && trails(words[end - 1]!)) end--;
  const opensWithInitials = isInitials(words[0]!) && (words[0]!.length === 1 || words[0]!.includes("."));
  if (end < words.length && !opensWithInitials) {
    const initials = words.slice(end).map((word) => (isInitials(word) ? word : [...word].join(" ")));
    return person(words.slice(0, end), initials.join(" ").split(" "), suffix);
  }
  // "DUPONT Jean"
  const firstGiven = words.findIndex((word) => !isCapitals(word) && !isParticle(word));
  if (firstGiven > 0 && isCapitals(words[firstGiven - 1]!) && !words.slice(firstGiven).some(isCapitals)) {
    return person(words.slice(0, firstGiven), words.slice(firstGiven), suffix);
  }
  const start = /^\p{Ll}+$/u.test(words[0]!) && isBareFamily({ words }) && words.length < 4 ? 0 : familyStart(words);
  const isLowerCase = words.every((word) => /^\p{Ll}+$/u.test(word));
  const at = isLowerCase ? words.length - 1 : start;
  // Before a family name in capitals, "IAN" is a name rather than three initials.
  const isShortName = (word: string): boolean =>
    /^(?=.*[AEIOU])[A-Z]{3}$/.test(word) && words.slice(at).some(isCapitals);
  const given = words.slice(0, at).map((word) => (isShortName(word) ? withoutCapitals(word) : word));
  return person(words.slice(at), given, suffix);
}

/** Divides names that follow each other with no separator: "J. Smith K. Jones", "Smith J. Jones K.". */
function divided(piece: Piece): Piece[] {
  const kinds = piece.words.map((word) => (isInitials(word) ? "i" : "w")).join("");
  const runs = /^(?:i+w+){2,}$/.test(kinds) ? /i+w+/g : /^(?:w+i+){2,}$/.test(kinds) ? /w+i+/g : undefined;
  if (!runs || piece.words.some(isParticle)) return [piece];
  return [...kinds.matchAll(runs)].map(({ 0: run, index }) => ({
    words: piece.words.slice(index, index + run.length),
  }));
}

/** Whether `next` holds the given names of the family in `piece`. */
function isReversed(piece: Piece, next: Piece, alone: boolean): boolean {
  if (hasDottedInitials(piece) || FAMILY_FIRST_SCRIPT.test(piece.words[0]!)) return false;
  const [first, last] = [next.words[0]!, next.words[next.words.length - 1]!];
  const isComplete = piece.words.length > 1 && isInitials(piece.words[piece.words.length - 1]!);
  if (isComplete) return false;
  if (allInitials(next)) return true;
  if (isInitials(first)) return alone && isBareFamily(piece);
  if (isBareFamily(piece)) return !/^\p{Lu}{2,3}$/u.test(last) || next.words.length === 1;
  return alone || next.words.length === 1 || /^\p{Lu}\.$/u.test(last);
}

function readPieces(pieces: Piece[], { semicolons, vancouver }: { semicolons: boolean; vancouver: boolean }): Name[] {
  const names: Name[] = [];
  for (let index = 0; index < pieces.length; index++) {
    const [piece, next] = [pieces[index]!, pieces[index + 1]];
    const text = piece.words.join(" ");
    const alone = pieces.length === 2 && (semicolons || isBareFamily(piece));
    if (piece.words.length > LONGEST_NAME && divided(piece).length === 1) names.push({ family: text });
    else if (next && isReversed(piece, next, alone)) {
      names.push(person(piece.words, next.words, piece.suffix ?? next.suffix));
      index++;
    } else for (const part of divided(piece)) names.push(readWhole(part, vancouver));
  }
  return names;
}

function organisation(text: string): Name {
  return { family: text.replace(/^[ ,.:]+/, "").replace(/[ ,.:*]{1,9}$/, "") };
}

const namesPeople = (text: string): boolean => /(?:^|[ ,])\p{Lu}\.(?!\p{Lu}\. \p{Lu}\p{Ll}+ \p{L})|,/u.test(text);

/**
 * Reads names as people write them: in natural, reversed or mixed order, with Vancouver initials, in capitals, and with
 * particles, suffixes, roles and affiliation marks. A list that was cut short ends with `OTHERS`.
 */
export function parseAuthorString(raw: string): Name[] {
  const { text, cutShort } = bareAuthorString(raw);
  const style = {
    semicolons: text.includes(";"),
    vancouver: /\p{Ll} \p{Lu}{1,3},/u.test(text) && !/\p{Lu}{5}/u.test(text),
  };
  const names: Name[] = [];
  const readGroup = (group: string): void => {
    const parts = group.split(",");
    let from = 0;
    for (let index = 0; index <= parts.length; index++) {
      const part = parts[index];
      const isBody = part !== undefined && isOrganisation(part) && !/^ ?\p{Lu}\./u.test(parts[index + 1] ?? "");
      if (part !== undefined && !(isBody && part.trim().includes(" "))) continue;
      for (const name of readPieces(piecesOf(parts.slice(from, index).join(",")), style)) names.push(name);
      if (part) names.push(organisation(part));
      from = index + 1;
    }
  };
  for (const item of text.split(";")) {
    // "Centers for Disease Control and Prevention" is one name.
    if (isOrganisation(item) && !namesPeople(item.replace(/[ ,]{1,9}$/, ""))) {
      const bodies = item.split(" and ");
      for (const body of bodies.every(isOrganisation) ? bodies : [item]) names.push(organisation(body));
    } else for (const group of item.split(CONJUNCTION)) group.split(WEAK_CONJUNCTION).forEach(readGroup);
  }
  return cutShort && names.length > 0 ? [...names, OTHERS] : names;
}
