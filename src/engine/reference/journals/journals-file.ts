import type { Problem } from "../../problem";
import { tidy } from "../../text/fold";
import { mayBeHeading } from "../../text/lines";
import { latexToUnicode } from "../latex-to-unicode";
import type { Journal } from "./journal";

export interface JournalsFile {
  journals: Journal[];
  problems: Problem[];
}

/** A comment, an empty row, or a spreadsheet's note of its separator. */
const NO_JOURNAL = /^(?:[#%]|[\s,;"|]*$|sep=.?$)/;

const plain = (name: string): string => tidy(name.includes("\\") ? latexToUnicode(name) : name);
const alternates = (names: string): string[] => names.split("=").map(plain).filter(Boolean);

/** A row of CSV, with commas, semicolons or tabs. Quotation marks group, and two of them stand for one. */
function cellsOf(row: string): string[] {
  const unquoted = row.replace(/"[^"]*"/g, "");
  const separator = ["\t", ";", " = ", ","].find((mark) => unquoted.includes(mark)) ?? ",";
  const cells = [""];
  const parts = row.split('"');
  for (const [index, part] of parts.entries()) {
    const isQuoted = index % 2 === 1;
    const isDoubled = !isQuoted && part === "" && index > 0 && index < parts.length - 1;
    const [first = "", ...more] = isQuoted ? [part] : isDoubled ? ['"'] : part.split(separator, 4);
    cells[cells.length - 1] += first;
    cells.push(...more);
  }
  return cells.map(plain);
}

function journalOf(row: string): Journal {
  const [acronym = "", abbreviations = "", titles] = row.split("|", 3);
  if (titles !== undefined)
    return {
      acronym: tidy(acronym) || undefined,
      abbreviations: alternates(abbreviations),
      titles: alternates(titles),
    };
  const [first = "", second = "", shortest = ""] = cellsOf(row);
  const isSwapped = first.length < second.length && first.includes(".") && !second.includes(".");
  const [title, abbreviation] = isSwapped ? [second, first] : [first, second];
  const isAcronym = /^[A-Z][A-Z\d]+$/.test(shortest);
  return {
    acronym: isAcronym ? shortest : undefined,
    abbreviations: abbreviation ? [abbreviation, ...(shortest && !isAcronym ? [shortest] : [])] : [],
    titles: title ? [title] : [],
  };
}

/** Reads rows of cb2Bib's abbreviations.txt (`acronym|abbreviation|title`) and of JabRef's CSV (`title,abbreviation`). */
export function parseJournalsFile(text: string): JournalsFile {
  const file: JournalsFile = { journals: [], problems: [] };
  const rows = text.split("\n");
  for (const [index, row] of rows.entries()) {
    if (NO_JOURNAL.test(row.trim())) continue;
    const journal = journalOf(row);
    const message = "this is neither acronym|abbreviation|title nor title,abbreviation";
    if (journal.titles.length > 0 && journal.abbreviations.length > 0) file.journals.push(journal);
    else if (!mayBeHeading(rows, index)) file.problems.push({ line: index + 1, message });
  }
  return file;
}
