import type { Plugin } from "obsidian";
import { isRecord } from "../../engine/collections";
import { problemOf } from "../../engine/problem";
import { DEFAULT_DEVICE_SETTINGS, DEVICE_SETTINGS, type DeviceSettings } from "../../engine/settings/device";
import { readValues } from "../../engine/settings/schema";
import {
  DEFAULT_SETTINGS,
  parseSettingsFile,
  readSettings,
  type Settings,
  SETTINGS_VERSION,
} from "../../engine/settings/settings";
import { Signal } from "../../engine/signal";
import { decodeText } from "../../engine/text/encoding";
import { showProblems } from "../ui/notices";

const DEVICE_KEY = "clipbib-device";

/** The settings in data.json, and those that stay on this device. */
export class SettingsStore {
  settings: Settings = DEFAULT_SETTINGS;
  device: DeviceSettings = DEFAULT_DEVICE_SETTINGS;
  readonly changed = new Signal();
  /** As read, so that what a newer release stored is written back whole. */
  private stored: Record<string, unknown> = {};

  constructor(private readonly plugin: Plugin) {}

  async load(): Promise<void> {
    this.stored = (await this.readStored()) ?? this.stored;
    const { values, problems } = readSettings(this.stored);
    this.settings = values;
    showProblems(problems.map((problem) => ({ file: "data.json", message: `${problem}. The default is used.` })));
    const device: unknown = this.plugin.app.loadLocalStorage(DEVICE_KEY);
    this.device = readValues(DEVICE_SETTINGS, isRecord(device) ? device : {}).values;
    this.changed.emit();
  }

  async update(changes: Partial<Settings>): Promise<void> {
    this.stored = { version: SETTINGS_VERSION, ...this.stored, ...changes };
    this.settings = { ...this.settings, ...changes };
    this.changed.emit();
    await this.plugin.saveData(this.stored);
  }

  updateDevice(changes: Partial<DeviceSettings>): void {
    this.device = { ...this.device, ...changes };
    this.plugin.app.saveLocalStorage(DEVICE_KEY, { version: SETTINGS_VERSION, ...this.device });
    this.changed.emit();
  }

  /** Calls `listener` whenever one of these settings changes, for as long as the plugin is loaded. */
  watch(keys: readonly (keyof Settings | keyof DeviceSettings)[], listener: () => void): void {
    const snapshot = (): string => JSON.stringify(keys.map((key) => ({ ...this.settings, ...this.device })[key]));
    let seen = snapshot();
    const stop = this.changed.on(() => {
      const [before, now] = [seen, snapshot()];
      seen = now;
      if (now !== before) listener();
    });
    this.plugin.register(stop);
  }

  /** Reads the file itself, since `loadData` takes a damaged one for none. That is set aside, and gives `undefined`. */
  private async readStored(): Promise<Record<string, unknown> | undefined> {
    const { adapter } = this.plugin.app.vault;
    const folder = this.plugin.manifest.dir;
    const file = `${folder}/data.json`;
    if (!(await adapter.exists(file))) {
      const stored: unknown = await this.plugin.loadData();
      return isRecord(stored) ? stored : {};
    }
    const content = await adapter.readBinary(file);
    try {
      return parseSettingsFile(decodeText(new Uint8Array(content)).text, file);
    } catch (error) {
      const copy = `${folder}/data.damaged-${(await adapter.stat(file))?.mtime ?? Date.now()}.json`;
      await adapter.writeBinary(copy, content);
      const problem = problemOf(error);
      showProblems([{ ...problem, message: `${problem.message}. It is not used, and a copy is kept as ${copy}.` }]);
      return undefined;
    }
  }
}
