import type * as api from "obsidian";
import type { App } from "../app";
import { config } from "../bridge";
import { Events } from "../component";
import { MarkdownView } from "../markdown/markdown-view";
import { debounce, parseLinktext } from "../utilities";
import type { TFile } from "../vault/files";
import { WorkspaceSplit, type WorkspaceTabs } from "./layout";
import type { WorkspaceLeaf } from "./leaf";
import { restoreLayout, saveLayout } from "./saved-layout";
import { FileView, TextFileView, type View } from "./view";

type NewLeaf = api.PaneType | boolean;

export class Workspace extends Events {
  readonly containerEl: HTMLElement = createDiv("workspace");
  readonly ribbonEl = this.containerEl.createDiv("workspace-ribbon");
  readonly leftSplit: WorkspaceSplit;
  readonly rootSplit: WorkspaceSplit;
  readonly rightSplit: WorkspaceSplit;
  activeLeaf: WorkspaceLeaf | null = null;
  layoutReady = false;
  readonly requestSaveLayout = debounce(async () => saveLayout(this.app), 1000);
  readonly #whenReady: (() => unknown)[] = [];
  /** As in the app, these events come a moment after the change. */
  readonly #announce = debounce(() => this.#announceChanges());
  #announced: { leaf?: WorkspaceLeaf | null; view?: View; file: TFile | null; layout?: boolean } = { file: null };
  #clock = 0;

  constructor(private readonly app: App) {
    super();
    this.leftSplit = new WorkspaceSplit(app, this.containerEl, "mod-left-split");
    this.rootSplit = new WorkspaceSplit(app, this.containerEl, "mod-root");
    this.rightSplit = new WorkspaceSplit(app, this.containerEl, "mod-right-split");
    this.leftSplit.collapse();
    this.rightSplit.collapse();
    window.addEventListener("resize", () => this.trigger("resize"));
  }

  /** Null while another view is active, a sidebar's too. */
  get activeEditor(): MarkdownView | null {
    return this.getActiveViewOfType(MarkdownView);
  }

  onLayoutReady(callback: () => unknown): void {
    if (this.layoutReady) callback();
    else this.#whenReady.push(callback);
  }

  getLeaf(newLeaf: NewLeaf = false, direction: api.SplitDirection = "vertical"): WorkspaceLeaf {
    const recent = this.getMostRecentLeaf();
    if (!newLeaf && recent?.view.navigation) return recent;
    if (recent && (newLeaf === "split" || newLeaf === "window")) return this.createLeafBySplit(recent, direction);
    const leaf = recent?.parent.addLeaf() ?? this.rootSplit.addLeaf(false);
    this.setActiveLeaf(leaf);
    return leaf;
  }

  createLeafBySplit(beside: WorkspaceLeaf, direction: api.SplitDirection = "vertical"): WorkspaceLeaf {
    beside.getRoot().containerEl.toggleClass("mod-horizontal", direction === "horizontal");
    const leaf = beside.getRoot().addLeaf(true);
    this.setActiveLeaf(leaf);
    return leaf;
  }

  getLeftLeaf(split: boolean) {
    return this.leftSplit.addLeaf(split);
  }
  getRightLeaf(split: boolean) {
    return this.rightSplit.addLeaf(split);
  }

  async ensureSideLeaf(
    type: string,
    side: api.Side,
    options: { active?: boolean; split?: boolean; reveal?: boolean; state?: Record<string, unknown> } = {},
  ): Promise<WorkspaceLeaf> {
    const { active = false, split = false, reveal = true, state } = options;
    const existing = this.getLeavesOfType(type)[0];
    const leaf = existing ?? (side === "left" || side === "primary" ? this.leftSplit : this.rightSplit).addLeaf(split);
    if (!existing || state) await leaf.setViewState({ type, state });
    if (reveal) await this.revealLeaf(leaf);
    if (active) this.setActiveLeaf(leaf, { focus: true });
    return leaf;
  }

  async revealLeaf(leaf: WorkspaceLeaf): Promise<void> {
    leaf.parent.select(leaf);
    this.#closeDrawersOver(leaf);
    leaf.getRoot().expand();
    await leaf.loadIfDeferred();
  }

  /** As in the app, a link to nothing creates a note. */
  async openLinkText(
    linktext: string,
    sourcePath: string,
    newLeaf?: NewLeaf,
    openState?: Omit<api.OpenViewState, "group">,
  ): Promise<void> {
    const { path, subpath } = parseLinktext(linktext);
    const { metadataCache, vault } = this.app;
    const file =
      metadataCache.getFirstLinkpathDest(path, sourcePath) ?? (await vault.create(path.replace(/(\.md)?$/, ".md"), ""));
    await this.getLeaf(newLeaf).openFile(file, {
      active: true,
      ...openState,
      eState: { ...(subpath && { subpath }), ...openState?.eState },
    });
  }

