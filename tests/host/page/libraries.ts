// pdf.js and MathJax, which the app loads when they are first asked for.
import type * as PdfJs from "pdfjs-dist";

interface MathJax {
  startup: { promise: Promise<void>; document: { clear(): void; updateDocument(): void } };
  tex2chtml(source: string, options: { display: boolean }): HTMLElement;
}

const PDF_JS = "/lib/pdfjs/build/pdf.min.mjs";

export async function loadPdfJs(): Promise<typeof PdfJs> {
  const pdfJs: typeof PdfJs = await import(PDF_JS);
  pdfJs.GlobalWorkerOptions.workerSrc = "/lib/pdfjs/build/pdf.worker.min.mjs";
  return pdfJs;
}

let mathJax: MathJax | undefined;
let loadingMathJax: Promise<void> | undefined;

export function loadMathJax(): Promise<void> {
  return (loadingMathJax ??= (async () => {
    Object.assign(window, { MathJax: { startup: { typeset: false }, options: { enableMenu: false } } });
    const script = document.head.createEl("script", { attr: { src: "/lib/mathjax/tex-chtml-full.js" } });
    await new Promise((resolve) => script.addEventListener("load", resolve));
    const loaded = (window as unknown as { MathJax: MathJax }).MathJax;
    await loaded.startup.promise;
    mathJax = loaded;
  })());
}

/** As in the app, one MathJax serves every note, so macros and labels outlive their formula. */
export function renderMath(source: string, display: boolean): HTMLElement {
  if (!mathJax) throw new ReferenceError("MathJax is not defined");
  return mathJax.tex2chtml(source, { display });
}

/** Adds the styles of the formulas rendered so far. Without them their letters do not show. */
export async function finishRenderMath(): Promise<void> {
  mathJax?.startup.document.clear();
  mathJax?.startup.document.updateDocument();
}
