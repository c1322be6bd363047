import type { Clipbib } from "../clipbib";

export function setUpCiting(_clipbib: Clipbib): void {}
