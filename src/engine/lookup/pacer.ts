import type { Host } from "../host/host";
import { TaskQueue } from "../work";
import { exchange, type Reply, type Request } from "./exchange";
import { Cancelled, Fault, orFault } from "./fault";

const TRIES = 3;
const FIRST_PAUSE_MS = 1000;
/** A service that asks for a longer wait than this is left alone until then, and the user is told. */
const LONGEST_WAIT_MS = 30_000;
/** After this many requests in a row have been given up, a service gets a rest. */
const FAILURES_BEFORE_REST = 5;
const REST_MS = 60_000;

/** The wait that a Retry-After header asks for, as seconds or as a date. */
function retryAfterMs({ headers }: Reply): number {
  const value = headers["retry-after"]?.trim() ?? "";
  return (/^[\d.]+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now()) || 0;
}

/** The spacing that Crossref's rate-limit headers ask for. */
function announcedGapMs({ headers }: Reply): number {
  const gap = (parseFloat(headers["x-rate-limit-interval"] ?? "") * 1000) / Number(headers["x-rate-limit-limit"]);
  return Number.isFinite(gap) ? Math.min(gap, LONGEST_WAIT_MS) : 0;
}

function statusFault(name: string, { status }: Reply): Fault | undefined {
  const fault = (cause: string, kind?: Fault["kind"]): Fault => new Fault(name, `${cause} (HTTP ${status})`, kind);
  if (status < 300) return undefined;
  if (status === 404 || status === 410) return fault("answered “not found”", "missing");
  if (status === 429) return fault("is getting too many requests; try again later", "passing");
  if (status >= 500 || status === 408) return fault("has a fault of its own; try again later", "passing");
  return fault([401, 402, 403].includes(status) ? "refused access" : "refused the request");
}

/** Sends one service its requests: one at a time, spaced out, and again after a fault that may pass. */
export class Pacer {
  private readonly queue = new TaskQueue();
  private notBefore = 0;
  private failures = 0;
  /** Why the service is left alone, while that is for longer than anyone would wait. */
  private rest?: string;

  constructor(private readonly host: Host) {}

  /** Resolves to a successful reply, or throws a `Fault`. `gapMs` is the least time until the next request. */
  send(request: Request, gapMs: number): Promise<Reply> {
    const { signal } = request;
    return new Promise((resolve, reject) => {
      const cancel = (): void => reject(new Cancelled());
      signal?.addEventListener("abort", cancel);
      this.queue
        .run(() => this.sendInTurn(request, gapMs))
        .finally(() => signal?.removeEventListener("abort", cancel))
        .then(resolve, reject);
    });
  }

  private async sendInTurn(request: Request, gapMs: number): Promise<Reply> {
    for (let tries = 1; ; tries++) {
      await this.waitForTurn(request);
      const reply = await orFault(exchange(this.host, request)).finally(() => this.hold(gapMs));
      const fault = reply instanceof Fault ? reply : statusFault(request.name, reply);
      if (!(reply instanceof Fault)) this.hold(announcedGapMs(reply));
      if (fault?.kind !== "passing" && fault?.kind !== "silent") {
        this.failures = 0;
        if (fault) throw fault;
        return reply as Reply;
      }
      if (!(reply instanceof Fault)) this.hold(retryAfterMs(reply), `asked for a pause (HTTP ${reply.status})`);
      if (fault.kind === "silent" || tries === TRIES) {
        if (++this.failures >= FAILURES_BEFORE_REST) this.hold(REST_MS, "keeps failing, so it is left alone for now");
        throw fault;
      }
      this.hold(FIRST_PAUSE_MS * 2 ** (tries - 1));
    }
  }

  private hold(ms: number, reason?: string): void {
    this.notBefore = Math.max(this.notBefore, Date.now() + ms);
    if (ms > LONGEST_WAIT_MS) this.rest = reason;
  }

  private async waitForTurn({ name, signal }: Request): Promise<void> {
    const wait = this.notBefore - Date.now();
    if (wait > 0 && this.rest) throw new Fault(name, `${this.rest}; try again in ${Math.ceil(wait / 1000)} s`);
    this.rest = undefined;
    if (wait > 0) await this.host.sleep(wait, signal);
  }
}
