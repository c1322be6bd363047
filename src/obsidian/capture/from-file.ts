import { Menu, type TFile } from "obsidian";
import { fileInput } from "../../engine/capture/read-input";
import { LIMITS, refuseOversize } from "../../engine/limits";
import type { Clipbib } from "../clipbib";
import { attempt } from "../ui/notices";
import { pickSystemFiles, pickVaultFile } from "../ui/pickers";
import { captureInputs } from "./capture";

const MEDIA = /^(png|jpe?g|gif|svg|webp|avif|bmp|mp[34]|m4a|wav|ogg|flac|webm|mov|mkv|canvas|base)$/i;

export function mayHoldReferences(file: TFile): boolean {
  return !MEDIA.test(file.extension);
}

/** Captures from files that were dropped or chosen in the system's dialog. */
export async function captureSystemFiles(clipbib: Clipbib, files: readonly File[]): Promise<void> {
  for (const { name, size } of files) refuseOversize(name, size, LIMITS.pdfBytes, "a file");
  const read = async (file: File) => ({ name: file.name, content: new Uint8Array(await file.arrayBuffer()) });
  await captureInputs(clipbib, await Promise.all(files.map(read)));
}

export function captureVaultFile(clipbib: Clipbib): void {
  pickVaultFile(
    clipbib.app,
    "Choose an export, a saved web page, a PDF or a list of references",
    mayHoldReferences,
    ({ path }) => attempt(() => captureInputs(clipbib, [fileInput(path)])),
  );
}

export function captureOtherFile(clipbib: Clipbib): void {
  pickSystemFiles((files) => attempt(() => captureSystemFiles(clipbib, files)));
}

export function fileSourceMenu(clipbib: Clipbib): Menu {
  return new Menu()
    .addItem((item) =>
      item
        .setTitle("From a file in the vault")
        .setIcon("vault")
        .onClick(() => captureVaultFile(clipbib)),
    )
    .addItem((item) =>
      item
        .setTitle("From another file")
        .setIcon("folder-open")
        .onClick(() => captureOtherFile(clipbib)),
    );
}
