import { bareDoi } from "../reference/identifiers";
import { latexToUnicode } from "../reference/latex-to-unicode";
import { formatNames, parseNames } from "../reference/names";
import { isVerbatimField, NAME_FIELDS } from "../reference/reference";
import { tidy } from "../text/fold";
import { ADS_JOURNALS } from "./macros";

/** Undoes the escapes that exporters put into addresses although BibTeX wants none. */
function unescapeAddress(tex: string): string {
  return tex
    .replace(/^\\url\{(.*)\}$/, "$1")
    .replace(/^\{([^{}]*)\}$/, "$1")
    .replace(/\{\\([_%&#$~])(?:\{\})?\}|\\([_%&#$~])(?:\{\})?/g, "$1$2")
    .replace(/\{?\\textunderscore\b ?(\{\}|\})?/g, "_");
}

/** The plain value of a field, given its TeX. File fields stay as written, since each program escapes them its way. */
export function fieldFromTex(name: string, tex: string): string {
  if (NAME_FIELDS.has(name)) return formatNames(parseNames(tex, latexToUnicode));
  if (name === "doi") return bareDoi(unescapeAddress(tidy(tex)));
  if (name === "eprint" || name.endsWith("url")) return unescapeAddress(tidy(tex));
  if (isVerbatimField(name)) return tex.replace(/[\r\n]\s*/g, " ").trim();
  return (name === "journal" && ADS_JOURNALS.get(tex)) || latexToUnicode(tex);
}
