import { parsingBib } from "../../bibtex/parse";
import { Resolver } from "../../bibtex/resolve";
import { type RawEntry, valueSpan } from "../../bibtex/syntax";
import { LineIndex } from "../../text/lines";
import type { Work } from "../../work";
import { cleanFields, type Draft, type Extraction } from "../draft";
import type { Format } from "./format";

const ENTRY = /(?:^|\W)@[A-Za-z]{2,40}\s*[{(][^=]{0,400}?[\w-]\s*=\s*[{"\w]/;

function* read(text: string): Work<Extraction> {
  const bib = yield* parsingBib(text);
  const resolver = new Resolver(bib);
  const lines = new LineIndex(text);
  const slips = bib.problems.filter(({ key, message }) => key !== "" || !message.includes("no key"));
  let nextSlip = 0;
  const toDraft = (entry: RawEntry): Draft => {
    const reference = resolver.reference(entry);
    // Their fields are now the draft's own, and the entries that they name may not come along.
    const fields = cleanFields({ ...reference.fields, crossref: undefined, xdata: undefined });
    let broken = false;
    for (; slips[nextSlip] && slips[nextSlip]!.from < entry.to; nextSlip++) {
      broken ||=
        slips[nextSlip]!.from >= entry.from && /not closed|do not match|nest deeper/.test(slips[nextSlip]!.message);
    }
    return {
      ...reference,
      fields,
      method: bibtex.id,
      confidence: broken ? 0.6 : 1,
      reliable: !broken,
      text: text.slice(entry.from, entry.to),
      line: lines.lineAt(entry.from),
      spans: entry.fields.map((field) => ({
        field: field.name,
        from: valueSpan(field).from - entry.from,
        to: field.to - entry.from,
      })),
    };
  };
  const drafts: Draft[] = [];
  for (const entry of bib.entries) {
    if (entry.type !== "xdata") drafts.push(toDraft(entry));
    yield;
  }
  return {
    drafts: drafts.filter(({ fields }) => Object.keys(fields).length > 0),
    problems: slips.map(({ from, message }) => ({ line: lines.lineAt(from), message })),
  };
}

export const bibtex: Format = { id: "bibtex", locate: (text) => text.search(ENTRY), read };
