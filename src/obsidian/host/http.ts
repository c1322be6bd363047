import { requestUrl } from "obsidian";
import type { Http } from "../../engine/host/http";

export const http: Http = async (request) => {
  const response = await requestUrl({ ...request, throw: false });
  const headers = Object.fromEntries(
    Object.entries(response.headers).map(([name, value]) => [name.toLowerCase(), value]),
  );
  return { status: response.status, headers, body: new Uint8Array(response.arrayBuffer) };
};
