import { parseNames, splitNames } from "../reference/names";
import { isOrganisation, isSuffix } from "./author-words";
import { cleanField } from "./clean-field";

const TWO_FULL_NAMES = /^\p{Lu}[^\s,]* [^,]+, [^,]+ \p{Lu}\p{Ll}[^\s,]*$/u;

/**
 * A name list as the user typed it. BibTeX's form stays as it is, even where it could be meant otherwise. What cannot be
 * that form, such as "Jane Doe, John Smith, Ann Lee" or an organisation without braces, is read as pasted names are.
 */
export function typedNames(text: string): string {
  if (text.includes("{")) return text;
  const isOtherForm =
    /[;&]/.test(text) ||
    /^[^,]+ \p{Lu}{1,3}, [^,]+ \p{Lu}{1,3}$/u.test(text) ||
    (!text.includes(",") && isOrganisation(text)) ||
    (splitNames(text).some((name) => TWO_FULL_NAMES.test(name)) &&
      splitNames(text).some((name) => /^[^,]+ [^,]+$/.test(name))) ||
    parseNames(text).some(({ suffix }) => suffix && !isSuffix(suffix));
  return (isOtherForm && cleanField("author", text)) || text;
}

/** The family name of one who may be meant as two people, as in "Walter Kohn, Lu Sham". */
export function doubtfulFamily(text: string): string | undefined {
  const isLeft = typedNames(text) === text;
  return isLeft
    ? splitNames(text)
        .find((name) => TWO_FULL_NAMES.test(name))
        ?.split(",")[0]
    : undefined;
}
