import { isOrganisation } from "../author-words";
import type { Label, Segment } from "../tagger/labels";

const OF_A_MEETING = /\b(?:proc|conf|symp|workshop|congr|meeting|colloq|seminar|presented|handbook|report)/i;

/** `segments`, with the names of organisations given to the parts that the tagger is known to take them from. */
export function withIssuers(text: string, segments: readonly Segment[]): Segment[] {
  const has = (...labels: Label[]): boolean => segments.some(({ label }) => labels.includes(label));
  return segments.flatMap((segment, index): Segment | Segment[] => {
    if (index === 0 && segment.label === "institution" && has("title") && !has("author", "editor", "collaboration")) {
      return { ...segment, label: "collaboration" };
    }
    if (segment.label !== "booktitle" || has("publisher")) return segment;
    const book = text.slice(segment.from, segment.to);
    // ACM's style: "… Data Mining (KDD '16). Association for Computing Machinery, New York".
    const cut = book.lastIndexOf("). ");
    if (cut > 0 && isOrganisation(book.slice(cut)) && !OF_A_MEETING.test(book.slice(cut))) {
      return [
        { ...segment, to: segment.from + cut },
        { ...segment, label: "publisher", from: segment.from + cut + 3 },
      ];
    }
    const standsAsPublisher = segments[index + 1]?.label === "address" && !has("pages", "editor", "institution");
    const isVenue = /^in\b/i.test(book) || OF_A_MEETING.test(text);
    return standsAsPublisher && isOrganisation(book) && !isVenue ? { ...segment, label: "publisher" } : segment;
  });
}
