// The helpers that the app adds to the DOM and to the built-in types.
import type {} from "obsidian";

function extend<Target extends object>(target: Target, members: ThisType<Target> & object): void {
  for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(members))) {
    Object.defineProperty(target, name, { ...descriptor, enumerable: false });
  }
}

type Info = DomElementInfo | string | undefined;
type Callback = ((el: never) => void) | undefined;
type Attribute = string | number | boolean | null;

function build(el: Element, info: Info, callback: Callback, parent?: Node): Element {
  const { cls, text, attr, prepend, ...rest } =
    typeof info === "string" ? ({ cls: info } as DomElementInfo) : (info ?? {});
  if (cls) el.setAttribute("class", Array.isArray(cls) ? cls.join(" ") : cls);
  if (text) el.setText(text);
  if (attr) el.setAttrs(attr);
  for (const name of ["title", "type", "placeholder", "href"] as const) {
    if (rest[name] !== undefined) el.setAttribute(name, rest[name]);
  }
  if (rest.value !== undefined && el.matches("input, select, option")) (el as HTMLInputElement).value = rest.value;
  callback?.(el as never);
  const into = parent ?? rest.parent;
  into?.insertBefore(el, prepend ? into.firstChild : null);
  return el;
}

const parentOf = (owner: unknown) => (owner instanceof Node ? owner : undefined);

const creators = {
  createEl(tag: string, info: Info, callback: Callback) {
    return build(document.createElement(tag), info, callback, parentOf(this));
  },
  createDiv(info: Info, callback: Callback) {
    return build(document.createElement("div"), info, callback, parentOf(this));
  },
  createSpan(info: Info, callback: Callback) {
    return build(document.createElement("span"), info, callback, parentOf(this));
  },
  createSvg(tag: string, info: Info, callback: Callback) {
    return build(document.createElementNS("http://www.w3.org/2000/svg", tag), info, callback, parentOf(this));
  },
};

extend(window, {
  ...creators,
  activeWindow: window,
  activeDocument: document,
  createFragment(callback?: (fragment: DocumentFragment) => void) {
    const fragment = document.createDocumentFragment();
    callback?.(fragment);
    return fragment;
  },
  sleep: (ms: number) => new Promise((resolve) => setTimeout(resolve, ms)),
  nextFrame: () => new Promise(requestAnimationFrame),
});

extend(Array.prototype, {
  first() {
    return this[0];
  },
  last() {
    return this.at(-1);
  },
  contains: Array.prototype.includes,
  remove(item: unknown) {
    for (let index = this.length - 1; index >= 0; index--) if (this[index] === item) this.splice(index, 1);
  },
  unique() {
    return [...new Set(this)];
  },
});
extend(String.prototype, { contains: String.prototype.includes });
extend(Math, { clamp: (value: number, min: number, max: number) => Math.min(Math.max(value, min), max) });

for (const prototype of [Node.prototype, UIEvent.prototype]) {
  extend(prototype, {
    doc: document,
    win: window,
    instanceOf(type: new () => unknown) {
      return this instanceof type;
    },
  });
}
Object.defineProperty(UIEvent.prototype, "targetNode", {
  get(this: UIEvent) {
    return parentOf(this.target) ?? null;
  },
});

extend(Node.prototype, {
  ...creators,
  detach() {
    this.parentNode?.removeChild(this);
  },
  empty() {
    while (this.lastChild) this.removeChild(this.lastChild);
  },
  insertAfter(node: Node, child: Node | null) {
    return this.insertBefore(node, child ? child.nextSibling : this.firstChild);
  },
  indexOf(child: ChildNode) {
    return [...this.childNodes].indexOf(child);
  },
  appendText(text: string) {
    this.appendChild(document.createTextNode(text));
  },
  setChildrenInPlace(children: Node[]) {
    const kept = new Set(children);
    for (const child of [...this.childNodes]) if (!kept.has(child)) child.remove();
    let next: Node | null = this.firstChild;
    for (const child of children) {
      if (child === next) next = child.nextSibling;
      else this.insertBefore(child, next);
    }
  },
});

