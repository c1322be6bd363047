import { monthNumber } from "../../reference/months";
import { isInMargin, isRunning } from "./geometry";
import { yearIn } from "./imprint";
import type { Page } from "./layout";
import { isProse } from "./vocabulary";

const NOT_ITS_DATE = /download|accessed|retrieved|last updated|\bdate: .* at:|licensed use/i;
const HISTORY = /\b(?:received|submitted|revised|accepted|submission|acceptance|reçu|recebido|recibido|eingegangen)\b/i;

/** The first year after a word that matches `label`. */
function yearAfter(texts: string[], label: RegExp): string | undefined {
  return texts
    .map((text) => {
      const at = text.search(label);
      return at < 0 ? undefined : yearIn(text.slice(at, at + 70).replace(/©c?/, " "));
    })
    .find(Boolean);
}

/** A line that gives a date and little else, as under the title of a report or a thesis. */
function isDateLine(text: string): boolean {
  const words = text.match(/\p{L}{3,}/gu) ?? [];
  const hasDay = words.some((word) => monthNumber(word)) || /\d[/-]\d\d[/-]\d/.test(text);
  return (words.length <= 4 && hasDay) || /^[\d\s.,/-]{4,12}$/.test(text);
}

/** A year, and the line that gives it. */
export interface Dated {
  year: string;
  source: string;
}

/** The year of a paper that has no imprint, from its dates in order of how near each is to publication. */
export function findYear(pages: Page[], frontPages: number): Dated | undefined {
  const heads = pages
    .slice(frontPages)
    .map((page) => ({ ...page, lines: page.lines.filter((line) => isInMargin(page, line) && isRunning(page, line)) }));
  return yearOn(pages.slice(0, frontPages)) ?? yearOn(heads);
}

function yearOn(front: Page[]): Dated | undefined {
  const lines = front.flatMap((page) =>
    page.lines.map((line) => ({ ...line, isInMargin: isInMargin(page, line) || isRunning(page, line) })),
  );
  const dated = lines.filter(({ text }) => !NOT_ITS_DATE.test(text));
  const texts = dated.map(({ text }) => text);
  const plain = dated.filter(({ text }) => !HISTORY.test(text) && !isProse(text));
  const year =
    yearAfter(texts, /\b(?:published|publication date|posted|available online|publicado)\b/i) ??
    yearAfter(texts, /©|\bcopyright\b/i) ??
    plain
      .filter((line) => line.isInMargin)
      .map(({ text }) => yearIn(text))
      .find(Boolean) ??
    yearAfter(texts, /\baccept(?:ed|ance)\b/i) ??
    plain
      .filter(({ text }) => isDateLine(text))
      .map(({ text }) => yearIn(text))
      .find(Boolean) ??
    yearAfter(texts, HISTORY);
  return year ? { year, source: texts.find((text) => text.includes(year))! } : undefined;
}
