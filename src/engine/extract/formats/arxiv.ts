import { fieldFromTex } from "../../bibtex/read-field";
import { findArxivIds } from "../../reference/identifiers";
import { outsideMaths } from "../../reference/latex-maths";
import { latexToUnicode } from "../../reference/latex-to-unicode";
import type { Work } from "../../work";
import type { Extraction } from "../draft";
import { Collector } from "./assemble";
import type { Format } from "./format";
import { valuesAt } from "./markup";
import { readPerson } from "./people";
import { changed, type Mapping, pickParts, type Value } from "./record";
import { decodeEntities, readingXml, select, type XmlElement } from "./xml";

const MAPPING: Mapping = {
  author: "author/name",
  title: "title",
  date: "published",
  doi: "doi",
  note: "journal_ref",
  abstract: "summary",
};

function attributesAt(entry: XmlElement, path: string, name: string): Value[] {
  return select(entry, path).map(({ attributes, from, to }) => ({
    text: decodeEntities(attributes[name] ?? ""),
    from,
    to,
  }));
}

/** Authors write TeX for formulas and accents, but mean `%`, `&`, `#`, `_` and the `~` of "z ~ 2" as they stand. */
function asTex(text: string): string {
  const escape = (token: string): string =>
    token.startsWith("\\") ? token : token.endsWith("~") ? token.replace("~", "\\textasciitilde{}") : `\\${token}`;
  return outsideMaths(text, (plain) => plain.replace(/\\[^]|[%&#_$]|(?:^|[ (])~|~(?=\d)/g, escape));
}

function addEntry(collector: Collector, entry: XmlElement): void {
  const [id] = valuesAt(entry, "id");
  const eprint = id && findArxivIds(id.text)[0]?.value;
  // An error comes as an entry too, with an id that is no paper's.
  if (!eprint || id.text.includes("/api/errors")) return;
  const parts = pickParts(MAPPING, (path) => valuesAt(entry, path));
  if (!parts.title) return;
  const tex: Record<string, string> = {};
  for (const field of ["title", "abstract"] as const) {
    parts[field] = changed(parts[field], (text) => fieldFromTex(field, (tex[field] = asTex(text))));
  }
  parts.author = changed(parts.author, latexToUnicode)
    .filter(({ text }) => /\p{L}/u.test(text))
    .map((author) => ({ ...author, name: readPerson(author.text, true) }));
  parts.eprint = [{ ...id, text: eprint }];
  parts.url = [{ ...id, text: `https://arxiv.org/abs/${eprint}` }];
  parts.primaryclass = attributesAt(entry, "primary_category", "term");
  parts.pdf = changed(attributesAt(entry, "link[title=pdf]", "href"), (url) =>
    url.replace(/^http:(?=\/\/arxiv\.org\/)/, "https:"),
  );
  const draft = collector.add(arxiv.id, { type: "misc", parts, from: entry.from, to: entry.to });
  if (draft) draft.tex = tex;
}

function* read(text: string): Work<Extraction> {
  const collector = new Collector(text);
  collector.report(yield* readingXml(text, ["entry"], (entry) => addEntry(collector, entry)));
  return collector.extraction;
}

function locate(text: string): number {
  const at = text.search(/(?:^|>)[^\S\n]*<(?:feed|entry)[\s>]/m);
  return at >= 0 && /arxiv\.org\//i.test(text) ? at : -1;
}

export const arxiv: Format = { id: "arxiv", locate, read };
