import { webAccess } from "../../../src/engine/lookup/access";
import { withDownloadedDocument } from "../../../src/engine/lookup/download";
import { prefetch } from "../../../src/engine/lookup/prefetch";
import { makePaper, makePdf } from "../../support/pdf";
import * as replies from "../../support/replies";
import { type Answer, status } from "../../support/services";
import { bare, lookupEngine } from "./setup";

const { WORK, ISBN } = replies;
const FULL = { title: WORK.title, author: "Solheim, Ingrid and Okafor, Tomás", journal: WORK.journal, year: "2019" };

test("a DOI is Crossref's record, asked for politely", async () => {
  const { services, complete } = await lookupEngine({ contactEmail: "me@example.org" });
  services.on("/crossref/works/10.5555%2Ftide.2019.041", replies.crossrefWork());
  const { draft } = await complete(`https://doi.org/${WORK.doi}.`);
  expect(draft).toMatchObject({
    type: "article",
    reliable: true,
    method: "crossref",
    fields: { ...FULL, pages: "203–219" },
  });
  expect(services.requests).toHaveLength(1);
  expect(services.requests[0].headers["user-agent"]).toMatch(/^clipbib\/[\d.]+ \(mailto:me@example.org\)$/);
});

test("a DOI that Crossref lacks goes to doi.org, and Accept survives its redirect", async () => {
  const { services, complete } = await lookupEngine();
  services.on("/doi/10.5555/data.77", status(302, { location: "/agency/77" }));
  services.on("/agency/77", replies.DATACITE_CSL);
  expect((await complete("10.5555/data.77")).draft).toMatchObject({
    reliable: true,
    fields: { title: "Mooring records from three fjords" },
  });
  expect(services.requests[2].headers.accept).toBe("application/vnd.citationstyles.csl+json");
});

test("a shortDOI gives the full one", async () => {
  const { services, complete } = await lookupEngine();
  services.on("/doi/10/bcd3x", replies.DATACITE_CSL);
  expect((await complete("doi:10/bcd3x")).draft.fields.doi).toMatch(/^10.5555\/data.77$/i);
});

test("a record with another DOI is only offered", async () => {
  const { services, complete } = await lookupEngine();
  services.on("/crossref/", replies.crossrefWork());
  const { draft, candidates } = await complete("10.5555/alias");
  expect([draft.reliable, draft.fields, candidates.length]).toEqual([false, { doi: "10.5555/alias" }, 1]);
});

test("a PMID is PubMed's record for that PMID and no other", async () => {
  const { engine, services, complete } = await lookupEngine({ contactEmail: "me@example.org" });
  webAccess(engine).pubmedKey = () => "k3y";
  services.on("/pubmed/efetch.fcgi", replies.pubmedArticles({}));
  expect((await complete(`PMID ${WORK.pmid}`)).draft).toMatchObject({
    reliable: true,
    fields: { ...FULL, doi: WORK.doi },
  });
  expect(services.paths()).toEqual([
    `/pubmed/efetch.fcgi?db=pubmed&id=${WORK.pmid}&retmode=xml&tool=clipbib&email=me%40example.org&api_key=k3y`,
  ]);
  expect((await complete("PMID 27182818")).said).toBe("PubMed has no record of the PMID 27182818");
});

describe("arXiv", () => {
  test("gives the published version that a preprint names", async () => {
    const { services, complete } = await lookupEngine();
    services.on(`/arxiv/query?id_list=${WORK.eprint}`, replies.arxivFeed({ doi: WORK.doi, title: "Tides under ice" }));
    services.on("/crossref/", replies.crossrefWork());
    expect((await complete(`arXiv:${WORK.eprint}v1`)).draft).toMatchObject({
      type: "article",
      fields: { ...FULL, eprint: WORK.eprint, abstract: "We follow the tide beneath the ice." },
      documentUrl: `https://arxiv.org/pdf/${WORK.eprint}v2`,
    });
  });

  test("gives the preprint, and says why, if that version cannot be had", async () => {
    const { services, complete } = await lookupEngine();
    services.on("/arxiv/", replies.arxivFeed({ doi: WORK.doi }));
    const { draft } = await complete(WORK.eprint);
    expect(draft).toMatchObject({ reliable: true, type: "misc", fields: { title: WORK.title, year: "2018" } });
    expect(draft.remarks!.join()).toContain("published version was not fetched: Crossref and doi.org have no record");
  });

  test("is asked once more, three seconds later, after an empty feed", async () => {
    const { services, complete, waits } = await lookupEngine();
    services.on("/arxiv/", replies.arxivFeed(), replies.arxivFeed({}));
    expect((await complete(WORK.eprint)).draft.reliable).toBe(true);
    expect(waits).toEqual([3000]);
  });

  test("has its error feed refused", async () => {
    const { services, complete } = await lookupEngine();
    services.on("/arxiv/", replies.arxivFeed({ title: "Error" }).replace(/abs\/[^<]*/, "api/errors#bad_id"));
    expect(await complete(WORK.eprint)).toMatchObject({ said: "arXiv reported an error in the request", changes: [] });
  });

  test("and PubMed each get a list in one request", async () => {
    const { engine, services, complete } = await lookupEngine();
    services.on("/arxiv/", replies.arxivFeed({ eprint: "1901.00002", title: "Second" }, {}));
    services.on("/pubmed/", replies.pubmedArticles({}, { pmid: "27182818", title: "Fourth" }));
    const drafts = [WORK.eprint, "1901.00002", WORK.pmid, "27182818"].map(bare);
    const prefetched = await prefetch(engine, drafts, {});
    const completed = await Promise.all(drafts.map((draft) => complete(draft, { prefetched })));
    expect(completed.map(({ draft }) => draft.fields.title)).toEqual([WORK.title, "Second", WORK.title, "Fourth"]);
    expect(services.requests).toHaveLength(2);
  });
});

