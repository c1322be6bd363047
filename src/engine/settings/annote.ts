import { flag, path } from "./schema";

/** Annote's settings are declared here because the engine, which reads them all, may not import src/annote. */
export const annoteSettings = {
  /** The user's own style sheet for exported pages. */
  annoteCssFile: path(),
  /** Whether an exported page holds its style sheet or links to it. */
  annoteIncludeCss: flag(true),
  /** Whether an exported page links to local files by relative paths or by file: addresses. */
  annoteRelativeLinks: flag(true),
  /** Whether .tex files open as Annote pages, as .annote files always do. */
  annoteOpensTex: flag(true),
};
