import { type Candidate, narrow } from "./index/narrow";
import type { IndexedDocument, Segment, Stretch } from "./index/segment";
import { ZONE, ZONE_SLACK } from "./index/zones";
import type { Match, Matcher } from "./patterns/matcher";

/** A loose pattern's matches are counted up to this many, to rank a document. */
const RANKING_MATCHES = 30;
/** What a match counts for that only resembles the pattern. */
const INEXACT_WEIGHT = 0.05;
/** Stretches that lie closer than this are read as one, which is faster. */
const BRIDGED_GAP = 200;

/** One pattern, asked about the documents of an index. It answers as `matcher.find` would on their whole text. */
export class DocumentSearch {
  /** Absent if the pattern gives no clue, so that any document may match anywhere. */
  private readonly candidates?: Map<IndexedDocument, Candidate>;

  constructor(
    segments: readonly Segment[],
    private readonly matcher: Matcher,
  ) {
    if (matcher.clue.groups.length > 0) this.candidates = narrow(segments, matcher.clue);
  }

  /** About how often it matches, for ranking. It is 0 just if it does not match at all. */
  weight(document: IndexedDocument): number {
    const candidate = this.candidates?.get(document);
    if (this.candidates && !candidate) return 0;
    if (candidate && !this.matcher.loose) {
      return candidate.proven || this.matches(document, 1).length > 0 ? candidate.zones.length : 0;
    }
    return this.matches(document, RANKING_MATCHES).reduce(
      (sum, { inexact }) => sum + (inexact ? INEXACT_WEIGHT : 1),
      0,
    );
  }

  /** The first matches, at their positions in the segment. */
  matches(document: IndexedDocument, limit: number): Match[] {
    const zones = this.candidates?.get(document)?.zones;
    if (this.candidates && !zones) return [];
    const { reach } = this.matcher.clue;
    if (!zones || reach === Infinity) return this.findIn(document.read(document.from, document.to), limit);
    // Every match lies within reach of a zone. Where stretches would touch they are read as one, so none is cut.
    const found: Match[] = [];
    for (let at = 0; at < zones.length && found.length < limit;) {
      const from = zones[at]! * ZONE - reach;
      let to = from;
      let stretch: Stretch;
      const touches = (): boolean => at < zones.length && zones[at]! * ZONE - reach <= to + BRIDGED_GAP;
      do {
        while (touches()) to = Math.max(to, zones[at++]! * ZONE + ZONE_SLACK + reach);
        stretch = document.read(from, to);
        to = Math.max(to, stretch.start + stretch.text.length);
      } while (touches());
      for (const match of this.findIn(stretch, limit - found.length)) found.push(match);
    }
    return found;
  }

  private findIn({ text, start }: Stretch, limit: number): Match[] {
    const matches = this.matcher.find(text, limit);
    for (const match of matches) {
      match.from += start;
      match.to += start;
      match.parts &&= match.parts.map(({ from, to }) => ({ from: from + start, to: to + start }));
    }
    return matches;
  }
}
