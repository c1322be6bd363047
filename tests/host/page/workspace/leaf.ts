import type * as api from "obsidian";
import type { App } from "../app";
import { Events } from "../component";
import { opened } from "../desktop/modules";
import type { HoverPopover } from "../ui/hover-popover";
import type { TFile } from "../vault/files";
import type { WorkspaceSplit, WorkspaceTabs } from "./layout";
import { PlaceholderView, type SavedView } from "./placeholder-view";
import { FileView, type View } from "./view";

export class WorkspaceLeaf extends Events {
  readonly containerEl = createDiv("workspace-leaf");
  view: View;
  hoverPopover: HoverPopover | null = null;
  /** When it was last the active leaf, by a counter. */
  activeTime = 0;
  #loading?: Promise<void>;
  readonly #resizes = new ResizeObserver(() => this.onResize());

  constructor(
    readonly app: App,
    public parent: WorkspaceTabs,
  ) {
    super();
    this.view = new PlaceholderView(this);
    this.containerEl.append(this.view.containerEl);
    this.#resizes.observe(this.containerEl);
    for (const type of ["pointerdown", "focusin"])
      this.containerEl.addEventListener(type, () => app.workspace.setActiveLeaf(this), true);
  }

  get isDeferred(): boolean {
    return this.view instanceof PlaceholderView && this.app.viewCreators.has(this.view.getViewType());
  }

  getRoot(): WorkspaceSplit {
    return this.parent.parent;
  }
  getIcon() {
    return this.view.getIcon();
  }
  getDisplayText() {
    return this.view.getDisplayText();
  }
  getEphemeralState() {
    return this.view.getEphemeralState();
  }
  setEphemeralState(state: unknown) {
    this.view.setEphemeralState(state);
  }
  onResize() {
    this.view.onResize();
  }

  getViewState(): SavedView {
    return {
      type: this.view.getViewType(),
      state: this.view.getState(),
      title: this.getDisplayText(),
      icon: this.getIcon(),
    };
  }

  async loadIfDeferred(): Promise<void> {
    if (this.isDeferred)
      this.#loading ??= this.setViewState(this.getViewState()).finally(() => (this.#loading = undefined));
    await this.#loading;
  }

  /** A file of a kind that no view claims goes to the system's own app. */
  async openFile(file: TFile, { state, eState, active }: Omit<api.OpenViewState, "group"> = {}): Promise<void> {
    const accepted = this.view instanceof FileView && this.view.canAcceptExtension(file.extension);
    const type = accepted ? this.view.getViewType() : this.app.viewTypes.get(file.extension);
    if (!type) return void opened.push(this.app.vault.adapter.getFullPath(file.path));
    active ??= this === this.app.workspace.activeLeaf;
    await this.setViewState({ type, state: { ...state, file: file.path }, active }, eState);
  }

  async setViewState(viewState: Omit<SavedView, "group">, ephemeral?: unknown): Promise<void> {
    const { type, state = {}, active } = viewState;
    if (this.view instanceof PlaceholderView || type !== this.view.getViewType()) {
      await this.open(this.app.viewCreators.get(type)?.(this) ?? new PlaceholderView(this, viewState));
    }
    await this.view.setState(state, { history: false });
    if (active) this.app.workspace.setActiveLeaf(this, { focus: true });
    if (ephemeral) this.view.setEphemeralState(ephemeral);
    this.app.workspace.layoutChanged();
  }

  async open(view: View): Promise<View> {
    const closing = this.#closeView();
    this.view = view;
    await closing;
    this.containerEl.replaceChildren(view.containerEl);
    view.load();
    await view.onOpen();
    return view;
  }

  detach(): void {
    if (!this.parent.children.includes(this)) return;
    this.#resizes.disconnect();
    void this.#closeView();
    this.parent.remove(this);
    this.app.workspace.layoutChanged();
  }

  async #closeView(): Promise<void> {
    const { view } = this;
    view.containerEl.remove();
    view.unload();
    await view.onClose();
  }
}
