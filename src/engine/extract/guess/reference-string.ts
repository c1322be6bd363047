import type { Draft } from "../draft";
import { summariesStart } from "../rules";
import { markerLength } from "./markers";
import { isPlainlyNoReference } from "./resemblance";
import { taggedDraft } from "./tagged-draft";
import type { Model } from "../tagger/model";
import { unwrapped } from "../unwrap";

/** In characters. A longer text is left to the field rules. */
export const LONGEST_REFERENCE = 10_000;

/** Reads a text as one reference string. The draft's confidence says whether it is one. */
export type ReadReference = (text: string) => Draft;

export function looksRight({ confidence }: Draft): boolean {
  return confidence >= 0.5;
}

/**
 * What stands in for markup, and for marks that the training data lacks. Each is padded to the length of what it replaces,
 * so that offsets stay.
 */
const STAND_INS: readonly (readonly [RegExp, string])[] = [
  // Quoted mail, Markdown's and TeX's emphasis, and the links of a web page.
  [/^[ \t]{0,8}>[> ]{0,8}/gm, ""],
  [/\*{1,3}(?=\p{L}|\d)|\*{1,3}(?=[.,]|\s[\d(])/gu, ""],
  [/\\(?:newblock|emph|text(?:it|bf|sc)|em|it|bf|sc|url)\b|~(?=\p{Lu}|\d)/gu, ""],
  [/\[(?:PubMed|CrossRef|Google Scholar|PMC free article|DOI|Free Full Text|Internet|Online)\]/gi, ""],
  // Medical journals' way of naming a group after its writers.
  [/[.,;] (?:for|on behalf of) the (?=(?:\S{1,40} ){1,8}(?:Group|Investigators|Consortium|Collaborat\w+)\.)/g, ";"],
  // The Chinese and Russian standards, GB/T 7714 and GOST.
  [/\[[JMCDR](?:\/OL)?\](?:\.|\/\/)|\s\/\/\s/g, "."],
  [/\sТ\.(?= ?\d)/g, " v."],
  [/\sС\.(?= ?\d)/g, " p."],
  [/№ (?=\d)/g, "n."],
];

/** `text` as the tagger should see it, with the marker of a list blanked. */
function prepared(text: string): string {
  return STAND_INS.reduce(
    (rest, [pattern, standIn]) => rest.replace(pattern, (found) => standIn.padEnd(found.length)),
    text.slice(markerLength(text)).padStart(text.length),
  );
}

/** Reads texts with `model`. An abstract or keywords below a reference are read by their labels. */
export function referenceReader(model: Model): ReadReference {
  return (source) => {
    const isHopeless =
      source.length > LONGEST_REFERENCE || isPlainlyNoReference(source.slice(0, summariesStart(source)));
    const { text, locate } = unwrapped(isHopeless ? "" : prepared(source));
    const draft = taggedDraft(text, model.tag(text.slice(0, summariesStart(text))));
    return { ...draft, text: source, spans: draft.spans?.map((span) => ({ ...span, ...locate(span) })) };
  };
}
