import { asText, fillTemplate, type Value } from "./template";

/** Stands for a value until it is known what kind of YAML it is in. Its ends are noncharacters. */
const HOLE = /\ufdd0(\d+)\ufdd1/g;
const ONE_HOLE = /^\ufdd0(\d+)\ufdd1$/;
const FRONT_MATTER = /^(---[ \t]*\n)([^]*?\n)(?=---[ \t]*(?:\n|$))/;

const BETWEEN = /\s+|[-?](?=\s)|[&!][\w!-]*(?=\s)/y;
const COMMENT = /#.*/y;
const DOUBLE_QUOTED = /"(?:[^"\\]|\\[^])*"(?=[ \t]*(?:[\n,:\]}]|[ \t]#))/y;
const SINGLE_QUOTED = /'(?:[^']|'')*'(?=[ \t]*(?:[\n,:\]}]|[ \t]#))/y;
const BLOCK_HEADER = /[|>][-+\d]{0,2}(?=[ \t]*(?:\n|[ \t]#)).*/y;
const KEY_OR_ITEM = /(?:(?!:\s|[ \t]#).)+/y;
const PLAIN_VALUE = /(?:(?![ \t]#).)+/y;
const PLAIN_IN_FLOW = /(?:(?!:\s|[ \t]#)[^\n,[\]{}])+/y;
/** A wiki link, which YAML would take for a list in a list. */
const LINK = /\[\[[^[\]\n"']*\ufdd1[^[\]\n"']*\]\](?=[ \t]*[\n,\]])/y;

const SAFE_PLAIN = /^\p{L}[\p{L}\p{M}\p{N} .,;()'’/_–-]*$/u;
const NOT_TEXT = /^(?:true|false|null|yes|no|on|off|y|n)$/i;
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/gu;

/** Puts values in the holes of YAML, each quoted or escaped as its place needs. The rest stays as it was written. */
class YamlFiller {
  private at = 0;
  private flowDepth = 0;
  /** Where this line's key starts, once its colon has been passed. */
  private keyColumn?: number;
  private lastColumn = 0;

  constructor(
    private readonly yaml: string,
    private readonly values: readonly Value[],
  ) {}

  filled(): string {
    let result = "";
    while (this.at < this.yaml.length) result += this.next();
    return result;
  }

  private next(): string {
    const between = this.take(BETWEEN);
    if (between.includes("\n")) this.keyColumn = undefined;
    if (between) return between;
    if (this.take(/:(?=\s)/y)) {
      this.keyColumn = this.lastColumn;
      return ":";
    }
    const lineStart = this.yaml.lastIndexOf("\n", this.at) + 1;
    const indent = this.keyColumn ?? this.yaml.slice(lineStart, this.at).search(/\S|$/);
    this.lastColumn = this.at - lineStart;
    return (
      this.fill(this.take(COMMENT)) ||
      this.fill(this.take(DOUBLE_QUOTED), (text) => JSON.stringify(text).slice(1, -1)) ||
      this.fill(this.take(SINGLE_QUOTED), (text) => text.replace(/'/g, "''")) ||
      this.blockScalar(indent) ||
      this.plain(this.take(LINK)) ||
      this.flowSign() ||
      this.plain(this.takePlain(indent))
    );
  }

  private blockScalar(indent: number): string {
    const header = this.take(BLOCK_HEADER);
    return header && this.fill(header + this.takeLinesWithin(indent), (text) => text.trim());
  }

  private flowSign(): string {
    const sign = this.take(this.flowDepth > 0 ? /[[\]{},]/y : /[[{]/y);
    if (sign && sign !== ",") this.flowDepth += "[{".includes(sign) ? 1 : -1;
    return sign;
  }

  private takePlain(indent: number): string {
    const isValue = this.flowDepth === 0 && this.keyColumn !== undefined;
    const text =
      this.take(this.flowDepth > 0 ? PLAIN_IN_FLOW : isValue ? PLAIN_VALUE : KEY_OR_ITEM) || this.take(/[^]/y);
    return isValue ? text + this.takeLinesWithin(indent) : text;
  }

  private takeLinesWithin(indent: number): string {
    return this.take(new RegExp(`(?:(?:\\n *(?=\\n))*\\n {${indent + 1},}\\S.*)*`, "y"));
  }

  private plain(source: string): string {
    if (!source.includes("\ufdd0")) return source;
    const written = source.trimEnd();
    const text = this.fill(written.replace(/\s*\n\s*/g, " ")).trim();
    const isNumber = typeof this.values[Number(ONE_HOLE.exec(written)?.[1])] === "number";
    const isSafe = SAFE_PLAIN.test(text) && !NOT_TEXT.test(text) && !(this.flowDepth > 0 && text.includes(","));
    const isAbsent = text === "" && this.flowDepth === 0 && this.yaml[this.at] !== ":";
    return (isNumber || isSafe || isAbsent ? text : JSON.stringify(text)) + source.slice(written.length);
  }

  private fill(source: string, escape = (text: string) => text): string {
    return source.replace(HOLE, (_, index) => escape(asText(this.values[Number(index)]).replace(UNPRINTABLE, " ")));
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const text = pattern.exec(this.yaml)?.[0] ?? "";
    this.at += text.length;
    return text;
  }
}

/** Fills a note's template. No value can break its front matter, or add a property to it. */
export function fillNoteTemplate(template: string, variables: Value): string {
  const values: Value[] = [];
  const hole = (value: Value): string => `\ufdd0${values.push(value) - 1}\ufdd1`;
  const holed = fillTemplate(template.replace(/\r\n?/g, "\n"), variables, hole);
  const [whole = "", opening = "", yaml = ""] = FRONT_MATTER.exec(holed) ?? [];
  const body = holed.slice(whole.length).replace(HOLE, (_, index) => asText(values[Number(index)]));
  return opening + new YamlFiller(yaml, values).filled() + body;
}
