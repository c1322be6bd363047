import { createServer, type IncomingHttpHeaders, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";

export interface Received {
  method: string;
  /** With its query. */
  path: string;
  headers: IncomingHttpHeaders;
  body: string;
}

/** A body to send with status 200, or a function that answers as it likes. */
export type Answer = string | Uint8Array | ((response: ServerResponse, request: Received) => unknown);

export const status =
  (code: number, headers: Record<string, string> = {}, body = ""): Answer =>
  (response) =>
    response.writeHead(code, headers).end(body);

const closers: (() => Promise<unknown>)[] = [];
afterEach(() => Promise.all(closers.splice(0).map((close) => close())));

/** A loopback server that stands for all the services, and for any site, until the end of the test. It knows nothing at first. */
export async function startServices() {
  const routes: { start: string; answers: Answer[] }[] = [];
  const requests: Received[] = [];
  const server = createServer(async (incoming, response) => {
    let body = "";
    for await (const chunk of incoming) body += chunk;
    const request = { method: incoming.method!, path: incoming.url!, headers: incoming.headers, body };
    requests.push(request);
    const answers = routes.find(({ start }) => request.path.startsWith(start))?.answers;
    const answer = (answers?.length === 1 ? answers[0] : answers?.shift()) ?? status(404, {}, "Resource not found.");
    if (typeof answer === "function") answer(response, request);
    else response.end(answer);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const root = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const close = () =>
    new Promise((resolve) => {
      server.close(resolve);
      server.closeAllConnections();
    });
  closers.push(close);
  return {
    root,
    /** The value for the `serviceUrls` setting. */
    urls: {
      crossref: `${root}/crossref`,
      doi: `${root}/doi`,
      pubmed: `${root}/pubmed`,
      arxiv: `${root}/arxiv`,
      openLibrary: `${root}/openlibrary`,
    },
    requests,
    paths: () => requests.map(({ path }) => path),
    /** Answers the paths that begin with `start` with these in turn; the last one repeats. A later route comes first. */
    on: (start: string, ...answers: Answer[]) => void routes.unshift({ start, answers }),
    close,
  };
}

export type Services = Awaited<ReturnType<typeof startServices>>;
