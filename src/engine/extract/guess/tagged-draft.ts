import { isArxivId } from "../../reference/identifiers";
import { formatNames } from "../../reference/names";
import type { Span } from "../../text/edit";
import { cleanField } from "../clean-field";
import type { Draft } from "../draft";
import { settleType } from "../entry-type";
import { Findings } from "../findings";
import { withDescription } from "./described-work";
import { withIssuers } from "./issuers";
import { resemblance } from "./resemblance";
import { addDate, addIdentifiers, addSummaries, summariesStart } from "../rules";
import type { Label, Segment, Tagging } from "../tagger/labels";

/** The least probability of a reliable result, chosen on held-out parts of the training data. */
const RELIABLE = 0.92;
const DOUBTFUL = 0.6;

const NUMBER_LABEL = /^\W{0,3}(?:nos?\b|nr\b|n ?[.°º]|number|issue|heft)/i;
const REPORT_NUMBER = /(?:^|\s)((?:[A-Z]{1,9}[-/ ]){0,3}[A-Z]*\d[\w./–-]*)(?=\W{0,5}$)/;
/** APA gives it in the place of pages: "15(3), Article e0229987". */
const ARTICLE_NUMBER = /^[^,]{1,20}, Article ([a-z]{0,5}\d{1,12})\b/;
const VISIT = /\b(?:retrieved|accessed|visited|viewed|cited)(?: on)?\W{1,3}$/i;
const ACCESS_NOTE =
  /^\W*(?:in$|of$|from$|see\b|\[?online|internet|available|retrieved|(?:last )?accessed|visited|viewed|cited|consult|disponible|url|doi|pub ?med|google scholar|crossref|epub|pmcid|bibcode|s2cid|arxiv|e-?prints?|print$|web$|n\.? ?d$|inspire$|[a-z]+ ?[-.] ?[a-z.-]+$|[a-z]$|\d+$)/i;

/** A segment with the brackets, quotation marks and final punctuation that belong to it. */
function extent(text: string, { from, to }: Span): Span {
  const opening = /(?:[([“‘"'`¿¡$#„«*]| (?=$)){0,4}$/.exec(text.slice(Math.max(0, from - 4), from))![0];
  const closing = /^(?: ?[)\]»”’?!.,]|["'%+*#$°]){0,6}/.exec(text.slice(to, to + 12))![0];
  return { from: from - opening.length, to: to + closing.length };
}

function addIdentifier(findings: Findings, span: Span, probability: number): void {
  const text = findings.text.slice(span.from, span.to).replace(/\s/g, "");
  const eprint = cleanField("eprint", text);
  if (isArxivId(eprint)) findings.add("eprint", span, probability, eprint);
  else if (/10\.\d{4,9}\//.test(text)) findings.add("doi", span, probability * DOUBTFUL);
  else if (/^\W*(?:www\.|https?:)/.test(text) && !findings.has("doi", "eprint")) {
    findings.add("url", span, probability * DOUBTFUL, cleanField("url", text.replace(/^\W*www/, "https://www")));
  }
}

/** A volume may hold the number too, as in "12.3", or be only a number, as in "no. 3". "2 vols" is no volume. */
function addVolume(findings: Findings, span: Span, probability: number): void {
  const text = findings.text.slice(span.from, span.to);
  if (/\d vols\b/.test(text)) return findings.add("note", span, probability);
  const volume = /^\D*\d+(?=\.\d)/.exec(text)?.[0];
  if (!volume) return findings.add(NUMBER_LABEL.test(text) ? "number" : "volume", span, probability);
  findings.add("volume", { ...span, to: span.from + volume.length }, probability);
  findings.add("number", { ...span, from: span.from + volume.length }, probability);
}

function addSegment(findings: Findings, segment: Segment): void {
  const { label, probability } = segment;
  const span = extent(findings.text, segment);
  switch (label) {
    case "date":
      addDate(findings, span, probability);
      break;
    case "volume":
      addVolume(findings, span, probability);
      break;
    case "identifier":
      addIdentifier(findings, span, probability);
      break;
    case "note":
      if (!ACCESS_NOTE.test(findings.text.slice(segment.from, segment.to))) findings.add("note", span, probability);
      break;
    case "genre":
    case "numbering":
      break;
    default:
      findings.add(label, span, probability);
  }
}

/** The fields and entry type that the tagged parts of `text` give. */
function readSegments(text: string, segments: readonly Segment[]): { findings: Findings; type: string } {
  const findings = new Findings(text);
  addIdentifiers(findings);
  const isDateOfVisit = ({ label, from }: Segment): boolean =>
    label === "date" && VISIT.test(text.slice(Math.max(0, from - 20), from));
  for (const segment of segments) if (!isDateOfVisit(segment)) addSegment(findings, segment);

  const volume = segments.find(({ label }) => label === "volume");
  if (volume) findings.addMatch("pages", ARTICLE_NUMBER, { from: volume.from, to: text.length }, volume.probability);

  const collaboration = segments.find(({ label }) => label === "collaboration");
  if (collaboration && !findings.has("author")) {
    const family = findings.value("collaboration") ?? "";
    findings.remove("collaboration");
    findings.add("author", collaboration, collaboration.probability, formatNames([{ family }]));
  }
  if (findings.has("eprint") && /^arxiv/i.test(findings.value("journal") ?? "")) findings.remove("journal");

  // A work is in a book or in a journal. After a book, what sounds like a journal is its series.
  const [first] = segments.filter(({ label }) => label === "journal" || label === "booktitle");
  if (first?.label === "booktitle" && findings.has("booktitle")) findings.move("journal", "series");

  const genres = segments.filter(({ label }) => label === "genre" || label === "note");
  const type = settleType(findings, genres.map(({ from, to }) => text.slice(from, to)).join(" "));
  const genre = genres.find(({ label }) => label === "genre");
  if (genre && type === "techreport") findings.addMatch("number", REPORT_NUMBER, genre, genre.probability);
  else if (genre && !type.endsWith("thesis") && !findings.has("eprint")) {
    findings.add(type === "misc" ? "howpublished" : "note", extent(text, genre), genre.probability);
  }
  return { findings, type };
}

/**
 * The draft for a tagged text. Its confidence is under 0.3 if the text does not look like a reference, and otherwise rises
 * from 0.5 with the probability that the main fields are right.
 */
export function taggedDraft(text: string, tagging: Tagging): Draft {
  const { probability } = tagging;
  const segments = withDescription(text, withIssuers(text, tagging.segments));
  const { findings, type } = readSegments(text, segments);
  const likeness = resemblance(findings, segments);
  if (summariesStart(text) < text.length) addSummaries(findings);
  const isComplete =
    findings.has("author", "editor") &&
    findings.has("year") &&
    (findings.has("title") || (findings.has("journal") && findings.has("volume", "pages")));
  const count = (wanted: Label): number => segments.filter(({ label }) => label === wanted).length;
  const repeats = count("author") > 1 || count("title") > 1 || count("journal") > 1;
  const draft = findings.toDraft({
    type,
    method: "tagger",
    confidence: likeness < 1 ? 0.29 * likeness : 0.5 + (repeats ? 0.25 : 0.5) * probability,
    reliable: likeness >= 1 && isComplete && !repeats && probability >= RELIABLE,
  });
  return repeats
    ? { ...draft, remarks: ["The text may hold more than one reference; only the first was read."] }
    : draft;
}
