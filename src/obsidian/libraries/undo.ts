import { Notice } from "obsidian";
import type { Clipbib } from "../clipbib";

export async function undoLastSave({ libraries }: Clipbib): Promise<void> {
  const { label } = await libraries.undo();
  new Notice(`Undid ${label}.`);
}
