import fc from "fast-check";
import { bookmarkUrl, readBookmarks } from "../../../src/engine/lookup/bookmarks";
import { pageText } from "../../../src/engine/lookup/page-text";
import { parseQueriesFile } from "../../../src/engine/lookup/queries-file";
import { minimalRegex } from "../../../src/engine/text/minimal-regex";
import * as replies from "../../support/replies";
import { guess, lookupEngine } from "./setup";

const { WORK } = replies;
const LOCATED = guess({ journal: "J. Coast. Dyn.", volume: "41", pages: "203–219" });
const BIBTEX = `@article{x, title = {${WORK.title}}, author = {Solheim, Ingrid}, journal = {${WORK.journal}}, volume = 41, pages = {203--219}, year = 2019}`;
const KEYS =
  "journal query capture_from_query referenceurl_prefix referenceurl_sufix pdfurl_prefix pdfurl_sufix action".split(
    " ",
  );

/** A query with all its lines, in which "@" stands for the test's server. */
const query = (steps: Record<string, string>) => `${KEYS.map((key) => `${key}=${steps[key] ?? ""}`).join("\n")}\n\n`;

async function withQueries(text: string) {
  const setup = await lookupEngine({ queriesFile: "netqinf.txt" });
  setup.engine.folder.write("netqinf.txt", text.replaceAll("@", setup.services.root));
  return setup;
}

test("all four steps run, with the journal's code and a lazy capture", async () => {
  const { services, complete } = await withQueries(
    query({ journal: "Nature|nat", query: "@/wrong" }) +
      `journal=Polar Letters|pl\n${query({
        journal: `${WORK.journal}|j&cd`,
        query: "@/find?j=<<journal>>&v=<<volume>>&p=<<pages>>",
        capture_from_query: 'href="/item/(.+)"',
        referenceurl_prefix: "@/cite/",
        referenceurl_sufix: ".bib",
        pdfurl_prefix: "@/pdf/",
        pdfurl_sufix: "/full",
      })}`,
  );
  services.on("/find", '<a href="/item/41/7">one</a> <a href="/item/9">two</a>');
  services.on("/cite/41/7.bib", BIBTEX);
  const { draft } = await complete(LOCATED, { titles: true });
  expect(services.paths()).toEqual(["/find?j=j%26cd&v=41&p=203", "/cite/41/7.bib"]);
  expect(draft).toMatchObject({
    key: "",
    reliable: true,
    fields: { title: WORK.title },
    documentUrl: `${services.root}/pdf/41/7/full`,
  });
});

test("<<post>> posts the form, after a query whose capture did not match", async () => {
  const { services, complete } = await withQueries(
    query({ query: "@/first", capture_from_query: "absent" }) +
      query({ query: "<<post>>@/form?v=<<volume>>&q=<<excerpt>>" }),
  );
  services.on("/", BIBTEX);
  expect((await complete(LOCATED, { titles: true })).draft.reliable).toBe(true);
  expect(services.requests[1]).toMatchObject({
    method: "POST",
    path: "/form",
    body: `v=41&q=${encodeURIComponent(LOCATED.text)}`,
    headers: { "content-type": "application/x-www-form-urlencoded" },
  });
});

test.each([
  ["merge_all_metadata", "We follow the tide beneath the ice."],
  ["merge_referenceurl_metadata", undefined],
  ["", undefined],
])("the action %j, on a query that runs unasked since it sends only an identifier", async (action, abstract) => {
  const { services, complete } = await withQueries(
    query({ query: "@/never?q=<<eprint>>&t=<<excerpt>>" }) +
      query({
        query: "@/feed?id=<<eprint>>",
        capture_from_query: "abs/<<eprint>>.*>(10\\.\\d[^<]+)<",
        referenceurl_prefix: "@/works/",
        pdfurl_prefix: "@/pdf/<<eprint>>",
        action,
      }),
  );
  services.on("/feed", replies.arxivFeed({ doi: WORK.doi }));
  services.on(`/works/${WORK.doi}`, replies.crossrefWork());
  const { draft } = await complete(WORK.eprint);
  expect(services.requests).toHaveLength(2);
  expect(draft).toMatchObject({
    fields: { journal: WORK.journal, eprint: WORK.eprint },
    documentUrl: `${services.root}/pdf/${WORK.eprint}`,
  });
  expect(draft.fields.abstract).toBe(abstract);
});

test.each([
  { action: "htm2txt_query", query: "@/page" },
  { action: "htm2txt_referenceurl", query: "@/find", capture_from_query: "id=(\\w+);", referenceurl_prefix: "@/" },
])("$action reads a page's text", async (steps) => {
  const { services, complete } = await withQueries(query(steps));
  services.on("/find", "id=page;");
  services.on(
    "/page",
    `<html><script>@book{no, title={No}}</script><p>${BIBTEX.replace("Tidal", "<b>Tid&#97;l</b>")}</p>`,
  );
  expect((await complete(LOCATED, { titles: true })).draft.fields.title).toBe(WORK.title);
});

