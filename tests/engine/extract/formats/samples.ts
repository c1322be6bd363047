/** One invented article in each format that can hold it. */
export const ARTICLES = {
  ris: `TY  - JOUR
AU  - Lind, Ada B
AU  - Shore Survey Group
TI  - Tidal CO<sub>2</sub> uptake
JO  - Shore Bot.
JF  - Shore Botany
VL  - 12
SP  - 341
EP  - 9
PY  - 1987/03//
DO  - https://doi.org/10.5555/sb.341
AB  - We looked.
ER  -`,
  isi: `PT J
AU Lind, AB
AF Lind, Ada B.
CA Shore Survey Group
TI Tidal CO/sub 2/
   uptake
SO Shore Botany
JI Shore Bot.
VL 12
BP 341
EP 349
PD MAR 4
PY 1987
DI 10.5555/sb.341
AB We looked.
ER`,
  medline: `PMID- 123
DP  - 1987 Mar 4
TI  - Tidal CO₂
      uptake.
VI  - 12
PG  - 341-9
LID - S01 [pii]
LID - 10.5555/sb.341 [doi]
FAU - Lind, Ada B
AU  - Lind AB
CN  - Shore Survey Group
TA  - Shore Bot.
JT  - Shore Botany
AB  - We looked.`,
  endnote: `%0 Journal Article
%A Ada B. Lind
%A Shore Survey Group,
%T Tidal CO₂ uptake
%J Shore Botany
%O Shore Bot.
%V 12
%P 341-349
%D 1987
%8 March 4
%R 10.5555/sb.341
%X We looked.`,
  pubmed: `<PubmedArticle><MedlineCitation><PMID>123</PMID><Article>
<Journal><JournalIssue><Volume>12</Volume><PubDate><MedlineDate>1987 Mar-Apr</MedlineDate></PubDate></JournalIssue>
<Title>Shore Botany</Title><ISOAbbreviation>Shore Bot.</ISOAbbreviation></Journal>
<ArticleTitle><i>Tidal</i> CO<sub>2</sub> uptake.</ArticleTitle><Pagination><MedlinePgn>341-9</MedlinePgn></Pagination>
<Abstract><AbstractText>We looked.</AbstractText></Abstract>
<AuthorList><Author><LastName>Lind</LastName><ForeName>Ada B</ForeName></Author><Author ValidYN="N"><LastName>Lynd</LastName></Author>
<Author><CollectiveName>Shore Survey Group</CollectiveName></Author></AuthorList></Article></MedlineCitation>
<PubmedData><ReferenceList><Reference><ArticleIdList><ArticleId IdType="doi">10.5555/cited</ArticleId></ArticleIdList></Reference></ReferenceList>
<ArticleIdList><ArticleId IdType="doi">10.5555/sb.341</ArticleId></ArticleIdList></PubmedData></PubmedArticle>`,
  crossref: `{"status": "ok", "message-type": "work", "message": {"type": "journal-article", "DOI": "10.5555\\/sb.341",
"title": ["Tidal CO<sub>2</sub>\\n   uptake"], "container-title": ["Shore Botany"], "short-container-title": ["Shore Bot."],
"author": [{"given": "Ada B.", "family": "Lind"}, {"name": "Shore Survey Group"}], "volume": "12", "page": "341-349",
"issued": {"date-parts": [[1987, 3]]}, "abstract": "<jats:title>Abstract</jats:title><jats:p>We looked.</jats:p>"}}`,
  "csl-json": `[{"id": "lind", "type": "article-journal", "DOI": "10.5555/sb.341", "title": "Tidal CO<sub>2</sub> uptake",
"container-title": "Shore Botany", "container-title-short": "Shore Bot.", "volume": 12, "page": "341-349", "abstract": "We looked.",
"author": [{"given": "Ada B.", "family": "Lind"}, {"literal": "Shore Survey Group"}], "issued": {"raw": "1987-03"}}]`,
  html: `<!doctype html><html><head><title>A site</title><meta name="DC.title" content="Not this">
<meta content="Tidal CO&lt;sub&gt;2&lt;/sub&gt; uptake" name=citation_title>
<meta name="citation_author" content="Lind, Ada B."><meta name="citation_author" content="Shore Survey Group">
<meta name="citation_journal_title" content="Shore Botany"><meta name="citation_journal_abbrev" content="Shore Bot.">
<meta name="prism.volume" content="12"><meta name="citation_firstpage" content="341"><meta name="citation_lastpage" content="349">
<meta name="citation_online_date" content="2008/01/02"><meta name="citation_publication_date" content="1987/03">
<meta name="dc.identifier" content="doi:10.5555/sb.341"><meta name="citation_abstract" content="We looked."></head></html>`,
};

export const ARXIV = String.raw`<feed xmlns="http://www.w3.org/2005/Atom"><title>Query</title>
<entry><id>http://arxiv.org/abs/2101.00001v2</id><published>2021-01-04T10:00:00Z</published>
<title>Bounds on $\frac{a}{b}$ for
  Erd\H{o}s &amp; others</title><summary>Up 5% at z ~ 2.</summary>
<author><name>Wei LI</name></author><author><name>Jan van der Berg</name></author>
<link title="pdf" href="http://arxiv.org/pdf/2101.00001v2"/><arxiv:journal_ref>Shore Math. 3 (2022) 1</arxiv:journal_ref>
<arxiv:primary_category term="math.CO"/></entry></feed>`;

export const EDITION = `{"key": "/books/OL9M", "title": "Quillworts", "subtitle": "a guide", "publishers": ["Tern"],
"publish_date": "July 16, 2019", "isbn_10": ["0306406152"], "authors": [{"key": "/authors/OL7A"}]}`;
