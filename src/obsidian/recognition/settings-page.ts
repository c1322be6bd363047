import type { Setting } from "obsidian";
import type { Clipbib } from "../clipbib";
import { settingProblem, type SettingsItem } from "../settings/rows";
import { attempt } from "../ui/notices";

function renderReplacements({ store }: Clipbib, setting: Setting): void {
  setting.setClass("clipbib-pattern-setting").addTextArea((area) => {
    const status = setting.controlEl.createDiv({ cls: "clipbib-error", attr: { role: "status" } });
    area.inputEl.setAttrs({ "aria-label": "Replace list", spellcheck: "false", rows: 4 });
    area.setValue(store.settings.replacements.join("\n")).onChange((text) => {
      const replacements = text.split("\n").filter((row) => row.trim());
      const problem = settingProblem("replacements", replacements);
      status.setText(problem ?? "");
      if (!problem) attempt(() => store.update({ replacements }));
    });
  });
}

export function recognitionSettingsPage(clipbib: Clipbib): SettingsItem {
  const runsPrograms = clipbib.host.programs !== undefined;
  return {
    type: "page",
    name: "Patterns and journals",
    desc: "Your own rules for reading text, and how journals are named.",
    items: [
      {
        name: "Journal names",
        desc: "How new references name their journal. A name that is not known stays as it is.",
        control: {
          type: "dropdown",
          key: "journals",
          options: { "as-given": "As given", full: "In full", abbreviated: "Abbreviated" },
        },
      },
      {
        name: "Journals file",
        desc: "Your own names and acronyms, as in cb2Bib’s abbreviations.txt or a JabRef list. They come before the built-in ones.",
        control: { type: "file", key: "journalsFile", placeholder: "abbreviations.txt" },
      },
      {
        name: "Patterns file",
        desc: "Layouts that you have taught, as in cb2Bib’s regexps.txt. “Save as pattern” creates the file if there is none.",
        control: { type: "file", key: "patternsFile", placeholder: "regexps.txt" },
      },
      {
        name: "Replace list",
        desc: "Plain text to replace before anything is recognised, one find|replace a line. “{dagger}|” removes {dagger}.",
        render: (setting) => renderReplacements(clipbib, setting),
      },
      {
        name: "Preparser",
        desc: "A program that rewrites the text first. It is given an input file and an output file. Kept on this device only.",
        visible: runsPrograms,
        control: { type: "text", key: "preparserCommand", placeholder: "python3 /path/to/script.py" },
      },
      {
        name: "Always preparse",
        desc: "Run it on every capture, and on all that is copied while the clipboard is watched. Otherwise it has a button.",
        visible: runsPrograms,
        control: { type: "toggle", key: "preparseAlways" },
      },
    ],
  };
}
