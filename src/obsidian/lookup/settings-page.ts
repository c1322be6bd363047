import { SecretComponent } from "obsidian";
import type { Clipbib } from "../clipbib";
import { settingProblem, type SettingsItem } from "../settings/rows";
import { attempt } from "../ui/notices";

export function lookupSettingsPage({ app, store }: Clipbib): SettingsItem {
  return {
    type: "page",
    name: "Look-ups",
    desc: "Completing references from Crossref, doi.org, PubMed, arXiv and Open Library.",
    items: [
      {
        name: "Look up automatically",
        desc: "What is sent when you capture a reference. Watching the clipboard never sends anything.",
        control: {
          type: "dropdown",
          key: "lookups",
          options: {
            identifiers: "Identifiers, such as a DOI",
            titles: "Identifiers and titles",
            "on-request": "Nothing, unless I ask",
            off: "Nothing, ever",
          },
        },
      },
      {
        name: "Download PDFs",
        desc: "On saving, fetch and file the PDF that arXiv, a page or one of your queries links to.",
        control: { type: "toggle", key: "downloadDocuments" },
      },
      {
        name: "Contact address",
        desc: "Optional. It is sent to the services, some of which then allow more requests.",
        control: {
          type: "text",
          key: "contactEmail",
          placeholder: "you@example.org",
          validate: (value) => settingProblem("contactEmail", value),
        },
      },
      {
        name: "PubMed key",
        desc: "Optional. It triples the pace of requests to PubMed, and stays in this device’s secret storage.",
        render: (setting) => {
          setting.addComponent((el) =>
            new SecretComponent(app, el)
              .setValue(store.settings.pubmedKeySecret)
              .onChange((name) => attempt(() => store.update({ pubmedKeySecret: name ?? "" }))),
          );
        },
      },
      {
        name: "Queries and bookmarks",
        desc: "A file in the format of cb2Bib’s netqinf.txt. Its queries are tried before the services.",
        control: { type: "file", key: "queriesFile", placeholder: "netqinf.txt" },
      },
      {
        name: "Acknowledgement",
        desc: "Thank you to arXiv for use of its open access interoperability. None of the services endorses this plugin.",
      },
    ],
  };
}