describe("an ISBN", () => {
  const BOOK = {
    type: "book",
    reliable: true,
    fields: { title: "Cold seas", author: "Solheim, Ingrid", year: "2011", isbn: ISBN },
  };

  test("is Open Library's book", async () => {
    const { services, complete } = await lookupEngine();
    services.on(`/openlibrary/api/books?bibkeys=ISBN:${ISBN}&format=json&jscmd=data`, replies.OPEN_LIBRARY_BOOK);
    expect((await complete(ISBN)).draft).toMatchObject(BOOK);
  });

  test("is its edition, with the authors' names, when the first answer is empty", async () => {
    const { services, complete } = await lookupEngine();
    const edition = {
      key: "/books/OL1M",
      title: "Cold seas",
      publish_date: "2011",
      authors: [{ key: "/authors/OL1A" }],
    };
    services.on("/openlibrary/api/", "{}");
    services.on(`/openlibrary/isbn/${ISBN}.json`, JSON.stringify(edition));
    services.on("/openlibrary/authors/OL1A.json", JSON.stringify({ key: "/authors/OL1A", name: "Ingrid Solheim" }));
    expect((await complete(ISBN)).draft).toMatchObject(BOOK);
    expect((await complete("123456789X")).said).toContain("Open Library has no record of the ISBN 123456789X");
  });
});

describe("an address", () => {
  test("is its page's citation tags, and the site learns nothing of the user", async () => {
    const { services, complete } = await lookupEngine({ contactEmail: "me@example.org" });
    services.on("/old", status(301, { location: "/site/41/" }));
    services.on("/site/41/", replies.landingPage());
    const { draft } = await complete(`${services.root}/old`);
    expect(draft).toMatchObject({ reliable: true, fields: FULL, documentUrl: `${services.root}/site/41/paper.pdf` });
    expect(JSON.stringify(services.requests)).not.toContain("me@example.org");
  });

  test("is else a plain entry, read in the page's own encoding", async () => {
    const { services, complete } = await lookupEngine();
    const page = Buffer.from("<html><title>\xcf\xf0\xe8\xeb\xe8\xe2 &amp; ice</title></html>", "latin1");
    services.on("/blog", (response) => response.setHeader("content-type", "text/html; charset=windows-1251").end(page));
    const url = `${services.root}/blog`;
    expect((await complete(url)).draft).toMatchObject({
      type: "misc",
      fields: { title: "Прилив & ice", url, urldate: expect.any(String) },
    });
  });

  test.each(["Sign in | Journals", "404 Not Found", "Just a moment..."])("is not the page %j", async (title) => {
    const { services, complete } = await lookupEngine();
    services.on("/", `<html><title>${title}</title></html>`);
    expect(await complete(`${services.root}/a`)).toMatchObject({
      changes: [],
      said: expect.stringContaining("127.0.0.1 sent an error or sign-in page"),
    });
  });

  test("is the DOI in it when the site turns programs away", async () => {
    const { services, complete } = await lookupEngine();
    services.on("/site/", status(403));
    services.on("/crossref/", replies.crossrefWork());
    expect((await complete(`${services.root}/site/${WORK.doi}/full`)).draft.fields).toMatchObject(FULL);
  });

  test("that is a PDF is a document, and is looked up by what it says", async () => {
    const { services, complete } = await lookupEngine();
    services.on(
      "/files/",
      await makePaper({ title: WORK.title, authors: ["Ingrid Solheim", "Tomás Okafor"], year: "2019", doi: WORK.doi }),
    );
    services.on("/crossref/", replies.crossrefWork());
    const { draft } = await complete(`${services.root}/files/tidal%20mixing.pdf`);
    expect(draft).toMatchObject({ reliable: true, fields: FULL, document: { name: "tidal_mixing.pdf" } });
  });
});

describe("downloading on save", () => {
  async function download(answer: Answer, downloadDocuments = true) {
    const { engine, services } = await lookupEngine({ downloadDocuments });
    services.on("/paper", answer);
    const { draft, problems } = await withDownloadedDocument(engine, {
      ...bare(WORK.doi),
      documentUrl: `${services.root}/paper`,
    });
    return { document: draft.document, said: problems[0]?.message, requests: services.requests.length };
  }

  test("gives the PDF, if the setting is on", async () => {
    const pdf = await makePdf(["A page"]);
    expect(await download(pdf)).toEqual({ document: { name: "paper.pdf", content: new Uint8Array(pdf) }, requests: 1 });
    expect(await download(pdf, false)).toEqual({ requests: 0 });
  });

  test("says that a sign-in page is not a PDF, whatever its type claims", async () => {
    const said = "the PDF was not downloaded: 127.0.0.1 sent a web page, such as a sign-in page, not a PDF";
    expect(await download(status(200, { "content-type": "application/pdf" }, "<html><form>"))).toEqual({
      said,
      requests: 1,
    });
  });

  test("refuses half a PDF, and one over the limit", async () => {
    const half = await download((response) =>
      response.socket!.end("HTTP/1.1 200 OK\r\nconnection: close\r\n\r\n%PDF-1.7\n1 0 obj"),
    );
    expect(half.said).toContain("cut off");
    const huge = await download((response) =>
      response.writeHead(200, { "content-length": 300e6 }).write("%PDF-1.7".padEnd(4000)),
    );
    expect(huge.said).toContain("limit of 200 MB");
  });
});
