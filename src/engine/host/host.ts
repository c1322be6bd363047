import type { Pause } from "../work";
import type { Files } from "./files";
import type { Http } from "./http";
import type { OpenPdf } from "./pdf";
import type { Programs } from "./programs";
import type { MatchRegex } from "./regex";
import type { Typesetter } from "./typesetter";

/** All that the engine needs from the outside. The plugin and the command line each provide one. */
export interface Host {
  files: Files;
  http: Http;
  openPdf: OpenPdf;
  matchRegex: MatchRegex;
  typesetter: Typesetter;
  /** Absent on phones. */
  programs?: Programs;
  /** Absent where there is no interface to keep responsive. */
  pause?: Pause;
  /** Resolves after `ms`, or as soon as `signal` aborts. */
  sleep(ms: number, signal?: AbortSignal): Promise<void>;
}
