import type { Http } from "../../engine/host/http";

export const http: Http = async ({ url, ...request }) => {
  const response = await fetch(url, request);
  const body = new Uint8Array(await response.arrayBuffer());
  return { status: response.status, headers: Object.fromEntries(response.headers), body };
};
