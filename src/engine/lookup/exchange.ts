import { joinBytes } from "../collections";
import { documentKind } from "../documents/document-kind";
import type { Host } from "../host/host";
import type { HttpResponse } from "../host/http";
import { LIMITS } from "../limits";
import { messageOf } from "../problem";
import { decodeText } from "../text/encoding";
import { isPrivateHost, parseUrl } from "./addresses";
import { Fault, stopIfCancelled } from "./fault";

export interface Request {
  /** Who is asked, as messages name them. */
  name: string;
  url: string;
  headers: Record<string, string>;
  /** A form to post. */
  form?: string;
  /** Whether a PDF is the aim, or may come. A PDF has a download's limits. */
  pdf?: "wanted" | "possible";
  /** The hosts that the user named. No other loopback or private host is contacted. */
  ownHosts: readonly string[];
  signal?: AbortSignal;
}

export interface Reply {
  /** Where the redirects led, as far as the host tells. */
  url: string;
  status: number;
  headers: Record<string, string>;
  body: Uint8Array;
}

const MAX_REDIRECTS = 10;
const DOWNLOAD_MS = 600_000;

export function textOf({ body, headers }: Reply): string {
  return decodeText(body, /charset="?([\w-]+)/i.exec(headers["content-type"] ?? "")?.[1]).text;
}

/** One request, from its first address through its redirects to the last byte. */
class Exchange {
  private readonly stop = new AbortController();
  private isDownload: boolean;

  constructor(
    private readonly host: Host,
    private readonly request: Request,
  ) {
    this.isDownload = request.pdf === "wanted";
  }

  async run(): Promise<Reply> {
    const { signal } = this.request;
    const stop = (): void => this.stop.abort();
    stopIfCancelled(signal);
    signal?.addEventListener("abort", stop);
    try {
      return await Promise.race([this.follow(), this.timeOut()]);
    } catch (error) {
      stopIfCancelled(signal);
      throw error;
    } finally {
      signal?.removeEventListener("abort", stop);
      stop();
    }
  }

  private async timeOut(): Promise<never> {
    await this.host.sleep(LIMITS.replyMs, this.stop.signal);
    if (this.isDownload) await this.host.sleep(DOWNLOAD_MS - LIMITS.replyMs, this.stop.signal);
    const seconds = (this.isDownload ? DOWNLOAD_MS : LIMITS.replyMs) / 1000;
    throw new Fault(this.request.name, `timed out: no complete reply within the limit of ${seconds} s`, "silent");
  }

  private async follow(): Promise<Reply> {
    let { form } = this.request;
    let url = this.allowed(this.request.url);
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const response = await this.send(url, form);
      const { status, headers } = response;
      if (status < 300 || status >= 400 || !headers.location) {
        return { url: url.href, status, headers, body: status < 300 ? await this.read(response) : new Uint8Array() };
      }
      url = this.allowed(headers.location, url.href);
      if (status !== 307 && status !== 308) form = undefined;
    }
    throw new Fault(this.request.name, `redirected more than ${MAX_REDIRECTS} times`);
  }

  private allowed(address: string, from?: string): URL {
    const { name, ownHosts } = this.request;
    const refusal = (reason: string): Fault =>
      new Fault(name, `${from ? "sent a redirect that was not followed" : "was not contacted"}: ${reason}`);
    const url = parseUrl(address, from);
    if (!url) throw refusal("the address is not valid");
    if (!/^https?:$/.test(url.protocol)) throw refusal("only http and https addresses are fetched");
    if (url.username || url.password) throw refusal("the address holds a user name or a password");
    if (isPrivateHost(url.hostname) && !ownHosts.includes(url.hostname)) {
      throw refusal(`${url.hostname} is a private address that you did not name`);
    }
    return url;
  }

  private async send(url: URL, form: string | undefined): Promise<HttpResponse> {
    const { name, headers, ownHosts } = this.request;
    const posts = form !== undefined;
    try {
      return await this.host.http({
        url: url.href,
        method: posts ? "POST" : "GET",
        headers: posts ? { ...headers, "content-type": "application/x-www-form-urlencoded" } : headers,
        body: form,
        signal: this.stop.signal,
        publicOnly: !ownHosts.includes(url.hostname),
      });
    } catch (error) {
      // A host may quote the address, whose query can hold the user's key.
      const cause = messageOf(error).replace(/\?\S+/g, "");
      if (/mismatch|incomplete|terminated/i.test(cause)) throw this.cutOff();
      throw new Fault(name, `could not be reached (${cause})`, /reset|closed/i.test(cause) ? "passing" : "lasting");
    }
  }

  private cutOff(): Fault {
    return new Fault(this.request.name, "sent a reply that was cut off", "passing");
  }

  private async read({ headers, body }: HttpResponse): Promise<Uint8Array> {
    const chunks: Uint8Array[] = [];
    let size = 0;
    try {
      for await (const chunk of body) {
        chunks.push(chunk);
        if (this.request.pdf && size < 1024) this.isDownload ||= documentKind(joinBytes(chunks)) === "pdf";
        size += chunk.length;
        const limit = this.isDownload ? LIMITS.downloadBytes : LIMITS.replyBytes;
        if (size <= limit && !(size >= 1024 && Number(headers["content-length"]) > limit)) continue;
        const kind = this.isDownload ? "a download" : "a reply";
        throw new Fault(this.request.name, `sent more than the limit of ${limit / 1e6} MB for ${kind}`);
      }
    } catch (error) {
      throw error instanceof Fault ? error : this.cutOff();
    }
    if (!headers["content-encoding"] && size < Number(headers["content-length"])) throw this.cutOff();
    return joinBytes(chunks);
  }
}

/** Sends a request once. Any status is a reply, but only a success has its body read, since errors can repeat a key. */
export function exchange(host: Host, request: Request): Promise<Reply> {
  return new Exchange(host, request).run();
}
