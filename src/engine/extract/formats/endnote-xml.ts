import { table } from "../../collections";
import type { Work } from "../../work";
import type { Extraction } from "../draft";
import { Collector } from "./assemble";
import { describeEndnote, endnote } from "./endnote";
import type { Format } from "./format";
import { valuesAt } from "./markup";
import type { Value } from "./record";
import { readingXml, select, type XmlElement } from "./xml";

/** For each tag of the tagged export, the paths below `record` that hold the same. */
const PATHS = table({
  A: "contributors/authors/author",
  E: "contributors/secondary-authors/author",
  T: "titles/title",
  B: "titles/secondary-title",
  J: "periodical/full-title",
  S: "titles/tertiary-title",
  O: "periodical/abbr-1 titles/alt-title",
  7: "edition",
  V: "volume",
  N: "number issue",
  P: "pages",
  D: "dates/year",
  8: "dates/pub-dates/date",
  I: "publisher",
  C: "pub-location",
  9: "work-type",
  R: "electronic-resource-num",
  "@": "isbn",
  2: "custom2",
  U: "urls/related-urls/url urls/web-urls/url",
  ">": "urls/pdf-urls/url",
  K: "keywords/keyword",
  X: "abstract",
});

function valuesOf(record: XmlElement, tag: string): Value[] {
  if (tag === "0")
    return select(record, "ref-type").map((type) => ({ text: type.attributes.name ?? "", ...type.inner }));
  return (PATHS.get(tag)?.split(" ") ?? []).flatMap((path) => valuesAt(record, path));
}

function* read(text: string): Work<Extraction> {
  const collector = new Collector(text);
  const add = (record: XmlElement): void => {
    collector.add(endnote.id, { ...describeEndnote((tag) => valuesOf(record, tag)), from: record.from, to: record.to });
  };
  collector.report(yield* readingXml(text, ["record"], add));
  return collector.extraction;
}

const SIGN =
  /<(?:xml>\s{0,200}<)?(?:records>\s{0,200}<)?record>\s{0,200}<(?:database|source-app|rec-number|ref-type|contributors)[\s>]/;

export const endnoteXml: Format = { id: endnote.id, locate: (text) => text.search(SIGN), read };
