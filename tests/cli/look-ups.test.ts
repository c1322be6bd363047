import { clipbib } from "../support/cli";
import { tempFolder } from "../support/folder";
import * as replies from "../support/replies";
import { startServices, status } from "../support/services";

const { WORK } = replies;

async function setUp(settings: object = {}, files = {}) {
  const services = await startServices();
  const folder = tempFolder({ "settings.json": JSON.stringify({ serviceUrls: services.urls, ...settings }), ...files });
  const run = (args: string[], env = {}) => clipbib(folder, [...args, "--settings", "settings.json"], { env });
  services.on("/crossref/works/10.5555%2Ftide", replies.crossrefWork());
  return { services, folder, run };
}

test("add saves the identifiers that resolve, reports the other, and asks only once", async () => {
  const { services, folder, run } = await setUp();
  const added = await run(["add", "10.5555/gone", `doi:${WORK.doi}.`, "--sloppy"]);
  expect(added.stderr).toContain("10.5555/gone:1: Crossref and doi.org have no record of the DOI 10.5555/gone");
  expect([added.status, folder.read("references.bib").match(/^@.*/gm)]).toEqual([1, ["@article{solheim2019tidal,"]]);
  const asked = services.requests.length;
  expect((await run(["extract", WORK.doi, "--json"])).json()).toMatchObject([
    { reliable: true, fields: { title: WORK.title } },
  ]);
  expect(services.requests).toHaveLength(asked);
});

test("--offline sends nothing, and keeps the identifier", async () => {
  const { services, run } = await setUp();
  const result = await run(["extract", WORK.doi, "--offline", "--lookup", "--json"]);
  expect(result.json()).toMatchObject([{ reliable: false, fields: { doi: WORK.doi } }]);
  expect([result.status, result.stderr, services.requests]).toEqual([
    0,
    expect.stringContaining("look-ups are off"),
    [],
  ]);
});

test("a title is sent only under --lookup, which says what changed", async () => {
  const { services, run } = await setUp({}, { "a.ris": `TY  - JOUR\nTI  - ${WORK.title}\nPY  - 2018\nER  - \n` });
  services.on("/crossref/works?", replies.crossrefList({}));
  await run(["extract", "a.ris"]);
  expect(services.requests).toEqual([]);
  const { stdout, stderr } = await run(["extract", "a.ris", "--lookup"]);
  expect(stdout).toContain(`doi = {${WORK.doi}}`);
  expect(stderr).toContain("a.ris:1: looked up at Crossref\n  year: 2018 → 2019\n  added: author, journal");
});

test("the PubMed key comes from the environment, and is never shown", async () => {
  const { services, run } = await setUp();
  services.on("/pubmed/", status(400, {}, '{"error":"API key invalid","api-key":"s3cret"}'));
  const result = await run(["extract", WORK.pmid], { NCBI_API_KEY: "s3cret" });
  expect(services.paths()).toEqual([expect.stringContaining("api_key=s3cret")]);
  expect([result.status, result.stderr]).toEqual([1, `${WORK.pmid}:1: PubMed refused the request (HTTP 400)\n`]);
});

test("requests go through the proxy, unless NO_PROXY exempts their host", async () => {
  const { services, run } = await setUp();
  const proxy = await startServices();
  proxy.on(`${services.root}/crossref/`, replies.crossrefWork({ title: "By proxy" }));
  const title = async (cache: string, NO_PROXY: string) =>
    (await run(["extract", WORK.doi, "--json", "--cache", cache], { HTTP_PROXY: proxy.root, NO_PROXY })).json()[0]
      .fields.title;
  expect([await title("a", "example.org"), await title("b", "127.0.0.1")]).toEqual(["By proxy", WORK.title]);
});
