import manifest from "../../../manifest.json";
import { type Engine, perEngine } from "../engine";
import { DEFAULT_SETTINGS, type Settings } from "../settings/settings";
import { isOnline, webAccess } from "./access";
import { hostOf } from "./addresses";
import { type Reply, type Request, textOf } from "./exchange";
import { Fault } from "./fault";
import { Pacer } from "./pacer";
import { ReplyCache } from "./reply-cache";

export type ServiceId = keyof Settings["serviceUrls"];

/** Each service's name, and the least time between requests: for anyone, and for a user whom it knows. */
const SERVICES: Record<ServiceId, { name: string; gapMs: number; knownGapMs?: number }> = {
  crossref: { name: "Crossref", gapMs: 200, knownGapMs: 100 },
  doi: { name: "doi.org", gapMs: 600, knownGapMs: 300 },
  pubmed: { name: "PubMed", gapMs: 340, knownGapMs: 100 },
  arxiv: { name: "arXiv", gapMs: 3000 },
  openLibrary: { name: "Open Library", gapMs: 340 },
};
const SITE_GAP_MS = 250;
const PRODUCT = `${manifest.id}/${manifest.version}`;

export interface WebOptions {
  signal?: AbortSignal;
  /** Called with the name of each service or site as it is asked. */
  onProgress?: (service: string) => void;
  /** Asks the services again, whatever the cache holds. */
  fresh?: boolean;
}

export interface Question<Answer> {
  /** What follows the service's base URL. */
  path: string;
  accept: string;
  /** Spaces this kind of request further apart than the service's others, by this factor. */
  weight?: number;
  /** Throws a `Fault` for a reply that makes no sense. Only a reply with an answer in it is cached. */
  read: (text: string, service: string) => Answer[];
}

const sharedState = perEngine((engine: Engine) => ({
  pacers: new Map<string, Pacer>(),
  cache: new ReplyCache(engine.host.files),
}));

export function serviceName(id: ServiceId): string {
  return SERVICES[id].name;
}

/** The way to the network for one look-up. All the look-ups of an engine share its cache and its pace. */
export class Web {
  private readonly ownHosts: string[];
  /** Several of the user's queries may start with the same request. */
  private readonly fetched = new Map<string, Promise<Reply>>();

  /** `ownUrls` are addresses that the user gave, whose hosts may be private ones, as the services' may. */
  constructor(
    readonly engine: Engine,
    private readonly options: WebOptions,
    ownUrls: readonly string[] = [],
  ) {
    this.ownHosts = [...Object.values(engine.settings.serviceUrls), ...ownUrls].map(hostOf);
  }

  /** Asks a service, or the cache. */
  async ask<Answer>(id: ServiceId, { path, accept, weight = 1, read }: Question<Answer>): Promise<Answer[]> {
    const { serviceUrls, contactEmail } = this.engine.settings;
    const { name, gapMs, knownGapMs = gapMs } = SERVICES[id];
    const url = `${serviceUrls[id].replace(/\/$/, "")}/${path}`;
    const { cache } = sharedState(this.engine);
    const access = webAccess(this.engine);
    cache.folder = access.cacheFolder;
    const cached = this.options.fresh ? undefined : await cache.get(url);
    if (cached !== undefined) return read(cached, name);

    const key = id === "pubmed" ? access.pubmedKey() : undefined;
    const identity = Object.entries(id === "pubmed" ? { tool: manifest.id, email: contactEmail, api_key: key } : {})
      .map(([parameter, value]) => (value ? `&${parameter}=${encodeURIComponent(value)}` : ""))
      .join("");
    const headers = { accept, "user-agent": contactEmail ? `${PRODUCT} (mailto:${contactEmail})` : PRODUCT };
    const isKnown = id === "pubmed" ? key : contactEmail;
    const reply = await this.send(id, (isKnown ? knownGapMs : gapMs) * weight, { name, url: url + identity, headers });
    // PubMed's errors repeat the key, which must reach neither a message nor the cache.
    const text = key ? textOf(reply).split(key).join("…") : textOf(reply);
    const answers = read(text, name);
    if (answers.length > 0) await cache.set(url, text);
    return answers;
  }

  /** Fetches any address, at the pace of the service that it belongs to, if any. It is told nothing about the user. */
  fetch(url: string, options: Pick<Request, "form" | "pdf"> = {}): Promise<Reply> {
    const name = hostOf(url) || url.slice(0, 80);
    const id = (Object.keys(SERVICES) as ServiceId[]).find((each) =>
      [this.engine.settings, DEFAULT_SETTINGS].some(({ serviceUrls }) => url.startsWith(`${serviceUrls[each]}/`)),
    );
    const accept = options.pdf === "wanted" ? "application/pdf, */*;q=0.5" : "text/html, */*;q=0.8";
    const request = { name, url, headers: { accept, "user-agent": PRODUCT }, ...options };
    const key = JSON.stringify(request);
    const reply =
      this.fetched.get(key) ?? this.send(id ?? `site ${name}`, id ? SERVICES[id].gapMs : SITE_GAP_MS, request);
    this.fetched.set(key, reply);
    return reply;
  }

  private async send(pace: string, gapMs: number, request: Omit<Request, "ownHosts">): Promise<Reply> {
    if (!isOnline(this.engine)) throw new Fault(request.name, "was not asked, since look-ups are off");
    const { pacers } = sharedState(this.engine);
    if (!pacers.has(pace)) pacers.set(pace, new Pacer(this.engine.host));
    this.options.onProgress?.(request.name);
    return pacers.get(pace)!.send({ ...request, ownHosts: this.ownHosts, signal: this.options.signal }, gapMs);
  }
}
