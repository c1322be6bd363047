import { decode, encode, type Failure, fromFailure, type PageConfig } from "../wire";

export const config: PageConfig = JSON.parse(document.getElementById("config")!.textContent);

/** Calls a function of server/session.ts. */
export async function call<Result = void>(name: string, ...args: unknown[]): Promise<Result> {
  const parts = encode([name, ...args]);
  // A Blob costs more to send, but any other body is copied to the driver as text, on this thread.
  const isLarge = parts.some((part) => part.length > 20_000);
  const body = isLarge ? new Blob(parts as BlobPart[]) : Uint8Array.from(parts.flatMap((part) => [...part]));
  const response = await fetch("call", { method: "POST", body });
  const reply = decode<{ result: Result; failure?: Failure }>(new Uint8Array(await response.arrayBuffer()));
  if (reply.failure) throw fromFailure(reply.failure);
  return reply.result;
}

export const fs = <Result = void>(method: string, ...args: unknown[]) => call<Result>("fs", method, args);

/** Who hears the server's events, by their first item. */
export const listeners = new Map<string, (...event: never[]) => void>();

export async function pollEvents(): Promise<void> {
  for (;;) {
    const events = await call<[string, ...never[]][]>("poll").catch(() => undefined);
    if (!events) return;
    for (const [id, ...event] of events) {
      try {
        listeners.get(id)?.(...event);
      } catch (error) {
        reportError(error);
      }
    }
  }
}
