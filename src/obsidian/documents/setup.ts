import type { Clipbib } from "../clipbib";

export function setUpDocuments(_clipbib: Clipbib): void {}
