import { decode, encode, type Failure, fromFailure, type PageConfig } from "../wire";

export const config: PageConfig = JSON.parse(document.getElementById("config")!.textContent);

/** Runs in a shared worker, where the driver does not watch the network: it copies all that it sees, on that thread. */
function relay(url: string): void {
  addEventListener("connect", (event) => {
    const port = (event as MessageEvent).ports[0]!;
    port.onmessage = async ({ data: { id, parts } }: MessageEvent<{ id: number; parts: Uint8Array[] }>) => {
      const body = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
      parts.reduce((offset, part) => (body.set(part, offset), offset + part.length), 0);
      const reply = await (await fetch(url, { method: "POST", body })).arrayBuffer();
      port.postMessage({ id, reply }, [reply]);
    };
  });
}

const relayCode = `(${relay})(${JSON.stringify(`${location.href}call`)})`;
const { port } = new SharedWorker(URL.createObjectURL(new Blob([relayCode], { type: "text/javascript" })));
const waiting = new Map<number, (reply: ArrayBuffer) => void>();
let lastId = 0;

port.onmessage = ({ data: { id, reply } }) => {
  waiting.get(id)!(reply);
  waiting.delete(id);
};

/** Calls a function of server/session.ts. */
export async function call<Result = void>(name: string, ...args: unknown[]): Promise<Result> {
  const id = ++lastId;
  // A view would be sent with the whole of its buffer.
  const parts = encode([name, ...args]).map((part) => (part.length < part.buffer.byteLength ? part.slice() : part));
  port.postMessage({ id, parts });
  const bytes = await new Promise<ArrayBuffer>((resolve) => waiting.set(id, resolve));
  const reply = decode<{ result: Result; failure?: Failure }>(new Uint8Array(bytes));
  if (reply.failure) throw fromFailure(reply.failure);
  return reply.result;
}

export const fs = <Result = void>(method: string, ...args: unknown[]) => call<Result>("fs", method, args);

/** Who hears the server's events, by their first item. */
export const listeners = new Map<string, (...event: never[]) => void>();

export async function pollEvents(): Promise<void> {
  for (;;) {
    for (const [id, ...event] of await call<[string, ...never[]][]>("poll")) {
      try {
        listeners.get(id)?.(...event);
      } catch (error) {
        reportError(error);
      }
    }
  }
}
