import { Keymap, type PaneType, renderMath } from "obsidian";
import type { Link, Mistake, PageNode, Target } from "../../annote/tree";
import type { Entry } from "../../engine/library/entry";
import { attempt } from "../ui/notices";

/** What drawing a page needs from the place where it is shown. */
export interface Canvas {
  follow(target: Exclude<Target, { kind: "url" }>, newLeaf: PaneType | boolean): unknown;
  pictureAddress(path: string): string | undefined;
  /** Absent where there is no source to show. */
  showLine?: (line: number) => unknown;
}

export const CITATION_CLASS = "clipbib-annote-citation";

/** The entry of each citation link, for its hover card. */
export const citedEntry = new WeakMap<HTMLElement, Entry>();

function onActivate(el: HTMLElement, action: (event: MouseEvent) => unknown): void {
  const listener = (event: MouseEvent): void => {
    if (event.button > 1) return;
    // In a Markdown note the app would follow the link as well.
    event.preventDefault();
    event.stopPropagation();
    attempt(() => action(event));
  };
  el.addEventListener("click", listener);
  el.addEventListener("auxclick", listener);
}

function drawLink(parent: HTMLElement, { target }: Link<PageNode>, canvas: Canvas): HTMLElement {
  if (target.kind === "url") {
    return parent.createEl("a", {
      cls: "external-link",
      href: target.url,
      attr: { target: "_blank", rel: "noopener" },
    });
  }
  const el = parent.createEl("a", { href: "#" });
  if (target.kind === "reference") {
    el.addClass(CITATION_CLASS);
    citedEntry.set(el, target.entry);
  }
  onActivate(el, (event) => canvas.follow(target, Keymap.isModEvent(event)));
  return el;
}

function drawMistake(parent: HTMLElement, { source, message, line }: Mistake, { showLine }: Canvas): void {
  const el = parent.createSpan("clipbib-annote-mistake");
  el.createEl("code", { text: source });
  el.appendText(" ");
  const why = el.createEl("small");
  if (showLine) onActivate(why.createEl("a", { text: `line ${line}`, href: "#" }), () => showLine(line));
  else why.appendText(`line ${line}`);
  why.appendText(`: ${message}`);
}

/** Draws a node of a page. If it holds maths, MathJax must be loaded before and told to finish afterwards. */
export function drawNode(parent: HTMLElement, node: PageNode, canvas: Canvas): void {
  if (typeof node === "string") return parent.appendText(node);
  if (node.kind === "mistake") return drawMistake(parent, node, canvas);
  if (node.kind === "maths") {
    parent
      .createSpan(`clipbib-annote-${node.display ? "equation" : "maths"}`)
      .append(renderMath(node.tex, node.display));
    return;
  }
  if (node.kind === "picture") {
    parent.createEl("img", { attr: { src: canvas.pictureAddress(node.path) ?? null, alt: node.label } });
    return;
  }
  // Anchors are not ids, since the app may show a page twice.
  const el =
    node.kind === "link"
      ? drawLink(parent, node, canvas)
      : parent.createEl(node.tag, {
          cls: node.role && `clipbib-annote-${node.role}`,
          attr: node.anchor === undefined ? {} : { "data-anchor": node.anchor, tabindex: -1 },
        });
  for (const child of node.children) drawNode(el, child, canvas);
}
