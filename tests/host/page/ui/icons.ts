import type * as api from "obsidian";

const LUCIDE = ICON_TABLE;
const added = new Map<string, string>();
const drawn = new Map<string, SVGSVGElement>();

function lucideShapes(name: string): string | undefined {
  const start = LUCIDE.indexOf(`\n${name}\t`);
  return start < 0 ? undefined : LUCIDE.slice(start + name.length + 2, LUCIDE.indexOf("\n", start + 1));
}

export const addIcon = (id: string, shapes: string) => void added.set(id, shapes);

export function getIcon(id: string): SVGSVGElement | null {
  if (!drawn.has(id)) {
    const name = id.replace(/^lucide-/, "");
    const shapes = added.get(id) ?? lucideShapes(name);
    if (shapes === undefined) return null;
    const lucide = {
      viewBox: "0 0 24 24",
      fill: "none",
      stroke: "currentColor",
      "stroke-linecap": "round",
      "stroke-linejoin": "round",
    };
    const svg = createSvg(
      "svg",
      added.has(id)
        ? { cls: ["svg-icon", id], attr: { viewBox: "0 0 100 100" } }
        : { cls: ["svg-icon", `lucide-${name}`], attr: lucide },
    );
    drawn.set(id, Object.assign(svg, { innerHTML: shapes }));
  }
  return drawn.get(id)!.cloneNode(true) as SVGSVGElement;
}

/** The app shows nothing for an unknown icon; here it is an error as well. */
export function setIcon(parent: HTMLElement, id: string): void {
  const icon = getIcon(id);
  if (!icon) console.error(`There is no icon named "${id}".`);
  parent.firstChild?.remove();
  if (icon) parent.append(icon);
}

export function setTooltip(el: HTMLElement, tooltip: string, options?: api.TooltipOptions): void {
  el.setAttrs({ "aria-label": tooltip || null, "data-tooltip-position": options?.placement ?? null });
}

/** An icon that acts as a button. */
export function addClickableIcon(
  parent: HTMLElement,
  cls: string,
  icon: string,
  label: string,
  click: (event: MouseEvent) => unknown,
): HTMLElement {
  const el = parent.createDiv({ cls: ["clickable-icon", cls], attr: { "aria-label": label } });
  setIcon(el, icon);
  el.addEventListener("click", click);
  return el;
}
