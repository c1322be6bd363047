import { setTooltip } from "../ui/icons";
import {
  type BaseComponent,
  ButtonComponent,
  ColorComponent,
  DisplayValueComponent,
  DropdownComponent,
  ExtraButtonComponent,
  ProgressBarComponent,
  SearchComponent,
  SliderComponent,
  TextAreaComponent,
  TextComponent,
  ToggleComponent,
} from "./components";

type Build<Component> = (component: Component) => unknown;

export class Setting {
  settingEl: HTMLElement = createDiv("setting-item");
  infoEl: HTMLElement = this.settingEl.createDiv("setting-item-info");
  nameEl: HTMLElement = this.infoEl.createDiv("setting-item-name");
  descEl: HTMLElement = this.infoEl.createDiv("setting-item-description");
  controlEl: HTMLElement = this.settingEl.createDiv("setting-item-control");
  errorEl: HTMLElement | null = null;
  components: BaseComponent[] = [];

  constructor(parent: HTMLElement) {
    parent.append(this.settingEl);
  }

  setName(name: string | DocumentFragment): this {
    this.nameEl.setText(name);
    return this;
  }
  setDesc(desc: string | DocumentFragment): this {
    this.descEl.setText(desc);
    return this;
  }
  setClass(cls: string): this {
    this.settingEl.addClass(cls);
    return this;
  }
  setTooltip(tooltip: string): this {
    setTooltip(this.nameEl, tooltip);
    return this;
  }
  setHeading(): this {
    return this.setClass("setting-item-heading");
  }

  setErrorMessage(text: string | null): this {
    this.errorEl?.remove();
    this.errorEl = text ? this.infoEl.createDiv({ cls: "setting-item-error", text }) : null;
    return this;
  }

  setDisabled(disabled: boolean): this {
    this.settingEl.toggleClass("is-disabled", disabled);
    for (const component of this.components) component.setDisabled(disabled);
    return this;
  }

  addComponent(create: (el: HTMLElement) => BaseComponent): this {
    this.components.push(create(this.controlEl));
    return this;
  }
  addButton(build: Build<ButtonComponent>) {
    return this.#add(ButtonComponent, build);
  }
  addExtraButton(build: Build<ExtraButtonComponent>) {
    return this.#add(ExtraButtonComponent, build);
  }
  addToggle(build: Build<ToggleComponent>) {
    return this.setClass("mod-toggle").#add(ToggleComponent, build);
  }
  addText(build: Build<TextComponent>) {
    return this.#add(TextComponent, build);
  }
  addSearch(build: Build<SearchComponent>) {
    return this.#add(SearchComponent, build);
  }
  addTextArea(build: Build<TextAreaComponent>) {
    return this.#add(TextAreaComponent, build);
  }
  addDropdown(build: Build<DropdownComponent>) {
    return this.#add(DropdownComponent, build);
  }
  addColorPicker(build: Build<ColorComponent>) {
    return this.#add(ColorComponent, build);
  }
  addProgressBar(build: Build<ProgressBarComponent>) {
    return this.#add(ProgressBarComponent, build);
  }
  addSlider(build: Build<SliderComponent>) {
    return this.#add(SliderComponent, build);
  }
  addDisplayValue(build: Build<DisplayValueComponent>): this {
    build(new DisplayValueComponent(this.controlEl));
    return this;
  }
  then(use: Build<this>): this {
    use(this);
    return this;
  }

  clear(): this {
    this.controlEl.empty();
    this.components = [];
    return this;
  }

  #add<Component extends BaseComponent>(type: new (el: HTMLElement) => Component, build: Build<Component>): this {
    return this.addComponent((el) => new type(el).then(build));
  }
}

export class SettingGroup {
  readonly #el = createDiv("setting-group");
  readonly #heading = new Setting(createDiv()).setHeading();
  listEl: HTMLElement = this.#el.createDiv("setting-items");

  constructor(parent: HTMLElement) {
    parent.append(this.#el);
  }

  setHeading(text: string | DocumentFragment): this {
    this.#header().setName(text);
    return this;
  }
  addClass(...classes: string[]): this {
    this.#el.addClass(...classes);
    return this;
  }
  addSetting(build: (setting: Setting) => void): this {
    build(new Setting(this.listEl));
    return this;
  }
  addSearch(build: Build<SearchComponent>): this {
    this.#header().addSearch(build);
    return this;
  }
  addExtraButton(build: Build<ExtraButtonComponent>): this {
    this.#header().addExtraButton(build);
    return this;
  }

  #header(): Setting {
    this.#el.prepend(this.#heading.settingEl);
    return this.#heading;
  }
}
