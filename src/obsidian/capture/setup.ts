import type { Clipbib } from "../clipbib";

export function setUpCapture(_clipbib: Clipbib): void {}
