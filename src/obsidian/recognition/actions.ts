import { readInput } from "../../engine/capture/read-input";
import { withUsersWork } from "../../engine/extract/patterns/hand-tagging";
import { hasPreparser } from "../../engine/extract/patterns/preparser";
import { userPatterns } from "../../engine/extract/patterns/user-patterns";
import { Refusal } from "../../engine/problem";
import { type CaptureItem, captureQueue } from "../capture/queue";
import type { Clipbib } from "../clipbib";

/** Something to do with the source text. Each is a command and a button of the source pane. */
export interface SourceAction {
  id: string;
  name: string;
  icon: string;
  isOffered?(clipbib: Clipbib): boolean;
  run(clipbib: Clipbib, item: CaptureItem): Promise<void>;
}

/** Reads an item's text anew. If that finds nothing, the item stays as it is. */
export async function recogniseAgain(clipbib: Clipbib, item: CaptureItem, preparse = false): Promise<void> {
  const queue = captureQueue(clipbib);
  const { text, document } = item.draft;
  userPatterns(clipbib).startBatch();
  const options = { preparse, single: document !== undefined };
  const { drafts, problems } = await readInput(clipbib, { name: item.origin, text }, options);
  if (!queue.items.includes(item) || item.draft.text !== text) return;
  const [first, ...others] = drafts;
  if (first) queue.replace(item, [withUsersWork(first, item.draft, item.typed), ...others]);
  queue.report(problems);
}

async function saveAsPattern(clipbib: Clipbib, { draft }: CaptureItem): Promise<void> {
  if (!draft.spans?.some(({ field }) => draft.fields[field]))
    throw new Refusal("Tag the fields first: select each in the source text, and choose what it is.");
  const { PatternModal } = await import("./pattern-modal");
  new PatternModal(clipbib, draft).open();
}

export const SOURCE_ACTIONS: readonly SourceAction[] = [
  { id: "recognise-again", name: "Recognise again", icon: "refresh-cw", run: recogniseAgain },
  {
    id: "preparse",
    name: "Preparse and recognise",
    icon: "terminal",
    isOffered: hasPreparser,
    run: (clipbib, item) => recogniseAgain(clipbib, item, true),
  },
  { id: "save-as-pattern", name: "Save as pattern", icon: "regex", run: saveAsPattern },
];
