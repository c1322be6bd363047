import { SuggestModal } from "obsidian";
import { isAbsolute } from "pathe";
import type { Clipbib } from "../clipbib";
import { attempt } from "../ui/notices";
import { offerImport } from "./import-settings";

class ConfigurationPicker extends SuggestModal<string> {
  constructor(
    private readonly clipbib: Clipbib,
    private readonly paths: readonly string[],
  ) {
    super(clipbib.app);
    const onDesktop = clipbib.host.programs !== undefined;
    this.setPlaceholder(`Choose cb2Bib's configuration file${onDesktop ? ", or type its full path" : ""}`);
    this.emptyStateText = `Copy cb2Bib.conf into the vault${onDesktop ? ", or type its full path" : ""}.`;
  }

  getSuggestions(query: string): string[] {
    const typed = query.trim();
    const matches = this.paths.filter((path) => path.toLowerCase().includes(typed.toLowerCase()));
    const isPath = isAbsolute(typed) || typed.includes(".");
    return isPath && !matches.includes(typed) ? [...matches, typed] : matches;
  }

  renderSuggestion(path: string, el: HTMLElement): void {
    el.setText(path);
  }

  onChooseSuggestion(path: string): void {
    attempt(() => offerImport(this.clipbib, path, { programs: true }));
  }
}

/** Offers the configuration that cb2Bib itself uses, and those in the vault. */
export async function chooseConfiguration(clipbib: Clipbib): Promise<void> {
  const { files, programs } = clipbib.host;
  const paths = clipbib.app.vault.getFiles().flatMap(({ path }) => (/\.conf$|cb2bib.*\.ini$/i.test(path) ? path : []));
  const usual = programs && (await import("../../desktop/cb2bib-configuration")).usualConfigurationPath();
  if (usual && (await files.info(usual).catch(() => undefined))) paths.unshift(usual);
  new ConfigurationPicker(clipbib, paths).open();
}
