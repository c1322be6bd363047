import type { Extraction } from "../draft";

/** A structured way of writing references. */
export interface Format {
  /** The `method` of its drafts. */
  id: string;
  /** Its name for the user. */
  label: string;
  /** A quick look at the content, never at a file's name. */
  recognizes(text: string): boolean;
  /** Every record in `text`, which has LF line ends. An empty or error reply has none. It does not throw on bad input. */
  read(text: string): Extraction;
}
