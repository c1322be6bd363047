/** An invented work, and its record in the form of each service. */
export const WORK = {
  doi: "10.5555/tide.2019.041",
  pmid: "31415926",
  eprint: "1811.04242",
  title: "Tidal mixing in narrow fjords under seasonal ice",
  authors: [
    ["Ingrid", "Solheim"],
    ["Tomás", "Okafor"],
  ],
  journal: "Journal of Coastal Dynamics",
  volume: "41",
  pages: "203-219",
  year: 2019,
};

type Work = typeof WORK;

function crossrefItem(changes: Partial<Work>) {
  const { doi, title, authors, journal, volume, pages, year } = { ...WORK, ...changes };
  return {
    DOI: doi,
    type: "journal-article",
    title: [title],
    author: authors.map(([given, family]) => ({ given, family, sequence: "additional", affiliation: [] })),
    "container-title": [journal],
    volume,
    page: pages,
    issued: { "date-parts": [[year]] },
  };
}

export const crossrefWork = (changes: Partial<Work> = {}) =>
  JSON.stringify({ status: "ok", "message-type": "work", "message-version": "1.0.0", message: crossrefItem(changes) });

export const crossrefList = (...works: Partial<Work>[]) =>
  JSON.stringify({
    status: "ok",
    "message-type": "work-list",
    "message-version": "1.0.0",
    message: { "total-results": works.length, items: works.map(crossrefItem) },
  });

export const DATACITE_CSL = JSON.stringify({
  type: "dataset",
  id: "https://doi.org/10.5555/data.77",
  author: [{ family: "Solheim", given: "Ingrid" }],
  issued: { "date-parts": [[2020, 3, 2]] },
  DOI: "10.5555/DATA.77",
  publisher: "Polar Data Archive",
  title: "Mooring records from three fjords",
});

function pubmedArticle(changes: Partial<Work>) {
  const { pmid, doi, title, authors, journal, volume, pages, year } = { ...WORK, ...changes };
  const names = authors.map(
    ([given, family]) => `<Author><LastName>${family}</LastName><ForeName>${given}</ForeName></Author>`,
  );
  return `<PubmedArticle><MedlineCitation><PMID Version="1">${pmid}</PMID><Article>
    <Journal><JournalIssue><Volume>${volume}</Volume><PubDate><Year>${year}</Year></PubDate></JournalIssue>
    <Title>${journal}</Title></Journal><ArticleTitle>${title}.</ArticleTitle>
    <Pagination><MedlinePgn>${pages}</MedlinePgn></Pagination><AuthorList>${names.join("")}</AuthorList>
    </Article></MedlineCitation><PubmedData><ArticleIdList><ArticleId IdType="doi">${doi}</ArticleId></ArticleIdList>
    </PubmedData></PubmedArticle>`;
}

export const pubmedArticles = (...works: Partial<Work>[]) =>
  `<?xml version="1.0" ?>\n<PubmedArticleSet>${works.map(pubmedArticle).join("\n")}</PubmedArticleSet>`;

export const pubmedIds = (...pmids: string[]) =>
  `<?xml version="1.0" ?>\n<eSearchResult><Count>${pmids.length}</Count><IdList>${pmids.map((pmid) => `<Id>${pmid}</Id>`).join("")}</IdList></eSearchResult>`;

type Preprint = Partial<Work> & { pdf?: string };

function arxivEntry({ doi, pdf, ...changes }: Preprint) {
  const { eprint, title, authors } = { ...WORK, ...changes };
  return `<entry><id>http://arxiv.org/abs/${eprint}v2</id><published>2018-11-10T09:00:00Z</published>
    <title>${title}</title><summary>We follow the tide beneath the ice.</summary>
    ${authors.map((name) => `<author><name>${name.join(" ")}</name></author>`).join("")}
    ${doi ? `<arxiv:doi>${doi}</arxiv:doi>` : ""}
    <link title="pdf" href="${pdf ?? `https://arxiv.org/pdf/${eprint}v2`}" rel="related" type="application/pdf"/></entry>`;
}

/** A preprint names a DOI only if it is given one. */
export const arxivFeed = (...preprints: Preprint[]) =>
  `<?xml version="1.0" encoding="UTF-8"?>
  <feed xmlns="http://www.w3.org/2005/Atom" xmlns:arxiv="http://arxiv.org/schemas/atom">
  <id>https://arxiv.org/api/feed</id><title>arXiv Query</title>${preprints.map(arxivEntry).join("")}</feed>`;

export const ISBN = "9781234567897";

export const OPEN_LIBRARY_BOOK = JSON.stringify({
  [`ISBN:${ISBN}`]: {
    url: "https://openlibrary.org/books/OL1M/Cold_seas",
    key: "/books/OL1M",
    title: "Cold seas",
    authors: [{ url: "https://openlibrary.org/authors/OL1A", name: "Ingrid Solheim" }],
    identifiers: { isbn_10: ["123456789X"] },
    publishers: [{ name: "Skerry Press" }],
    publish_date: "July 16, 2011",
  },
});

export const landingPage = (pdfUrl = "paper.pdf") => `<!doctype html><html><head><title>Coastal Dynamics</title>
  <meta name="citation_title" content="${WORK.title}">
  <meta name="citation_author" content="Solheim, Ingrid"><meta name="citation_author" content="Okafor, Tomás">
  <meta name="citation_journal_title" content="${WORK.journal}"><meta name="citation_publication_date" content="2019/04/01">
  <meta name="citation_pdf_url" content="${pdfUrl}"></head><body><h1>${WORK.title}</h1></body></html>`;
