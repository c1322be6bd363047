import { type ChildProcess, spawn, type SpawnOptions } from "node:child_process";
import { toFailure } from "../wire";

/** The programs that the page has started, by the ids that it gave them. */
export class Processes {
  private readonly children = new Map<string, ChildProcess>();

  constructor(private readonly emit: (id: string, ...event: unknown[]) => void) {}

  spawn(id: string, program: string, args: string[], options: SpawnOptions): void {
    const child = spawn(program, args, options);
    this.children.set(id, child);
    child.stdin?.on("error", (error) => this.emit(id, "stdin", "error", toFailure(error)));
    for (const name of ["stdout", "stderr"] as const) {
      child[name]
        ?.on("data", (chunk) => this.emit(id, name, "data", chunk))
        .on("end", () => this.emit(id, name, "end"));
    }
    child.on("spawn", () => this.emit(id, "child", "spawn", child.pid));
    child.on("error", (error) => this.emit(id, "child", "error", toFailure(error)));
    child.on("exit", (status, signal) => this.emit(id, "child", "exit", status, signal, child.killed));
    child.on("close", (status, signal) => {
      this.children.delete(id);
      this.emit(id, "child", "close", status, signal);
    });
  }

  control(id: string, action: "kill" | "write" | "end" | "destroy", value?: unknown): void {
    const child = this.children.get(id);
    if (action === "kill") child?.kill(value as NodeJS.Signals);
    else if (action === "destroy") child?.[value as "stdout" | "stderr"]?.destroy();
    else child?.stdin?.[action](value);
  }

  close(): void {
    this.children.forEach((child) => child.kill("SIGKILL"));
  }
}
