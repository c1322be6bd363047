import { wordSet } from "../../collections";
import { isInitials, isSuffix, mayBeParticle } from "../../extract/author-words";
import { accented, combiningAccent } from "../glyphs";
import { foldWords, tidy } from "../../text/fold";
import type { Paper } from "./paper";
import { isBareHeading, isCountry, isGenreLabel, namesInstitution } from "./vocabulary";

/** What stands between two separators in a list of names. */
interface Segment {
  text: string;
  /** The separators after it: `*` for an affiliation mark, `,` for punctuation or "and", and white space. */
  end: string;
}

/** A stretch of a title page, read as a list of people. */
export interface Byline {
  /** Each as printed, without marks and degrees. */
  people: string[];
  /** How many of them carry an affiliation mark or a degree. */
  marked: number;
  /** Single words, which may be parts of names that are wrapped. */
  fragments: number;
  /** Pieces that are no names, not counting an affiliation after the names. */
  strays: number;
  /** Whether an affiliation follows on the same line. */
  affiliated: boolean;
  /** Whether it opens with "By" or "Authors:". */
  labelled: boolean;
  /** Whether it ends with a comma or "and". */
  open: boolean;
}

const LABEL =
  /^(?:(?:(?:written|presented|submitted|prepared) )?by\b:?|(?:authors?|author\(s\)|auteurs?|autor(?:es|en)?)(?: ?:|\t)|(?:vorgelegt )?von(?= \S+ \S)|par |por |© ?\d{4} ?г\.)\s*/i;
const GROUP_CREDIT = /\b(?:(?:and )?on behalf of|for the|and the|in collaboration with)\b[^]*/i;
const GROUP =
  /^(?:\p{Lu}\S* ){1,6}(?:[Cc]ollaborations?|COLLABORATION|Consortium|Collaborators|(?:Study|Working) Group)$/u;
const HONORIFIC = /\b(?:Prof(?:essor|a)?|Dra?|Mrs?|Ms|Sir|Dipl|Ing|med|rer|nat|phil|habil)(?:\.-?|(?= \p{Lu}))/gu;
const MEMBERSHIP =
  /\(?\b(?:(?:Senior|Student|Graduate|Life|Associate)\s){0,2}(?:Member|Fellow),?\s(?:IEEE|ASCE|OSA|ACM)\b\)?/gi;
const DEGREE =
  /^(?:Ph\.? ?D|M\.?D|D\.?Phil|M\.?P\.?H|[BMD]\.?Sc|[BM]\.?[SA]|R\.?N|D\.?O|Pharm\.?D|MBBS|MBChB|MBA|MB|ChB|BCh|DDS|DMD|DVM|DrPH|ScD|PsyD|EdD|[FM]RC[A-Z]\w{0,4}|FAC[A-Z])\.?$/;
const MARK = /⟦[^⟧]*⟧?|[\d*∗⁎†‡§¶‖#✉⋆★☆♦♠♣♥⇑¹²³⁰⁴-⁹\p{Co}]+|\b(?:iD|ID|ORCID)\b/gu;
const CONJUNCTION = /(^|[\s,*])(?:and|AND|und|UND|et|ET|и)(?=\s|$)/g;
/** In Spanish and Portuguese these also join the halves of one name, so a whole name must stand on each side. */
const WEAK_CONJUNCTION = /(\S \S+|\*) [ye] (?=\p{Lu}\S* \p{Lu})/gu;
const EAST_ASIAN = /^[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana} ]+$/u;

const NO_NAMES = wordSet(`the of for with from on in at to by via using under into its this that is are and
  abstract keywords received accepted published revised submitted corresponding correspondence author authors email
  editor editors volume issue version figure table copyright press journal congress conference proceedings workshop symposium
  thesis dissertation january february september october november december profile citations publications contents`);
const NOUN_ENDING = /.{4}(?:tions?|ments?|ities|ics|olog(?:y|ies)|ical|ysis|ness|isms?|ional)$/;

