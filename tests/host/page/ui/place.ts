const MARGIN = 4;

/** Puts a floating element below `anchor`, or above it where there is no room, and keeps it in the window. */
export function placeNear(el: HTMLElement, anchor: { left: number; top: number; bottom: number }): void {
  el.setCssStyles({ left: "0", top: "0" });
  const { width, height } = el.getBoundingClientRect();
  const left = Math.max(Math.min(anchor.left, innerWidth - width - MARGIN), 0);
  const top = anchor.bottom + height + MARGIN <= innerHeight ? anchor.bottom + MARGIN : anchor.top - height - MARGIN;
  el.setCssStyles({ left: `${left}px`, top: `${Math.max(top, 0)}px` });
}
