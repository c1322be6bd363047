import { spawn } from "node:child_process";
import { basename } from "pathe";
import { type View, viewAddress } from "../../engine/cb2bib/address";
import { Refusal } from "../../engine/problem";
import { vaultRound } from "../commands/annote.mts";
import type { Session } from "../session.mts";

const OPENERS: Partial<Record<NodeJS.Platform, [string, ...string[]]>> = {
  darwin: ["open"],
  win32: ["rundll32", "url.dll,FileProtocolHandler"],
};

/** An opener that has to start the app lasts as long as the app does, so it is given only this long to fail. */
const OPENER_WAIT_MS = 2000;

async function open(session: Session, address: string): Promise<void> {
  const [name, ...args] = OPENERS[process.platform] ?? ["xdg-open"];
  const refusal = (cause: string): Refusal => new Refusal(`${name} ${cause}; open the address above yourself`);
  const program = await session.host.programs!.find(name);
  if (!program) throw refusal("was not found");
  await new Promise<void>((resolve, reject) => {
    const opener = spawn(program, [...args, address], { stdio: "ignore", detached: true });
    const timer = setTimeout(resolve, OPENER_WAIT_MS);
    const end = (failure?: string): void => {
      clearTimeout(timer);
      if (failure) reject(refusal(failure));
      else resolve();
    };
    opener.on("error", (error) => end(`could not be started (${error.message})`));
    opener.on("exit", (status) => end(status === 0 ? undefined : `failed with status ${status}`));
    opener.unref();
  });
}

/** Prints the address of a view on these files, and has the system open it. */
export async function showView(session: Session, view: View, paths: string[]): Promise<void> {
  const { files } = session.host;
  const found: string[] = [];
  for (const path of paths) {
    if (await files.info(path)) found.push(files.systemPath(path)!);
    else session.fail({ file: path, message: "there is no such file" });
  }
  if (paths.length > 0 && found.length === 0) return;
  const vault = await vaultRound(session, found[0] ?? files.systemPath(".")!);
  const address = viewAddress(view, found, vault && basename(vault));
  session.print(address);
  session.flush();
  await open(session, address);
}
