/** Every notice so far. */
export const notices: Notice[] = [];

export class Notice {
  readonly containerEl = (
    document.body.find(".notice-container") ?? document.body.createDiv("notice-container")
  ).createDiv("notice");
  readonly messageEl = this.containerEl.createDiv("notice-message");
  readonly noticeEl = this.messageEl;

  constructor(message: string | DocumentFragment, duration = 5000) {
    notices.push(this.setMessage(message));
    this.containerEl.addEventListener("click", () => this.hide());
    if (duration > 0) setTimeout(() => this.hide(), duration);
  }

  setMessage(message: string | DocumentFragment): this {
    this.messageEl.setText(message);
    return this;
  }

  hide(): void {
    this.containerEl.remove();
  }
}
