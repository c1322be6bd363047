import { parseNames } from "../reference/names";
import { isOrganisation, isSuffix } from "./author-words";
import { cleanField } from "./clean-field";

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
    parseNames(text).some(({ suffix }) => suffix && !isSuffix(suffix));
  return (isOtherForm && cleanField("author", text)) || text;
}
