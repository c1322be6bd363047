import { tidy } from "../../text/fold";
import { readPerson } from "./people";
import { changed, type Mapping, type Parts, pickParts, type Value } from "./record";
import { taggedFormat, type TaggedValue } from "./tagged";

const MAPPING: Mapping = {
  editor: "FED ED",
  title: "TI BTI TT",
  origtitle: "TT",
  container: "JT",
  shortjournal: "TA",
  series: "CTI",
  edition: "EN",
  volume: "VI",
  number: "IP",
  pages: "PG",
  date: "DP",
  publisher: "PB",
  serial: "IS ISSN ISBN",
  pmid: "PMID",
  pmcid: "PMC",
  keywords: "OT MH",
  abstract: "AB",
};

/** Undoes the catalogue's conventions, which PubMed's XML shares: a stop after each title, and a stand-in for a lacking one. */
export function withoutCatalogueMarks(parts: Parts): Parts {
  const withoutStop = (text: string): string =>
    /^\[Not Available\]/i.test(text) ? "" : text.replace(/(\b(?:[A-Z]\.[A-Z]|spp?|al|etc|nov)\.|\.\.\.)$|\.$/, "$1");
  const [title, origtitle] = [changed(parts.title, withoutStop), changed(parts.origtitle, withoutStop)];
  const translated = title.length > 0 && title[0]!.text !== origtitle[0]?.text;
  return {
    ...parts,
    title: translated ? title : origtitle,
    origtitle: translated ? origtitle : [],
  };
}

/** People and groups in their order. Where there are full names (FAU), the short ones (AU) repeat them. */
function authorsIn(values: readonly TaggedValue[]): Value[] {
  const names = values.filter(({ tag, text }) => text && (tag === "FAU" || tag === "AU" || tag === "CN"));
  const hasFull = names.some(({ tag }) => tag === "FAU");
  return names
    .filter(({ tag }) => tag !== "AU" || !hasFull)
    .map((value) => ({ ...value, name: value.tag === "CN" ? { family: tidy(value.text) } : readPerson(value.text) }));
}

export const medline = taggedFormat({
  id: "medline",
  sign: /^ *(?:PMID ?[-–] *\d+|PMC +- PMC\d+|OWN +- [A-Z]+) *\n[ \n]{0,80}[A-Z]{2,4} {0,2}[-–] /m,
  tag: () => /^( *)([A-Z]{4}(?= ?[-–])|[A-Z]{2,3}(?= )) {0,2}[-–](?= |$)/gm,
  opener: "PMID",
  title: "TI",
  hanging: true,
  describe(get, values) {
    const parts = withoutCatalogueMarks(pickParts(MAPPING, get));
    const ids = changed([...get("LID"), ...get("AID")], tidy);
    const marked = (kind: string, from = ids): Value[] =>
      changed(from, (text) => (text.endsWith(` [${kind}]`) ? text.slice(0, -kind.length - 3) : undefined));
    parts.author = authorsIn(values);
    parts.url = ids.filter(({ text }) => text.startsWith("http"));
    parts.doi = [
      ...changed(marked("doi"), (text) => text.replace(/ /g, "")),
      ...ids.filter(({ text }) => !text.endsWith("]")),
    ];
    const locations = changed(get("LID"), tidy);
    parts.articlenumber = [...locations, ...marked("pii", locations)].filter(({ text }) =>
      /^[a-z]{0,4}\d{1,9}$/i.test(text),
    );
    const book = get("BTI");
    if (book.length === 0) return { type: "article", parts };
    const isChapter = get("TI").length > 0;
    return {
      type: isChapter ? "incollection" : "book",
      parts: { ...parts, container: isChapter ? book : [], address: get("PL") },
    };
  },
});
