import { publicOnlyLookup } from "../../../src/cli/host/http.mts";
import { proxyFor } from "../../../src/cli/host/proxy.mts";
import type { Http, HttpRequest } from "../../../src/engine/host/http";
import { webAccess } from "../../../src/engine/lookup/access";
import { isPrivateHost } from "../../../src/engine/lookup/addresses";
import { withDownloadedDocument } from "../../../src/engine/lookup/download";
import { Cancelled } from "../../../src/engine/lookup/fault";
import * as replies from "../../support/replies";
import { type Answer, status } from "../../support/services";
import { bare, guess, lookupEngine } from "./setup";

const { WORK } = replies;

const endless: Answer = (response) => {
  const more = () => response.write(Buffer.alloc(1 << 20, " "), (error) => error || more());
  more();
};

describe.each([
  ["Crossref", WORK.doi, replies.crossrefWork()],
  ["PubMed", WORK.pmid, replies.pubmedArticles({})],
  ["arXiv", WORK.eprint, replies.arxivFeed({})],
  ["Open Library", replies.ISBN, replies.OPEN_LIBRARY_BOOK],
])("%s", (service, identifier, good) => {
  const dropped: Answer = (response) =>
    response.writeHead(200, { "content-length": 99_999 }).write(good.slice(0, 50), () => response.destroy());

  test.each<[string, Answer, string]>([
    ["a 404", status(404), "no record of"],
    ["a 429", status(429), "too many requests"],
    ["a 503", status(503), "HTTP 503"],
    ["a 403", status(403), "refused access"],
    [
      "an HTML error with status 200",
      "<!DOCTYPE html><html><title>Maintenance</title></html>",
      "an HTML page instead of a record",
    ],
    ["an empty reply", "", "empty reply"],
    ["a reply that stops short", good.slice(0, -5), "cut off"],
    ["a dropped connection", dropped, "cut off"],
    ["an endless reply", endless, "limit of 20 MB"],
    ["endless redirects", status(302, { location: "/again" }), "redirected more than 10 times"],
  ])("names itself and the cause after %s, keeps the draft and caches nothing", async (_, answer, cause) => {
    const { services, complete } = await lookupEngine();
    services.on("/", answer);
    const { draft, said } = await complete(identifier);
    expect(said).toContain(service);
    expect(said).toContain(cause);
    expect(draft).toEqual(bare(identifier));
    services.on("/", good);
    expect((await complete(identifier)).draft.reliable).toBe(true);
  });

  test("says so when there is no network", async () => {
    const { services, complete } = await lookupEngine();
    await services.close();
    expect((await complete(identifier)).said).toContain(`${service} could not be reached (the connection was refused)`);
  });

  test("is given up when it stalls", async () => {
    const { services, complete, clock } = await lookupEngine();
    services.on("/", (response) => response.write(good.slice(0, 9)));
    clock.timesOut = true;
    expect((await complete(identifier)).said).toContain(
      `${service} timed out: no complete reply within the limit of 30 s`,
    );
  });
});

