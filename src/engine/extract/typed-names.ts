import { parseNames, splitNames } from "../reference/names";
import { isOrganisation, isSuffix } from "./author-words";
import { cleanField } from "./clean-field";

const TWO_FULL_NAMES = /^\p{Lu}[^\s,]* [^,]+, [^,]+ \p{Lu}\p{Ll}[^\s,]*$/u;

/** A name that may be meant as two people, as "Walter Kohn, Lu Sham" may. One that was `saved` is one person. */
function ambiguousName(text: string, saved: string): string | undefined {
  return splitNames(text).find((name) => TWO_FULL_NAMES.test(name) && !saved.includes(name));
}

/**
 * A name list as the user typed it, over the `saved` one if any. BibTeX's form stays as it is, even where it could be meant
 * otherwise. Other forms, such as "Jane Doe, John Smith, Ann Lee" or an organisation without braces, are read as pasted
 * names are.
 */
export function typedNames(text: string, saved = ""): string {
  if (text.includes("{")) return text;
  const hasGivenNameFirst = splitNames(text).some((name) => name.includes(" ") && !name.includes(","));
  const isOtherForm =
    /[;&]/.test(text) ||
    /^[^,]+ \p{Lu}{1,3}, [^,]+ \p{Lu}{1,3}$/u.test(text) ||
    (!text.includes(",") && isOrganisation(text)) ||
    (hasGivenNameFirst && ambiguousName(text, saved) !== undefined) ||
    parseNames(text).some(({ suffix }) => suffix && !isSuffix(suffix));
  return (isOtherForm && cleanField("author", text)) || text;
}

/** What {@link typedNames} leaves as a family name, though it may be meant as a person. */
export function doubtfulFamily(text: string, saved = ""): string | undefined {
  return typedNames(text, saved) === text ? ambiguousName(text, saved)?.split(",")[0] : undefined;
}
