import type { Entry } from "../../engine/library/entry";

/** A row that is not an entry, such as a keyword. The filter matches its label. */
export interface TextRow {
  label: string;
  /** Shown at the row's end, such as "12 documents". */
  aside?: string;
  /** What Enter, a click or a tap does. */
  open?(): unknown;
}

export type Row = Entry | TextRow;

export function isEntry(row: Row | undefined): row is Entry {
  return row !== undefined && !("label" in row);
}

/** A list that the Library tab can show. Filters stack on top of it. */
export interface ListView {
  /** Names it in the trail of filters. */
  title: string;
  /** Asked when it is first shown, and again after a library changes. What it throws is shown in the list's place. */
  rows(): readonly Row[] | Promise<readonly Row[]>;
  /** What its rows are counted as, if they are not entries. */
  rowName?: string;
  /** Whether its entries go in the user's sort order. Otherwise the rows stay as given. */
  sorted?: boolean;
  /** What is shown at the end of an entry's row. */
  aside?(entry: Entry): string | undefined;
  /** What to say, and perhaps offer, when it has no rows. */
  empty?: string | ((el: HTMLElement) => void);
}
