import type { Engine } from "../../engine";
import { splitCommand } from "../../host/programs";
import { LIMITS, refuseOversize } from "../../limits";
import { Refusal } from "../../problem";
import { decodeText } from "../../text/encoding";
import { tidy } from "../../text/fold";
import { LINE_BREAK } from "../../text/lines";

export function hasPreparser({ host, device }: Engine): boolean {
  return host.programs !== undefined && device.preparserCommand.trim() !== "";
}

/**
 * Runs the user's program as `program [options] input output`. One that writes nothing leaves the text as it is. A
 * failure is a `Refusal`.
 */
export function preparse({ host, device }: Engine, text: string): Promise<string> {
  const programs = host.programs!;
  const [program = "", ...options] = splitCommand(device.preparserCommand);
  return programs.withScratch(async (scratch) => {
    await scratch.write("input.txt", new TextEncoder().encode(text));
    const paths = [scratch.path("input.txt"), scratch.path("output.txt")];
    const { status, log } = await programs.run(program, [...options, ...paths]);
    if (status !== 0) {
      const cause = tidy(log).slice(-200);
      throw new Refusal(`the preparser ${program} failed with status ${status}${cause && `: ${cause}`}`);
    }
    const written = (await scratch.read("output.txt")) ?? new Uint8Array();
    refuseOversize(undefined, written.length, LIMITS.textBytes, "a preparser's output");
    const result = decodeText(written).text.replace(LINE_BREAK, "\n");
    return result.trim() ? result : text;
  });
}
