import { text } from "../settings/schema";

export const citeSettings = {
  citeCommandPattern: text("[<<@|citeids|;>>]"),
};
