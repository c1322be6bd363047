import { setTimeout as sleep } from "node:timers/promises";
import { http } from "../../../src/cli/host/http.mts";
import type { Draft } from "../../../src/engine/extract/draft";
import { readIdentifierList } from "../../../src/engine/extract/identifier-list";
import type { Http } from "../../../src/engine/host/http";
import { LIMITS } from "../../../src/engine/limits";
import type { LookupOptions } from "../../../src/engine/lookup/find-match";
import { completeDraft } from "../../../src/engine/lookup/look-up";
import type { Settings } from "../../../src/engine/settings/settings";
import { testEngine } from "../../support/engine";
import { openPdf } from "../../support/pdf";
import { WORK } from "../../support/replies";
import { startServices } from "../../support/services";

export const bare = (text: string) => readIdentifierList(text)!.drafts[0];

export function guess(fields: Draft["fields"], changes: Partial<Draft> = {}): Draft {
  const text = Object.values(fields).join(". ");
  return {
    type: "article",
    key: "",
    fields,
    method: "tagger",
    confidence: 0.6,
    reliable: false,
    text,
    line: 1,
    ...changes,
  };
}

export const GUESSED = { author: "Solheim, I. and Okafor, T.", title: WORK.title, year: "2019" };

/**
 * An engine whose real HTTP code reaches the test's own server and nothing else. Its pauses take no time: they are
 * listed in `waits`, and move the clock on. Time-outs pass only when `clock.timesOut` is set.
 */
export async function lookupEngine(settings: Partial<Settings> = {}, transport?: Http) {
  const services = await startServices();
  const waits: number[] = [];
  const clock = { now: Date.now(), timesOut: false };
  jest.spyOn(Date, "now").mockImplementation(() => clock.now);
  const host = {
    openPdf,
    http:
      transport ??
      (((request) =>
        request.url.startsWith(`${services.root}/`)
          ? http(request)
          : Promise.reject(new Error("not the test's server"))) satisfies Http),
    async sleep(ms: number, signal?: AbortSignal) {
      const isTimeOut = ms >= LIMITS.replyMs;
      if (isTimeOut) return sleep(clock.timesOut ? 50 : ms, undefined, { signal }).catch(() => undefined);
      waits.push(ms);
      clock.now += ms;
    },
  };
  const engine = await testEngine({ host, settings: { serviceUrls: services.urls, ...settings } });
  const complete = async (draft: Draft | string, options?: LookupOptions) => {
    const completion = await completeDraft(engine, typeof draft === "string" ? bare(draft) : draft, options);
    return { ...completion, said: completion.problems.map(({ message }) => message).join("\n") };
  };
  return { engine, services, waits, clock, complete };
}

afterEach(() => jest.restoreAllMocks());
