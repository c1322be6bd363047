import { Notice } from "obsidian";
import { planCitationsImport } from "../../engine/notes/citations-plugin";
import { Refusal } from "../../engine/problem";
import { parseSettingsFile } from "../../engine/settings/settings";
import { readText } from "../../engine/text/text-file";
import type { Clipbib } from "../clipbib";
import { askToConfirm } from "../ui/confirm";

const settingsFile = ({ app }: Clipbib): string => `${app.vault.configDir}/plugins/obsidian-citation-plugin/data.json`;

/** Shows what would change, and asks. False if there is nothing to change. */
async function offer(clipbib: Clipbib): Promise<boolean> {
  const file = settingsFile(clipbib);
  const stored = parseSettingsFile(await readText(clipbib.host.files, file), file);
  const { changes, summary } = await planCitationsImport(clipbib, stored);
  if (Object.keys(changes).length === 0) return false;
  const agreed = await askToConfirm(clipbib.app, {
    title: "Import the settings of Citations?",
    action: "Import",
    content: (el) => {
      const list = el.createEl("ul", "clipbib-preview-list");
      for (const text of summary) list.createEl("li", { text });
      el.createEl("p", { text: "Your notes and that plugin stay as they are. A command offers this again." });
    },
  });
  if (agreed) await clipbib.store.update(changes);
  return true;
}

export async function importCitationsSettings(clipbib: Clipbib): Promise<void> {
  if (!(await clipbib.host.files.info(settingsFile(clipbib)))) {
    throw new Refusal("This vault has no settings of the Citations plugin.");
  }
  if (!(await offer(clipbib))) new Notice("There is nothing new to import.");
}

export async function offerImportOnce(clipbib: Clipbib): Promise<void> {
  if (clipbib.settings.citationsImportOffered || !(await clipbib.host.files.info(settingsFile(clipbib)))) return;
  await clipbib.store.update({ citationsImportOffered: true });
  await offer(clipbib);
}
