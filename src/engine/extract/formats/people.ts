import { type Name, OTHERS, parseNames } from "../../reference/names";
import { tidy } from "../../text/fold";

const ORGANISATION =
  /\b(?:academy|agency|association|board|bureau|cent(?:er|re)s?|collaborat(?:ion|ive|ors)|college|commission|committee|consortium|corporation|council|department|federation|foundation|gmbh|group|inc|initiative|institutes?|investigators|laboratory|ltd|ministry|nations|network|office|organi[sz]ation|panel|program(?:me)?|project|society|survey|task force|team|university)\b/i;
const SUFFIX = /^(?:Jr|Sr|II|III|IV|2nd|3rd|\dth)\.?$/;
/** "van Es AC" and "Smith J.A.". */
const INITIALS_LAST = /^(.*\p{Ll}\S*) (\p{Lu}{1,3}|(?:\p{Lu}\.[ -]?){1,4})$/u;
/** "SMITH JA", but not "JOHN DOE". */
const CAPITALS_AND_INITIALS = /^([\p{Lu}' -]{3,}) (\p{Lu}{1,2}|[B-DF-HJ-NP-TV-Z]{3})$/u;
const LIFE_DATES = /,? \(?\d{4}-(?:\d{4})?\)?\.?$/;
const LONGEST_NAME = 200;

/** "PS" gives "P. S." and "Paul M" gives "Paul M.". Beside a family name in capitals, "WEI" is taken as a name. */
function withStops(given: string, family: string): string {
  const bare =
    /^\p{Lu}{1,3}$/u.test(given) && (/\p{Ll}/u.test(family) || !/^.[AEIOU].$|^[AEIOU].[AEIOUNY]$/.test(given));
  return (bare ? [...given].join(" ") : given).replace(/(^|[ -])(\p{Lu})(?=$|[ -])/gu, "$1$2.");
}

/** A name whose parts the source has told apart. */
export function personOf(family: string, given = "", suffix = ""): Name {
  if (!family || !given) return { family: family || given };
  return { family, given: withStops(given, family), ...(suffix && { suffix }) };
}

/**
 * One name as exports write it: "Smith, John, Jr", "Smith JA", "John Smith", or an organisation.
 * With `givenFirst`, the capitals in "Wei LI" are a family name and not initials.
 */
export function readPerson(written: string, givenFirst = false): Name {
  const whole = tidy(written);
  if (whole.length > LONGEST_NAME) return { family: whole };
  if (/^(?:et\.? al\.?|others)$/i.test(whole)) return OTHERS;
  const text = whole.replace(LIFE_DATES, "");
  const pieces = text.split(/ ?, ?/).filter(Boolean);
  // EndNote marks an organisation with a comma at its end, or by doubling the first one inside it.
  const marked = text.includes(",,") || (text.endsWith(",") && pieces.length === 1);
  const named = ORGANISATION.test(text) && !/^\S+, (?:\S+|.*\b\p{Lu}\.?)$/u.test(text.replace(/, Inc\.?$/, " Inc"));
  if (marked || (named && !/^(?:\p{Lu}\. ?)+\S+$|^\S+ \p{Lu}{1,3}$/u.test(text))) return { family: pieces.join(", ") };

  const suffixAt = pieces.findIndex(
    (piece, at) => at > 0 && SUFFIX.test(piece) && (pieces.length > 2 || /\p{Ll}/u.test(piece)),
  );
  let suffix = suffixAt > 0 ? pieces.splice(suffixAt, 1)[0] : undefined;
  const words = (pieces.pop() ?? "").split(" ");
  const least = pieces.length > 0 ? 1 : 2;
  if (!suffix && words.length > least && SUFFIX.test(words[words.length - 1]!)) suffix = words.pop();
  const rest = words.join(" ");
  if (pieces.length > 0) return personOf(pieces[0]!, [...pieces.slice(1), rest].join(" "), suffix);
  const [, family, initials] = INITIALS_LAST.exec(rest) ?? CAPITALS_AND_INITIALS.exec(rest) ?? [];
  if (family && !givenFirst && !/^\p{Lu}\./u.test(family)) return personOf(family, initials, suffix);
  const [natural, another] = parseNames(rest);
  return natural && !another ? personOf(natural.family, natural.given, suffix) : { family: rest };
}
