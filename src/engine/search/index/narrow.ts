import type { Clue } from "../patterns/matcher";
import type { IndexedDocument, Segment } from "./segment";
import { Needle, type Postings } from "./vocabulary";
import { ZONE, ZONE_SLACK, zoneOf } from "./zones";

/** Where in a document a pattern may match. */
export interface Candidate {
  /** In order. Every match holds a piece of a word that is posted in one of these. */
  zones: number[];
  /** Whether the postings alone show that it matches. */
  proven: boolean;
}

/** A piece further into its word than this proves nothing, since its zone says too little about its place. */
const PROVING_OFFSET = 8;
/** Reading a page costs about as much as decoding this many bytes of postings. */
const PAGE_COST = 2000;

// A set of zones has two bits for each: the first says that a piece may be there, the second that one proves.
const MAY = 1;
const PROVES = 2;
const PROVING_BITS = 0xaaaaaaaa | 0;
let marks = new Int32Array(0);

interface Group {
  lists: { postings: Postings[]; proves: boolean }[];
  bytes: number;
}

function markPostings(bytes: Uint8Array, mark: number, into: Int32Array): void {
  for (let at = 0, zone = -1; at < bytes.length;) {
    let byte = bytes[at++]!;
    zone += (byte & 0x7f) + 1;
    for (let shift = 7; byte > 0x7f; shift += 7) {
      byte = bytes[at++]!;
      zone += (byte & 0x7f) << shift;
    }
    into[zone >>> 4]! |= mark << (zone << 1);
  }
}

/** The zones of a group. The set is valid until the next call. */
function zonesOf(segment: Segment, { lists }: Group): Int32Array {
  const length = (zoneOf(segment.length) >>> 4) + 1;
  if (marks.length < length) marks = new Int32Array(length);
  const set = marks.subarray(0, length).fill(0);
  for (const { postings, proves } of lists) {
    for (let at = 0, last = 0; at < postings.length; at++) {
      const { from, to, offset } = postings[at]!;
      // The forms of a word lie side by side, and are read together.
      while (last < at || (last + 1 < postings.length && postings[last + 1]!.from - postings[last]!.to < PAGE_COST))
        last++;
      const mark = proves && offset <= PROVING_OFFSET ? MAY | PROVES : MAY;
      markPostings(segment.file.read(from, to, postings[last]!.to), mark, set);
    }
  }
  return set;
}

/** Each zone of a set, doubled, plus one if it proves. */
function anchorsIn(set: Int32Array): number[] {
  const anchors: number[] = [];
  for (let word = 0; word < set.length; word++) {
    for (let bits = set[word]!; bits !== 0;) {
      const bit = 31 - Math.clz32(bits & -bits);
      anchors.push((word << 5) + bit + ((bits >>> (bit + 1)) & 1));
      bits &= ~(3 << bit);
    }
  }
  return anchors;
}

/** The bits of the zones from `first` to `last`, laid over each other. */
function marksBetween(set: Int32Array, first: number, last: number): number {
  let found = 0;
  let mask = -1 << (first << 1);
  for (let word = first >>> 4; word < last >>> 4; word++, mask = -1) found |= set[word]! & mask;
  return found | (set[last >>> 4]! & mask & (-1 >>> (30 - ((last & 15) << 1))));
}

/** The anchors that have a zone of `set` within `reach` in their document. They go on proving within `proof`. */
function keepNear(segment: Segment, anchors: number[], set: Int32Array, reach: number, proof: number): number[] {
  const kept: number[] = [];
  let at = 0;
  for (const document of segment.documents) {
    const first = zoneOf(document.from);
    const last = zoneOf(document.to) - 1;
    let anywhere: number | undefined;
    for (; at < anchors.length && anchors[at]! >>> 1 <= last; at++) {
      const anchor = anchors[at]!;
      const zone = anchor >>> 1;
      const near =
        reach > last - first
          ? (anywhere ??= marksBetween(set, first, last))
          : marksBetween(set, Math.max(first, zone - reach), Math.min(last, zone + reach));
      if (near === 0) continue;
      const close = proof < 0 ? 0 : marksBetween(set, Math.max(first, zone - proof), Math.min(last, zone + proof));
      kept.push(close & PROVING_BITS ? anchor : anchor & ~1);
    }
  }
  return kept;
}

/** Very short parts of words are in nearly every zone, and are worth looking up only if there is nothing else. */
function usefulGroups({ groups }: Clue): { needle: Needle; proves: boolean }[][] {
  const all = groups.map((group) => group.map((piece) => ({ needle: new Needle(piece), proves: piece.proves })));
  const useful = all.filter((group) => group.every(({ needle }) => needle.bytes.length >= 3));
  return useful.length > 0 ? useful : all;
}

/** The documents that may match a clue that has groups. No other does. */
export function narrow(segments: readonly Segment[], clue: Clue): Map<IndexedDocument, Candidate> {
  const wanted = usefulGroups(clue);
  const reach = Math.min(2 ** 29, Math.floor((clue.reach + ZONE_SLACK) / ZONE)) | 0;
  // With more than two pieces, two of them may lie on opposite sides of the anchor.
  const proof = Math.floor(((clue.proof ?? 0) - ZONE - PROVING_OFFSET) / ZONE / (wanted.length > 2 ? 2 : 1)) | 0;
  const candidates = new Map<IndexedDocument, Candidate>();

  for (const segment of segments) {
    const groups = wanted.map((pieces): Group => {
      const lists = pieces.map(({ needle, proves }) => ({ postings: segment.vocabulary.find(needle), proves }));
      let bytes = 0;
      for (const { postings } of lists) for (const { from, to } of postings) bytes += to - from;
      return { lists, bytes };
    });
    const [rarest, ...others] = groups.sort((a, b) => a.bytes - b.bytes);
    if (!rarest?.bytes) continue;
    let anchors = anchorsIn(zonesOf(segment, rarest));
    let used = 1;
    for (const group of others) {
      if (group.bytes > anchors.length * PAGE_COST) break;
      anchors = keepNear(segment, anchors, zonesOf(segment, group), reach, proof);
      used++;
    }
    collect(segment, anchors, clue.proof !== undefined && used === clue.groups.length, candidates);
  }
  return candidates;
}

function collect(segment: Segment, anchors: number[], mayProve: boolean, into: Map<IndexedDocument, Candidate>): void {
  let at = 0;
  for (const document of segment.documents) {
    const end = zoneOf(document.to) * 2;
    if (at === anchors.length) return;
    if (anchors[at]! >= end) continue;
    const zones: number[] = [];
    let proving = 0;
    for (; at < anchors.length && anchors[at]! < end; at++) {
      zones.push(anchors[at]! >>> 1);
      proving |= anchors[at]! & 1;
    }
    into.set(document, { zones, proven: mayProve && proving === 1 });
  }
}
