import { type Failure, fromFailure } from "../../wire";
import { call, listeners } from "../bridge";
import { Emitter } from "./emitter";

type Control = (action: string, value?: unknown) => void;

class Output extends Emitter {
  #decoder?: TextDecoder;
  #destroyed = false;

  constructor(private readonly stop: () => void) {
    super();
  }

  setEncoding(encoding: string): this {
    this.#decoder = new TextDecoder(encoding);
    return this;
  }

  resume(): this {
    return this;
  }

  destroy(): void {
    this.#destroyed = true;
    this.stop();
  }

  receive(event: string, chunk?: Uint8Array): void {
    if (!this.#destroyed) this.emit(event, chunk && (this.#decoder?.decode(chunk, { stream: true }) ?? chunk.slice()));
  }
}

class Input extends Emitter {
  constructor(private readonly control: Control) {
    super();
  }

  write(chunk: string | Uint8Array): boolean {
    this.control("write", chunk);
    return true;
  }

  end(chunk?: string | Uint8Array): void {
    this.control("end", chunk);
  }
}

class ChildProcess extends Emitter {
  pid?: number;
  killed = false;
  exitCode: number | null = null;
  readonly stdin = new Input((action, value) => this.#control(action, value));
  readonly stdout = new Output(() => this.#control("destroy", "stdout"));
  readonly stderr = new Output(() => this.#control("destroy", "stderr"));
  readonly #id = crypto.randomUUID();
  /** Calls go out one by one, to arrive in order. */
  #sent: Promise<void>;

  constructor(program: string, args: string[], { signal, ...options }: { signal?: AbortSignal }) {
    super();
    listeners.set(this.#id, this.#receive.bind(this));
    this.#sent = call("spawn", this.#id, program, args, options).catch((error) => this.emit("error", error));
    signal?.addEventListener(
      "abort",
      () => listeners.has(this.#id) && this.kill() && this.emit("error", signal.reason),
    );
  }

  kill(signal: string | number = "SIGTERM"): boolean {
    this.#control("kill", signal);
    return (this.killed = true);
  }

  #control(action: string, value?: unknown): void {
    this.#sent = this.#sent.then(() => call("control", this.#id, action, value));
  }

  #receive(source: "child" | "stdin" | "stdout" | "stderr", event: string, ...args: unknown[]): void {
    if (event === "error") return (source === "stdin" ? this.stdin : this).emit(event, fromFailure(args[0] as Failure));
    if (source === "stdout" || source === "stderr") return this[source].receive(event, args[0] as Uint8Array);
    if (event === "spawn") this.pid = args.pop() as number;
    if (event === "exit")
      [this.exitCode, this.killed] = [args[0] as number | null, (args.pop() as boolean) || this.killed];
    if (event === "close") listeners.delete(this.#id);
    this.emit(event, ...args);
  }
}

export const spawn = (program: string, args: string[] = [], options = {}) => new ChildProcess(program, args, options);
