import { path } from "../settings/schema";

export const noteSettings = {
  literatureNoteFolder: path("Reading notes"),
};
