import { requestUrl } from "obsidian";
import type { Http } from "../../engine/host/http";

/** `requestUrl` is the one way past CORS on every platform. It follows redirects itself, and cannot be stopped. */
export const http: Http = async ({ url, method, headers, body }) => {
  const response = await requestUrl({ url, method, headers, body, contentType: headers["content-type"], throw: false });
  const named = Object.entries(response.headers).map(([name, value]) => [name.toLowerCase(), String(value)] as const);
  return { status: response.status, headers: Object.fromEntries(named), body: [new Uint8Array(response.arrayBuffer)] };
};
