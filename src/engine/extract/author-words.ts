import { wordSet } from "../collections";
import { latexToUnicode } from "../reference/latex-to-unicode";
import { tidy } from "../text/fold";

const PARTICLES =
  wordSet(`af al ap bin da dal dall das de degli dei del dela della delle dem den der des di do dos du el
  ibn la las le les lo los mac mc op st ste ten ter van vande vanden vander vom von zu zum zur 't`);

/** Particles that are given names too, and so count only in lower case. */
const ALSO_GIVEN = wordSet("al bin dal del della di do du el les lo mac");

export function isParticle(word: string): boolean {
  const lower = word.toLowerCase().replace(/\.$/, "");
  return /^\p{Ll}+\.?$/u.test(word) || (PARTICLES.has(lower) && !ALSO_GIVEN.has(lower));
}

/** Whether a word may open a family name that is known to be one, as "Di" does in "Di Mascio, P.". */
export function mayBeParticle(word: string): boolean {
  return isParticle(word) || PARTICLES.has(word.toLowerCase());
}

export function isSuffix(word: string): boolean {
  return /^(?:Jr|JR|Sr|Jnr|Snr|jr|II|III|IV)\.?$/.test(word);
}

/** "J.", "J.-P.", "Yu.", "JP", "S-Y". */
export function isInitials(word: string): boolean {
  return /^(?:-?(?:\p{Lu}\.?|(?:Yu|Ya|Th|Ch|Ph|Kh|Zh|Sh|Chr|Wm|Ju|Yo|Ye)\.)(?:-\p{Ll}\.?(?!\p{Ll}))?){1,5}$/u.test(word)
    ? !/\p{Lu}{4}/u.test(word) || /^[^AEIOUY\u0080-\uffff]+$/.test(word)
    : false;
}

const ORGANISATION =
  /\b(?:academy|administration|agency|alliance|association|authority|bank of|board|bureau|cent(?:er|re)s?|collab(?:oration)?|college|commission|committee|company|consortium|contributors|corp(?:oration)?|council|department|federation|foundation|gmbh|government|group|inc|initiative|institut[eo]?s?|investigators|laborator(?:y|ies)|ltd|minist(?:ry|ère)|nations|network|office|organi[sz]ation|panel|program(?:me)?|project|services?|society|survey|task ?force|team|union|universit(?:y|é|ät|at|ad)|world)(?!\p{L})/iu;

export function isOrganisation(text: string): boolean {
  // "Bureau Y" is a person.
  return ORGANISATION.test(text) && !/^\s?\p{L}+ \p{Lu}{1,2}\.?$/u.test(text);
}

