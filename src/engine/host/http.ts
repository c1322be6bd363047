export interface HttpRequest {
  url: string;
  method: "GET" | "POST";
  headers: Record<string, string>;
  body?: string;
  /** Aborts once the reply is no longer wanted: on a cancel, past a limit, or after it has been read. */
  signal: AbortSignal;
  /** Asks a host that resolves names itself to refuse one that leads to a loopback or private address. */
  publicOnly: boolean;
}

export interface HttpResponse {
  status: number;
  /** With names in lower case. */
  headers: Record<string, string>;
  /** The content as it arrives. Reading throws if it is cut off. */
  body: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

/**
 * Sends one request. Any status is a response, a redirect too unless the host cannot help following it. A failure to
 * get one is thrown, with the cause as its message. Limits, retries and redirects are the engine's work.
 */
export type Http = (request: HttpRequest) => Promise<HttpResponse>;
