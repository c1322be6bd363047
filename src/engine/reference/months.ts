// prettier-ignore
export const MONTH_NAMES: readonly string[] = [
  "January", "February", "March", "April", "May", "June", "July", "August", "September", "October", "November", "December",
];

/** BibTeX's macro for a month from 1 to 12. */
export function monthMacro(month: number): string {
  return MONTH_NAMES[month - 1]!.slice(0, 3).toLowerCase();
}

/** The month from 1 to 12 that `text` is: a number, or an English name in full or cut short. */
export function monthNumber(text: string): number | undefined {
  const word = text.trim().replace(/\.$/, "").toLowerCase();
  if (/^(0?[1-9]|1[0-2])$/.test(word)) return Number(word);
  return (word.length >= 3 && MONTH_NAMES.findIndex((name) => name.toLowerCase().startsWith(word)) + 1) || undefined;
}

/** The year and month in a date as sources write it: "2020-03-15", "2020/03//", "2020 Mar 15", "March 15, 2020". */
export function readDate(date: string): { year?: string; month?: string } {
  const [, year, monthAfter] = /(?:^|\D)(\d{4})(?!\d)(?:[-/.](\d\d?)(?!\d))?/.exec(date) ?? [];
  const month = [monthAfter ?? "", ...(date.match(/[A-Za-z]{3,9}/g) ?? [])].map(monthNumber).find(Boolean);
  return { ...(year && { year }), ...(month && { month: MONTH_NAMES[month - 1] }) };
}
