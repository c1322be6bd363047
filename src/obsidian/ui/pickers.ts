import { type App, FuzzySuggestModal, type TFile } from "obsidian";

class FilePicker extends FuzzySuggestModal<TFile> {
  constructor(
    app: App,
    private readonly accepts: (file: TFile) => boolean,
    private readonly chosen: (file: TFile) => void,
  ) {
    super(app);
  }

  getItems(): TFile[] {
    return this.app.vault.getFiles().filter(this.accepts);
  }

  getItemText(file: TFile): string {
    return file.path;
  }

  onChooseItem(file: TFile): void {
    this.chosen(file);
  }
}

/** Lets the user choose a file in the vault. `chosen` is not called if they cancel. */
export function pickVaultFile(
  app: App,
  prompt: string,
  accepts: (file: TFile) => boolean,
  chosen: (file: TFile) => void,
): void {
  const picker = new FilePicker(app, accepts, chosen);
  picker.setPlaceholder(prompt);
  picker.open();
}

/** Opens the system's file dialog. `chosen` is not called if the user cancels. */
export function pickSystemFiles(
  chosen: (files: File[]) => void,
  options: { accept?: string; multiple?: boolean } = {},
): void {
  const input = createEl("input", { type: "file" });
  input.accept = options.accept ?? "";
  input.multiple = options.multiple ?? true;
  input.addEventListener("change", () => chosen([...(input.files ?? [])]));
  input.click();
}