/** "McDONALD" gives "McDonald", and "O'NEIL-SMITH" gives "O'Neil-Smith". Other words stay. */
export function withoutCapitals(word: string): string {
  if (!/^(?:Ma?c|\p{Ll}['’])?[^\p{Ll}]+$/u.test(word)) return word;
  return word
    .replace(/(\p{Lu})([\p{Lu}\p{M}]+)/gu, (_, first: string, rest: string) => first + rest.toLowerCase())
    .replace(/^Mc\p{Ll}/u, (start) => `Mc${start[2]!.toUpperCase()}`);
}

const ET_AL =
  /(?:\bet\.? ?al(?:ii|\b)|\b(?:and|&) (?:\d+ )?(?:others|more|colleagues|co-?workers)\b|\bu\. ?a\.|и др\.?|等$)\.?/gi;
const ROLE_BEFORE =
  /^(?:in\b:? )?(?:(?:(?:edited|translated|compiled|written|directed|revised|and|ed\.|trans\.) ){0,3}by:? |(?:authors?|author\(s\)|editors?|[ée]diteurs?|auteurs?) ?: ?|(?:hrsg|hg)\.(?: von| v\.)? |sous la dir(?:ection|\.) d(?:e |['’]))/i;
const SHORT_ROLE_BEFORE =
  /^(?:(?:[Ii]n:?|Vgl\.|[Cc]f\.|See(?: also)?(?= \S+ \S)) |(?:[eé]ds?|Eds|Ed(?=\.)|[Tt]rans|[Tt]rad|dir)\b\.? ?(?:par )?)/;
const ROLE_AFTER =
  /[,.( ](?:[eé]ds?\b|Eds\b|Ed\.|EDS?\.|[EeÉé]dit(?:ors?|eurs?)\b|[Hh]rsg\b|Hg\.|dirs?\.|coords?\.|[Tt]rans\.)[.,:) ]{0,4}$/;
const DEGREE =
  /,? (?:Ph\.? ?D|M\.?Sc|B\.?Sc|D\.?Phil|PharmD|MBBS|FRCP\w?|(?:(?:Senior|Student|Life) )?(?:Member|Fellow), IEEE)\b\.?/g;
const MARKS = /(?:[\d*∗⁎†‡§¶‖#✉⋆★☆♦♠♣♥^¹²³⁰⁴-⁹ᵃ-ᶻ]|\(\))+/gu;

/** Brackets hold affiliations and roles, unless they name a collaboration or hold initials. */
function withoutBrackets(text: string): string {
  return text.replace(/[([]([^()[\]]{0,200})[)\]]/g, (_, inside: string) =>
    /collab|consortium/i.test(inside)
      ? `; ${inside.replace(/^(?:for|on behalf of) (?:the )?/i, "")};`
      : /^(?:\p{Lu}\.[ -]?)+$/u.test(inside)
        ? ` ${inside}`
        : " ",
  );
}

/** Lines are names if each could be one and nothing else divides them; otherwise the list was only wrapped. */
function joinLines(text: string): string {
  const lines = text.split(/[\n\t]/).filter((line) => line.trim());
  const isName = (line: string): boolean => /^[^,;]+[ ,][^,;]+$/.test(line.trim()) && !/\band\b|&/.test(line);
  return lines.join(lines.every(isName) ? "; " : " ");
}

/**
 * An author string with only names and separators left: no roles, degrees, addresses or affiliation marks. `cutShort`
 * says that it had "et al." or the like.
 */
export function bareAuthorString(raw: string): { text: string; cutShort: boolean } {
  const whole = tidy(joinLines(raw.includes("\\") ? latexToUnicode(raw) : raw))
    .replace(/[，、]/g, ",")
    .replace(/[；·•|]|(\p{Ll}) [-–] (?=\p{Lu}\.)/gu, "$1;")
    .replace(/ ([.,;])/g, "$1");
  const named = whole.replace(ET_AL, ",");
  const text = withoutBrackets(named.replace(/^[([]([^()[\]]*)[)\]][.,;:]{0,3}$/, "$1"))
    .replace(/https?:\/\/\S+|[^\s,;]{1,64}@[^\s,;]+|\bORCID(?: iD)?\b/g, " ")
    .trim()
    .replace(ROLE_BEFORE, "")
    .replace(SHORT_ROLE_BEFORE, "")
    .replace(ROLE_AFTER, (role) => (role.startsWith(".") ? "." : ""))
    .replace(DEGREE, "")
    .replace(/\b(?:Prof|Dr|Mrs?|Ms)\. /g, "")
    .replace(/\b(2nd|3rd|4th)\b/g, (ordinal) => ({ 2: "II", 3: "III" })[ordinal[0]!] ?? "IV")
    .replace(/\.{3}|…/g, ",")
    .replace(/\band(?=\p{Lu}\.)/gu, "and ");
  return { text, cutShort: named !== whole };
}

/** Drops affiliation marks. One that stands between two names with no comma divides them. */
export function withoutMarks(text: string): string {
  return text
    .replace(MARKS, ",")
    .replace(/[^\p{L}\p{M}\s'’.,-]/gu, (other) => (/[‐‑–]/.test(other) ? "-" : /[´`¨ˆ˜ˇ]/.test(other) ? "" : " "))
    .replace(/(^|[ ,])[a-z](?= ?,| ?$)/g, "$1");
}
