import { lookup } from "node:dns";
import type { LookupFunction } from "node:net";
import { Agent, type Dispatcher, fetch, ProxyAgent } from "undici";
import { codeOf } from "../../desktop/file-errors";
import { table } from "../../engine/collections";
import type { Http } from "../../engine/host/http";
import { LIMITS } from "../../engine/limits";
import { isPrivateHost } from "../../engine/lookup/addresses";
import { messageOf } from "../../engine/problem";
import { proxyFor } from "./proxy.mts";

const CAUSES = table({
  ENOTFOUND: "its name is not known; is the network down?",
  EAI_AGAIN: "its name could not be resolved; is the network down?",
  ENETUNREACH: "there is no network",
  EHOSTUNREACH: "there is no route to it",
  ECONNREFUSED: "the connection was refused",
  ECONNRESET: "the connection was reset",
  UND_ERR_SOCKET: "the connection was closed",
  UND_ERR_CONNECT_TIMEOUT: "the connection timed out",
});

/** Wraps a resolver so that a name which leads to a loopback or private address is refused before any connection. */
export function publicOnlyLookup(resolve: LookupFunction): LookupFunction {
  return (name, options, done) =>
    resolve(name, options, (error, found, family) => {
      const addresses = Array.isArray(found) ? found.map(({ address }) => address) : [found];
      const refused = !error && addresses.some(isPrivateHost);
      done(refused ? new Error("its name leads to a private address") : error, found, family);
    });
}

/** A download may take long in all, but may not stall. */
const STALLS = { headersTimeout: LIMITS.replyMs * 2, bodyTimeout: LIMITS.replyMs * 2 };
const direct = new Agent(STALLS);
const directToPublic = new Agent({ ...STALLS, connect: { lookup: publicOnlyLookup(lookup) } });
const proxies = new Map<string, Dispatcher>();

function throughProxy(uri: string): Dispatcher {
  if (!/^https?:/i.test(uri)) throw new Error("only http and https proxies can be used");
  // Many proxies allow a tunnel to port 443 only, so plain http is forwarded instead.
  if (!proxies.has(uri)) proxies.set(uri, new ProxyAgent({ ...STALLS, uri, proxyTunnel: false }));
  return proxies.get(uri)!;
}

/** `fetch` says only "fetch failed"; the reason is at the end of a chain of causes. */
function reasonFor(error: unknown): string {
  const { cause } = Object(error) as { cause?: unknown };
  return CAUSES.get(codeOf(error) ?? "") ?? (cause ? reasonFor(cause) : messageOf(error));
}

export const http: Http = async ({ url, publicOnly, ...request }) => {
  const proxy = proxyFor(new URL(url), process.env);
  try {
    const dispatcher = proxy ? throughProxy(proxy) : publicOnly ? directToPublic : direct;
    const { status, headers, body } = await fetch(url, { ...request, dispatcher, redirect: "manual" });
    return { status, headers: Object.fromEntries(headers), body: (body as AsyncIterable<Uint8Array> | null) ?? [] };
  } catch (error) {
    throw new Error(`${proxy ? "through the proxy: " : ""}${reasonFor(error)}`, { cause: error });
  }
};
