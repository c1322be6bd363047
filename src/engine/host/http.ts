export interface HttpRequest {
  url: string;
  method?: "GET" | "POST";
  headers?: Record<string, string>;
  body?: string;
}

export interface HttpResponse {
  status: number;
  /** With names in lower case. */
  headers: Record<string, string>;
  body: Uint8Array;
}

/** Sends one request. Any status is a response; only a failure to get one is thrown. */
export type Http = (request: HttpRequest) => Promise<HttpResponse>;
