import { wordSet } from "../../collections";
import { withPlainSpaces } from "../../text/fold";
import type { Work } from "../../work";
import type { Extraction } from "../draft";
import { Collector } from "./assemble";
import type { Format } from "./format";
import { describeIsi, isi } from "./isi";
import { plainText } from "./markup";
import { splitValues, type Value } from "./record";

const HEADER = /^[^\S\n]{0,80}PT(?:\t[A-Z][A-Z\d]){4}/m;
const PEOPLE = wordSet("AU AF BA BF BE ED CA");

/** A spreadsheet that saves the table again puts some cells in quotation marks, and doubles those inside. */
function unquoted(cell: string): string {
  const inside = cell.slice(1, -1);
  const isQuoted = /^".+"$/.test(cell) && /[",;]/.test(inside) && !inside.replace(/""/g, "").includes('"');
  return isQuoted ? inside.replace(/""/g, '"') : cell;
}

function cellsOf(row: string, start: number): Value[] {
  let next = start;
  return row.split("\t").map((cell) => {
    const from = next;
    next += cell.length + 1;
    return { text: plainText(unquoted(withPlainSpaces(cell).trim())), from, to: from + cell.length };
  });
}

function* read(text: string): Work<Extraction> {
  const collector = new Collector(text);
  let columns: string[] = [];
  for (const { 0: row, index: from } of text.matchAll(/\S.*/g)) {
    if (HEADER.test(row)) columns = row.trim().split("\t");
    else if (columns.length > 0 && row.includes("\t")) {
      const cells = cellsOf(row, from);
      const get = (tag: string): Value[] => {
        const cell = cells[columns.indexOf(tag)];
        return !cell?.text ? [] : PEOPLE.has(tag) ? splitValues([cell], ";") : [cell];
      };
      collector.add(isi.id, { ...describeIsi(get), from, to: from + row.trimEnd().length });
    }
    yield;
  }
  return collector.extraction;
}

/** Web of Science's tab-delimited export: a row of tags, and then a record a row. */
export const isiTable: Format = { id: isi.id, locate: (text) => text.search(HEADER), read };
