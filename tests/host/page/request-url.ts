import type * as api from "obsidian";
import { type Failure, fromFailure } from "../wire";
import { call, listeners } from "./bridge";

interface Reply {
  status: number;
  headers: Record<string, string>;
  content: Uint8Array;
}

async function send({
  url,
  method,
  contentType,
  body,
  headers,
  throw: throws,
}: api.RequestUrlParam): Promise<api.RequestUrlResponse> {
  const id = crypto.randomUUID();
  const reply = await new Promise<Reply>((resolve, reject) => {
    listeners.set(id, (reply: Reply, failure?: Failure) => (failure ? reject(fromFailure(failure)) : resolve(reply)));
    call("request", id, {
      url,
      method,
      headers: { ...(contentType && { "content-type": contentType }), ...headers },
      body: body instanceof ArrayBuffer ? new Uint8Array(body) : body,
    }).catch(reject);
  }).finally(() => listeners.delete(id));
  const { status } = reply;
  if (status >= 400 && throws !== false) {
    throw Object.assign(new Error(`Request failed, status ${status}`), { status, headers: reply.headers });
  }
  const { buffer } = reply.content.slice();
  return {
    status,
    headers: reply.headers,
    arrayBuffer: buffer,
    get text() {
      return new TextDecoder().decode(buffer);
    },
    get json() {
      return JSON.parse(new TextDecoder().decode(buffer));
    },
  };
}

export function requestUrl(request: api.RequestUrlParam | string): api.RequestUrlResponsePromise {
  const response = send(typeof request === "string" ? { url: request } : request);
  for (const part of ["arrayBuffer", "json", "text"] as const) {
    Object.defineProperty(response, part, { get: () => response.then((whole) => whole[part]) });
  }
  return response as api.RequestUrlResponsePromise;
}

export const request = (request: api.RequestUrlParam | string) => requestUrl(request).text;
