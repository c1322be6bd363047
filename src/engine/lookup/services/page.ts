import { readInput } from "../../capture/read-input";
import { documentKind, isWebPage } from "../../documents/document-kind";
import type { Draft } from "../../extract/draft";
import { readWebPage } from "../../extract/formats/html";
import { hostOf } from "../addresses";
import { documentIn } from "../download";
import { type Reply, textOf } from "../exchange";
import { Fault } from "../fault";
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

function readHtml(reply: Reply, site: string): Draft {
  const draft = readWebPage(textOf(reply), reply.url);
  if (!draft) throw new Fault(site, "sent a page with no title and no citation tags");
  if (draft.method !== WEB_PAGE_METHOD) return draft;
  const { title = "" } = draft.fields;
  if (title.split(/ [-–—|·] |: /).some((part) => part && OBSTACLE.test(part))) {
    throw new Fault(site, `sent an error or sign-in page (“${title.slice(0, 80)}”)`);
  }
  return { ...draft, fields: { ...draft.fields, urldate: new Date().toISOString().slice(0, 10) } };
}

function readRecord(reply: Reply, site: string): Draft {
  const [match, another] = matchesIn(textOf(reply), site);
  if (!match) throw new Fault(site, "sent neither a web page, a PDF nor a record");
  if (another) throw new Fault(site, "sent several records; save the file and import it");
  return match.record;
}

/** What an address holds: a PDF as a document, a page's citation tags, a single record, or just a page. */
export async function fetchPage(web: Web, url: string): Promise<Match> {
  const reply = await web.fetch(url, { pdf: "possible" });
  const service = hostOf(url);
  if (documentKind(reply.body) === "pdf") return withFields({ service, record: await readPdf(web, reply) }, { url });
  const isHtml = /html/i.test(reply.headers["content-type"] ?? "") || isWebPage(reply.body);
  return withFields({ service, record: (isHtml ? readHtml : readRecord)(reply, service) }, { url });
}
