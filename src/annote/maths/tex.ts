import type { LiteDocument } from "mathjax-full/js/adaptors/lite/Document.js";
import type { LiteNode } from "mathjax-full/js/adaptors/lite/Element.js";
import type { LiteText } from "mathjax-full/js/adaptors/lite/Text.js";
import { liteAdaptor } from "mathjax-full/js/adaptors/liteAdaptor.js";
import { STATE } from "mathjax-full/js/core/MathItem.js";
import type { OutputJax } from "mathjax-full/js/core/OutputJax.js";
import { HTMLDocument } from "mathjax-full/js/handlers/html/HTMLDocument.js";
import { TeX } from "mathjax-full/js/input/tex.js";
import "mathjax-full/js/input/tex/ams/AmsConfiguration.js";
import "mathjax-full/js/input/tex/amscd/AmsCdConfiguration.js";
import "mathjax-full/js/input/tex/boldsymbol/BoldsymbolConfiguration.js";
import "mathjax-full/js/input/tex/braket/BraketConfiguration.js";
import "mathjax-full/js/input/tex/cancel/CancelConfiguration.js";
import "mathjax-full/js/input/tex/color/ColorConfiguration.js";
import "mathjax-full/js/input/tex/mhchem/MhchemConfiguration.js";
import { messageOf } from "../../engine/problem";

/** Not html, require, autoload or newcommand: those let a formula make links, load code or change later formulas. */
const PACKAGES = ["base", "ams", "amscd", "boldsymbol", "braket", "cancel", "color", "mhchem"];

/** The commands of those packages that set attributes, make links or outlive their formula. */
const REFUSED = /\\(?:mmlToken|definecolor|DeclareMathOperator|label|ref|eqref)(?![A-Za-z])/;

export type MathsDocument = HTMLDocument<LiteNode, LiteText, LiteDocument>;

/** A MathJax of our own, which shares nothing with the app's. Its `convert` throws for a bad formula. */
export function mathsDocument(output?: OutputJax<LiteNode, LiteText, LiteDocument>): MathsDocument {
  const adaptor = liteAdaptor();
  const formatError = (_input: unknown, error: unknown): never => {
    throw new Error(messageOf(error));
  };
  const input = new TeX({ packages: PACKAGES, formatError });
  return new HTMLDocument(adaptor.parse("", "text/html"), adaptor, { InputJax: input, OutputJax: output ?? null });
}

let checker: MathsDocument | undefined;

export function formulaProblem(tex: string, display: boolean): string | undefined {
  const refused = REFUSED.exec(tex)?.[0];
  if (refused) return `${refused} is not available in a formula`;
  try {
    (checker ??= mathsDocument()).convert(tex, { display, end: STATE.COMPILED });
    return undefined;
  } catch (error) {
    if (error instanceof RangeError) return "this formula is nested too deeply";
    const message = messageOf(error).replace("Undefined control sequence", "unknown command");
    return message.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase());
  }
}
