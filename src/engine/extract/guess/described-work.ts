import type { Label, Segment } from "../tagger/labels";

// APA's 7th edition says in square brackets what kind of work a title names. The training data is older, and has none.

const THESIS = String.raw`(?:unpublished )?(?:doctoral|ph\.?d\.?|master['’]?s|bachelor['’]?s|honou?rs) (?:dissertation|thesis)`;
const TALK = "(?:conference|paper|poster|keynote) (?:presentation|session)";
const OTHER = "data ?set|database|(?:computer )?software|mobile app|video|film|audio podcast(?: episode)?";
const DESCRIPTION = new RegExp(
  String.raw`(?: \((version|publication no\.) [^()]{1,30}\))? \[(?:(${THESIS})|(${TALK})|${OTHER})(, [^[\]]{1,200})?\]\.?`,
  "i",
);
/** What follows it, up to a link. */
const SOURCE = /^\s+(?!https?:|doi:|retrieved\b)(\S.{0,300}?)\.?(?=\s+(?:https?:|doi:|retrieved\b)|\s*$)/i;

/** `segments`, with those from the title on read by APA's rules if the title has such a description. */
export function withDescription(text: string, segments: readonly Segment[]): readonly Segment[] {
  const match = DESCRIPTION.exec(text);
  const title = segments.find(({ label }) => label === "title");
  if (!match || !title || title.from >= match.index) return segments;
  const head = segments.filter(({ to }) => to <= title.from);
  // Other styles have such brackets too, but the date last.
  if (!head.some(({ label }) => label === "date")) return segments;
  const [whole, numberKind = "", thesis, talk, school = ""] = match;
  const end = match.index + whole.length;
  const [opening, closing] = [text.lastIndexOf("[", end), text.lastIndexOf("]", end)];
  const parts: [Label, number, number][] = [
    ["title", title.from, match.index],
    ["genre", opening + 1, closing - school.length],
  ];
  if (/version/i.test(numberKind)) parts.push(["note", match.index + 2, opening - 2]);
  if (school) parts.push(["institution", closing - school.length + 2, closing]);

  const [lead = "", source = ""] = SOURCE.exec(text.slice(end)) ?? [];
  const from = end + lead.indexOf(source);
  const meeting = source.split(", ", 1)[0]!;
  if (source && talk) {
    parts.push(["booktitle", from, from + meeting.length]);
    if (meeting !== source) parts.push(["address", from + meeting.length + 2, from + source.length]);
  } else if (source && !(thesis && school)) {
    // A place or a volume is beyond these rules.
    if (/[:\d]/.test(source)) return segments;
    parts.push(["institution", from, from + source.length]);
  }

  const { probability } = title;
  return [...head, ...parts.map(([label, from, to]) => ({ label, from, to, probability }))];
}
