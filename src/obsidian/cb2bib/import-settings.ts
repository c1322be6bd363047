import { Notice, Setting } from "obsidian";
import { readConfiguration } from "../../engine/cb2bib/configuration";
import { planImport, type ProgramOffer } from "../../engine/cb2bib/plan-import";
import { describeProblem } from "../../engine/problem";
import type { Settings } from "../../engine/settings/settings";
import { counted } from "../../engine/text/fold";
import type { Clipbib } from "../clipbib";
import { askToConfirm } from "../ui/confirm";

const LABELS: Partial<Record<keyof Settings, string>> = {
  targetLibrary: "Target library",
  libraries: "Further libraries",
  citeKeyPattern: "Key pattern",
  citeCommandPattern: "Cite command pattern",
  numberSeparator: "Number separator",
  doubleBraces: "Double braces round titles",
  characters: "Accented letters",
  names: "Given names",
  nameOrder: "Name order",
  journals: "Journal names",
  monthMacros: "Months as macros",
  replacements: "Replace list",
  patternsFile: "Patterns file",
  journalsFile: "Journals file",
  queriesFile: "Queries file",
  lookups: "Look up automatically",
  downloadDocuments: "Download PDFs",
  documentNamePattern: "Document name",
  documentFiling: "Filing of documents",
  documentsFolder: "Documents folder",
  writeMetadata: "Write metadata",
  annoteCssFile: "Annote style sheet",
  annoteIncludeCss: "Include Annote's style sheet",
  annoteRelativeLinks: "Relative links in Annote",
};

function shown(value: Settings[keyof Settings]): string {
  if (typeof value === "boolean") return value ? "on" : "off";
  return (
    [value]
      .flat()
      .map((item) => (typeof item === "string" ? item : JSON.stringify(item)))
      .join(", ") || "none"
  );
}

function drawChanges(el: HTMLElement, changes: Partial<Settings>): void {
  const list = el.createEl("ul", { cls: "clipbib-preview-list", attr: { tabindex: 0, "aria-label": "Changes" } });
  for (const [key, value] of Object.entries(changes))
    list.createEl("li", { text: `${LABELS[key as keyof Settings] ?? key}: ` }).createEl("code", { text: shown(value) });
}

function drawOffers(el: HTMLElement, offers: readonly ProgramOffer[], adopted: Set<ProgramOffer>): void {
  el.createEl("p", { text: "It names these programs. Turn on those that you trust to run on this device." });
  for (const offer of offers) {
    new Setting(el)
      .setName(offer.name)
      .setDesc(offer.command)
      .addToggle((toggle) =>
        toggle.setTooltip(`Adopt: ${offer.name}`).onChange((on) => (on ? adopted.add(offer) : adopted.delete(offer))),
      );
  }
}

/** Shows what a configuration would change, and asks. Its programs are offered one by one, if `programs` allows. */
export async function offerImport(clipbib: Clipbib, file: string, { programs }: { programs: boolean }): Promise<void> {
  const { host, store } = clipbib;
  const configuration = await readConfiguration(host.files, file);
  const plan = await planImport(clipbib, configuration, (path) => host.files.vaultPath(path));
  const offers = programs && host.programs ? plan.programs : [];
  const remarks = [...configuration.problems.map(describeProblem), ...plan.remarks];
  if (offers.length < plan.programs.length)
    remarks.push('The programs that it names are left out. "Import cb2Bib settings" offers them, on the desktop.');
  const count = Object.keys(plan.changes).length;
  if (count + offers.length === 0) {
    new Notice(["There is nothing new to import.", ...remarks].join("\n"));
    return;
  }
  const adopted = new Set<ProgramOffer>();
  let contentEl: HTMLElement | undefined;
  const answer = askToConfirm(clipbib.app, {
    title: "Import the settings of cb2Bib?",
    action: "Import",
    content: (el) => {
      contentEl = el;
      el.addClass("clipbib-cb2bib-import");
      el.createEl("p", { text: `${file} would change ${counted(count, "setting")}. The file stays as it is.` });
      if (count > 0) drawChanges(el, plan.changes);
      for (const text of remarks) el.createEl("p", { text, cls: "setting-item-description" });
      if (offers.length > 0) drawOffers(el, offers, adopted);
    },
  });
  // An address may open this while the user is typing, and Enter must not then count as consent.
  contentEl?.querySelector("ul")?.focus();
  if (!(await answer)) return;
  await store.update(plan.changes);
  for (const { changes } of adopted) store.updateDevice(changes);
  new Notice(`Imported ${counted(count, "setting")} and ${counted(adopted.size, "program")}.`);
}
