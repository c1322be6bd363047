import { setTimeout as sleep } from "node:timers/promises";
import { typesetter } from "../../annote/maths/typesetter";
import { DiskFiles } from "../../desktop/disk-files";
import { programs } from "../../desktop/programs";
import type { Host } from "../../engine/host/host";

/** The engine's surroundings under Node. What few commands need is loaded on first use. */
export function createHost(): Host {
  return {
    files: new DiskFiles(process.cwd()),
    programs,
    http: async (request) => (await import("./http.mts")).http(request),
    openPdf: async (content) => (await import("./pdf.mts")).openPdf(content),
    matchRegex: async (regex, text) => (await import("./regex.mts")).matchRegex(regex, text),
    typesetter,
    sleep: (ms, signal) => sleep(ms, undefined, { signal }).catch(() => undefined),
  };
}
