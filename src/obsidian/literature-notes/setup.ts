import type { Clipbib } from "../clipbib";

export function setUpLiteratureNotes(_clipbib: Clipbib): void {}
