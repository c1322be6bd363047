import type { Entry } from "../../engine/library/entry";
import { isOnline, webAccess } from "../../engine/lookup/access";
import { Refusal } from "../../engine/problem";
import type { Reference } from "../../engine/reference/reference";
import { captureExtensions } from "../capture/extensions";
import { captureQueue } from "../capture/queue";
import { pickEntries } from "../cite/entry-picker";
import type { Clipbib } from "../clipbib";
import { attempt } from "../ui/notices";
import { pickBookmark } from "./bookmarks";
import { captureLookups } from "./capture-look-ups";
import { LookupPart } from "./lookup-part";
import { lookupSettingsPage } from "./settings-page";

const SEARCH_TITLE = "Search the web…";

function refuseOffline(clipbib: Clipbib): void {
  if (!isOnline(clipbib)) throw new Refusal("Look-ups are off. Turn them on in the settings.");
}

function searchWeb(clipbib: Clipbib, reference: Reference): Promise<void> {
  return pickBookmark(clipbib, reference, activeWindow.getSelection()?.toString() ?? "");
}

async function updateFromWeb(clipbib: Clipbib, entries: readonly Entry[]): Promise<void> {
  refuseOffline(clipbib);
  for (const { path } of entries) {
    const reason = clipbib.libraries.whyReadOnly(path);
    if (reason) throw new Refusal(`cannot be changed: ${reason}`, { file: path });
  }
  const { UpdateModal } = await import("./update-modal");
  new UpdateModal(clipbib, entries).open();
}

function extendCapture(clipbib: Clipbib): void {
  const { plugin } = clipbib;
  const [queue, lookups, extensions] = [captureQueue(clipbib), captureLookups(clipbib), captureExtensions(clipbib)];
  const dropRemoved = (): void => {
    const waiting = new Set(lookups.running > 0 ? queue.items : []);
    lookups.cancel((item) => !waiting.has(item));
  };
  plugin.register(queue.added.on(({ items, watched }) => watched || attempt(() => lookups.arrived(items))));
  plugin.register(queue.changed.on(dropRemoved));
  plugin.register(() => lookups.cancel());

  extensions.parts.push({ slot: "above-fields", create: (el) => new LookupPart(clipbib, el) });
  extensions.actions.push((item) => [
    { title: SEARCH_TITLE, icon: "globe", run: () => searchWeb(clipbib, item.draft) },
  ]);
  clipbib.addCommand("look-up", "Look up captured reference", async () => {
    refuseOffline(clipbib);
    if (!queue.current) throw new Refusal("Capture a reference first.");
    await Promise.all([lookups.request(queue.current), clipbib.sideView.show("capture")]);
  });
}

export function setUpLookup(clipbib: Clipbib): void {
  const { app, entryActions, libraries } = clipbib;
  webAccess(clipbib).pubmedKey = () => {
    const name = clipbib.settings.pubmedKeySecret;
    return (name && app.secretStorage.getSecret(name)) || undefined;
  };
  clipbib.settingsTab.add(() => [lookupSettingsPage(clipbib)]);
  extendCapture(clipbib);

  entryActions.add({
    id: "update-from-web",
    title: "Update from the web",
    icon: "refresh-cw",
    section: "web",
    appliesTo: (entries) => isOnline(clipbib) && entries.every(({ path }) => !libraries.whyReadOnly(path)),
    run: (entries) => updateFromWeb(clipbib, entries),
  });
  entryActions.add({
    id: "search-web",
    title: SEARCH_TITLE,
    icon: "globe",
    section: "web",
    appliesTo: (entries) => entries.length === 1,
    run: ([entry]) => searchWeb(clipbib, entry!.reference),
  });
  clipbib.addCommand("update-from-web", "Update entry from the web", () => {
    refuseOffline(clipbib);
    const chosen = (entries: Entry[]): Promise<void> => updateFromWeb(clipbib, entries);
    pickEntries(clipbib, { prompt: "Choose the entry to update", action: "look it up", several: true, chosen });
  });
}
