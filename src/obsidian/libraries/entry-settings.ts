import { wantedKey } from "../../engine/reference/keys";
import { PLACEHOLDER_NAMES } from "../../engine/reference/placeholders";
import type { Clipbib } from "../clipbib";
import { patternRow, SAMPLE_REFERENCE, settingProblem, type SettingsItem } from "../settings/rows";

export function entrySettingItems({ store }: Clipbib): SettingsItem[] {
  const keyPattern = patternRow(store, {
    key: "citeKeyPattern",
    name: "Key pattern",
    desc: "A key that is taken gains a, b, and so on. A reference that brings its own key keeps it.",
    preview: (pattern) => wantedKey({ ...SAMPLE_REFERENCE, key: "" }, pattern),
    placeholders: PLACEHOLDER_NAMES.filter((name) => name !== "citeid"),
  });
  return [
    {
      type: "group",
      heading: "Capture",
      items: [
        keyPattern,
        {
          name: "Check for duplicates",
          desc: "Before saving, look for the same DOI or key, or nearly the same title and authors.",
          control: { type: "toggle", key: "checkDuplicates" },
        },
        {
          name: "Watch the clipboard",
          desc: "On this device, queue each reference that you copy. Other text is ignored, and nothing is sent anywhere.",
          control: { type: "toggle", key: "watchClipboard" },
        },
      ],
    },
    {
      type: "page",
      name: "BibTeX output",
      desc: "How new entries are written: letters, names, page ranges and months.",
      items: [
        {
          name: "Accented letters",
          desc: "A letter that the file's encoding lacks is always written as LaTeX.",
          control: {
            type: "dropdown",
            key: "characters",
            options: { unicode: "Unicode: Møller", latex: "LaTeX: M{\\o}ller" },
          },
        },
        {
          name: "Given names",
          control: {
            type: "dropdown",
            key: "names",
            options: { full: "In full: Walter", abbreviated: "Initials: W." },
          },
        },
        {
          name: "Name order",
          control: {
            type: "dropdown",
            key: "nameOrder",
            options: { "family-first": "Kohn, Walter", "given-first": "Walter Kohn" },
          },
        },
        {
          name: "Double braces round titles",
          desc: "Keeps the whole title's capitals in every style. Otherwise only words such as DNA are protected.",
          control: { type: "toggle", key: "doubleBraces" },
        },
        {
          name: "Number separator",
          desc: "Between the ends of a range of pages, volumes, numbers or years. Spaces count.",
          control: {
            type: "text",
            key: "numberSeparator",
            validate: (value) => settingProblem("numberSeparator", value),
          },
        },
        {
          name: "Months as macros",
          desc: "Writes month = apr, which each style spells its own way, instead of month = {April}.",
          control: { type: "toggle", key: "monthMacros" },
        },
      ],
    },
  ];
}
