import type { App } from "../app";
import { addClickableIcon, setIcon } from "../ui/icons";
import { WorkspaceLeaf } from "./leaf";

/** A group of tabs, one of them shown. */
export class WorkspaceTabs {
  readonly containerEl = createDiv("workspace-tabs");
  readonly children: WorkspaceLeaf[] = [];
  current?: WorkspaceLeaf;
  readonly #headersEl = this.containerEl.createDiv("workspace-tab-header-container");
  #drawn = "";

  constructor(readonly parent: WorkspaceSplit) {}

  addLeaf(): WorkspaceLeaf {
    const leaf = new WorkspaceLeaf(this.parent.app, this);
    this.children.push(leaf);
    this.containerEl.append(leaf.containerEl);
    this.select(this.current ?? leaf);
    return leaf;
  }

  select(leaf: WorkspaceLeaf): void {
    this.current = leaf;
    for (const child of this.children) child.containerEl.toggle(child === leaf);
    this.drawHeaders();
  }

  remove(leaf: WorkspaceLeaf): void {
    this.children.remove(leaf);
    leaf.containerEl.remove();
    this.#drawn = "";
    if (this.children.length === 0) {
      this.parent.children.remove(this);
      this.containerEl.remove();
    } else if (leaf === this.current) {
      this.select(this.children.at(-1)!);
      void this.current.loadIfDeferred();
    }
  }

  drawHeaders(): void {
    // Drawing anew between the press and the release of a button would lose the click.
    const shown = JSON.stringify(
      this.children.map((leaf) => [leaf.view.getViewType(), leaf.getDisplayText(), leaf === this.current]),
    );
    if (shown === this.#drawn) return;
    this.#drawn = shown;
    this.#headersEl.empty();
    for (const leaf of this.children) {
      const title = leaf.getDisplayText();
      leaf.view.containerEl.find(".view-header-title")?.setText(title);
      const header = this.#headersEl.createDiv({
        cls: "workspace-tab-header",
        attr: { "data-type": leaf.view.getViewType() },
      });
      header.toggleClass("is-active", leaf === this.current);
      setIcon(header.createDiv("workspace-tab-header-inner-icon"), leaf.getIcon() || "file");
      header.createDiv({ cls: "workspace-tab-header-inner-title", text: title });
      header.addEventListener("click", () => this.parent.app.workspace.setActiveLeaf(leaf, { focus: true }));
      addClickableIcon(header, "workspace-tab-header-inner-close-button", "x", "Close tab", (event) => {
        event.stopPropagation();
        leaf.detach();
      });
    }
  }
}

/** The main area or a sidebar: groups of tabs in one row or column. */
export class WorkspaceSplit {
  readonly containerEl: HTMLElement;
  readonly children: WorkspaceTabs[] = [];
  readonly win = window;
  readonly doc = document;

  constructor(
    readonly app: App,
    parentEl: HTMLElement,
    cls: string,
  ) {
    this.containerEl = parentEl.createDiv({ cls: ["workspace-split", cls] });
  }

  get collapsed(): boolean {
    return this.containerEl.hasClass("is-sidedock-collapsed");
  }
  get leaves(): WorkspaceLeaf[] {
    return this.children.flatMap((tabs) => tabs.children);
  }

  collapse(): void {
    this.containerEl.addClass("is-sidedock-collapsed");
  }
  toggle(): void {
    this[this.collapsed ? "expand" : "collapse"]();
  }

  expand(): void {
    this.containerEl.removeClass("is-sidedock-collapsed");
    for (const tabs of this.children) void tabs.current?.loadIfDeferred();
  }

  addTabs(): WorkspaceTabs {
    const tabs = new WorkspaceTabs(this);
    this.children.push(tabs);
    this.containerEl.append(tabs.containerEl);
    return tabs;
  }

  addLeaf(split: boolean): WorkspaceLeaf {
    return ((!split && this.children[0]) || this.addTabs()).addLeaf();
  }
}
