import { type Plugin, PluginSettingTab } from "obsidian";
import { DEVICE_SETTINGS } from "../../engine/settings/device";
import type { Settings } from "../../engine/settings/settings";
import { type SettingKey, settingProblem, type SettingsItem } from "./rows";
import type { SettingsStore } from "./store";

/** The settings tab. Each feature adds its own rows, groups or page. */
export class SettingsTab extends PluginSettingTab {
  private readonly sections: (() => SettingsItem[])[] = [];

  constructor(
    plugin: Plugin,
    private readonly store: SettingsStore,
  ) {
    super(plugin.app, plugin);
  }

  /** `section` is called whenever the tab is updated, and at registration, so it must do no I/O. */
  add(section: () => SettingsItem[]): void {
    this.sections.push(section);
  }

  /** Links to pages come after the rows that are shown in place. */
  override getSettingDefinitions(): SettingsItem[] {
    const items = this.sections.flatMap((section) => section());
    const isPage = (item: SettingsItem): boolean => "type" in item && item.type === "page";
    return [...items.filter((item) => !isPage(item)), ...items.filter(isPage)];
  }

  override getControlValue(key: string): unknown {
    return { ...this.store.settings, ...this.store.device }[key as SettingKey];
  }

  override async setControlValue(key: string, value: unknown): Promise<void> {
    if (key in DEVICE_SETTINGS) this.store.updateDevice({ [key]: value });
    else if (!settingProblem(key as keyof Settings, value)) await this.store.update({ [key]: value });
  }
}
