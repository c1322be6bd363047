import { programs } from "../../desktop/programs";
import { messageOf } from "../../engine/problem";
import type { LaunchReply, LaunchRequest } from "./launcher-messages.mts";

const stopped = new AbortController();
const reply = (message: LaunchReply): unknown => process.connected && process.send!(message);

process.on("message", ({ id, program, args }: LaunchRequest) => {
  programs.run(program, args, { signal: stopped.signal }).then(
    (result) => reply({ id, result }),
    (error: unknown) => reply({ id, refusal: messageOf(error) }),
  );
});
process.on("disconnect", () => stopped.abort());
