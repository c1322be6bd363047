import type { Clipbib } from "../clipbib";

export function setUpUpkeep(_clipbib: Clipbib): void {}
