import { formatNames, isOthers, parseNames } from "../../reference/names";
import { NAME_FIELDS } from "../../reference/reference";

/** A field's value after a further piece of it: more names, a subtitle or more keywords. Any other field is replaced. */
export function appendValue(field: string, before: string | undefined, value: string): string {
  if (!before?.trim()) return value;
  if (NAME_FIELDS.has(field))
    return formatNames([...parseNames(before).filter((name) => !isOthers(name)), ...parseNames(value)]);
  if (field === "title") return `${before}${/[?!]$/.test(before) ? "" : ":"} ${value}`;
  return field === "keywords" ? `${before}, ${value}` : value;
}
