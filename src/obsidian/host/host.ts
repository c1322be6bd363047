import { FileSystemAdapter, Platform, type Plugin } from "obsidian";
import type { Host } from "../../engine/host/host";
import type { Programs } from "../../engine/host/programs";
import type { SettingsStore } from "../settings/store";
import { http } from "./http";
import { openPdf } from "./pdf";
import { regexMatcher } from "./regex";
import { workerTypesetter } from "./typesetter";
import { type Disk, VaultFiles } from "./vault-files";

export interface VaultHost extends Host {
  files: VaultFiles;
  pause(): Promise<void>;
}

/** What needs Node. Phones have none, and would not load a plugin that asked for it. */
async function loadDesktop({ app }: Plugin): Promise<{ disk?: Disk; programs?: Programs }> {
  const { adapter } = app.vault;
  if (!Platform.isDesktop || !Platform.isDesktopApp || !(adapter instanceof FileSystemAdapter)) return {};
  const [{ DiskFiles }, { programs }] = await Promise.all([
    import("../../desktop/disk-files"),
    import("../../desktop/programs"),
  ]);
  return { disk: new DiskFiles(adapter.getBasePath()), programs };
}

/** A message, unlike a timer, is not slowed down while the window is hidden. */
function pause(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

function sleep(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      window.clearTimeout(timer);
      signal?.removeEventListener("abort", wake);
      resolve();
    };
    const timer = window.setTimeout(wake, signal?.aborted ? 0 : ms);
    signal?.addEventListener("abort", wake);
  });
}

/** The engine's surroundings in the app. */
export async function createHost(plugin: Plugin, store: SettingsStore): Promise<VaultHost> {
  const { disk, programs } = await loadDesktop(plugin);
  return {
    files: new VaultFiles(plugin.app, disk, () => store.device.writeThroughLinks),
    programs,
    http,
    openPdf,
    matchRegex: regexMatcher(plugin),
    typesetter: workerTypesetter(plugin),
    pause,
    sleep,
  };
}
