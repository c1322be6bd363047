import { Platform } from "obsidian";
import { CITE_PRESETS, citeCommand } from "../../engine/cite/command";
import { STYLE_NAMES } from "../../engine/cite/csl-style";
import { PIPE_DESCRIPTION } from "../citer/lyx";
import type { Clipbib } from "../clipbib";
import { patternRow, settingProblem, type SettingsItem } from "../settings/rows";
import { attempt } from "../ui/notices";

export function citingPage({ app, store, settingsTab }: Clipbib): SettingsItem {
  return {
    type: "page",
    name: "Citing",
    desc: "Cite commands, completion, and how citations are shown.",
    items: [
      {
        name: "Cite command",
        desc: "What is inserted when you cite an entry.",
        render: (setting) => {
          setting.addDropdown((dropdown) => {
            for (const { name, pattern } of Object.values(CITE_PRESETS)) dropdown.addOption(pattern, name);
            const isPreset = (pattern: string): boolean =>
              Object.values(CITE_PRESETS).some((preset) => preset.pattern === pattern);
            const { citeCommandPattern: current } = store.settings;
            if (!isPreset(current)) dropdown.addOption(current, "Your own pattern");
            dropdown.setValue(current).onChange((citeCommandPattern) =>
              attempt(async () => {
                await store.update({ citeCommandPattern });
                settingsTab.update();
              }),
            );
          });
        },
      },
      patternRow(store, {
        key: "citeCommandPattern",
        name: "Cite command pattern",
        desc: "<<prefix|citeids|separator>> lists the keys; <<citeid>> repeats the pattern for each.",
        preview: (pattern) => citeCommand(pattern, ["kohn1965self", "coleman1963structure"]),
      }),
      {
        name: "Complete keys",
        desc: "Suggest entries after the trigger and inside \\cite{.",
        control: { type: "toggle", key: "completeCitations" },
      },
      {
        name: "Completion trigger",
        desc: "Change it if another plugin answers to @. What you choose is still written as @key.",
        control: {
          type: "text",
          key: "completionTrigger",
          validate: (value) => settingProblem("completionTrigger", value),
        },
      },
      {
        name: "Show citations formatted",
        desc: "In Live Preview and reading view, with a card on hover and a mark on unknown keys.",
        control: { type: "toggle", key: "renderCitations" },
      },
      {
        name: "Citation style",
        desc: "Any .csl file in the vault is listed too. Formatting is by citeproc-js, © Frank Bennett (citationstyles.org).",
        render: (setting) => {
          setting.addDropdown((dropdown) => {
            const files = app.vault.getFiles().filter(({ extension }) => extension === "csl");
            const { citationStyle: current } = store.settings;
            dropdown.addOptions(STYLE_NAMES);
            for (const name of new Set([...files.map(({ path }) => path).sort(), current])) {
              if (!(name in STYLE_NAMES)) dropdown.addOption(name, name);
            }
            dropdown.setValue(current).onChange((citationStyle) => attempt(() => store.update({ citationStyle })));
          });
        },
      },
      {
        name: "Citation language",
        desc: "Built in: en, de, es, fr and nl. Leave it empty for the style's own.",
        control: { type: "text", key: "citationLanguage" },
      },
      {
        name: "LyX pipe",
        desc: PIPE_DESCRIPTION,
        visible: Platform.isDesktopApp,
        control: { type: "text", key: "lyxPipe" },
      },
    ],
  };
}
