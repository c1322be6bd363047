import { monthNumber, readDate } from "../reference/months";
import type { Fields } from "../reference/reference";

/**
 * The fields of an entry after an edit, with `year`, `month` and BibLaTeX's `date` brought to agree with whichever of them
 * changed. A year or month that the entry does not `own`, and that `date` can say, is left as it was `before`.
 */
export function withDatesInStep(before: Fields, edited: Fields, owns: (name: string) => boolean): Fields {
  const after = { ...edited };
  const isChanged = (name: string): boolean => (edited[name]?.trim() || undefined) !== before[name];
  if (isChanged("date")) {
    const { year, month } = readDate(edited.date ?? "");
    if (year && owns("year") && !isChanged("year")) after.year = year;
    const isOtherMonth = month && monthNumber(month) !== monthNumber(before.month ?? "");
    if (isOtherMonth && owns("month") && !isChanged("month")) after.month = month;
    return after;
  }
  if (!owns("date") || !(isChanged("year") || isChanged("month"))) return after;

  const [year = "", month = "", date = ""] = [edited.year?.trim(), edited.month?.trim(), before.date];
  if (!/^\d{4}$/.test(year)) return isChanged("year") ? { ...after, date: "" } : after;
  const number = monthNumber(month);
  const keepsDay = !isChanged("month") || (number !== undefined && number === monthNumber(readDate(date).month ?? ""));
  const ownDate = number ? `${year}-${String(number).padStart(2, "0")}` : year;
  after.date = keepsDay ? date.replace(readDate(date).year ?? date, year) : ownDate;
  if (!owns("year")) after.year = before.year ?? "";
  if (!owns("month") && (number || !month)) after.month = before.month ?? "";
  return after;
}
