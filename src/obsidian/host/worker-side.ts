import { messageOf } from "../../engine/problem";

export interface CallMessage {
  method: string;
  args: unknown[];
}

/** A call gets one `result` or `error`. Any number of time limits may come before it. */
export type ReplyMessage = { result: unknown } | { error: string } | { limitMs: number; overdue: string };

const reply = (message: ReplyMessage): void => self.postMessage(message);

/** In a worker: answers a `WorkerLink` with the methods of `calls`. */
export function serve(calls: object): void {
  self.onmessage = async ({ data: { method, args } }: MessageEvent<CallMessage>): Promise<void> => {
    try {
      reply({ result: await (calls as Record<string, (...given: unknown[]) => unknown>)[method]!(...args) });
    } catch (error) {
      reply({ error: messageOf(error) });
    }
  };
}

/** In a worker: has it ended, and the call fail with `overdue`, unless the result or a new limit follows in time. */
export function limitTime(limitMs: number, overdue: string): void {
  reply({ limitMs, overdue });
}
