import { readInput } from "../../capture/read-input";
import { cleanFields, type Draft } from "../../extract/draft";
import { readDate } from "../../reference/months";
import { formatNames, parseNames } from "../../reference/names";
import { hostOf, parseUrl } from "../addresses";
import { documentIn } from "../download";
import { type Reply, startsAsPdf, textOf } from "../exchange";
import { Fault } from "../fault";
import { type Page, readPage } from "../page-text";
import type { Web } from "../web";
import { type Match, matchesIn, withFields } from "./replies";

/** The `method` of an entry for a page that has no citation tags. */
export const WEB_PAGE_METHOD = "web-page";

/** A part of the title of an error, a sign-in form or a robot check, which sites often send with status 200. */
const OBSTACLE =
  /^(?:(?:error |http )?[45]\d\d\b ?)?(?:|error|(?:page |file )?not found|forbidden|access denied|bad gateway|internal server error|service (?:temporarily )?unavailable|too many requests|(?:please )?(?:sign|log) ?in(?: required| to continue)?|just a moment|attention required|are you a robot|captcha|redirecting|client challenge)[.!?…]*$/i;

async function readPdf(web: Web, reply: Reply): Promise<Draft> {
  const document = documentIn(reply);
  const { drafts, problems } = await readInput(web.engine, document);
  if (drafts[0]) return { ...drafts[0], document };
  const remarks = problems.map(({ message }) => `The PDF gave no reference: ${message}.`);
  return {
    type: "misc",
    key: "",
    fields: {},
    method: "rules",
    confidence: 0,
    reliable: false,
    text: "",
    line: 1,
    document,
    remarks,
  };
}

function plainPage({ title: tabTitle, meta }: Page, site: string): Draft {
  const title = meta.get("og:title") || tabTitle;
  if (!title) throw new Fault(site, "sent a page with no title and no citation tags");
  if (title.split(/ [-–—|·] |: /).some((part) => part && OBSTACLE.test(part))) {
    throw new Fault(site, `sent an error or sign-in page (“${title.slice(0, 80)}”)`);
  }
  const author = formatNames(parseNames(meta.get("author")?.replace(/[{}]/g, "")));
  const fields = cleanFields({
    title,
    author,
    ...readDate(meta.get("article:published_time") ?? meta.get("date") ?? ""),
    howpublished: meta.get("og:site_name"),
    urldate: new Date().toISOString().slice(0, 10),
  });
  return { type: "misc", key: "", fields, method: WEB_PAGE_METHOD, confidence: 0.9, reliable: true, text: "", line: 1 };
}

function readText(reply: Reply, site: string): Draft {
  const text = textOf(reply);
  const isHtml = /html/i.test(reply.headers["content-type"] ?? "") || /^\s*<(!doctype html|html)/i.test(text);
  const page = isHtml ? readPage(text) : undefined;
  // A page may show the BibTeX of other works, so only its tags count.
  const isTagged =
    !page || [...page.meta.keys()].some((name) => /^(\w+_)?citation_|^(dc|dcterms|eprints|prism)\./.test(name));
  const [match, another] = isTagged ? matchesIn(text, site) : [];
  if (match?.record.fields.title && !another) return match.record;
  if (page) return plainPage(page, site);
  throw new Fault(
    site,
    another ? "sent several records; save the file and import it" : "sent neither a web page nor a PDF",
  );
}

/** What an address holds: a PDF as a document, a page's citation tags, a single record, or just a page. */
export async function fetchPage(web: Web, url: string): Promise<Match> {
  const reply = await web.fetch(url, { pdf: "possible" });
  const service = hostOf(url);
  const record = startsAsPdf(reply.body) ? await readPdf(web, reply) : readText(reply, service);
  const documentUrl = record.documentUrl && parseUrl(record.documentUrl, reply.url)?.href;
  return withFields({ service, record: { ...record, documentUrl } }, { url });
}
