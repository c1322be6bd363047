import type { SettingDefinition } from "obsidian";
import { noteContent, noteNames } from "../../engine/notes/literature-note";
import { messageOf, Refusal } from "../../engine/problem";
import type { Clipbib } from "../clipbib";
import { SAMPLE_REFERENCE, type SettingKey, type SettingsItem } from "../settings/rows";
import { attempt } from "../ui/notices";

interface TemplateRow {
  key: "literatureNoteTitleTemplate" | "literatureNoteContentTemplate";
  name: string;
  desc: string;
  lines: number;
  /** Refuses a template that will not do. */
  preview(template: string): Promise<string>;
}

/** Shows, as the user types, what a template gives or what is wrong with it. A wrong one is not stored. */
function templateRow({ store }: Clipbib, row: TemplateRow): SettingDefinition<SettingKey> {
  const { key, name, desc, lines } = row;
  return {
    name,
    desc,
    render: (setting) => {
      setting.setClass("clipbib-pattern-setting").addTextArea((text) => {
        const cls = "clipbib-pattern-preview clipbib-template-preview";
        const preview = setting.controlEl.createDiv({ cls, attr: { role: "status" } });
        const check = async (template: string): Promise<void> => {
          const [shown, isWrong] = await row.preview(template).then(
            (example) => [example, false] as const,
            (error) => [messageOf(error), true] as const,
          );
          preview.setText(shown);
          preview.toggleClass("clipbib-error", isWrong);
          if (!isWrong && template !== store.settings[key]) await store.update({ [key]: template });
        };
        text.setValue(store.settings[key]).onChange((template) => attempt(() => check(template)));
        text.inputEl.setAttrs({ "aria-label": name, spellcheck: "false", rows: lines });
        text.inputEl.addClass("clipbib-template");
        attempt(() => check(store.settings[key]));
      });
    },
  };
}

async function sampleName(template: string): Promise<string> {
  const [name] = await noteNames(template, SAMPLE_REFERENCE);
  if (!name) throw new Refusal("It gives no name. Use a variable such as {{citekey}}.");
  return `Example: ${name}`;
}

export function literatureNotesPage(clipbib: Clipbib): SettingsItem {
  return {
    type: "page",
    name: "Literature notes",
    desc: "Where the note on an entry goes, and what it starts with.",
    items: [
      { name: "Literature note folder", control: { type: "folder", key: "literatureNoteFolder" } },
      templateRow(clipbib, {
        key: "literatureNoteTitleTemplate",
        name: "Title template",
        desc: "The note's name. An entry's note is found by it.",
        lines: 1,
        preview: sampleName,
      }),
      templateRow(clipbib, {
        key: "literatureNoteContentTemplate",
        name: "Note template",
        desc: "Handlebars, with citekey, title, titleShort, authorString, year, containerTitle, page, publisher, publisherPlace, eventPlace, DOI, URL, eprint, eprinttype, abstract, note, zoteroSelectURI and entry. Properties are quoted as needed.",
        lines: 8,
        preview: (template) => noteContent(template, SAMPLE_REFERENCE),
      }),
    ],
  };
}
