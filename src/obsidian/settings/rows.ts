import type { SettingDefinition, SettingDefinitionItem } from "obsidian";
import type { Reference } from "../../engine/reference/reference";
import type { DeviceSettings } from "../../engine/settings/device";
import type { Schema } from "../../engine/settings/schema";
import { SETTINGS, type Settings } from "../../engine/settings/settings";
import { attempt } from "../ui/notices";
import type { SettingsStore } from "./store";

/** A control's `key`. The settings tab stores it in data.json or on the device, wherever it belongs. */
export type SettingKey = keyof Settings | keyof DeviceSettings;
export type SettingsItem = SettingDefinitionItem<SettingKey>;

type TextKey = { [Key in keyof Settings]: string extends Settings[Key] ? Key : never }[keyof Settings];

/** Why `value` will not do for a setting, as a sentence. Suits a control's `validate`. */
export function settingProblem(key: keyof Settings, value: unknown): string | undefined {
  const problem = (SETTINGS as Schema)[key]!.problem(value);
  return problem && `${problem[0]!.toUpperCase()}${problem.slice(1)}.`;
}

export interface PatternRow {
  key: TextKey;
  name: string;
  desc: string;
  /** What the pattern gives for a sample. */
  preview(pattern: string): string;
  /** Placeholders that a click puts at the cursor. */
  placeholders?: readonly string[];
}

/** A text setting that shows, as the user types, what it gives or what is wrong with it. A wrong value is not stored. */
export function patternRow(store: SettingsStore, row: PatternRow): SettingDefinition<SettingKey> {
  const { key, name, desc } = row;
  return {
    name,
    desc,
    render: (setting) => {
      setting.setClass("clipbib-pattern-setting").addText((text) => {
        const preview = setting.controlEl.createDiv({ cls: "clipbib-pattern-preview", attr: { role: "status" } });
        const show = (pattern: string): boolean => {
          const problem = settingProblem(key, pattern);
          preview.toggleClass("clipbib-error", problem !== undefined);
          preview.setText(problem ?? `Example: ${row.preview(pattern)}`);
          return problem === undefined;
        };
        const accept = (pattern: string): void => {
          if (show(pattern)) attempt(() => store.update({ [key]: pattern }));
        };
        text.setValue(store.settings[key]).onChange(accept);
        text.inputEl.setAttrs({ "aria-label": name, spellcheck: "false" });
        show(store.settings[key]);
        if (!row.placeholders) return;

        const details = setting.controlEl.createEl("details", { cls: "clipbib-placeholders" });
        details.createEl("summary", { text: "Placeholders" });
        for (const placeholder of row.placeholders) {
          details.createEl("button", { text: placeholder }).addEventListener("click", () => {
            const input = text.inputEl;
            input.setRangeText(`<<${placeholder}>>`, input.selectionStart ?? 0, input.selectionEnd ?? 0, "end");
            input.focus();
            accept(input.value);
          });
        }
      });
    },
  };
}

/** What previews of patterns are shown with. */
export const SAMPLE_REFERENCE: Reference = {
  type: "article",
  key: "kohn1996density",
  fields: {
    author: "Kohn, Walter and Becke, Axel D. and Parr, Robert G.",
    title: "Density functional theory of electronic structure",
    journal: "Journal of Physical Chemistry",
    volume: "100",
    pages: "12974–12980",
    year: "1996",
  },
};
