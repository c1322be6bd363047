import { table } from "../../collections";
import {
  changed,
  type Lookup,
  type Mapping,
  type Parts,
  pickParts,
  splitValues,
  typeTable,
  type Value,
} from "./record";
import { taggedFormat } from "./tagged";

const TYPES = typeTable({
  article: "JOUR, EJOUR, JFULL, MGZN, NEWS, ABST, INPR, Journal, Journal Article, Article",
  book: "BOOK, EBOOK, EDBOOK, CLSWK, SER, Book Whole",
  booklet: "PAMP",
  incollection: "CHAP, ECHAP, ENCYC, DICT, Book Chapter, Chapter",
  inproceedings: "CONF, CPAPER, Conference Paper",
  phdthesis: "THES, Thesis",
  techreport: "RPRT, GOVDOC, STAND, Report",
  unpublished: "UNPB, UNPD, MANSCPT",
});

const MAPPING: Mapping = {
  editor: "ED A2",
  translator: "A4",
  title: "TI T1 CT",
  container: "T2 BT JF JO",
  series: "T3",
  edition: "ET",
  volume: "VL VO",
  number: "IS CP",
  pages: "SP",
  lastpage: "EP",
  date: "PY Y1 YR DA",
  publisher: "PB",
  address: "CY PP",
  genre: "M3",
  doi: "DO DOI DI L3 M3 L2 N1 ID",
  serial: "SN",
  pmid: "PM",
  pmcid: "C2",
  url: "UR L2 LK",
  pdf: "L1",
  keywords: "KW",
  abstract: "AB N2",
};

/** What a tag means depends on the type. */
const BY_TYPE = table<Mapping>({
  // In an article, ET is the date of the online version and CY the journal's country.
  article: {
    container: "JF T2 JO",
    shortjournal: "J2 JA JO J1",
    articlenumber: "C7",
    edition: "",
    address: "",
    translator: "",
  },
  book: { title: "TI T1 BT CT", editor: "ED A3 A2", container: "T3 T2" },
  inproceedings: { container: "T2 BT C3 JF JO J2 JA", articlenumber: "C7", translator: "" },
  phdthesis: { editor: "", container: "", translator: "" },
  techreport: { number: "IS M1 SN", editor: "ED", translator: "" },
  unpublished: { title: "TI T1 BT CT" },
});

/** The tag in which a database puts the PubMed id. */
const PMID_TAGS = table({ scopus: "C2", embase: "C5", pubmed: "AN", medline: "AN", nlm: "AN" });

const TAG = /^( *)((?:[A-Z][A-Z\d]|DOI)(?= {2,3}[-–]| [-–](?: |$))|ER(?= *$))(?: {1,3}[-–])?/gm;
const TAG_IN_LINE =
  /()(TY|A[1-4BDNU]|T[1-3I]|J[2AFO]|PY|Y[12]|DA|VL|IS|[SE]P|SN|DO|UR|KW|PB|CY|N[12]|M[13]|L[1-4A]|ID|BT|ER) {1,2}-(?= |$)/gm;
/** A record that lost its line ends on the way. */
const RUN_TOGETHER = /^ *TY {1,2}- [A-Z]{3,7} *[A-Z][A-Z\d] {1,2}- /m;

function pmidsIn(get: Lookup): Parts["pmid"] {
  const tags = [...get("DB"), ...get("DP")].flatMap(({ text }) => PMID_TAGS.get(text.toLowerCase()) ?? []);
  const marked = [...get("C3"), ...get("AN")].filter(({ text }) => /^(?:PUBMED|MEDLINE|PMID)/i.test(text));
  return [...get("PM"), ...marked, ...get(tags[0] ?? "")];
}

/** AU and A1 mean the same. Some exporters mix them, and some give the whole list under each. */
function authorsIn(get: Lookup): Value[] {
  const [usual, older] = [get("AU"), get("A1")];
  const named = new Set(usual.map(({ text }) => text));
  return [...usual, ...older.filter(({ text }) => !named.has(text))].sort((a, b) => a.from - b.from);
}

export const ris = taggedFormat({
  id: "ris",
  sign: /^ *TY {1,3}[-–](?:[A-Za-z ]{0,40}\n[ \n]{0,80}[A-Z][A-Z\d] {1,3}[-–]| [A-Z]{3,7} *[A-Z][A-Z\d] {1,2}- )/m,
  tag: (text) => (RUN_TOGETHER.test(text) ? TAG_IN_LINE : TAG),
  opener: "TY",
  closer: "ER",
  title: "TI",
  describe(get) {
    const written = get("TY")[0]?.text.toLowerCase() ?? "";
    const type =
      TYPES.get(written) ?? (get("JF").length + get("JO").length > 0 && get("VL").length > 0 ? "article" : "misc");
    const parts = pickParts({ ...MAPPING, ...BY_TYPE.get(type) }, get);
    // EndNote puts further values of a tag on lines of their own.
    parts.author = splitValues(authorsIn(get), "\n");
    parts.editor = splitValues(parts.editor, "\n");
    parts.keywords = splitValues(parts.keywords, "\n");
    if (written === "edbook" && !parts.editor.length) [parts.editor, parts.author] = [parts.author, []];
    parts.pmid = pmidsIn(get);
    // A note may quote another work's DOI, so it counts only if that is all it says.
    parts.doi = parts.doi?.filter(({ text }) => /^(?:doi:? *)?\S+(?: \[doi\])?(?:\n|$)/i.test(text));
    if (type === "techreport") parts.serial = parts.serial?.filter(({ from }) => from !== parts.number?.[0]?.from);
    // JO is the full name for some exporters and the short one for others.
    const [full, short] = [parts.container?.[0], parts.shortjournal?.[0]];
    if (full && short && short.text.length > full.text.length)
      [parts.container, parts.shortjournal] = [[short], [full]];
    parts.articlenumber = changed(parts.articlenumber, (text) => (/^\S*\d\S*$/.test(text) ? text : undefined));
    return { type, parts };
  },
});
