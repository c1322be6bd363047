import { path } from "./schema";

/** Annote's settings are declared here because the engine, which reads them all, may not import src/annote. */
export const annoteSettings = {
  /** The user's own style sheet for exported pages. */
  annoteCssFile: path(),
};