  setActiveLeaf(leaf: WorkspaceLeaf, options?: { focus?: boolean } | boolean, focus = false): void {
    if (!leaf.parent.children.includes(leaf)) return;
    if (leaf !== this.activeLeaf) {
      this.activeLeaf?.containerEl.removeClass("mod-active");
      this.activeLeaf = leaf;
      leaf.containerEl.addClass("mod-active");
      leaf.activeTime = ++this.#clock;
      leaf.parent.select(leaf);
      void leaf.loadIfDeferred();
      this.#announce();
    }
    if (!(typeof options === "object" ? options.focus : focus)) return;
    this.#closeDrawersOver(leaf);
    if (!leaf.containerEl.contains(document.activeElement)) (document.activeElement as HTMLElement | null)?.blur();
    leaf.setEphemeralState({ focus: true });
  }

  getMostRecentLeaf(root: WorkspaceSplit | WorkspaceTabs = this.rootSplit): WorkspaceLeaf | null {
    const leaves = root instanceof WorkspaceSplit ? root.leaves : root.children;
    return leaves.toSorted((a, b) => b.activeTime - a.activeTime)[0] ?? null;
  }

  getActiveViewOfType<Type>(type: abstract new (...args: never[]) => Type): Type | null {
    return this.activeLeaf?.view instanceof type ? this.activeLeaf.view : null;
  }

  getActiveFile(): TFile | null {
    const view = this.activeLeaf?.view.navigation ? this.activeLeaf.view : this.getMostRecentLeaf()?.view;
    return view instanceof FileView ? view.file : null;
  }

  getLeavesOfType(type: string) {
    return this.#leaves().filter((leaf) => leaf.view.getViewType() === type);
  }
  detachLeavesOfType(type: string): void {
    this.getLeavesOfType(type).forEach((leaf) => leaf.detach());
  }
  iterateAllLeaves(visit: (leaf: WorkspaceLeaf) => unknown): void {
    this.#leaves().some((leaf) => visit(leaf));
  }
  iterateRootLeaves(visit: (leaf: WorkspaceLeaf) => unknown): void {
    this.rootSplit.leaves.some((leaf) => visit(leaf));
  }

  updateOptions(): void {
    for (const { view } of this.#leaves()) if (view instanceof MarkdownView) view.updateOptions();
  }

  // The rest is not in the app's API.

  async start(): Promise<void> {
    await restoreLayout(this.app);
    this.layoutChanged();
    this.layoutReady = true;
    for (const callback of this.#whenReady.splice(0)) this.tryTrigger({ callback }, []);
  }

  async quit(): Promise<void> {
    const work: Promise<unknown>[] = [];
    this.trigger("quit", {
      add: (task: () => Promise<unknown>) => work.push(task()),
      addPromise: work.push.bind(work),
    });
    for (const { view } of this.#leaves()) if (view instanceof TextFileView) work.push(view.save());
    await Promise.all(work);
    saveLayout(this.app);
  }

  layoutChanged(): void {
    if (this.rootSplit.leaves.length === 0) this.rootSplit.addLeaf(false);
    if (!this.#leaves().includes(this.activeLeaf!)) this.setActiveLeaf(this.getMostRecentLeaf()!);
    for (const leaf of this.#leaves()) leaf.parent.drawHeaders();
    this.#announced.layout = false;
    this.#announce();
    this.requestSaveLayout();
  }

  #leaves(): WorkspaceLeaf[] {
    return [this.rootSplit, this.leftSplit, this.rightSplit].flatMap((split) => split.leaves);
  }

  /** On a phone a sidebar covers the rest. */
  #closeDrawersOver(leaf: WorkspaceLeaf): void {
    if (config.phone)
      for (const side of [this.leftSplit, this.rightSplit]) if (side !== leaf.getRoot()) side.collapse();
  }

  #announceChanges(): void {
    const before = this.#announced;
    const now = (this.#announced = {
      leaf: this.activeLeaf,
      view: this.activeLeaf?.view,
      file: this.getActiveFile(),
      layout: true,
    });
    if (now.leaf !== before.leaf || now.view !== before.view || now.file !== before.file)
      this.trigger("active-leaf-change", now.leaf);
    if (now.file !== before.file) this.trigger("file-open", now.file);
    if (!before.layout) this.trigger("layout-change");
  }
}