const wordsOf = (text: string): string[] => text.replace(/\.(?=\p{L})/gu, ". ").split(" ");
const isNameWord = (word: string): boolean => /^(?:\p{Ll}{1,3}['’-])?['’]?\p{Lu}[\p{L}\p{M}'’‐.-]*$/u.test(word);
/** In a reference any word in lower case may be a particle. On a page, only the known ones are. */
const isLink = (word: string): boolean =>
  mayBeParticle(word.toUpperCase()) || /^(?:u[lrd]|ben|binti?|[eyi]|[vd]\.)$/.test(word);
const isShort = (word: string): boolean => isInitials(word) || isLink(word);

export function isEastAsian(text: string): boolean {
  return EAST_ASIAN.test(text);
}

/** A "phrase" has the shape of a name, but is made of ordinary words. */
type Kind = "person" | "phrase" | "group" | "fragment" | "place" | "other";

function kindOf({ commonWords }: Paper, text: string): Kind {
  if (GROUP.test(text)) return "group";
  if (namesInstitution(text) || isCountry(text)) return "place";
  if (isBareHeading(text) || isGenreLabel(text) || /^[IVX]{2,4}\.? \p{Lu}{3}/u.test(text)) return "other";
  if (isEastAsian(text))
    return /^.{2,4}$|^.{1,3} .{1,3}$/u.test(text) ? "person" : text.length < 2 ? "fragment" : "other";
  const words = wordsOf(text.replace(",", ""));
  const full = words.filter((word) => !isShort(word)).map((word) => word.toLowerCase());
  if (full.length > 5 || !words.every((word) => isNameWord(word) || isLink(word))) return "other";
  if (full.some((word) => NO_NAMES.has(foldWords(word)))) return "other";
  if (words.length === 1 || words.every((word) => word.endsWith("."))) return "fragment";
  if (words.some((word) => /^\p{Lu}\.$/u.test(word))) return "person";
  if (/^\p{Ll}+$/u.test(words[words.length - 1]!) && !text.includes(",")) return "other";
  const common = full.filter((word) => word.length > 3 && commonWords.has(word));
  return common.length > full.length / 2 || full.some((word) => NOUN_ENDING.test(word)) ? "phrase" : "person";
}

/** Accents that came apart from their letters, in ways that are only safe to mend in a name. */
function mendAccents(text: string): string {
  return text
    .replace(/(\p{L}) (?=(?![a-z])(?=\p{sc=Latin})\p{Ll})/gu, "$1")
    .replace(
      /([\^~€`])(\p{L})/gu,
      (all, glyph: string, letter: string) => accented(letter, combiningAccent(glyph)!) ?? all,
    )
    .replace(/(\p{L})[´`](?=\p{Lu})/gu, "$1’")
    .replace(
      /(\p{L})([´`¨ˇ˜])/gu,
      (_, letter: string, glyph: string) => accented(letter, combiningAccent(glyph)!) ?? letter,
    );
}

function segmentsOf(marked: string): Segment[] {
  const pieces = mendAccents(marked)
    .replace(/M⟦c⟧/g, "Mc")
    // ORCID's logo is the letters "iD".
    .replace(/(\p{Ll})(?:ID|iD)\b/gu, "$1*")
    .replace(/\. -/g, ".-")
    .replace(GROUP_CREDIT, "")
    .replace(MEMBERSHIP, "*")
    .replace(/\{[^{}]*\}? ?@\S+|[^\s,;]*@[^\s,;]+|https?:\S+/g, "*")
    .replace(MARK, "*")
    .replace(/[([][^()[\]]*[)\]]/g, (aside) => (/^.\p{Lu}\p{Ll}+.$/u.test(aside) ? "" : "*"))
    .replace(/[a-z]\)/g, (mark) => (marked.includes("(") ? mark : "*"))
    .replace(HONORIFIC, "")
    .replace(/[-‐]\n(.?)/g, (_, next: string) => (/\p{Ll}/u.test(next) ? next : `-${next}`))
    .replace(CONJUNCTION, "$1,")
    .replace(WEAK_CONJUNCTION, "$1,")
    // Some fonts give the dot between names as "Æ" or "Á".
    .replace(/[;&·•∙⋅・|，、；/]|\s[ÆÁ.](?=\s)/g, ",")
    .replace(/(collaboration|consortium):/i, "$1,")
    .replace(/\p{S}/gu, (symbol) => (combiningAccent(symbol) ? symbol : "*"))
    .split(/([,*\t\n][\s,*.)]*)/);
  const segments: Segment[] = [];
  for (let index = 0; index < pieces.length; index += 2) {
    const [text, end] = [tidy(pieces[index]!), pieces[index + 1] ?? ""];
    // A lone small letter is a mark that was not raised.
    if (/\p{L}/u.test(text) && !/^[a-z]\)?$/.test(text)) segments.push({ text: text.replace(/ [a-z]\)?$/, ""), end });
  }
  return segments;
}

/** Takes degrees off. After one that is well known, any short run of capitals is taken for another. */
function withoutDegrees(segments: Segment[]): Segment[] {
  const kept: Segment[] = [];
  const hasDegrees = segments.some(({ text }) => /^(?:Ph\.? ?D|M\.?D|[BM]Sc)\b|\p{Ll} (?:PhD|[BM]Sc)$/u.test(text));
  const isDegree = (word: string): boolean =>
    DEGREE.test(word) || /^[A-Z][a-z]{0,4}[A-Z][A-Za-z]{0,4}$|^(?:[A-Z][a-z]{0,4}\.){2,5}$/.test(word);
  for (const { text, end } of segments) {
    const words = text.split(" ");
    const previous = kept[kept.length - 1];
    const followsName = previous && previous.text.includes(" ");
    if (hasDegrees && followsName && words.every(isDegree)) previous.end = `*${end}`;
    else if (previous && isSuffix(text)) Object.assign(previous, { text: `${previous.text} ${text}`, end });
    else {
      const name = [...words];
      while (hasDegrees && name.length > 2 && DEGREE.test(name[name.length - 1]!)) name.pop();
      kept.push({ text: name.join(" "), end: name.length < words.length ? `*${end}` : end });
    }
  }
  return kept;
}

/** How two neighbours make one name, if they do: "Anna" / "Berg" across a line's end, or "Berg, A.". */
function joiner(first: Segment, second: Segment, all: Segment[]): string | undefined {
  const [before, after] = [wordsOf(first.text), wordsOf(second.text)];
  if (isEastAsian(first.text)) return first.text.length === 1 && !first.end.trim() ? "" : undefined;
  if (first.end.includes("*") || first.text.includes(",")) return undefined;
  if (first.end.includes(",")) {
    const isFamily = before.slice(0, -1).every(isLink);
    const areInitials = after.every(isShort) && (isFamily || second.text.includes("."));
    const isGiven = isFamily && !isShort(after[0]!) && after.slice(1).every(isInitials);
    return !before.some(isInitials) && (areInitials || isGiven) ? ", " : undefined;
  }
  const isCutOff = before.length === 1 || (isShort(before[before.length - 1]!) && !isShort(after[after.length - 1]!));
  const othersAreMarked =
    all.some(({ end }) => end.includes(",")) && all.every((segment) => segment === first || segment.end.includes("*"));
  const isRest = after.slice(0, -1).every(isLink) && (first.end.includes("\n") || second.end !== "");
  return isCutOff || isRest || (othersAreMarked && before.length + after.length < 6 && first.end === "\n")
    ? " "
    : undefined;
}

function joined(paper: Paper, segments: Segment[]): Segment[] {
  const whole: Segment[] = [];
  for (const segment of segments) {
    const previous = whole[whole.length - 1];
    const between = previous && joiner(previous, segment, segments);
    const text = between === undefined ? "" : previous!.text + between + segment.text;
    if (text && !isCountry(segment.text) && !isCountry(previous!.text) && kindOf(paper, text) !== "place")
      whole[whole.length - 1] = { text, end: segment.end };
    else whole.push(segment);
  }
  return whole;
}

/** Chinese and Korean names may have nothing but a space between them. */
function divided({ text, end }: Segment): Segment[] {
  const names = text.split(" ");
  const areWhole = isEastAsian(text) && (names.length > 2 || names.every((name) => name.length === 3));
  return areWhole
    ? names.map((name, index) => ({ text: name, end: index < names.length - 1 ? " " : end }))
    : [{ text, end }];
}

/** Each segment's kind, with the doubtful ones settled by their company. */
function kindsOf(paper: Paper, segments: Segment[]): Kind[] {
  const kinds = segments.map(({ text }) => kindOf(paper, text));
  const tally = (wanted: Kind): number => kinds.filter((kind) => kind === wanted).length;
  const isList = tally("person") >= tally("phrase") + tally("other") && !kinds.includes("place");
  const hasMarks = segments.some(({ end }, index) => kinds[index] === "person" && end.includes("*"));
  return kinds.map((kind, index) => {
    const { text, end } = segments[index]!;
    const isMarkedToo = hasMarks && end.includes("*");
    if (kind === "phrase") return isList || isMarkedToo ? "person" : "other";
    if (kind === "fragment" && isMarkedToo && /^\p{Lu}\p{Ll}{2,}$/u.test(text)) return "person";
    // A name that reads as a place must not pass for the end of the list.
    return kind === "place" &&
      isMarkedToo &&
      index > 0 &&
      /^\S+ \S+$/.test(text) &&
      !kinds.slice(0, index).includes("place")
      ? "other"
      : kind;
  });
}

/** Reads the `marked` text of one line, or of several with line breaks between them. */
export function readByline(paper: Paper, marked: string): Byline {
  const segments = joined(paper, withoutDegrees(segmentsOf(marked.replace(LABEL, "")).flatMap(divided)));
  const kinds = kindsOf(paper, segments);
  const labelled = LABEL.test(marked);
  const open = /(?:[,;&·]|\band)[\s*]*$/.test(marked.replace(MARK, "").slice(-12));
  const byline: Byline = { people: [], marked: 0, fragments: 0, strays: 0, affiliated: false, labelled, open };
  let inAffiliation = false;
  for (const [index, { text, end }] of segments.entries()) {
    const kind = kinds[index];
    if (kind === "place") byline.affiliated = inAffiliation = true;
    if (inAffiliation) inAffiliation = !end.includes("\n");
    else if (kind === "fragment") byline.fragments++;
    else if (kind === "other") byline.strays++;
    // A group counts as an author only where no person is named.
    else if (kind === "person" || !kinds.includes("person")) {
      byline.people.push(text);
      if (end.includes("*")) byline.marked++;
    }
  }
  return byline;
}
