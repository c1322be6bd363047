import type { Clipbib } from "../clipbib";

export function setUpAnnote(_clipbib: Clipbib): void {}
