import { documentKind, isWebPage } from "../documents/document-kind";
import type { Engine } from "../engine";
import type { Draft, DraftDocument } from "../extract/draft";
import { messageOf, type Problem } from "../problem";
import { percentDecoded } from "../reference/identifiers";
import { isOnline } from "./access";
import { hostOf, parseUrl } from "./addresses";
import type { Reply } from "./exchange";
import { Fault } from "./fault";
import { ownUrlsOf } from "./plan";
import { readQueriesFile, urlsOf } from "./queries-file";
import { Web, type WebOptions } from "./web";

/** The PDF in a reply, named after its address. Throws a `Fault` if it is anything else. */
export function documentIn({ url, headers, body }: Reply): DraftDocument {
  const tail = new TextDecoder().decode(body.subarray(-4096));
  if (documentKind(body) !== "pdf") {
    const isPage = isWebPage(body) || /html/i.test(headers["content-type"] ?? "");
    throw new Fault(hostOf(url), isPage ? "sent a web page, such as a sign-in page, not a PDF" : "did not send a PDF");
  }
  // Only the document's own end shows that a reply of unstated length came whole.
  const isFramed = headers["content-length"] ?? headers["transfer-encoding"];
  if (!isFramed && !tail.includes("%%EOF")) throw new Fault(hostOf(url), "sent a PDF that was cut off");
  const last = percentDecoded(parseUrl(url)?.pathname.split("/").filter(Boolean).pop() ?? "");
  const stem = last
    .replace(/\.pdf$/i, "")
    .replace(/[^\p{L}\p{N}._-]+/gu, "_")
    .replace(/^\.+/, "");
  return { name: `${stem.slice(0, 100) || "document"}.pdf`, content: body };
}

/**
 * A draft with the PDF that its source points to, if the settings ask for downloads and it has no document yet. A
 * failure is among the problems, and leaves the draft fit to be saved.
 */
export async function withDownloadedDocument(
  engine: Engine,
  draft: Draft,
  options: WebOptions = {},
): Promise<{ draft: Draft; problems: Problem[] }> {
  const { documentUrl, document, fields, line } = draft;
  const isWanted = engine.settings.downloadDocuments && isOnline(engine) && !document && !fields.file;
  if (!isWanted || !documentUrl) return { draft, problems: [] };
  try {
    const { queries } = await readQueriesFile(engine);
    const web = new Web(engine, options, [...ownUrlsOf(draft), ...queries.flatMap(urlsOf)]);
    return { draft: { ...draft, document: documentIn(await web.fetch(documentUrl, { pdf: "wanted" })) }, problems: [] };
  } catch (error) {
    return { draft, problems: [{ line, message: `the PDF was not downloaded: ${messageOf(error)}` }] };
  }
}
