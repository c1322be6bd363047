type Listener = (...args: never[]) => void;

/** As much of Node's EventEmitter as child processes and their streams need. */
export class Emitter {
  #listeners: { name: string; listener: Listener; once: boolean }[] = [];

  on(name: string, listener: Listener, once = false): this {
    this.#listeners.push({ name, listener, once });
    return this;
  }

  once(name: string, listener: Listener): this {
    return this.on(name, listener, true);
  }

  off(name: string, listener: Listener): this {
    this.#listeners = this.#listeners.filter((each) => each.name !== name || each.listener !== listener);
    return this;
  }

  emit(name: string, ...args: unknown[]): void {
    const called = this.#listeners.filter((each) => each.name === name);
    if (name === "error" && called.length === 0) throw args[0];
    for (const { listener, once } of called) {
      if (once) this.off(name, listener);
      listener(...(args as never[]));
    }
  }
}
