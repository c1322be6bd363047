import type { Clipbib } from "../clipbib";

export function setUpBibEditor(_clipbib: Clipbib): void {}
