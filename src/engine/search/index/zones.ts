// Postings do not name pages but zones: runs of 32 characters of a segment's text, which the page table turns into
// pages. That is exact enough to tell whether two words are near each other, so most pages need not be read.

export const ZONE = 32;

/** A word up to this long is posted in the zone where it starts. A longer one is posted in every zone it touches. */
export const SHORT_WORD = 24;

/** Any piece of a word starts at most this far from the start of a zone in which the word is posted. */
export const ZONE_SLACK = ZONE + SHORT_WORD;

export const zoneOf = (position: number): number => position >>> 5;
