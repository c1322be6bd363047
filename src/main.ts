import { Plugin } from "obsidian";
import { setUpAnnote } from "./obsidian/annote/setup";
import { setUpBibEditor } from "./obsidian/bib-editor/setup";
import { setUpCapture } from "./obsidian/capture/setup";
import { setUpCb2Bib } from "./obsidian/cb2bib/setup";
import { setUpCiting } from "./obsidian/cite/setup";
import { setUpCiter } from "./obsidian/citer/setup";
import { setUpDocuments } from "./obsidian/documents/setup";
import { setUpKeywords } from "./obsidian/keywords/setup";
import { setUpLibraries } from "./obsidian/libraries/setup";
import { setUpLiteratureNotes } from "./obsidian/literature-notes/setup";
import { setUpLookup } from "./obsidian/lookup/setup";
import { setUpRecognition } from "./obsidian/recognition/setup";
import { setUpSearch } from "./obsidian/search/setup";
import { setUpUpkeep } from "./obsidian/upkeep/setup";
import { Clipbib } from "./obsidian/clipbib";
import { createHost } from "./obsidian/host/host";
import { SettingsStore } from "./obsidian/settings/store";
import { attempt } from "./obsidian/ui/notices";

/** In the order of their settings. */
const FEATURES = [
  setUpLibraries,
  setUpCapture,
  setUpRecognition,
  setUpDocuments,
  setUpLookup,
  setUpCiting,
  setUpCiter,
  setUpLiteratureNotes,
  setUpSearch,
  setUpKeywords,
  setUpAnnote,
  setUpBibEditor,
  setUpUpkeep,
  setUpCb2Bib,
];

export default class ClipbibPlugin extends Plugin {
  private clipbib?: Clipbib;

  override async onload(): Promise<void> {
    const store = new SettingsStore(this);
    await store.load();
    this.clipbib = new Clipbib(this, await createHost(this, store), store);
    for (const setUp of FEATURES) setUp(this.clipbib);
    this.addSettingTab(this.clipbib.settingsTab);
  }

  override onUserEnable(): void {
    attempt(() => this.clipbib?.sideView.show("capture", { focus: false }));
  }

  override async onExternalSettingsChange(): Promise<void> {
    await this.clipbib?.store.load();
    this.clipbib?.settingsTab.update();
  }
}
