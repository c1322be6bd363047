import { placeholderProblem } from "../reference/placeholders";
import { choice, flag, path, text } from "../settings/schema";

export const documentSettings = {
  documentNamePattern: text("<<citeid>>", placeholderProblem),
  /** Where documents are filed. Empty means a folder "papers" beside the library. */
  documentsFolder: path(),
  /** A document that may not be removed from where it is, such as one outside the vault, is copied instead of moved. */
  documentFiling: choice(["move", "copy", "link"]),
  /** Whether saving writes the entry into its document's XMP. */
  writeMetadata: flag(false),
};
