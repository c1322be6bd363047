import { placeholderProblem } from "../reference/placeholders";
import { text } from "../settings/schema";

export const documentSettings = {
  documentNamePattern: text("<<citeid>>", placeholderProblem),
};
