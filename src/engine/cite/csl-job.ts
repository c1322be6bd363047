import type { CitationMode } from "./citation";
import type { CslItem } from "./csl-item";
import type { Locator } from "./locator";
import type { RichText } from "./rich-text";

/** A style, with all that it needs to run. */
export interface CslStyle {
  /** For messages. */
  name: string;
  xml: string;
  language: string;
  /** The XML of the locale for `language`, and of the one that every style falls back on. */
  locale: string;
  fallbackLocale: string;
}

export interface Cite extends Locator {
  id: string;
  prefix: string;
  suppressAuthor: boolean;
}

export interface Cluster {
  mode: Exclude<CitationMode, "hidden">;
  cites: Cite[];
  /** The first entry's authors and year, for styles whose citations name neither. */
  names: string;
  year: string;
}

/** One document's citations. It is plain data, so that a worker can format it. */
export interface CslJob {
  style: CslStyle;
  /** In order of first use. */
  items: CslItem[];
  clusters: Cluster[];
}

export interface CslOutput {
  /** One for each cluster. */
  citations: RichText[];
  /** In the style's order. `label` is the number in a numbered list. */
  references: { id: string; label: string; text: RichText }[];
}

export type RunCsl = (job: CslJob) => CslOutput | Promise<CslOutput>;
