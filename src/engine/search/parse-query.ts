import { LIMITS } from "../limits";
import { Refusal } from "../problem";
import { PATTERN_TYPES, type PatternType } from "./patterns/matcher";
import { combined, patternQuery, type Query, type Scope } from "./query";

/** What holds for the parts of a typed query that do not say otherwise. */
export interface QueryDefaults {
  type: PatternType;
  scope: Scope;
  /** Whether a name before a colon is a scope. Any other, as in `ratio:3`, is plain text. */
  isScope(name: string): boolean;
}

const OPERATOR = /(AND|OR|NOT)(?=[\s(]|$)/y;
const PREFIX = /([A-Za-z][\w-]*):(?!:|\/\/|\s)/y;
/** A quotation mark inside is written twice. */
const QUOTED = /"((?:[^"]|"")*)(?:"|$)|“([^”]*)(?:”|$)/y;

const isType = (name: string): name is PatternType => (PATTERN_TYPES as readonly string[]).includes(name);

/** Text as one pattern of a typed query, whatever it holds. */
export function quoted(text: string): string {
  return `"${text.replace(/"/g, '""')}"`;
}

class Parser {
  private at = 0;
  /** How many brackets are open, and how many brackets and NOTs. */
  private depth = 0;
  private levels = 0;
  /** Without an operator, a bracket is text, as it always is in a regular expression. */
  private readonly hasOperator: boolean;

  constructor(private readonly text: string) {
    this.hasOperator = /(?:^|[\s(])(?:AND|OR|NOT)[\s(]/.test(text);
  }

  anyOf(defaults: QueryDefaults): Query {
    const parts = [this.allOf(defaults, this.depth > 0 ? "(" : "")];
    while (this.takeOperator("OR")) parts.push(this.allOf(defaults, "OR"));
    return combined("or", parts);
  }

  private allOf(defaults: QueryDefaults, after: string): Query {
    const parts = [this.operand(defaults, after)];
    while (!this.atEnd() && this.peek(OPERATOR)?.[1] !== "OR") {
      this.takeOperator("AND");
      parts.push(this.operand(defaults, "AND"));
    }
    return combined("and", parts);
  }

  private operand(defaults: QueryDefaults, after: string): Query {
    if (this.takeOperator("NOT")) return { kind: "not", part: this.nested(() => this.operand(defaults, "NOT"), 0) };
    if (this.atEnd() || this.peek(OPERATOR)) {
      const operator = this.peek(OPERATOR)?.[1];
      if (after) throw new Refusal(`a pattern must follow ${after}`);
      throw new Refusal(operator ? `a pattern must come before ${operator}` : "the pattern is empty");
    }

    const start = this.at;
    const own: Partial<QueryDefaults> = {};
    for (let name; (name = this.prefix(defaults)); this.at += name.length + 1) {
      if (isType(name)) own.type = name;
      else own.scope = name;
    }
    const prefixed = this.at > start;
    const { type, scope } = { ...defaults, ...own };
    if (this.opensGroup(type, prefixed)) {
      this.at++;
      const group = this.nested(() => this.anyOf({ ...defaults, ...own }), 1);
      if (this.text[this.at++] !== ")") throw new Refusal("a ( is not closed");
      return group;
    }
    const quotation = (prefixed || type !== "regex") && this.peek(QUOTED);
    if (quotation) {
      this.at += quotation[0].length;
      const keepsType = own.type !== undefined || ["regex", "wildcard", "approximate"].includes(type);
      return patternQuery(quotation[2] ?? quotation[1]!.replace(/""/g, '"'), keepsType ? type : "phrase", scope);
    }
    const pattern = prefixed ? this.word() : this.words(defaults);
    if (!pattern) throw new Refusal(`a pattern must follow ${this.text.slice(start, this.at)}`);
    return patternQuery(pattern, type, scope);
  }

  private nested(parse: () => Query, brackets: number): Query {
    if (++this.levels > LIMITS.nesting) throw new Refusal(`the query is nested more than ${LIMITS.nesting} deep`);
    this.depth += brackets;
    const query = parse();
    this.depth -= brackets;
    this.levels--;
    return query;
  }

  private opensGroup(type: PatternType, prefixed: boolean): boolean {
    return this.text[this.at] === "(" && type !== "regex" && (prefixed || this.hasOperator);
  }

  private prefix(defaults: QueryDefaults): string | undefined {
    const name = this.peek(PREFIX)?.[1]?.toLowerCase();
    return name && (isType(name) || defaults.isScope(name)) ? name : undefined;
  }

  /** Up to a space, or to the bracket that closes the group. */
  private word(): string {
    const start = this.at;
    for (let open = 0; /\S/.test(this.text.charAt(this.at)); this.at++) {
      if (this.text[this.at] === "(") open++;
      else if (this.text[this.at] === ")" && --open < 0 && this.depth > 0) break;
    }
    return this.text.slice(start, this.at);
  }

  /** Words in a row are one pattern. */
  private words(defaults: QueryDefaults): string {
    const start = this.at;
    // In these types a quotation mark or a bracket between words belongs to the pattern.
    const isRunningText = ["phrase", "regex", "wildcard", "approximate"].includes(defaults.type);
    const startsAnother = (): boolean =>
      Boolean(this.peek(OPERATOR) ?? this.prefix(defaults)) ||
      (!isRunningText && (this.peek(QUOTED) !== null || this.opensGroup(defaults.type, false)));
    let end;
    do {
      this.word();
      end = this.at;
    } while (!this.atEnd() && !startsAnother());
    return this.text.slice(start, end);
  }

  private takeOperator(operator: string): boolean {
    if (this.atEnd() || this.peek(OPERATOR)?.[1] !== operator) return false;
    this.at += operator.length;
    return true;
  }

  /** Skips space, and says whether the text or the group ends here. */
  private atEnd(): boolean {
    while (/\s/.test(this.text.charAt(this.at))) this.at++;
    return this.at >= this.text.length || (this.depth > 0 && this.text[this.at] === ")");
  }

  private peek(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.at;
    return token.exec(this.text);
  }
}

/**
 * Reads a typed query such as `author:kohn year:>1995 density functional NOT "local density"`. Throws a `Refusal`
 * that says what is wrong.
 */
export function parseQuery(text: string, defaults: QueryDefaults): Query {
  return new Parser(text).anyOf(defaults);
}
