import { Modal, Platform, Setting, type SettingDefinition, type TFile } from "obsidian";
import { normalize } from "pathe";
import { describeProblem } from "../../engine/problem";
import { counted } from "../../engine/text/fold";
import type { Clipbib } from "../clipbib";
import type { SettingKey, SettingsItem } from "../settings/rows";
import { attempt } from "../ui/notices";
import { pickVaultFile } from "../ui/pickers";

const isBib = ({ extension }: TFile): boolean => extension.toLowerCase() === "bib";

/** Stores the further libraries, and redraws the settings once they are read. */
async function storeLibraries(clipbib: Clipbib, path: string, place: "writable" | "read-only" | "none"): Promise<void> {
  const { store, settings, libraries, settingsTab } = clipbib;
  const others = (paths: string[]): string[] => paths.filter((each) => each !== path);
  await store.update({
    libraries: place === "none" ? others(settings.libraries) : [...new Set([...settings.libraries, path])],
    readOnlyLibraries: [...others(settings.readOnlyLibraries), ...(place === "read-only" ? [path] : [])],
  });
  await libraries.settled();
  settingsTab.update();
}

class AddLibraryModal extends Modal {
  constructor(private readonly clipbib: Clipbib) {
    super(clipbib.app);
  }

  override onOpen(): void {
    this.setTitle("Add a library");
    let typed = "";
    const add = (path: string): void => {
      if (!path.trim()) return;
      this.close();
      const given = path.trim().replace(/^"(.*)"$/, "$1");
      attempt(() => storeLibraries(this.clipbib, this.clipbib.host.files.vaultPath(given) ?? given, "writable"));
    };
    const outside = Platform.isDesktopApp ? " A full path outside the vault opens read-only." : "";
    new Setting(this.contentEl)
      .setName("Path")
      .setDesc(`A .bib or CSL-JSON file, or a folder of .bib files.${outside}`)
      .addText((text) => {
        text.onChange((value) => (typed = value)).inputEl.setAttr("aria-label", "Path");
        text.inputEl.addEventListener("keydown", ({ key }) => key === "Enter" && add(typed));
      });
    const choose = (): void =>
      pickVaultFile(
        this.app,
        "Choose a library",
        (file) => isBib(file) || file.extension === "json",
        ({ path }) => add(path),
      );
    new Setting(this.contentEl)
      .addButton((button) => button.setButtonText("Choose in vault").onClick(choose))
      .addButton((button) =>
        button
          .setButtonText("Add")
          .setCta()
          .onClick(() => add(typed)),
      );
  }
}

function describeLibrary({ libraries }: Clipbib, chosen: string): string {
  const path = normalize(chosen);
  const problem = libraries.unreadable.find(({ file }) => file === path);
  if (problem) return describeProblem({ ...problem, file: undefined });
  const within = libraries.all.filter(
    (library) => library.path === path || library.path.startsWith(`${path.replace(/\/$/, "")}/`),
  );
  const count = counted(
    within.reduce((sum, { entries }) => sum + entries.length, 0),
    "entry",
    "entries",
  );
  const readOnly = libraries.whyReadOnly(path);
  return readOnly ? `${count}; ${readOnly}` : count;
}

function libraryRow(clipbib: Clipbib, path: string): SettingDefinition<SettingKey> {
  return {
    name: path,
    desc: describeLibrary(clipbib, path),
    render: (setting) => {
      setting.controlEl.createSpan({ text: "Read-only", cls: "clipbib-muted" });
      setting.addToggle((toggle) =>
        toggle
          .setTooltip("Read-only")
          .setValue(clipbib.settings.readOnlyLibraries.includes(path))
          .onChange((readOnly) => attempt(() => storeLibraries(clipbib, path, readOnly ? "read-only" : "writable"))),
      );
    },
  };
}

export function librarySettingItems(clipbib: Clipbib): SettingsItem[] {
  const paths = [...new Set([...clipbib.settings.libraries, ...clipbib.settings.readOnlyLibraries])];
  const validate = (path: string): string | undefined => {
    if (!/\.bib$/i.test(path)) return "The name must end in .bib.";
    return clipbib.host.files.mayWrite(path) ? undefined : "The target must be inside the vault, and not hidden.";
  };
  return [
    {
      name: "Target library",
      desc: 'The .bib that new references go into. It is created by your first save. To sync it with Obsidian Sync, turn on "Sync all other types".',
      control: { type: "file", key: "targetLibrary", filter: isBib, validate },
    },
    {
      name: "Write through symbolic links",
      desc: "On this device, allow saving to a file or folder that is a link to somewhere outside the vault.",
      visible: Platform.isDesktopApp,
      control: { type: "toggle", key: "writeThroughLinks" },
    },
    {
      type: "list",
      heading: "Other libraries",
      emptyState:
        "Add .bib or CSL-JSON files to cite and search them too. Mark one read-only if another program rewrites it.",
      items: paths.map((path) => libraryRow(clipbib, path)),
      addItem: { name: "Add a library", action: () => new AddLibraryModal(clipbib).open() },
      onDelete: (index) => attempt(() => storeLibraries(clipbib, paths[index]!, "none")),
    },
  ];
}

/** Makes another .bib the target. The former one stays open. */
export function chooseTarget(clipbib: Clipbib): void {
  pickVaultFile(clipbib.app, "Choose the library that new references go into", isBib, ({ path }) =>
    attempt(async () => {
      const { settings, libraries } = clipbib;
      const former = libraries.at(libraries.targetPath) ? [libraries.targetPath] : [];
      const others = [...new Set([...settings.libraries, ...former])].filter((each) => each !== path);
      await clipbib.store.update({ targetLibrary: path, libraries: others });
    }),
  );
}
