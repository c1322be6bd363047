import { Decoration } from "@codemirror/view";
import { highlightMatches } from "../ui/file-editor";

export const annoteHighlighting = highlightMatches(
  /(^\s*%.*)|(\\[A-Za-z]+|\\.|\$\$?)|\[\[[^[\]]+\]\]/g,
  ([, comment, command]) =>
    Decoration.mark({ class: `clipbib-annote-${comment ? "comment" : command ? "command" : "wiki"}` }),
);
