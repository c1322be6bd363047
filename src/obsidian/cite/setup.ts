import { MarkdownView } from "obsidian";
import { CITE_PRESETS } from "../../engine/cite/command";
import type { Entry } from "../../engine/library/entry";
import type { Clipbib } from "../clipbib";
import { showError } from "../ui/notices";
import { citeEntries, copyFormatted, pickAndCite, showCardAtCursor } from "./commands";
import { copyReferenceList, insertReferenceList } from "./current-references";
import { closeHoverCard } from "./hover-card";
import { livePreview } from "./live-preview";
import { renderCitationsIn } from "./reading-view";
import { renderReferencesBlock } from "./reference-list";
import { citingPage } from "./settings-page";
import { CitationSuggest } from "./suggest";

function addActions(clipbib: Clipbib): void {
  const common = { section: "cite", appliesTo: (entries: readonly Entry[]) => entries.some(({ key }) => key) } as const;
  clipbib.entryActions.add({
    ...common,
    id: "cite",
    title: "Cite",
    icon: "quote",
    run: (entries) => citeEntries(clipbib, entries),
  });
  clipbib.entryActions.add({
    ...common,
    id: "copy-reference",
    title: "Copy formatted reference",
    icon: "copy",
    run: (entries) => copyFormatted(clipbib, entries),
  });
  clipbib.addCommand("insert-citation", "Insert citation", () => pickAndCite(clipbib));
  clipbib.addCommand("insert-in-text-citation", "Insert in-text citation", () =>
    pickAndCite(clipbib, CITE_PRESETS["in-text"].pattern),
  );
  clipbib.addCommand("show-cited-reference", "Show reference at cursor", () => showCardAtCursor(clipbib));
  clipbib.addCommand("insert-reference-list", "Insert reference list", () => insertReferenceList(clipbib));
  clipbib.addCommand("copy-reference-list", "Copy reference list", () => copyReferenceList(clipbib));
}

function addRendering(clipbib: Clipbib): void {
  const { app, plugin, store } = clipbib;
  plugin.register(closeHoverCard);
  plugin.registerEditorExtension(livePreview(clipbib));
  plugin.registerMarkdownPostProcessor((el, context) => renderCitationsIn(clipbib, el, context));
  try {
    plugin.registerMarkdownCodeBlockProcessor("references", (_, el, context) =>
      renderReferencesBlock(clipbib, el, context),
    );
  } catch {
    showError("Another plugin draws “references” code blocks, so clipbib's reference lists cannot be shown in notes.");
  }
  store.watch(["renderCitations"], () => {
    for (const { view } of app.workspace.getLeavesOfType("markdown")) {
      if (view instanceof MarkdownView) view.previewMode.rerender(true);
    }
  });
}

export function setUpCiting(clipbib: Clipbib): void {
  addActions(clipbib);
  addRendering(clipbib);
  clipbib.plugin.registerEditorSuggest(new CitationSuggest(clipbib));
  clipbib.settingsTab.add(() => [citingPage(clipbib)]);
}
