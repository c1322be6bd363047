import { choice, flag, text, type ValuesOf } from "../settings/schema";

/** How new entries and changed fields are written. */
export const outputSettings = {
  characters: choice(["unicode", "latex"]),
  doubleBraces: flag(false),
  names: choice(["full", "abbreviated"]),
  nameOrder: choice(["family-first", "given-first"]),
  numberSeparator: text("--", (separator) =>
    /^ ?(-{1,3}|[‐–—−]) ?$/.test(separator) ? undefined : "the separator must be a dash, with or without spaces",
  ),
  monthMacros: flag(true),
};

export type OutputSettings = ValuesOf<typeof outputSettings>;
