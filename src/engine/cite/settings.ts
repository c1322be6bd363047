import { flag, text } from "../settings/schema";
import { CITE_PRESETS, citePatternProblem } from "./command";

export const citeSettings = {
  citeCommandPattern: text(CITE_PRESETS.pandoc.pattern, citePatternProblem),
  completeCitations: flag(true),
  /** What starts completion in Markdown. It is replaced by `@`, so another plugin can keep that character. */
  completionTrigger: text("@", (value) =>
    /^[^\s\p{L}\p{N}]{1,3}$/u.test(value) ? undefined : "it must be one to three signs, such as @ or @@",
  ),
  renderCitations: flag(true),
  /** The name of a built-in style, or the path of a .csl file. */
  citationStyle: text("apa"),
  /** A language tag. Empty means the style's own. */
  citationLanguage: text(""),
};
