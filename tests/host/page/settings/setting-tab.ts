import type * as api from "obsidian";
import type { App } from "../app";
import type { Plugin } from "../plugin";
import { Modal } from "../ui/modal";
import { DefinitionsView } from "./definitions";

/** How each tab that is on screen is drawn. */
const views = new WeakMap<SettingTab, DefinitionsView>();

export abstract class SettingTab {
  icon = "";
  containerEl: HTMLElement = createDiv("vertical-tab-content");
  settingItems: api.SettingDefinitionItem[] = [];

  constructor(public app: App) {}

  abstract getControlValue(key: string): unknown;
  abstract setControlValue(key: string, value: unknown): void | Promise<void>;

  getSettingDefinitions(): api.SettingDefinitionItem[] {
    return [];
  }

  update(): void {
    this.settingItems = this.getSettingDefinitions();
    if (this.settingItems.length > 0) views.get(this)?.draw();
  }

  refreshDomState(): void {
    views.get(this)?.refresh();
  }
  display(): void {}
  hide(): void {}
}

export abstract class PluginSettingTab extends SettingTab {
  readonly #plugin: Plugin;

  constructor(app: App, plugin: Plugin) {
    super(app);
    this.#plugin = plugin;
  }

  getControlValue(key: string): unknown {
    return (this.#plugin.settings as Record<string, unknown>)[key];
  }

  setControlValue(key: string, value: unknown): void | Promise<void> {
    return this.#plugin.saveData(Object.assign(this.#plugin.settings as object, { [key]: value }));
  }
}

export abstract class SettingPage {
  rootEl: HTMLElement = createDiv("setting-page");
  titlebarEl: HTMLElement = this.rootEl.createDiv();
  containerEl: HTMLElement = this.rootEl.createDiv();
  title = "";

  abstract display(): void;
  hide(): void {}
}

/** The settings, which hold only the plugin's tab. */
export class SettingsDialog extends Modal {
  tab?: SettingTab;

  onOpen(): void {
    const { tab } = this;
    if (!tab) throw new Error("The plugin has no settings tab.");
    this.modalEl.addClass("mod-settings");
    this.contentEl.replaceChildren(tab.containerEl);
    // Otherwise the first field would get the focus, and open its suggestions over the rows.
    tab.containerEl.tabIndex = -1;
    tab.containerEl.focus();
    views.set(tab, new DefinitionsView(tab));
    tab.update();
    if (tab.settingItems.length === 0) tab.display();
  }

  open(): void {
    this.close();
    super.open();
  }

  onClose(): void {
    if (!this.tab) return;
    views.get(this.tab)?.clear();
    views.delete(this.tab);
    this.tab.hide();
  }
}
