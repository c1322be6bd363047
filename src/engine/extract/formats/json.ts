import { LIMITS } from "../../limits";
import type { Span } from "../../text/edit";
import { tidy } from "../../text/fold";
import type { Work } from "../../work";
import type { Slip } from "./format";
import { plainText } from "./markup";
import type { Value } from "./record";

/** A JSON value with its place. Numbers are kept as written; `true`, `false` and `null` have no content. */
export interface JsonNode extends Span {
  text?: string;
  items?: JsonNode[];
  members?: Map<string, JsonNode>;
  /** For a list or an object whose end was not reached. */
  open?: boolean;
}

type Expected = "value" | "name" | "colon" | "comma";

const WORDS: Record<Expected, string> = {
  value: "a value",
  name: "a name in double quotes",
  colon: "a colon",
  comma: "a comma or a closing bracket",
};
const NOT_SPACE = /\S/g;
const LITERAL = /(-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?)|true|false|null/y;
const QUOTE_OR_ESCAPE = /["\n]|\\[^]/g;
const TOKENS_PER_STEP = 2000;

class JsonParser {
  root?: JsonNode;
  private readonly open: JsonNode[] = [];
  private expected: Expected = "value";
  private name = "";

  constructor(
    private readonly text: string,
    public at: number,
  ) {}

  get done(): boolean {
    return this.root !== undefined && this.open.length === 0;
  }

  /** Reads one token. Returns what is wrong, if anything is. */
  step(): string | undefined {
    NOT_SPACE.lastIndex = this.at;
    if (!NOT_SPACE.test(this.text)) return "the JSON is cut off";
    this.at = NOT_SPACE.lastIndex - 1;
    const character = this.text[this.at];
    const parent = this.open[this.open.length - 1];
    const { expected } = this;
    // A comma before the closing bracket is let through: it is what copying some items from a list leaves.
    if (
      parent &&
      character === (parent.items ? "]" : "}") &&
      (parent.items || expected === "comma" || expected === "name")
    ) {
      Object.assign(this.open.pop()!, { to: ++this.at, open: false });
      this.expected = "comma";
    } else if ((expected === "comma" && character === ",") || (expected === "colon" && character === ":")) {
      this.at++;
      this.expected = expected === "comma" && parent?.members ? "name" : "value";
    } else if (character === '"' && (expected === "name" || expected === "value")) return this.readString();
    else return expected === "value" ? this.readValue(character) : this.unexpected();
    return undefined;
  }

  private unexpected(): string {
    const rest = this.text.slice(this.at, this.at + 20);
    if (["true", "false", "null", "-"].some((word) => word.startsWith(rest))) return "the JSON is cut off";
    return `the JSON has ${JSON.stringify(rest.split(/\s/)[0])} where ${WORDS[this.expected]} should be`;
  }

  private readValue(character: string | undefined): string | undefined {
    const from = this.at;
    if (character === "[" || character === "{") {
      if (this.open.length >= LIMITS.nesting) return `the JSON nests deeper than ${LIMITS.nesting} levels`;
      const node: JsonNode = {
        from,
        to: from + 1,
        open: true,
        ...(character === "[" ? { items: [] } : { members: new Map() }),
      };
      this.place(node);
      this.open.push(node);
      this.expected = node.items ? "value" : "name";
      return undefined;
    }
    LITERAL.lastIndex = from;
    const literal = LITERAL.exec(this.text);
    if (!literal) return this.unexpected();
    this.place({ from, to: LITERAL.lastIndex, text: literal[1] });
    return undefined;
  }

  private readString(): string | undefined {
    const from = this.at + 1;
    QUOTE_OR_ESCAPE.lastIndex = from;
    let end = QUOTE_OR_ESCAPE.exec(this.text);
    while (end?.[0].length === 2) end = QUOTE_OR_ESCAPE.exec(this.text);
    if (end?.[0] !== '"')
      return end && this.text.slice(end.index).trim() ? "a JSON string is not closed" : "the JSON is cut off";
    let text = this.text.slice(from, end.index);
    try {
      if (text.includes("\\")) text = JSON.parse(`"${text.replace(/\t/g, " ")}"`) as string;
    } catch {
      return "a JSON string has a backslash that starts no escape";
    }
    if (this.expected === "name") [this.name, this.expected] = [text, "colon"];
    else this.place({ from, to: end.index, text });
    this.at = end.index + 1;
    return undefined;
  }

  private place(node: JsonNode): void {
    const parent = this.open[this.open.length - 1];
    parent?.items?.push(node);
    parent?.members?.set(this.name, node);
    this.root ??= node;
    this.at = node.to;
    this.expected = "comma";
  }
}

/** The value that starts at `from`, as far as it could be read. */
export function* parsingJson(text: string, from = 0): Work<{ root?: JsonNode; slip?: Slip }> {
  const parser = new JsonParser(text, from);
  for (let tokens = 1; !parser.done; tokens++) {
    const message = parser.step();
    if (message) return { root: parser.root, slip: { at: parser.at, message } };
    if (tokens % TOKENS_PER_STEP === 0) yield;
  }
  return { root: parser.root };
}

/** The values at a path such as `message/items`. A list on the way stands for its items. */
export function nodesAt(node: JsonNode, path: string): JsonNode[] {
  let found = [node];
  for (const name of path.split("/")) {
    const next: JsonNode[] = [];
    for (const { members } of found) {
      const member = members?.get(name);
      if (member) for (const item of member.items ?? [member]) next.push(item);
    }
    found = next;
  }
  return found;
}

/** The strings and numbers at `path`, as plain text. */
export function stringsAt(node: JsonNode, path: string): Value[] {
  return nodesAt(node, path).flatMap(({ text, from, to }) => (text ? [{ text: tidy(plainText(text)), from, to }] : []));
}

/** The first string or number at `path`, or an empty one. */
export function stringAt(node: JsonNode, path: string): string {
  return stringsAt(node, path)[0]?.text ?? "";
}
