import { path } from "../settings/schema";

export const extractSettings = {
  /** In the format of cb2Bib's regexps.txt. */
  patternsFile: path(),
  /** In the format of cb2Bib's abbreviations.txt. */
  journalsFile: path(),
};
