import type * as api from "obsidian";
import { Platform } from "../utilities";

const MODIFIER_KEYS = { Alt: "altKey", Ctrl: "ctrlKey", Meta: "metaKey", Shift: "shiftKey" } as const;

const concrete = (modifier: api.Modifier) => (modifier !== "Mod" ? modifier : Platform.isMacOS ? "Meta" : "Ctrl");
const heldModifiers = (event: KeyboardEvent) =>
  Object.entries(MODIFIER_KEYS)
    .flatMap(([name, key]) => (event[key] ? [name] : []))
    .join();

interface Handler extends api.KeymapInfo {
  scope: Scope;
  listener: api.KeymapEventListener;
}

export class Scope {
  readonly #handlers: Handler[] = [];

  constructor(private readonly parent?: Scope) {}

  register(modifiers: api.Modifier[] | null, key: string | null, listener: api.KeymapEventListener): Handler {
    const handler = { scope: this, modifiers: modifiers && modifiers.map(concrete).sort().join(), key, listener };
    this.#handlers.push(handler);
    return handler;
  }

  unregister(handler: api.KeymapInfo): void {
    this.#handlers.remove(handler as Handler);
  }

  /** Not in the app's API. The first handler of this very key decides, and false means that it took the key. */
  handleKey(event: KeyboardEvent): unknown {
    const context = { modifiers: heldModifiers(event), key: event.key, vkey: event.code };
    for (const { modifiers, key, listener } of this.#handlers) {
      if ((modifiers ?? context.modifiers) !== context.modifiers) continue;
      if (key !== null && key.toLowerCase() !== event.key.toLowerCase()) continue;
      const result = listener(event, context);
      if (result !== undefined || key !== null || modifiers !== null) return result;
    }
    return this.parent?.handleKey(event);
  }
}

/** As in the app, scopes hear a key before any element does. */
export class Keymap {
  readonly #scopes: Scope[] = [];

  constructor(baseScope: () => Scope) {
    const handle = (event: KeyboardEvent) => {
      if ((this.#scopes.at(-1) ?? baseScope()).handleKey(event) !== false) return;
      event.preventDefault();
      event.stopPropagation();
    };
    window.addEventListener("keydown", handle, true);
  }

  static isModifier(event: MouseEvent | TouchEvent | KeyboardEvent, modifier: api.Modifier): boolean {
    return event[MODIFIER_KEYS[concrete(modifier)]];
  }

  static isModEvent(event?: api.UserEvent | null): api.PaneType | boolean {
    if (event instanceof MouseEvent && event.button === 1) return "tab";
    if (!event || !Keymap.isModifier(event, "Mod")) return false;
    return !event.altKey ? "tab" : event.shiftKey ? "window" : "split";
  }

  pushScope(scope: Scope): void {
    this.popScope(scope);
    this.#scopes.push(scope);
  }

  popScope(scope: Scope): void {
    this.#scopes.remove(scope);
  }
}

/** A listener that runs `action` and takes the key. */
export const taking = (action: (event: KeyboardEvent) => unknown) => (event: KeyboardEvent) => (action(event), false);