for (const prototype of [Element.prototype, DocumentFragment.prototype]) {
  extend<ParentNode>(prototype, {
    find(selector: string) {
      return this.querySelector(selector);
    },
    findAll(selector: string) {
      return [...this.querySelectorAll(selector)];
    },
  });
}

extend(Element.prototype, {
  getText() {
    return this.textContent;
  },
  setText(text: string | DocumentFragment) {
    if (text instanceof Node) this.replaceChildren(text);
    else this.textContent = text;
  },
  addClass(...classes: string[]) {
    this.classList.add(...classes);
  },
  addClasses(classes: string[]) {
    this.classList.add(...classes);
  },
  removeClass(...classes: string[]) {
    this.classList.remove(...classes);
  },
  removeClasses(classes: string[]) {
    this.classList.remove(...classes);
  },
  toggleClass(classes: string | string[], on: boolean) {
    this.classList[on ? "add" : "remove"](...[classes].flat());
  },
  hasClass(name: string) {
    return this.classList.contains(name);
  },
  setAttr(name: string, value: Attribute) {
    if (value === null) this.removeAttribute(name);
    else this.setAttribute(name, String(value));
  },
  setAttrs(attributes: Record<string, Attribute>) {
    for (const [name, value] of Object.entries(attributes)) this.setAttr(name, value);
  },
  getAttr: Element.prototype.getAttribute,
  matchParent(selector: string, last?: Element) {
    const found = this.closest(selector);
    return last && !last.contains(found) ? null : found;
  },
  getCssPropertyValue(name: string, pseudo?: string) {
    return getComputedStyle(this, pseudo).getPropertyValue(name).trim();
  },
  isActiveElement() {
    return document.activeElement === this;
  },
});

for (const prototype of [HTMLElement.prototype, SVGElement.prototype]) {
  extend(prototype, {
    setCssStyles(styles: object) {
      Object.assign(this.style, styles);
    },
    setCssProps(properties: Record<string, string>) {
      for (const [name, value] of Object.entries(properties)) this.style.setProperty(name, value);
    },
  });
}

extend(HTMLElement.prototype, {
  show() {
    this.style.removeProperty("display");
  },
  hide() {
    this.style.display = "none";
  },
  toggle(shown: boolean) {
    this[shown ? "show" : "hide"]();
  },
  toggleVisibility(visible: boolean) {
    this.style.visibility = visible ? "" : "hidden";
  },
  isShown() {
    return this.offsetParent !== null;
  },
  trigger(type: string) {
    this.dispatchEvent(new Event(type, { bubbles: true }));
  },
  onClickEvent(listener: EventListener, options?: AddEventListenerOptions) {
    for (const type of ["click", "auxclick"]) this.addEventListener(type, listener, options);
  },
  onNodeInserted(listener: () => void, once?: boolean) {
    let shown = false;
    const observer = new ResizeObserver(() => {
      const wasShown = shown;
      shown = this.isShown();
      if (!shown || wasShown) return;
      if (once) observer.disconnect();
      listener();
    });
    observer.observe(this);
    return () => observer.disconnect();
  },
  /** There is one window, so nothing migrates. */
  onWindowMigrated: () => () => undefined,
});

type Delegate = (event: Event, target: Element) => void;
const delegates = new WeakMap<Node, { key: string; listener: Delegate; stop(): void }[]>();

for (const prototype of [HTMLElement.prototype, Document.prototype]) {
  extend<Node>(prototype, {
    on(type: string, selector: string, listener: Delegate, options?: AddEventListenerOptions) {
      const handle = (event: Event) => {
        const target = event.target instanceof Element ? event.target.closest(selector) : null;
        if (target && this.contains(target)) listener.call(this, event, target);
      };
      this.addEventListener(type, handle, options);
      const stop = () => this.removeEventListener(type, handle, options);
      delegates.set(this, [...(delegates.get(this) ?? []), { key: `${type} ${selector}`, listener, stop }]);
    },
    off(type: string, selector: string, listener: Delegate) {
      for (const each of delegates.get(this) ?? []) {
        if (each.key === `${type} ${selector}` && each.listener === listener) each.stop();
      }
    },
  });
}
