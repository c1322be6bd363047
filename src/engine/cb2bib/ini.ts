import { table } from "../collections";

export interface IniValue {
  /** What stands between the commas that are outside quotes. An empty list has none. */
  items: string[];
  line: number;
}

const ESCAPES = table({ a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v", "\n": "" });
const TOKEN = /\\(?:x[\da-fA-F]{1,4}|[0-7]{1,3}|[^])?|[",;\n]|[^\\",;\n]+/y;

/** Qt drops an escape that it does not know. Kept, it lets `\cite` be typed with one backslash. */
function unescaped(escape: string): string {
  const code = escape.slice(1);
  if (/^x./.test(code)) return String.fromCharCode(parseInt(code.slice(1), 16));
  if (/^[0-7]/.test(code)) return String.fromCharCode(parseInt(code, 8));
  return ESCAPES.get(code) ?? (/^["'?\\]$/.test(code) ? code : escape);
}

/** Reads the value that starts at `from`. It ends with its line, unless that ends in a backslash. */
function readValue(text: string, from: number): { items: string[]; end: number } {
  const items: string[] = [];
  let [item, space, quoted, end] = ["", "", false, from];
  TOKEN.lastIndex = from;
  for (let token; (token = TOKEN.exec(text)?.[0]) && token !== "\n" && (quoted || token !== ";"); end += token.length) {
    if (token === '"') quoted = !quoted;
    else if (token === "," && !quoted) {
      items.push(item);
      item = space = "";
    } else {
      const isEscape = token.startsWith("\\");
      const piece = isEscape ? unescaped(token) : token.replace(/\u00a0/g, " ");
      const isBare = !isEscape && !quoted;
      const kept = !isBare ? piece : item ? piece.trimEnd() : piece.trim();
      // White space outside quotes counts only once something follows it.
      if (kept) [item, space] = [item + space + kept, ""];
      if (isBare && item) space += piece.slice(piece.trimEnd().length);
    }
  }
  items.push(item);
  const isEmptyList = items.length === 1 && item === "@Invalid()";
  return { items: isEmptyList ? [] : items.map((each) => each.replace(/^@@/, "@").normalize("NFC")), end };
}

/** The values in Qt's INI format, by "section/key" in lower case. `text` has LF line ends. Other lines are skipped. */
export function parseIni(text: string): Map<string, IniValue> {
  const values = new Map<string, IniValue>();
  const endOfLine = (from: number): number => (text.indexOf("\n", from) + 1 || text.length + 1) - 1;
  let section = "general";
  for (let from = 0, line = 1; from < text.length; line++) {
    let end = endOfLine(from);
    const row = text.slice(from, end);
    const equals = row.indexOf("=");
    const heading = /^\s*\[([^\]]*)\]/.exec(row)?.[1];
    if (heading !== undefined) section = heading.trim();
    else if (equals > 0 && !/^\s*[;#]/.test(row)) {
      const value = readValue(text, from + equals + 1);
      values.set(`${section}/${row.slice(0, equals).trim()}`.toLowerCase(), { items: value.items, line });
      end = endOfLine(value.end);
      line += text.slice(from, end).split("\n").length - 1;
    }
    from = end + 1;
  }
  return values;
}
