import pageCss from "../page/page.css?text";
import documentCss from "./document.css?text";

/** An exported page has its class names to itself, so they go without the app's prefix. Some are cb2Bib's too. */
export const DEFAULT_STYLE = `${documentCss}\n${pageCss.replace(/clipbib-annote-/g, "")}`;
