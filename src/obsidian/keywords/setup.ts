import type { Clipbib } from "../clipbib";

export function setUpKeywords(_clipbib: Clipbib): void {}
