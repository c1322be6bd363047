import type { Clipbib } from "../clipbib";

export function setUpSearch(_clipbib: Clipbib): void {}
