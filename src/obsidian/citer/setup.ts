import type { Clipbib } from "../clipbib";

export function setUpCiter(_clipbib: Clipbib): void {}
