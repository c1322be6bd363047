import { FuzzySuggestModal, type TAbstractFile } from "obsidian";
import type { ImportSource } from "../../engine/documents/import";
import { isDocumentName } from "../../engine/documents/names";
import type { Clipbib } from "../clipbib";
import { attempt } from "../ui/notices";
import { pickSystemFiles } from "../ui/pickers";
import { sourcesAt, systemSources } from "./drops";

export interface DocumentChoice {
  prompt: string;
  /** Whether folders, and several files from outside the vault, may be chosen. */
  many?: boolean;
  /** It is not called if the user cancels. */
  chosen(sources: ImportSource[]): unknown;
}

const OUTSIDE = "outside";
type Item = TAbstractFile | typeof OUTSIDE;

class DocumentPicker extends FuzzySuggestModal<Item> {
  constructor(
    private readonly clipbib: Clipbib,
    private readonly choice: DocumentChoice,
  ) {
    super(clipbib.app);
    this.setPlaceholder(choice.prompt);
  }

  /** The newest documents come first, since those are the ones that wait to be filed. */
  getItems(): Item[] {
    const documents = this.app.vault.getFiles().filter(({ name }) => isDocumentName(name));
    documents.sort((a, b) => b.stat.mtime - a.stat.mtime);
    const folders = this.choice.many ? new Set(documents.flatMap(({ parent }) => parent ?? [])) : [];
    return [OUTSIDE, ...folders, ...documents];
  }

  getItemText(item: Item): string {
    if (item === OUTSIDE) return "From outside the vault…";
    return "extension" in item || item.path === "/" ? item.path : `${item.path}/`;
  }

  onChooseItem(item: Item): void {
    const { clipbib, choice } = this;
    const take = (sources: Promise<ImportSource[]>): void => attempt(async () => choice.chosen(await sources));
    if (item !== OUTSIDE) take(sourcesAt(clipbib, item.path));
    else pickSystemFiles((files) => take(systemSources(clipbib, files)), { multiple: choice.many ?? false });
  }
}

/** Lets the user choose a document in the vault or, by the system's dialog, outside it. */
export function chooseDocuments(clipbib: Clipbib, choice: DocumentChoice): void {
  new DocumentPicker(clipbib, choice).open();
}
