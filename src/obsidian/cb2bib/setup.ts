import type { Clipbib } from "../clipbib";

export function setUpCb2Bib(_clipbib: Clipbib): void {}
