import { choice, list, path, text } from "../settings/schema";

export function replacementProblem(row: string): string | undefined {
  return /^[^|]+\|/.test(row) ? undefined : `“${row}” must have the form find|replace`;
}

export const extractSettings = {
  /** In the format of cb2Bib's regexps.txt. */
  patternsFile: path(),
  /** Plain text to replace before recognition. Each is `find|replace`, and may end in `|description`. */
  replacements: list(text("", replacementProblem)),
  /** In the format of cb2Bib's abbreviations.txt, or JabRef's CSV. */
  journalsFile: path(),
  /** How new entries name their journal. */
  journals: choice(["as-given", "full", "abbreviated"]),
};
