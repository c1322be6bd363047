import { captureQueue } from "../capture/queue";
import type { Clipbib } from "../clipbib";
import { attempt } from "../ui/notices";
import { SOURCE_ACTIONS } from "./actions";
import { recognitionSettingsPage } from "./settings-page";

export function setUpRecognition(clipbib: Clipbib): void {
  clipbib.settingsTab.add(() => [recognitionSettingsPage(clipbib)]);
  for (const action of SOURCE_ACTIONS) {
    clipbib.plugin.addCommand({
      id: action.id,
      name: action.name,
      checkCallback: (checking) => {
        const item = captureQueue(clipbib).current;
        if (!item?.draft.text || item.editing || action.isOffered?.(clipbib) === false) return false;
        if (!checking) attempt(() => action.run(clipbib, item));
        return true;
      },
    });
  }
}
