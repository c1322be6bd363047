import { placeholderProblem } from "../reference/placeholders";
import { flag, list, path, text } from "../settings/schema";

export const librarySettings = {
  /** The .bib that new entries go into. */
  targetLibrary: path("references.bib"),
  /** Further libraries: .bib or CSL-JSON files, or folders of .bib files. */
  libraries: list(path()),
  /** Libraries that are never written, such as an export that another program rewrites. */
  readOnlyLibraries: list(path()),
  citeKeyPattern: text("<<author_first_lowercase>><<year_full>><<title_first_word>>", placeholderProblem),
  checkDuplicates: flag(true),
  /** Whether the plugin claims the .bib extension for its editor. */
  opensBibFiles: flag(true),
};
