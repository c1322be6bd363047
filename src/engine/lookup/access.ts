import { type Engine, perEngine } from "../engine";

/** What the plugin or the command line knows about the network beyond the settings. */
export interface WebAccess {
  offline: boolean;
  /** Where replies are kept between runs. */
  cacheFolder?: string;
  pubmedKey(): string | undefined;
}

export const webAccess = perEngine((_: Engine): WebAccess => ({ offline: false, pubmedKey: () => undefined }));

/** Whether anything at all may be sent. */
export function isOnline(engine: Engine): boolean {
  return engine.settings.lookups !== "off" && !webAccess(engine).offline;
}