describe("manners", () => {
  test("retries are few, and their pauses grow", async () => {
    const { services, complete, waits } = await lookupEngine();
    services.on("/", status(500));
    await complete(WORK.pmid);
    expect([services.requests.length, waits]).toEqual([3, [1000, 2000]]);
  });

  test("Retry-After is honoured, in seconds and as a date", async () => {
    const { services, complete, waits, clock } = await lookupEngine();
    clock.now = Date.parse("2030-01-01T00:00:00Z");
    const later = status(503, { "retry-after": "Tue, 01 Jan 2030 00:00:19 GMT" });
    services.on("/", status(429, { "retry-after": "7" }), later, replies.pubmedArticles({}));
    expect((await complete(WORK.pmid)).draft.reliable).toBe(true);
    expect(waits).toEqual([7000, 12_000]);
  });

  test("a long Retry-After is not waited for, and nothing is sent until it has passed", async () => {
    const { services, complete, clock } = await lookupEngine();
    services.on("/", status(429, { "retry-after": "600" }), replies.pubmedArticles({}));
    const said = "PubMed asked for a pause (HTTP 429); try again in 600 s";
    expect([(await complete(WORK.pmid)).said, (await complete(WORK.pmid)).said]).toEqual([said, said]);
    expect(services.requests).toHaveLength(1);
    clock.now += 600_000;
    expect((await complete(WORK.pmid)).draft.reliable).toBe(true);
  });

  test("a service that keeps failing is left alone", async () => {
    const { services, complete } = await lookupEngine();
    services.on("/", status(500));
    for (let count = 0; count < 5; count++) await complete(WORK.pmid);
    expect((await complete(WORK.pmid)).said).toContain("PubMed keeps failing");
    expect(services.requests).toHaveLength(15);
  });

  test("requests are spaced by the service's limit, or by the one that it announces", async () => {
    const { services, complete, waits } = await lookupEngine();
    const limited = status(200, { "x-rate-limit-limit": "2", "x-rate-limit-interval": "1s" }, replies.crossrefWork());
    services.on("/", replies.crossrefWork(), limited);
    await Promise.all(["10.5555/a", "10.5555/b", "10.5555/c"].map((doi) => complete(doi)));
    expect(waits).toEqual([200, 500]);
  });

  test("a reply is kept for a week, without the PubMed key", async () => {
    const { engine, services, complete, clock } = await lookupEngine();
    Object.assign(webAccess(engine), { cacheFolder: "replies", pubmedKey: () => "s3cret" });
    services.on("/", replies.pubmedArticles({}));
    await complete(WORK.pmid);
    expect((await complete(WORK.pmid)).draft.reliable).toBe(true);
    expect(services.requests).toHaveLength(1);
    expect(engine.folder.files().map(engine.folder.read)).toEqual([expect.not.stringContaining("s3cret")]);
    await complete(WORK.pmid, { fresh: true });
    clock.now += 8 * 24 * 3600_000;
    await complete(WORK.pmid);
    expect(services.requests).toHaveLength(3);
  });

  test.each([status(429, {}, '{"api-key":"s3cret"}'), "<eSearchResult><ERROR>bad key s3cret</ERROR></eSearchResult>"])(
    "an error that repeats the key is not passed on (%#)",
    async (answer) => {
      const { engine, services, complete } = await lookupEngine();
      webAccess(engine).pubmedKey = () => "s3cret";
      services.on("/", answer);
      const { said } = await complete(WORK.pmid);
      expect(said).toContain("PubMed");
      expect(said).not.toContain("s3cret");
    },
  );

  test("cancelling drops the connection, and the requests that wait", async () => {
    const { services, complete } = await lookupEngine();
    const stop = new AbortController();
    const closed = new Promise((resolve) =>
      services.on("/", (response) => response.on("close", resolve) && stop.abort()),
    );
    const outcomes = await Promise.allSettled(
      ["10.5555/a", "10.5555/b"].map((doi) => complete(doi, { signal: stop.signal })),
    );
    expect(outcomes).toEqual(Array(2).fill({ status: "rejected", reason: new Cancelled() }));
    await closed;
    expect(services.requests).toHaveLength(1);
  });
});

