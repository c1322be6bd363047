import { parse } from "handlebars/dist/cjs/handlebars/compiler/base.js";
import { messageOf, Refusal } from "../problem";

const MAX_STEPS = 100_000;
const MAX_LENGTH = 10_000_000;

/** What a template can see. It holds no functions, so there is nothing that a template could call. */
export type Value = string | number | boolean | null | undefined | Value[] | { [name: string]: Value };

/** Turns what a `{{…}}` gives into text. */
export type Writer = (value: Value) => string;

type Call = Pick<hbs.AST.MustacheStatement, "path" | "params" | "loc">;

interface Scope {
  /** `this`, then what each `../` means. */
  contexts: Value[];
  /** `@index` and its relatives. */
  data: Record<string, Value>;
  /** The names given by `as |a b|`. */
  names: ReadonlyMap<string, Value>;
}

export function asText(value: Value): string {
  if (Array.isArray(value)) return value.map(asText).join(",");
  return value === undefined || typeof value === "object" ? "" : String(value);
}

function member(value: Value, name: string): Value {
  const holder = Object(value) as Record<string, Value>;
  return Object.prototype.hasOwnProperty.call(holder, name) ? holder[name] : undefined;
}

const isTrue = (value: Value): boolean => (Array.isArray(value) ? value.length > 0 : Boolean(value));

const nameOf = ({ path }: Call): string => String((path as hbs.AST.PathExpression).original);

function refuse(message: string, { loc }: Pick<Call, "loc">): never {
  throw new Refusal(message, { line: loc.start.line });
}

function follow({ data, depth, parts, original }: hbs.AST.PathExpression, scope: Scope): Value {
  if (data) return parts.reduce<Value>(member, scope.data);
  const [first = "", ...rest] = parts;
  if (scope.names.has(first) && original.startsWith(first)) return rest.reduce(member, scope.names.get(first));
  return parts.reduce(member, scope.contexts[depth]);
}

function evaluate(node: hbs.AST.Expression, scope: Scope): Value {
  if (node.type === "PathExpression") return follow(node as hbs.AST.PathExpression, scope);
  return node.type === "SubExpression" ? call(node as hbs.AST.SubExpression, scope) : (node as { value?: Value }).value;
}

function call(node: Call, scope: Scope): Value {
  const name = nameOf(node);
  if (node.params.length === 0) {
    return node.path.type === "PathExpression" ? evaluate(node.path, scope) : member(scope.contexts[0], name);
  }
  if (name !== "lookup") refuse(`there is no helper "${name}"; use #if, #unless, #each, #with or lookup`, node);
  const [holder, key] = node.params.map((param) => evaluate(param, scope));
  return member(holder, asText(key));
}

class Interpreter {
  output = "";
  private steps = 0;
  private length = 0;

  constructor(private readonly write: Writer) {}

  run(program: hbs.AST.Program | undefined, scope: Scope): void {
    this.steps += 1 + (program?.body.length ?? 0);
    if (this.steps > MAX_STEPS) throw new Refusal("it takes more than the limit of 100,000 steps");
    for (const node of program?.body ?? []) {
      if (node.type === "ContentStatement") this.emit((node as hbs.AST.ContentStatement).value, asText);
      else if (node.type === "MustacheStatement") this.emit(call(node as unknown as Call, scope), this.write);
      else if (node.type === "BlockStatement") this.block(node as hbs.AST.BlockStatement, scope);
      else if (node.type !== "CommentStatement") refuse("partials and decorators cannot be used", node);
    }
  }

  private emit(value: Value, write: Writer): void {
    this.length += asText(value).length;
    if (this.length > MAX_LENGTH) throw new Refusal("it gives more than the limit of 10 MB");
    this.output += write(value);
  }

  private block(node: hbs.AST.BlockStatement, scope: Scope): void {
    const { program, inverse, params } = node;
    const name = nameOf(node);
    const isHelper = ["if", "unless", "each", "with"].includes(name);
    if (isHelper && params.length !== 1) refuse(`#${name} takes one value`, node);
    const value = isHelper ? evaluate(params[0]!, scope) : call(node, scope);
    const isCondition = name === "if" || name === "unless";
    const holds = isTrue(value) || (!isCondition && (value === "" || value === 0));
    if (holds === (name === "unless")) this.run(inverse, scope);
    else if (isCondition || (value === true && !isHelper)) this.run(program, scope);
    else if (name === "each" || (!isHelper && Array.isArray(value))) this.each(node, value, scope);
    else this.enter(program, scope, [value]);
  }

  private each({ program, inverse }: hbs.AST.BlockStatement, value: Value, scope: Scope): void {
    const items = typeof value === "object" && value ? Object.entries(value) : [];
    if (items.length === 0) this.run(inverse, scope);
    items.forEach(([name, item], index) => {
      const key = Array.isArray(value) ? index : name;
      const data = { ...scope.data, key, index, first: index === 0, last: index === items.length - 1 };
      this.enter(program, { ...scope, data }, [item, key]);
    });
  }

  private enter(program: hbs.AST.Program | undefined, scope: Scope, values: Value[]): void {
    const names = new Map(scope.names);
    program?.blockParams?.forEach((name, index) => names.set(name, values[index]));
    this.run(program, { ...scope, names, contexts: [values[0], ...scope.contexts] });
  }
}

function syntaxRefusal(error: unknown): Refusal {
  if (error instanceof RangeError) return new Refusal("its blocks are nested too deeply");
  const message = messageOf(error);
  const [, line, excerpt] = /on line (\d+).*\n(.*)/.exec(message) ?? [];
  if (line) return new Refusal(`this is not valid Handlebars, near ${excerpt}`, { line: Number(line) });
  return new Refusal(message.replace(/ - \d+:\d+$/, ""), { line: (error as { lineNumber?: number }).lineNumber });
}

/**
 * Fills a Handlebars template, without HTML escaping. It walks the parsed tree and compiles nothing, since a template
 * may come from a stranger's settings. A faulty template is refused, with its line.
 */
export function fillTemplate(template: string, variables: Value, write: Writer = asText): string {
  const interpreter = new Interpreter(write);
  try {
    interpreter.run(parse(template), { contexts: [variables], data: { root: variables }, names: new Map() });
  } catch (error) {
    throw error instanceof Refusal ? error : syntaxRefusal(error);
  }
  return interpreter.output;
}
