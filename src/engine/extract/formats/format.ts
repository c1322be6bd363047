import type { Work } from "../../work";
import type { Extraction } from "../draft";

export interface FormatName {
  /** The `method` of its drafts. */
  id: string;
}

export interface Reader {
  /** Where the first sign of the format stands in `text`, or -1. It runs on every input, so it must be cheap. */
  locate(text: string): number;
  /** Every record in `text`, which has LF line ends. An empty or error reply has none. It does not throw on bad input. */
  read(text: string): Work<Extraction>;
}

/** A structured way of writing references. */
export interface Format extends FormatName, Reader {}

/** A fault in the syntax, at an offset in the text. */
export interface Slip {
  at: number;
  message: string;
}
