import { setTimeout as sleep } from "node:timers/promises";
import { typesetter } from "../../src/annote/maths/typesetter";
import { matchRegex } from "../../src/cli/host/regex.mts";
import { DiskFiles } from "../../src/desktop/disk-files";
import { programs } from "../../src/desktop/programs";
import type { Host } from "../../src/engine/host/host";
import { Libraries } from "../../src/engine/library/libraries";
import { DEFAULT_DEVICE_SETTINGS, type DeviceSettings } from "../../src/engine/settings/device";
import { DEFAULT_SETTINGS, type Settings } from "../../src/engine/settings/settings";
import { type FileContents, tempFolder } from "./folder";

interface Setup {
  files?: FileContents;
  settings?: Partial<Settings>;
  device?: Partial<DeviceSettings>;
  host?: Partial<Host>;
}

/** An engine on a temporary folder, with its libraries open. It has no network and no pdf.js unless `host` gives them. */
export async function testEngine(setup: Setup = {}) {
  const folder = tempFolder(setup.files);
  const lacking = (part: string) => () => Promise.reject(new Error(`This test's engine has no ${part}.`));
  const host: Host = {
    files: new DiskFiles(folder.root),
    programs,
    matchRegex,
    typesetter,
    http: lacking("network"),
    openPdf: lacking("pdf.js"),
    sleep: (ms, signal) => sleep(ms, undefined, { signal }).catch(() => undefined),
    ...setup.host,
  };
  const settings = { ...DEFAULT_SETTINGS, ...setup.settings };
  const libraries = new Libraries(host.files);
  await libraries.open(settings);
  return { host, libraries, settings, device: { ...DEFAULT_DEVICE_SETTINGS, ...setup.device }, folder };
}
