import { displayName, type Name } from "../../reference/names";
import { foldWords, squeeze } from "../../text/fold";
import { below, isInMargin, lastOf, leading } from "./geometry";
import type { Paper } from "./paper";
import { mayBeSame, type People } from "./people";
import type { Heading } from "./title";
import { isEnglish, namesInstitution, opensSection } from "./vocabulary";

/** How far a field can be trusted. */
export interface Verdict {
  /** How many independent signs speak for it. */
  signs: number;
  /** What speaks against it, as sentences for the user. */
  doubts: string[];
}

const count = (signs: unknown[]): number => signs.filter(Boolean).length;
const doubtsOf = (checks: [unknown, string][]): string[] => checks.filter(([fails]) => fails).map(([, doubt]) => doubt);

export function isTrusted({ signs, doubts }: Verdict): boolean {
  return signs >= 2 && doubts.length === 0;
}

export function confidenceOf({ signs, doubts }: Verdict): number {
  return Math.min(doubts.length > 0 ? 0.6 : 1, [0.4, 0.65, 0.92, 0.97][signs] ?? 0.99);
}

/** `rival` is the best other candidate on the same page. */
export function judgeTitle(paper: Paper, heading: Heading, rival: Heading | undefined): Verdict {
  const { page, lines, text, claimed, authors, subtitle } = heading;
  const key = squeeze(text);
  const isRepeated = paper.letters.split(key).length > 2;
  const standsOut = lines[0]!.size >= 1.15 * paper.bodySize && heading.score - (rival?.score ?? 0) >= 2.5;
  const isPaper = authors?.byline.marked || page.lines.some((line) => opensSection(line.text));
  const next = below(page, lastOf(lines));
  const isCrowded =
    next &&
    leading(lastOf(lines), next) * next.size < 1.6 * lastOf(lines).size &&
    next.size > 1.15 * paper.bodySize &&
    !authors?.lines.includes(next) &&
    !opensSection(next.text);
  const extendsClaim = (title: string): boolean => squeeze(title).length > key.length && squeeze(title).includes(key);
  const isConfirmed = (claimed !== undefined && subtitle.length === 0) || isRepeated;
  return {
    signs: count([claimed, isRepeated, standsOut, standsOut && authors?.adjacent && isPaper]),
    doubts: doubtsOf([
      [page.width > 1.2 * page.height, "This looks like slides or a poster."],
      [!isConfirmed && subtitle.length > 0, "The line under the title was taken as its subtitle."],
      [
        subtitle.length === 0 && (isCrowded || (!claimed && paper.claims.titles.some(extendsClaim))),
        "The title may be incomplete.",
      ],
      [
        !claimed && /[\ufffd^~¼ðÞ[\]{}]|\p{L}{26}|(?: \p{L}){4} /u.test(text.replace(/(?!\p{sc=Latin})\p{L}/gu, "")),
        "The title may hold misread characters.",
      ],
      [!isConfirmed && isEnglish(text) !== false && text.split(" ").length < 3, "The title is unusually short."],
    ]),
  };
}

function hasAddress(text: string, { family }: Name): boolean {
  const addresses = squeeze((text.match(/\{[^{}]{1,300}\} ?@|[^\s@]{1,64}@/g) ?? []).join(""));
  return squeeze(family).length > 2 && addresses.includes(squeeze(family));
}

/** `claimed` are the authors in the metadata, and `elsewhere` those on a cover sheet or the page behind one. */
export function judgeAuthors(
  paper: Paper,
  { page, authors }: Heading,
  people: People,
  claimed: Name[],
  elsewhere: Name[],
): Verdict {
  const { names, unclear } = people;
  if (!authors || names.length === 0)
    return {
      signs: 0,
      doubts: [claimed.length > 0 ? "The authors come from the file's metadata." : "No authors were found."],
    };
  const { byline, lines, adjacent, incomplete } = authors;
  const isListed = (other: Name): boolean => names.some((name) => mayBeSame(name, other));
  const confirms = (list: Name[]): boolean => list.length === names.length && list.every(isListed);
  const isConfirmed = confirms(claimed) || confirms(elsewhere);
  const heads = paper.pages.flatMap((other) => other.lines.filter((line) => other !== page && isInMargin(other, line)));
  const next = below(page, lastOf(lines));
  const isOdd = (name: Name): boolean =>
    !name.given || (/\p{Ll}ı|ı\p{Ll}|\p{Lu}{2}/u.test(name.family) && !/[şğ]/.test(page.text));
  return {
    signs: count([
      adjacent,
      isConfirmed || (claimed.length > 0 && claimed.every(isListed)),
      byline.marked >= 0.7 * names.length || byline.labelled,
      names.some((name) => hasAddress(page.text, name)),
      heads.some(({ text }) => ` ${foldWords(text)} `.includes(` ${foldWords(names[0]!.family)} `)),
      next && namesInstitution(next.text),
    ]),
    doubts: doubtsOf([
      [
        !isConfirmed && (incomplete || byline.open || byline.strays + byline.fragments > 0),
        "The list of authors may be incomplete.",
      ],
      [![...claimed, ...elsewhere].every(isListed), "The document names other authors too."],
      [!isConfirmed && !adjacent, "The names do not stand next to the title."],
      [names.some(isOdd), "A name may have been misread."],
      [unclear.length > 0, `Check where the family name starts in ${unclear.slice(0, 3).map(displayName).join(", ")}.`],
    ]),
  };
}
