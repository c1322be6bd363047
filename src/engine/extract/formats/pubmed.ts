import type { Work } from "../../work";
import type { Extraction } from "../draft";
import { Collector } from "./assemble";
import type { Format } from "./format";
import { textOf, valuesAt } from "./markup";
import { withoutCatalogueMarks } from "./medline";
import { personOf } from "./people";
import { type Mapping, type Parts, pickParts, type SourceRecord, type Value } from "./record";
import { childElements, readingXml, select, type XmlElement } from "./xml";

/** Paths below `MedlineCitation`. */
const ARTICLE: Mapping = {
  title: "Article/ArticleTitle",
  origtitle: "Article/VernacularTitle",
  container: "Article/Journal/Title",
  shortjournal: "Article/Journal/ISOAbbreviation MedlineJournalInfo/MedlineTA",
  volume: "Article/Journal/JournalIssue/Volume",
  number: "Article/Journal/JournalIssue/Issue",
  pages: "Article/Pagination/MedlinePgn Article/Pagination/StartPage",
  lastpage: "Article/Pagination/EndPage",
  articlenumber: "Article/ELocationID[EIdType=pii]",
  date: "Article/Journal/JournalIssue/PubDate/Year Article/Journal/JournalIssue/PubDate/MedlineDate Article/ArticleDate/Year",
  month: "Article/Journal/JournalIssue/PubDate/Month",
  doi: "Article/ELocationID[EIdType=doi]",
  serial: "Article/Journal/ISSN MedlineJournalInfo/ISSNLinking",
  pmid: "PMID",
  keywords: "KeywordList/Keyword MeshHeadingList/MeshHeading/DescriptorName",
};

/** Paths below `BookDocument`. */
const BOOK: Mapping = {
  title: "ArticleTitle Book/BookTitle",
  origtitle: "VernacularTitle",
  container: "Book/BookTitle",
  series: "Book/CollectionTitle",
  edition: "Book/Edition",
  volume: "Book/Volume",
  pages: "Pagination/MedlinePgn",
  date: "Book/PubDate/Year Book/PubDate/MedlineDate",
  month: "Book/PubDate/Month",
  publisher: "Book/Publisher/PublisherName",
  address: "Book/Publisher/PublisherLocation",
  doi: "ArticleIdList/ArticleId[IdType=doi] Book/ELocationID[EIdType=doi]",
  serial: "Book/Isbn",
  pmid: "PMID",
  keywords: "KeywordList/Keyword",
};

function peopleIn(lists: XmlElement[]): Value[] {
  const people = lists.flatMap((list) => select(list, "Author")).filter(({ attributes }) => attributes.ValidYN !== "N");
  return people.flatMap((person) => {
    const part = (name: string): string => valuesAt(person, name)[0]?.text ?? "";
    const name = personOf(
      part("LastName") || part("CollectiveName"),
      part("ForeName") || part("FirstName") || part("Initials"),
      part("Suffix"),
    );
    const shown = childElements(person).filter((child) => child.name.endsWith("Name"));
    return shown[0]
      ? [{ text: name.family, name, from: shown[0].inner.from, to: shown[shown.length - 1]!.inner.to }]
      : [];
  });
}

function abstractIn(work: XmlElement): Value[] {
  return select(work, "Abstract/AbstractText").map((section) => {
    const label = section.attributes.Label;
    return { text: `${label && label !== "UNLABELLED" ? `${label}: ` : ""}${textOf(section)}`, ...section.inner };
  });
}

function describe(record: XmlElement): SourceRecord {
  const [book] = select(record, "BookDocument");
  const citation = book ?? select(record, "MedlineCitation")[0] ?? record;
  const work = book ?? select(citation, "Article")[0] ?? citation;
  const parts: Parts = withoutCatalogueMarks(pickParts(book ? BOOK : ARTICLE, (path) => valuesAt(citation, path)));
  // The cited works have ids too, but deeper.
  const ids = (kind: string): Value[] =>
    valuesAt(record, `${book ? "PubmedBookData" : "PubmedData"}/ArticleIdList/ArticleId[IdType=${kind}]`);
  const isEditors = (list: XmlElement): boolean => list.attributes.Type === "editors";
  const [own, ofBook] = [select(work, "AuthorList"), select(work, "Book/AuthorList")];
  parts.author = peopleIn((own.length > 0 ? own : ofBook).filter((list) => !isEditors(list)));
  parts.editor = peopleIn([...own, ...ofBook].filter(isEditors));
  parts.doi = [...ids("doi"), ...(parts.doi ?? [])];
  parts.pmcid = ids("pmc");
  parts.abstract = abstractIn(work);
  parts.articlenumber = parts.articlenumber?.filter(({ text }) => /^[a-z]{0,4}\d{1,9}$/i.test(text));
  const type = !book ? "article" : select(book, "ArticleTitle").length > 0 ? "incollection" : "book";
  if (type === "book") parts.container = [];
  return { type, parts, from: record.from, to: record.to };
}

function* read(text: string): Work<Extraction> {
  const collector = new Collector(text);
  const records = ["PubmedArticle", "PubmedBookArticle", "MedlineCitation"];
  collector.report(yield* readingXml(text, records, (record) => collector.add(pubmed.id, describe(record))));
  return collector.extraction;
}

const SIGN =
  /(?:^|>)[^\S\n]*<(?:Pubmed(?:Book)?Article(?:Set)?|MedlineCitation(?:Set)?|e(?:Search|Summary|Fetch|Link|Post)Result)[\s>/]/m;

export const pubmed: Format = { id: "pubmed", locate: (text) => text.search(SIGN), read };
