import type { Clipbib } from "../clipbib";

export function setUpLibraries(_clipbib: Clipbib): void {}
