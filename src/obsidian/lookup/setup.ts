import type { Clipbib } from "../clipbib";

export function setUpLookup(_clipbib: Clipbib): void {}
