type Listener = (...data: never[]) => unknown;

export interface EventRef {
  owner: Events;
  name: string;
  callback: Listener;
  context: unknown;
}

export class Events {
  #refs: EventRef[] = [];

  on(name: string, callback: Listener, context?: unknown): EventRef {
    const ref = { owner: this, name, callback, context };
    this.#refs = [...this.#refs, ref];
    return ref;
  }

  off(name: string, callback: Listener): void {
    this.#refs = this.#refs.filter((ref) => ref.name !== name || ref.callback !== callback);
  }

  offref(ref: object): void {
    this.#refs = this.#refs.filter((other) => other !== ref);
  }

  trigger(name: string, ...data: unknown[]): void {
    for (const ref of this.#refs) if (ref.name === name) this.tryTrigger(ref, data);
  }

  tryTrigger(ref: object, data: unknown[]): void {
    try {
      (ref as EventRef).callback.apply((ref as EventRef).context, data as never[]);
    } catch (error) {
      reportError(error);
    }
  }
}

/** What each component's `onload` returned. The app waits for a plugin's. */
export const loading = new WeakMap<Component, unknown>();

export class Component {
  #loaded = false;
  #children: Component[] = [];
  #cleanUps: (() => unknown)[] = [];

  load(): void {
    if (this.#loaded) return;
    this.#loaded = true;
    loading.set(this, this.onload());
    for (const child of [...this.#children]) child.load();
  }

  onload(): void {}

  unload(): void {
    if (!this.#loaded) return;
    this.#loaded = false;
    while (this.#children.length > 0) this.#children.pop()!.unload();
    while (this.#cleanUps.length > 0) this.#cleanUps.pop()!();
    this.onunload();
  }

  onunload(): void {}

  addChild<Child extends Component>(child: Child): Child {
    this.#children.push(child);
    if (this.#loaded) child.load();
    return child;
  }

  removeChild<Child extends Component>(child: Child): Child {
    if (this.#children.includes(child)) {
      this.#children.remove(child);
      child.unload();
    }
    return child;
  }

  register(cleanUp: () => unknown): void {
    this.#cleanUps.push(cleanUp);
  }

  registerEvent(ref: object): void {
    this.register(() => (ref as EventRef).owner.offref(ref));
  }

  registerDomEvent(
    target: EventTarget,
    type: string,
    listener: Listener,
    options?: boolean | AddEventListenerOptions,
  ): void {
    target.addEventListener(type, listener as EventListener, options);
    this.register(() => target.removeEventListener(type, listener as EventListener, options));
  }

  registerInterval(id: number): number {
    this.register(() => clearInterval(id));
    return id;
  }
}
