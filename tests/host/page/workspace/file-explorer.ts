import { Menu } from "../ui/menu";
import { debounce } from "../utilities";
import { type TAbstractFile, TFile, TFolder } from "../vault/files";
import { ItemView } from "./view";

/** Lists the folders, and the files that some view can open. Ctrl and a click selects several. */
export class FileExplorer extends ItemView {
  icon = "folder-closed";
  readonly #expanded = new Set<TAbstractFile>();
  readonly #selected = new Set<TAbstractFile>();

  getViewType() {
    return "file-explorer";
  }
  getDisplayText() {
    return "Files";
  }

  async onOpen(): Promise<void> {
    const drawSoon = debounce(() => this.#draw(), 100, true);
    for (const event of ["create", "delete", "rename"]) this.registerEvent(this.app.vault.on(event, drawSoon));
    this.#draw();
  }

  #draw(): void {
    this.contentEl.empty();
    this.#list(this.app.vault.getRoot(), this.contentEl);
  }

  #list(folder: TFolder, el: HTMLElement): void {
    const order = (a: TAbstractFile, b: TAbstractFile) =>
      Number(a instanceof TFile) - Number(b instanceof TFile) || (a.name < b.name ? -1 : 1);
    for (const file of folder.children.toSorted(order)) {
      if (file instanceof TFile && !this.app.viewTypes.has(file.extension)) continue;
      const cls = ["tree-item-self", "is-clickable", file instanceof TFile ? "nav-file-title" : "nav-folder-title"];
      const row = el.createDiv({ cls, text: file.name.replace(/\.md$/, ""), attr: { "data-path": file.path } });
      row.toggleClass("is-selected", this.#selected.has(file));
      row.addEventListener("click", (event) => this.#click(file, event));
      row.addEventListener("contextmenu", (event) => {
        event.preventDefault();
        fileMenu(this.#selected.has(file) ? [...this.#selected] : [file]).showAtMouseEvent(event);
      });
      if (file instanceof TFolder && this.#expanded.has(file)) this.#list(file, el.createDiv("tree-item-children"));
    }
  }

  #click(file: TAbstractFile, event: MouseEvent): void {
    const toggle = (set: Set<TAbstractFile>) => set.delete(file) || set.add(file);
    if (event.ctrlKey || event.metaKey) toggle(this.#selected);
    else {
      this.#selected.clear();
      if (file instanceof TFile) void this.app.workspace.getLeaf().openFile(file, { active: true });
      else toggle(this.#expanded);
    }
    this.#draw();
  }
}

export function fileMenu(files: TAbstractFile[]): Menu {
  const { workspace, fileManager } = window.app;
  const menu = new Menu();
  if (files.length === 1) workspace.trigger("file-menu", menu, files[0], "file-explorer-context-menu");
  else workspace.trigger("files-menu", menu, files, "file-explorer-context-menu");
  return menu.addItem((item) =>
    item
      .setTitle("Delete")
      .setIcon("trash-2")
      .setWarning(true)
      .onClick(() => files.forEach((file) => fileManager.trashFile(file))),
  );
}
