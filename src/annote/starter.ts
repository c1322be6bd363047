import { cleanFileName } from "../engine/documents/names";
import type { Entry } from "../engine/library/entry";
import { shortCreators } from "../engine/reference/names";
import { fullTitleOf } from "../engine/reference/reference";

const NAMED_ENTRIES = 2;

/** Plain text as Annote markup. A bracket after an empty group starts no wiki link. */
function asMarkup(text: string): string {
  return text.replace(/[\\{}$%]|\[(?=\[)/g, (sign) =>
    sign === "\\" ? "\\textbackslash{}" : sign === "[" ? "[{}" : `\\${sign}`,
  );
}

function shortLabel({ reference }: Entry): string {
  return [shortCreators(reference), reference.fields.year].filter(Boolean).join(" ") || reference.key;
}

/** A new note that cites `entries`: a file name without extension, its text, and the line on which to start writing. */
export function starterNote(entries: readonly Entry[]): { name: string; text: string; line: number } {
  const cited = entries.filter(({ key }) => key);
  const named = cited.slice(0, NAMED_ENTRIES).map(shortLabel).join(", ");
  const title = cited.length === 0 ? "Untitled" : `On ${named}${cited.length > NAMED_ENTRIES ? " and others" : ""}`;
  const items = cited.map(({ key, reference }) => `- ${asMarkup(fullTitleOf(reference))} \\cite{${key}}\n`);
  const name = cleanFileName(title);
  return { name, text: `\\title{${asMarkup(title)}}\n\n${items.length > 0 ? `\n\n${items.join("")}` : ""}`, line: 3 };
}
