import type { Clipbib } from "../clipbib";

export function setUpRecognition(_clipbib: Clipbib): void {}
