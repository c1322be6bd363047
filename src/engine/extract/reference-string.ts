import { applyEdits } from "../text/edit";
import type { Draft } from "./draft";
import { isPlainlyNoReference } from "./resemblance";
import { taggedDraft } from "./tagged-draft";
import type { Model } from "./tagger/model";
import { unwrapped } from "./unwrap";

/** In characters. A longer text is left to the field rules. */
export const LONGEST_REFERENCE = 10_000;

/** Reads a text as one reference string. The draft's confidence says whether it is one. */
export type ReadReference = (text: string) => Draft;

export function looksRight({ confidence }: Draft): boolean {
  return confidence >= 0.5;
}

/** Markup that is no part of a reference: mail's quotation marks, Markdown's and TeX's emphasis, and the links of a web page. */
const MARKUP = [
  /^[ \t]{0,8}>[> ]{0,8}/gm,
  /\*{1,3}(?=[\p{L}\d])|\*{1,3}(?=[\s.,;:)(]|$)/gu,
  /\\(?:newblock|emph|text(?:it|bf|sc)|em|it|bf|sc|url)\b|~(?=\p{Lu}|\d)/gu,
  /\[(?:PubMed|CrossRef|Google Scholar|PMC free article|DOI|Free Full Text|Internet|Online)\]/gi,
];

/** Replaces markup and the first `skip` characters with spaces, so that offsets stay. */
function blanked(text: string, skip: number): string {
  const blank = (found: string): string => " ".repeat(found.length);
  const plain = MARKUP.reduce((rest, markup) => rest.replace(markup, blank), text);
  return applyEdits(plain, [{ from: 0, to: skip, insert: " ".repeat(skip) }]);
}

export function referenceReader(model: Model): (text: string, markerLength?: number) => Draft {
  return (source, markerLength = 0) => {
    const isHopeless = source.length > LONGEST_REFERENCE || isPlainlyNoReference(source);
    const { text, locate } = unwrapped(isHopeless ? "" : blanked(source, markerLength));
    const draft = taggedDraft(text, model.tag(text));
    return { ...draft, text: source, spans: draft.spans?.map((span) => ({ ...span, ...locate(span) })) };
  };
}
