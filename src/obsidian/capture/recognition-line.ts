import { Component, setIcon } from "obsidian";
import { table } from "../../engine/collections";
import type { Draft } from "../../engine/extract/draft";
import { fieldLabel } from "../ui/field-labels";
import type { CapturePart } from "./extensions";
import type { CaptureItem } from "./queue";

const DOUBTFUL = 0.8;

const METHODS = table({
  tagger: "Read from free text",
  labels: "Read from labelled lines",
  rules: "Picked out of the text",
  pattern: "Matched by your pattern",
  identifier: "Only an identifier",
  "title-page": "Read from the title page",
  xmp: "Read from the document's metadata",
  "web-page": "An entry for the page itself",
  manual: "Entered by hand",
  entry: "Editing a saved entry",
});

const FORMATS = table({
  bibtex: "BibTeX",
  ris: "RIS",
  isi: "Web of Science",
  medline: "Medline",
  endnote: "EndNote",
  pubmed: "PubMed XML",
  arxiv: "arXiv",
  html: "the web page's tags",
  crossref: "Crossref",
  "open-library": "Open Library",
  "csl-json": "CSL-JSON",
});

export function isDoubtful({ fields, fieldConfidence }: Draft, name: string): boolean {
  return Boolean(fields[name]) && (fieldConfidence?.[name] ?? 1) < DOUBTFUL;
}

function describeMethod({ method }: Draft): string {
  return METHODS.get(method) ?? `Read from ${FORMATS.get(method) ?? method}`;
}

/** Says how the draft was recognised, and what is doubtful. */
export class RecognitionLine extends Component implements CapturePart {
  constructor(private readonly el: HTMLElement) {
    super();
    el.addClass("clipbib-recognition");
  }

  update(item: CaptureItem | undefined): void {
    this.el.empty();
    if (!item) return;
    const { draft, origin } = item;
    const isGuess = !draft.reliable && draft.method !== "manual";
    this.el.toggleClass("is-guess", isGuess);
    setIcon(
      this.el.createSpan("clipbib-recognition-icon"),
      isGuess ? "circle-help" : draft.reliable ? "circle-check" : "pencil-line",
    );
    const text = this.el.createDiv();
    const prefix = isGuess && draft.method !== "identifier" ? "A guess. " : "";
    text.createSpan({ text: prefix + describeMethod(draft) });
    if (draft.method !== "manual") text.createSpan({ text: ` · ${origin}`, cls: "clipbib-muted" });
    const doubtful = Object.keys(draft.fields).filter((name) => isDoubtful(draft, name));
    const check = doubtful.length > 0 ? [`Check: ${doubtful.map(fieldLabel).join(", ")}.`] : [];
    for (const remark of [...check, ...(draft.remarks ?? [])]) text.createDiv({ text: remark, cls: "clipbib-muted" });
  }
}
