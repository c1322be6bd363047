import { Component } from "../component";
import { setIcon } from "./icons";
import { Scope, taking } from "./keymap";
import { placeNear } from "./place";

export class MenuItem {
  readonly dom = createDiv("menu-item");
  readonly #iconEl = this.dom.createDiv("menu-item-icon");
  readonly #titleEl = this.dom.createDiv("menu-item-title");
  #click?: (event: MouseEvent | KeyboardEvent) => unknown;

  constructor(menu: Menu) {
    this.dom.addEventListener("click", (event) => {
      if (this.dom.matches(".is-disabled, .is-label")) return;
      menu.hide();
      this.#click?.(event);
    });
  }

  setTitle(title: string | DocumentFragment): this {
    this.#titleEl.setText(title);
    return this;
  }

  setIcon(icon: string | null): this {
    if (icon) setIcon(this.#iconEl, icon);
    else this.#iconEl.empty();
    return this;
  }

  setChecked(checked: boolean | null) {
    return this.#mark("mod-checked", checked === true);
  }
  setDisabled(disabled: boolean) {
    return this.#mark("is-disabled", disabled);
  }
  setWarning(warning: boolean) {
    return this.#mark("is-warning", warning);
  }
  setIsLabel(label: boolean) {
    return this.#mark("is-label", label);
  }
  setSection(section: string): this {
    this.dom.dataset.section = section;
    return this;
  }
  onClick(click: (event: MouseEvent | KeyboardEvent) => unknown): this {
    this.#click = click;
    return this;
  }

  #mark(cls: string, on: boolean): this {
    this.dom.toggleClass(cls, on);
    return this;
  }
}

export class Menu extends Component {
  readonly #el = createDiv("menu");
  readonly #scope = new Scope();

  constructor() {
    super();
    this.#scope.register(
      [],
      "Escape",
      taking(() => this.hide()),
    );
    this.#scope.register(
      [],
      "ArrowDown",
      taking(() => this.#step(1)),
    );
    this.#scope.register(
      [],
      "ArrowUp",
      taking(() => this.#step(-1)),
    );
    this.#scope.register(
      [],
      "Enter",
      taking(() => this.#el.find(".selected")?.click()),
    );
    this.#el.addEventListener("mousedown", (event) => event.preventDefault());
  }

  static forEvent(event: MouseEvent): Menu {
    const menu = new Menu();
    event.preventDefault();
    setTimeout(() => menu.showAtMouseEvent(event));
    return menu;
  }

  addItem(build: (item: MenuItem) => unknown): this {
    const item = new MenuItem(this);
    this.#el.append(item.dom);
    build(item);
    return this;
  }

  addSeparator(): this {
    this.#el.createDiv("menu-separator");
    return this;
  }
  setNoIcon(): this {
    this.#el.addClass("mod-no-icon");
    return this;
  }
  setUseNativeMenu(): this {
    return this;
  }
  setParentElement(): this {
    return this;
  }
  showAtMouseEvent(event: MouseEvent): this {
    return this.showAtPosition({ x: event.clientX, y: event.clientY });
  }

  showAtPosition({ x, y }: { x: number; y: number }): this {
    if (!this.#el.find(".menu-item")) return this;
    this.load();
    placeNear(document.body.appendChild(this.#el), { left: x, top: y, bottom: y });
    window.app.keymap.pushScope(this.#scope);
    this.registerDomEvent(
      window,
      "pointerdown",
      (event: Event) => this.#el.contains(event.target as Node) || this.hide(),
      true,
    );
    return this;
  }

  hide(): this {
    this.#el.remove();
    window.app.keymap.popScope(this.#scope);
    this.unload();
    return this;
  }

  close(): void {
    this.hide();
  }
  onHide(callback: () => unknown): void {
    this.register(callback);
  }

  #step(by: number): void {
    const items = this.#el.findAll(".menu-item:not(.is-disabled, .is-label)");
    const current = items.findIndex((item) => item.hasClass("selected"));
    items[current]?.removeClass("selected");
    items.at(current < 0 ? Math.min(by, 0) : (current + by) % items.length)?.addClass("selected");
  }
}