test.each([
  [{ action: "browse_query", query: "@/search?v=<<volume>>" }, "/search?v=41"],
  [
    {
      action: "browse_referenceurl",
      query: "@/find",
      capture_from_query: "id=(\\w+);",
      referenceurl_prefix: "@/show/",
    },
    "/show/7",
  ],
])("%j gives a page to open, and ends the queries", async (steps, page) => {
  const { services, complete } = await withQueries(query(steps) + query({ query: "@/later" }));
  services.on("/find", "id=7;");
  expect((await complete(LOCATED, { titles: true })).browse).toBe(services.root + page);
  expect(services.paths().filter((path) => path === page || path === "/later")).toEqual([]);
});

test("a query's record of another work is not taken", async () => {
  const { services, complete } = await withQueries(query({ query: "@/find" }));
  services.on("/find", BIBTEX.replace("41", "14"));
  expect((await complete(LOCATED, { titles: true })).changes).toEqual([]);
});

test("faults in the file name their lines, and the services are still asked", async () => {
  const { services, complete } = await withQueries(
    `stray\n${query({ query: "@/a", action: "fly" })}${query({ query: "@/a?<<doi>>", capture_from_query: "(" })}%c2b_stop_parsing\nignored`,
  );
  services.on("/", replies.crossrefWork());
  const { draft, problems } = await complete(WORK.doi);
  expect(draft.reliable).toBe(true);
  expect(problems.map(({ file, line }) => `${file}:${line}`)).toEqual([
    "netqinf.txt:1",
    "netqinf.txt:2",
    "netqinf.txt:11",
  ]);
});

test("bookmarks have their placeholders percent-encoded, and ours follow the user's", async () => {
  const { engine } = await withQueries(
    "\ufeffbookmark=Find|https://a.example/<<doi>>?t=<<title>>&s=<<selection>>\r\nbookmark= |\r\n" +
      "editorbookmark=Notes|notes/a.md|Ctrl+1|\r\neditorbookmark=\r\n",
  );
  const { bookmarks, editorBookmarks } = await readBookmarks(engine);
  const reference = guess({ doi: "10.5555/a#1", title: "Ice & tide?" });
  expect(bookmarkUrl(bookmarks[0], reference, "a/b")).toBe(
    "https://a.example/10.5555/a%231?t=Ice%20%26%20tide%3F&s=a%2Fb",
  );
  expect(bookmarkUrl(bookmarks[0], reference)).toBeUndefined();
  expect(bookmarks.flatMap(({ title }) => title || [])).toEqual(["Find", "Google Scholar", "DBLP", "PubMed"]);
  expect(editorBookmarks).toEqual([
    { title: "Notes", target: "notes/a.md", shortcut: "Ctrl+1" },
    { title: "", target: "" },
  ]);
});

test("a minimal expression makes every quantifier lazy, and nothing else", () => {
  expect(minimalRegex(String.raw`(?:a+)\+[*+\]]b*?c{2,}d?(?=e{,3})`).source).toBe(
    String.raw`(?:a+?)\+[*+\]]b*?c{2,}?d??(?=e{0,3}?)`,
  );
});

test("a page's text has a line for each block, and keeps preformatted lines", () => {
  expect(pageText("<title>T</title><h1>A\n b</h1> <p>c<br>d &amp; e</p><pre>f\n  g</pre>")).toBe(
    "A b\nc\nd & e\nf\n  g",
  );
});

test("any lines give only queries that have an address, and problems on lines that exist", () => {
  const line = fc.tuple(
    fc.constantFrom(...KEYS, "bookmark", "#", ""),
    fc.constantFrom("=", ""),
    fc.string({ maxLength: 5 }),
  );
  fc.assert(
    fc.property(fc.array(line), (lines) => {
      const { queries, problems } = parseQueriesFile(lines.map((parts) => parts.join("")).join("\n"));
      expect(queries.filter(({ url }) => !url)).toEqual([]);
      expect(problems.filter((problem) => !lines[problem.line! - 1])).toEqual([]);
    }),
  );
});

test("a fault in the patterns that read a reply is reported", async () => {
  const { engine, services, complete } = await withQueries(query({ query: "@/page", action: "htm2txt_query" }));
  engine.settings.patternsFile = "regexps.txt";
  engine.folder.write("regexps.txt", "Broken\narticle\ntitle\n(\n");
  services.on("/page", "<p>Nothing here.</p>");
  const { problems } = await complete(LOCATED, { titles: true });
  expect(problems).toContainEqual({ file: "regexps.txt", line: 1, message: expect.stringContaining("is skipped") });
});
