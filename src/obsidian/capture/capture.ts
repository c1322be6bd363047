import { type Input, readInput } from "../../engine/capture/read-input";
import type { Draft } from "../../engine/extract/draft";
import { userPatterns } from "../../engine/extract/patterns/user-patterns";
import type { Entry } from "../../engine/library/entry";
import type { Problem } from "../../engine/problem";
import type { Clipbib } from "../clipbib";
import { readClipboard } from "../ui/clipboard";
import { captureQueue } from "./queue";

function manualDraft(text: string): Draft {
  return { type: "article", key: "", fields: {}, method: "manual", confidence: 0, reliable: false, text, line: 1 };
}

/** Puts the references of these inputs into the queue, and shows the first. */
export async function captureInputs(clipbib: Clipbib, inputs: readonly Input[]): Promise<void> {
  const queue = captureQueue(clipbib);
  const problems: Problem[] = [];
  let first = true;
  await clipbib.ready;
  userPatterns(clipbib).startBatch();
  for (const input of inputs) {
    const extraction = await readInput(clipbib, input);
    problems.push(...extraction.problems.slice(0, 100));
    if (extraction.drafts.length === 0) continue;
    queue.add(extraction.drafts, input.name, { last: !first });
    first = false;
  }
  queue.report(problems);
  await clipbib.sideView.show("capture");
}

export async function captureText(clipbib: Clipbib, text: string, origin: string): Promise<void> {
  const queue = captureQueue(clipbib);
  await clipbib.ready;
  userPatterns(clipbib).startBatch();
  const { drafts, problems } = await readInput(clipbib, { name: origin, text });
  if (drafts.length > 0) queue.add(drafts, origin);
  queue.report(problems, drafts.length > 0 ? undefined : text);
  await clipbib.sideView.show("capture");
}

export async function captureClipboard(clipbib: Clipbib): Promise<void> {
  const text = await readClipboard();
  if (text.trim()) return captureText(clipbib, text, "Clipboard");
  captureQueue(clipbib).report([{ message: "The clipboard holds no text. Copy a reference, then capture again." }]);
  await clipbib.sideView.show("capture");
}

/** Starts an empty draft, to be filled in by hand from `text`. */
export async function captureByHand(clipbib: Clipbib, text = ""): Promise<void> {
  const queue = captureQueue(clipbib);
  queue.report([]);
  queue.add([manualDraft(text)], "By hand");
  await clipbib.sideView.show("capture");
}

/** Shows a saved entry in the Capture tab. Saving writes the changes back in its place. */
export async function captureEntry(clipbib: Clipbib, entry: Entry): Promise<void> {
  const queue = captureQueue(clipbib);
  const open = queue.items.find(
    ({ editing }) => editing?.path === entry.path && editing.key === entry.key && entry.key,
  );
  const draft = { ...manualDraft(""), ...entry.reference, method: "entry", confidence: 1, reliable: true };
  if (open) queue.select(open);
  else queue.add([draft], entry.path, { editing: entry });
  await clipbib.sideView.show("capture");
}
