import type * as api from "obsidian";
import type { App } from "../app";
import { AbstractInputSuggest } from "../ui/popover-suggest";
import { SecretComponent } from "./components";
import type { Setting } from "./setting";

class PathSuggest extends AbstractInputSuggest<string> {
  constructor(
    app: App,
    input: HTMLInputElement,
    private readonly paths: () => string[],
  ) {
    super(app, input);
    this.onSelect((path) => {
      this.setValue(path);
      input.trigger("input");
      this.close();
    });
  }

  getSuggestions(query: string) {
    return this.paths().filter((path) => path.toLowerCase().includes(query.toLowerCase()));
  }
  renderSuggestion(path: string, el: HTMLElement) {
    el.setText(path);
  }
}

function pathsFor({ vault }: App, control: api.SettingFileControl | api.SettingFolderControl): string[] {
  const files = control.type === "file" ? vault.getFiles() : vault.getAllFolders(control.includeRoot);
  return files.filter((file) => control.filter?.(file as never) ?? true).map((file) => file.path);
}

/** Adds a declared control to its row. A value that `validate` refuses is explained there, and is not stored. */
export function addControl(
  app: App,
  setting: Setting,
  control: api.SettingControl,
  stored: unknown,
  store: (value: unknown) => Promise<void>,
): void {
  const value = stored ?? control.defaultValue;
  const text = String(value ?? "");
  const change = async (next: unknown) => {
    const problem = await control.validate?.(next as never);
    setting.setErrorMessage(problem || null);
    if (!problem) await store(next);
  };
  switch (control.type) {
    case "toggle":
      return void setting.addToggle((toggle) => toggle.setValue(Boolean(value)).onChange(change));
    case "dropdown":
      return void setting.addDropdown((list) => list.addOptions(control.options).setValue(text).onChange(change));
    case "slider":
      return void setting.addSlider((slider) =>
        slider.setLimits(control.min, control.max, control.step).setValue(Number(value)).onChange(change),
      );
    case "color":
      return void setting.addColorPicker((picker) => picker.setValue(text).onChange(change));
    case "secret":
      return void setting.addComponent((el) =>
        new SecretComponent(app, el).setValue(text).onChange((name) => change(name ?? "")),
      );
    case "textarea":
      return void setting.addTextArea((area) => {
        area
          .setPlaceholder(control.placeholder ?? "")
          .setValue(text)
          .onChange(change);
        area.inputEl.setAttr("rows", control.rows ?? null);
      });
    case "number":
      return void setting.addText((field) => {
        const { inputEl } = field.setPlaceholder(control.placeholder ?? "").setValue(text);
        inputEl.setAttrs({
          type: "number",
          min: control.min ?? null,
          max: control.max ?? null,
          step: control.step ?? "any",
        });
        field.onChange((typed) =>
          inputEl.validity.valid
            ? change(typed ? Number(typed) : (control.defaultValue ?? 0))
            : void setting.setErrorMessage(inputEl.validationMessage),
        );
      });
    default:
      setting.addText((field) => {
        field
          .setPlaceholder(control.placeholder ?? "")
          .setValue(text)
          .onChange(change);
        if (control.type !== "text") new PathSuggest(app, field.inputEl, () => pathsFor(app, control));
      });
  }
}
