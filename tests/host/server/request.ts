const MAX_REDIRECTS = 20;

export interface PageRequest {
  url: string;
  method?: string;
  headers?: Record<string, string>;
  body?: string | Uint8Array;
}

export function isLoopback(url: URL): boolean {
  return /^https?:$/.test(url.protocol) && /^(localhost|127(\.\d+){3}|\[::1\])$/.test(url.hostname);
}

/** Sends a request as the app does, following redirects. Beyond loopback the host is offline. */
export async function sendRequest(request: PageRequest, signal: AbortSignal) {
  let { method = "GET", body } = request;
  let url = new URL(request.url);
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    if (!isLoopback(url)) throw new Error("net::ERR_INTERNET_DISCONNECTED");
    try {
      const { headers } = request;
      const response = await fetch(url, { method, headers, body: body as BodyInit, redirect: "manual", signal });
      const { status } = response;
      const content = new Uint8Array(await response.arrayBuffer());
      const location = [301, 302, 303, 307, 308].includes(status) && response.headers.get("location");
      if (!location) return { status, headers: Object.fromEntries(response.headers), content };
      url = new URL(location, url);
      if (status < 307) [method, body] = ["GET", undefined];
    } catch (error) {
      const refused = (error as { cause?: { code?: string } }).cause?.code === "ECONNREFUSED";
      throw new Error(refused ? "net::ERR_CONNECTION_REFUSED" : "net::ERR_CONNECTION_CLOSED");
    }
  }
  throw new Error("net::ERR_TOO_MANY_REDIRECTS");
}
