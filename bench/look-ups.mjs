// Replays recorded service replies from a loopback server, and compares each look-up with reading the same reply as a file.
import { execFile } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { CLI, requiredArgument, scratchFolder } from "./support.mjs";

const data = requiredArgument("node bench/look-ups.mjs FORMATS_FOLDER");
const scratch = scratchFolder();
const COMPARED = ["title", "journal", "booktitle", "year", "volume", "pages", "doi"];

let served;
const server = createServer(({ url }, response) => {
  if (url.startsWith(served.route)) response.end(served.body);
  else response.writeHead(404).end();
});
await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
const root = `http://127.0.0.1:${server.address().port}`;
const serviceUrls = Object.fromEntries(
  ["crossref", "doi", "pubmed", "arxiv", "openLibrary"].map((id) => [id, `${root}/${id}`]),
);
writeFileSync(join(scratch, "settings.json"), JSON.stringify({ serviceUrls }));

/** For each folder of replies: where they are served, and how a record is asked for, given an identifier it lacks. */
const KINDS = {
  crossref: ["/crossref/", ({ doi = "10.5555/none" }) => doi],
  "csl-json": ["/doi/", ({ doi }) => doi],
  "pubmed-xml": ["/pubmed/", ({ pmid = "1" }) => `PMID ${pmid}`],
  arxiv: ["/arxiv/", ({ eprint = "1901.99999" }) => `arXiv:${eprint}`],
  openlibrary: ["/openLibrary/", ({ isbn }) => isbn && `ISBN ${isbn.split(/[ ,]/)[0]}`],
  html: ["/page", () => `${root}/page`],
};

function extract(...args) {
  const options = ["--json", "--settings", join(scratch, "settings.json"), "--cache", scratchFolder()];
  return new Promise((resolve) =>
    execFile(process.execPath, [CLI, "extract", ...args, ...options], { maxBuffer: 2 ** 28 }, (_, stdout, stderr) =>
      resolve({ first: JSON.parse(stdout.split("\n")[0] || "null"), stderr }),
    ),
  );
}

const essence = ({ fields, authors }) => JSON.stringify([authors, COMPARED.map((name) => fields[name])]);

process.setMaxListeners(0);
let [asked, right] = [0, 0];
for (const [kind, [route, identify]] of Object.entries(KINDS)) {
  for (const name of readdirSync(join(data, kind))) {
    const file = join(data, kind, name);
    const { first: expected } = await extract(file, "--offline");
    const identifier = identify(expected?.fields ?? {});
    if (!identifier) continue;
    served = { route, body: readFileSync(file) };
    const { first, stderr } = await extract(identifier);
    const isRight = expected ? first && essence(first) === essence(expected) : !first?.reliable && stderr !== "";
    asked++;
    if (isRight) right++;
    else console.log(`${kind}/${name}: ${stderr.trim() || essence(first)}`);
  }
}
console.log(
  `${right} of ${asked} replies give by look-up what they give as a file: the same record, or a message and none`,
);
server.close();
