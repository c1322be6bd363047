import type { SettingsItem } from "../settings/rows";

export function annoteSettingsPage(): SettingsItem {
  return {
    type: "page",
    name: "Annote",
    desc: "Notes that link references, and their export as web pages.",
    items: [
      {
        name: "Open .tex files as Annote pages",
        desc: "Turn it off to leave them to another plugin. Files that end in .annote always open as pages. It takes effect when Obsidian restarts.",
        control: { type: "toggle", key: "annoteOpensTex" },
      },
      {
        name: "Style sheet for exported pages",
        desc: "Your own CSS file. Leave it empty for the built-in style.",
        control: { type: "file", key: "annoteCssFile", filter: ({ extension }) => extension === "css" },
      },
      {
        name: "Include the style sheet",
        desc: "Each page is then one file. Otherwise pages link to the style sheet.",
        control: { type: "toggle", key: "annoteIncludeCss" },
      },
      {
        name: "Use relative links",
        desc: "Links to documents then survive moving the vault. Absolute links survive moving the page.",
        control: { type: "toggle", key: "annoteRelativeLinks" },
      },
    ],
  };
}
