import { flag, path, text } from "../settings/schema";

/** The names and defaults are those of the Citations plugin. */
export const noteSettings = {
  literatureNoteFolder: path("Reading notes"),
  literatureNoteTitleTemplate: text("@{{citekey}}"),
  literatureNoteContentTemplate: text("---\ntitle: {{title}}\nauthors: {{authorString}}\nyear: {{year}}\n---\n\n"),
  /** Whether importing that plugin's settings has been offered, which is done once. */
  citationsImportOffered: flag(false),
};