describe("private addresses, on a transport that sends nothing", () => {
  async function fakeWeb(pages: Record<string, string | { location: string }>) {
    const sent: HttpRequest[] = [];
    const transport: Http = async (request) => {
      sent.push(request);
      const page = pages[request.url] ?? "%PDF-1.7 %%EOF";
      return typeof page === "string"
        ? { status: 200, headers: {}, body: [Buffer.from(page)] }
        : { status: 302, headers: page, body: [] };
    };
    const serviceUrls = Object.fromEntries(
      ["crossref", "doi", "pubmed", "arxiv", "openLibrary"].map((id) => [id, "https://services.example"]),
    );
    return { sent, ...(await lookupEngine({ downloadDocuments: true, serviceUrls: serviceUrls as never }, transport)) };
  }

  test.each(["http://127.0.0.1/a", "http://192.168.7.7/a", "http://[::1]/a", "file:///a.pdf"])(
    "a link or a redirect to %s is not followed",
    async (link) => {
      const { engine, sent, complete } = await fakeWeb({
        "https://site.example/tags": replies.landingPage(link),
        "https://site.example/moved": { location: link },
      });
      const { draft } = await complete("https://site.example/tags");
      const { problems } = await withDownloadedDocument(engine, { ...draft, documentUrl: link });
      expect(problems[0].message).toMatch(/private address|only http and https/);
      expect((await complete("https://site.example/moved")).said).toContain("redirect that was not followed");
      await complete(guess({ url: link }, { text: `See ${link}` }), { titles: true });
      expect(sent.map(({ url }) => url)).not.toContain(link);
    },
  );

  test("the host of the user's own address may be one, but no other", async () => {
    const { engine, sent, complete } = await fakeWeb({ "http://10.1.1.1/a": replies.landingPage("/a.pdf") });
    const { draft } = await complete("http://10.1.1.1/a");
    const download = async (documentUrl = draft.documentUrl) =>
      (await withDownloadedDocument(engine, { ...draft, documentUrl })).draft.document?.name;
    expect([
      await download(),
      await download("http://10.1.1.2/b.pdf"),
      await download("https://cdn.example/c.pdf"),
    ]).toEqual(["a.pdf", undefined, "c.pdf"]);
    expect(sent.map(({ publicOnly }) => publicOnly)).toEqual([false, false, true]);
  });

  test("they are known in any spelling", () => {
    const hidden =
      "localhost a.localhost. printer nas.local 0.0.0.0 2130706433 0x7f.1 10.0.0.1 172.31.0.1 169.254.0.9 100.64.0.1 :: ::1 [fd00::1] fe80::1 ::ffff:10.0.0.1 2002:c0a8:1::";
    const open = "example.org 172.32.0.1 100.128.0.1 203.0.113.9 2001:db8::1 ::ffff:203.0.113.9";
    expect(`${hidden} ${open}`.split(" ").filter(isPrivateHost)).toEqual(hidden.split(" "));
  });

  test.each([
    ["10.0.0.1", true],
    ["203.0.113.9", false],
  ])("a name that resolves to %s is refused: %s", (address, refused) => {
    const done = jest.fn();
    publicOnlyLookup((_name, _options, answer) => answer(null, [{ address, family: 4 }]))(
      "a.example",
      { all: true },
      done,
    );
    expect(done.mock.calls[0][0] !== null).toBe(refused);
  });
});

test.each<[string, Record<string, string>, string | undefined]>([
  ["https://a.example", { HTTPS_PROXY: "http://p:1", HTTP_PROXY: "http://q:2" }, "http://p:1"],
  ["http://a.example", { HTTPS_PROXY: "http://p:1" }, undefined],
  ["http://a.example", { http_proxy: "q:2", HTTP_PROXY: "http://p:1" }, "http://q:2"],
  ["https://api.a.example", { ALL_PROXY: "p:1", NO_PROXY: "b.example, a.example" }, undefined],
  ["https://spa.example", { ALL_PROXY: "p:1", no_proxy: ".a.example" }, "http://p:1"],
  ["https://a.example", { ALL_PROXY: "p:1", NO_PROXY: "a.example:8080" }, "http://p:1"],
  ["https://a.example", { ALL_PROXY: "p:1", NO_PROXY: "*" }, undefined],
  ["http://10.2.3.4", { ALL_PROXY: "p:1", NO_PROXY: "10.0.0.0/8" }, undefined],
  ["http://[::1]:81", { ALL_PROXY: "p:1", NO_PROXY: "::1" }, undefined],
])("the proxy for %s under %j is %s", (url, environment, proxy) =>
  expect(proxyFor(new URL(url), environment)).toBe(proxy),
);
