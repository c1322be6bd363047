import type { App, Plugin } from "obsidian";
import type { Engine } from "../engine/engine";
import { Libraries } from "../engine/library/libraries";
import type { DeviceSettings } from "../engine/settings/device";
import type { Settings } from "../engine/settings/settings";
import { EntryActions } from "./entry-actions";
import type { VaultHost } from "./host/host";
import { SettingsTab } from "./settings/settings-tab";
import type { SettingsStore } from "./settings/store";
import { SideView } from "./side-view/side-view";
import { attempt } from "./ui/notices";

/** What every feature of the plugin is given: the engine, and the places where features meet. */
export class Clipbib implements Engine {
  readonly app: App;
  readonly libraries: Libraries;
  readonly settingsTab: SettingsTab;
  readonly sideView: SideView;
  readonly entryActions = new EntryActions();
  /** Resolves once the workspace is up. From then on, the vault's events are real changes. */
  readonly laidOut: Promise<void>;
  /** Resolves once the workspace is up and the libraries have been read. */
  readonly ready: Promise<void>;

  constructor(
    readonly plugin: Plugin,
    readonly host: VaultHost,
    readonly store: SettingsStore,
  ) {
    this.app = plugin.app;
    this.libraries = new Libraries(host.files, () => host.pause());
    this.settingsTab = new SettingsTab(plugin, store);
    this.sideView = new SideView(plugin);
    this.laidOut = new Promise((resolve) => this.app.workspace.onLayoutReady(resolve));
    this.ready = this.laidOut.then(() => this.libraries.open(this.settings));
  }

  get settings(): Settings {
    return this.store.settings;
  }

  get device(): DeviceSettings {
    return this.store.device;
  }

  /** Adds a command that waits for the libraries and any save under way, and whose failure is shown to the user. */
  addCommand(id: string, name: string, run: () => unknown): void {
    this.plugin.addCommand({
      id,
      name,
      callback: () => attempt(() => this.ready.then(() => this.libraries.settled()).then(run)),
    });
  }

  /** Runs `start` once {@link ready}. Subscribe to vault events in here. */
  whenReady(start: () => unknown): void {
    this.when(this.ready, start);
  }

  /** Runs `start` at that `moment`, unless the plugin was unloaded meanwhile. */
  when(moment: Promise<void>, start: () => unknown): void {
    let loaded = true;
    this.plugin.register(() => (loaded = false));
    attempt(() => moment.then(() => loaded && start()));
  }
}
