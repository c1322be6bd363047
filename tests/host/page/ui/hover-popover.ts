import { Component } from "../component";
import { placeNear } from "./place";

const LINGER_MS = 300;

/** Shows once the pointer has rested on its target, and goes when it has left both the target and the popover. */
export class HoverPopover extends Component {
  readonly hoverEl = createDiv("popover hover-popover");

  constructor(
    parent: { hoverPopover: HoverPopover | null },
    targetEl: HTMLElement | null,
    waitTime = 300,
    staticPos?: { x: number; y: number } | null,
  ) {
    super();
    let leaving: number | undefined;
    const leave = () => (leaving = window.setTimeout(() => this.unload(), LINGER_MS));
    const cancel = () => clearTimeout(showing);
    const showing = setTimeout(() => {
      targetEl?.removeEventListener("mouseleave", cancel);
      if (targetEl && !targetEl.isConnected) return;
      parent.hoverPopover?.unload();
      parent.hoverPopover = this;
      const { x, y } = staticPos ?? { x: 0, y: 0 };
      const anchor = !staticPos && targetEl ? targetEl.getBoundingClientRect() : { left: x, top: y, bottom: y };
      const resizes = new ResizeObserver(() => placeNear(this.hoverEl, anchor));
      resizes.observe(document.body.appendChild(this.hoverEl));
      for (const el of targetEl ? [targetEl, this.hoverEl] : [this.hoverEl]) {
        this.registerDomEvent(el, "mouseleave", leave);
        this.registerDomEvent(el, "mouseenter", () => clearTimeout(leaving));
      }
      this.registerDomEvent(
        window,
        "pointerdown",
        (event: Event) => this.hoverEl.contains(event.target as Node) || this.unload(),
      );
      this.register(() => {
        resizes.disconnect();
        this.hoverEl.remove();
        if (parent.hoverPopover === this) parent.hoverPopover = null;
      });
      this.load();
    }, waitTime);
    targetEl?.addEventListener("mouseleave", cancel, { once: true });
  }
}
