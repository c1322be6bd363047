import type * as api from "obsidian";
import { addClickableIcon, setIcon } from "../ui/icons";
import { addControl } from "./controls";
import { Setting, SettingGroup } from "./setting";
import type { SettingPage, SettingTab } from "./setting-tab";

type Predicate = boolean | (() => boolean) | undefined;

const valueOf = <Value>(value: Value | (() => Value)) =>
  typeof value === "function" ? (value as () => Value)() : value;
const isPage = (item: api.SettingDefinitionItem): item is api.SettingDefinitionPage =>
  "type" in item && item.type === "page";
const isGroup = (item: api.SettingDefinitionItem): item is api.SettingDefinitionList =>
  "type" in item && item.type !== "page";

function makeClickable({ settingEl }: Setting, click: () => void): void {
  settingEl.addClass("mod-action");
  settingEl.tabIndex = 0;
  settingEl.addEventListener("click", () => settingEl.hasClass("is-disabled") || click());
  settingEl.addEventListener(
    "keydown",
    (event) => event.key === "Enter" && event.target === settingEl && settingEl.click(),
  );
}

/** Draws a tab's declared settings, at the page that the user has gone to. */
export class DefinitionsView {
  /** The names of the pages that lead to the one shown. */
  #trail: string[] = [];
  #refreshers: (() => void)[] = [];
  #cleanUps: (() => void)[] = [];

  constructor(private readonly tab: SettingTab) {}

  draw(trail = this.#trail): void {
    this.clear();
    let page: api.SettingDefinitionPage | undefined;
    for (const name of trail) {
      const rows = (page ? (page.items ?? []) : this.tab.settingItems).flatMap((item): api.SettingDefinitionItem[] =>
        isGroup(item) ? (item.items ?? []) : [item],
      );
      page = rows.filter(isPage).find((row) => row.name === name);
      if (!page) return this.draw([]);
    }
    this.#trail = trail;
    if (page) {
      const bar = this.tab.containerEl.createDiv("setting-page-titlebar");
      addClickableIcon(bar, "setting-page-back-button", "chevron-left", "Back", () => this.draw(trail.slice(0, -1)));
      bar.createDiv({ cls: "setting-page-title", text: page.name });
    }
    if (page?.page) this.#customPage(page.page() as SettingPage);
    else this.#items(page ? (page.items ?? []) : this.tab.settingItems);
    this.refresh();
  }

  refresh(): void {
    for (const refresh of this.#refreshers) refresh();
  }

  clear(): void {
    for (const cleanUp of this.#cleanUps.splice(0)) cleanUp();
    this.#refreshers = [];
    this.tab.containerEl.empty();
  }

  #customPage(page: SettingPage): void {
    this.tab.containerEl.append(page.rootEl);
    page.display();
    this.#cleanUps.push(() => page.hide());
  }

  #items(items: api.SettingDefinitionItem[]): void {
    let loose: SettingGroup | undefined;
    items.forEach((item, index) => {
      if (isGroup(item)) loose = void this.#group(item);
      else this.#row(item as api.SettingGroupItem, (loose ??= new SettingGroup(this.tab.containerEl)), index);
    });
  }

  #group(definition: api.SettingDefinitionList): void {
    const {
      heading,
      cls,
      items = [],
      search,
      extraButtons = [],
      addItem,
      emptyState,
      onDelete,
      onReorder,
    } = definition;
    const group = new SettingGroup(this.tab.containerEl);
    this.#showWhile(group.listEl.parentElement!, definition.visible);
    if (heading) group.setHeading(heading);
    if (cls) group.addClass(...cls.split(" "));
    for (const build of extraButtons) group.addExtraButton(build as never);
    if (addItem)
      group.addExtraButton((button) =>
        button
          .setIcon("plus")
          .setTooltip(addItem.name)
          .onClick(() => addItem.action(button.extraSettingsEl)),
      );
    if (items.length === 0 && emptyState) new Setting(group.listEl).setClass("mod-empty-state").setDesc(emptyState);
    const rows = items.map((item, index) => {
      const row = this.#row(item, group, index);
      if (onReorder && index > 0)
        row.addExtraButton((button) =>
          button
            .setIcon("arrow-up")
            .setTooltip("Move up")
            .onClick(() => onReorder(index, index - 1)),
        );
      if (onDelete)
        row.addExtraButton((button) =>
          button
            .setIcon("x")
            .setTooltip("Delete")
            .onClick(() => onDelete(index)),
        );
      return row;
    });
    if (!search) return;
    const filter = (query: string) =>
      rows.forEach((row, index) => row.settingEl.toggle(search.match(items[index] as api.SettingDefinition, query)));
    group.addSearch((field) => field.setPlaceholder(search.placeholder ?? "").onChange(filter));
  }

  #row(item: api.SettingGroupItem, group: SettingGroup, index: number): Setting {
    const { tab } = this;
    const desc = item.desc instanceof DocumentFragment ? (item.desc.cloneNode(true) as DocumentFragment) : item.desc;
    const row = new Setting(group.listEl).setName(item.name).setDesc(desc ?? "");
    const disableWhile = (disabled: Predicate) =>
      this.#refreshers.push(() => row.setDisabled(valueOf(disabled) ?? false));
    this.#showWhile(row.settingEl, item.visible);
    if (isPage(item)) {
      row.addDisplayValue((shown) =>
        shown.setValue(valueOf(item.displayValue) ?? null).setStatus(valueOf(item.status) ?? null),
      );
      setIcon(row.controlEl.createDiv("setting-item-chevron"), "chevron-right");
      makeClickable(row, () => this.draw([...this.#trail, item.name]));
    } else if (item.control) {
      const { key } = item.control;
      addControl(tab.app, row, item.control, tab.getControlValue(key), async (value) => {
        await tab.setControlValue(key, value);
        this.refresh();
      });
      disableWhile(item.control.disabled);
    } else if (item.action) {
      makeClickable(row, () => item.action(row.settingEl, index));
      disableWhile(item.disabled);
    } else {
      const cleanUp = item.render?.(row as never, group as never);
      if (typeof cleanUp === "function") this.#cleanUps.push(cleanUp);
    }
    return row;
  }

  #showWhile(el: HTMLElement, visible: Predicate): void {
    if (visible !== undefined) this.#refreshers.push(() => el.toggle(valueOf(visible)));
  }
}
