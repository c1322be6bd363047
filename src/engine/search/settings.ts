import { flag, integer } from "../settings/schema";

export const searchSettings = {
  /** How many characters of distance each keyword of a context search allows. */
  contextWindow: integer(50, 10, 500),
  /** Whether the desktop app reads new and changed documents unasked. Phones never do. */
  indexAutomatically: flag(true),
};
