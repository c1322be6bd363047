import { spawn } from "node:child_process";
import type { Programs } from "../../engine/host/programs";
import { Refusal } from "../../engine/problem";
import type { LaunchReply, LaunchRequest } from "./launcher-messages.mts";
import launcherCode from "./launcher-process.mts?worker";

/**
 * Lends `task` a way to run programs from a small process of its own. On Linux, starting a program copies the map of
 * the parent's memory, which for one that is building an index takes a third as long as converting a PDF.
 */
export async function withLauncher(programs: Programs, task: (programs: Programs) => Promise<void>): Promise<void> {
  const launcher = spawn(process.execPath, ["--max-semi-space-size=1", "--no-opt", "--eval", launcherCode], {
    stdio: ["ignore", "ignore", "ignore", "ipc"],
    serialization: "advanced",
  });
  const waiting = new Map<number, (reply?: LaunchReply) => void>();
  let lastId = 0;
  const abandon = (): void => waiting.forEach((settle) => settle());
  launcher.on("message", (reply: LaunchReply) => waiting.get(reply.id)?.(reply));
  launcher.on("disconnect", abandon).on("error", abandon);

  const run: Programs["run"] = async (program, args, options) => {
    const id = ++lastId;
    const reply = await new Promise<LaunchReply | undefined>((resolve) => {
      waiting.set(id, resolve);
      if (launcher.connected && !options?.signal) launcher.send({ id, program, args } satisfies LaunchRequest);
      else resolve(undefined);
    });
    waiting.delete(id);
    // Without the launcher it is only slower.
    if (!reply) return programs.run(program, args, options);
    if ("refusal" in reply) throw new Refusal(reply.refusal);
    return reply.result;
  };
  try {
    await task({ ...programs, run });
  } finally {
    if (launcher.connected) launcher.disconnect();
  }
}
