import { table, wordSet } from "../../engine/collections";
import { LIMITS } from "../../engine/limits";
import { messageOf, Refusal } from "../../engine/problem";
import { counted, withCommas } from "../../engine/text/fold";
import { type Maths, type Mistake, mistake } from "../tree";
import { Source } from "./source";

interface Macro {
  arity: number;
  /** The first argument's value when it is not given in square brackets. Without one, no argument is optional. */
  fallback?: string[];
  body: string[];
}

export const DEFINING_COMMANDS = wordSet("newcommand renewcommand providecommand def DeclareMathOperator");

const TOKEN = /\\[A-Za-z]+|\\[^]|%.*\n?|#[1-9]|[^]/gu;
const MAX_FORMULA_LENGTH = 20_000;
/** A macro that doubles its argument would fill the memory long before it ran out of steps. */
const MAX_EXPANDED_TOKENS = 200_000;

const tokensOf = (tex: string): string[] => (tex.match(TOKEN) ?? []).filter((token) => token[0] !== "%");

/** Labels are dropped because the app's maths engine remembers them, and refuses one that is drawn twice. */
const IN_MATHS = table<Macro>({
  label: { arity: 1, body: [] },
  xspace: { arity: 0, body: [] },
  ensuremath: { arity: 1, body: ["#1"] },
  bm: { arity: 0, body: ["\\boldsymbol"] },
});

/** Takes tokens off the stack, whose top is its end, up to a `closer` that is outside all groups. */
function popUntil(stack: string[], closer: string): string[] | undefined {
  const taken: string[] = [];
  for (let depth = 0; stack.length > 0;) {
    const token = stack.pop()!;
    if (token === closer && depth === 0) return taken;
    depth += token === "{" ? 1 : token === "}" ? -1 : 0;
    taken.push(token);
  }
  return undefined;
}

function popArguments(stack: string[], name: string, { arity, fallback }: Macro): string[][] {
  return Array.from({ length: arity }, (_, index) => {
    while (stack[stack.length - 1]?.trim() === "") stack.pop();
    const optional = index === 0 ? fallback : undefined;
    if (optional && stack[stack.length - 1] !== "[") return optional;
    const first = stack.pop();
    const taken = first === "{" || optional ? popUntil(stack, optional ? "]" : "}") : first && first !== "}" && [first];
    if (!taken) throw new Refusal(`${name} needs ${counted(arity, "argument")}`);
    return taken;
  });
}

/** One note's macros. They are expanded here, since the app's maths engine would let them leak into every note. */
export class Macros {
  /** Whether a macro was used before it was defined, which a second reading of the note mends. */
  definedLate = false;
  private readonly defined = new Map<string, Macro>();
  private readonly missed = new Set<string>();

  /** Reads the definition that follows one of the {@link DEFINING_COMMANDS}. Refuses a malformed one. */
  define(command: string, source: Source): void {
    const star = source.take(/\*/y)?.[0] ?? "";
    const named = source.take(/ *(\\[A-Za-z]+)/y)?.[1] ?? source.takeArgument();
    const name = /^\\?([A-Za-z]+)$/.exec(named?.trim() ?? "")?.[1];
    source.take(/ */y);
    const count = command === "def" ? source.take(/(?:#\d){0,9}/y)![0].length / 2 : Number(source.takeOption() ?? 0);
    const fallback = source.takeOption();
    const text = source.takeArgument();
    if (name === undefined || text === undefined || !/^\d$/.test(String(count))) {
      throw new Refusal("a definition has the form \\newcommand{\\name}[number of arguments]{text}");
    }
    const body = tokensOf(command === "DeclareMathOperator" ? `\\operatorname${star}{${text}}` : text);
    const surplus = body.find((token) => token[0] === "#" && Number(token[1]) > count);
    if (surplus) throw new Refusal(`\\${name} uses ${surplus} but has ${counted(count, "argument")}`);
    if (command === "providecommand" && this.defined.has(name)) return;
    this.definedLate ||= this.missed.has(name);
    this.defined.set(name, { arity: count, body, fallback: fallback === undefined ? undefined : tokensOf(fallback) });
  }

  /** If `name` is a macro, reads its arguments and gives the text that it stands for. Refuses one that never ends. */
  expandText(name: string, source: Source): string | undefined {
    const macro = this.lookUp(name);
    if (!macro) return undefined;
    const from = source.at;
    if (macro.fallback) source.takeOption();
    for (let index = macro.fallback ? 1 : 0; index < macro.arity; index++) source.takeGroup();
    return this.expand(`\\${name}${source.since(from)}`, (inner) => this.lookUp(inner));
  }

  /** The node for a formula, given its `tex` and its `source` with delimiters. It may define macros too. */
  formula(tex: string, source: string, display: boolean, line: number): Maths | Mistake {
    try {
      if (tex.length > MAX_FORMULA_LENGTH) throw tooLong();
      const expanded = this.expand(this.withoutDefinitions(tex), (name) => this.lookUp(name) ?? IN_MATHS.get(name));
      return { kind: "maths", tex: expanded.trimStart(), source, display, line };
    } catch (error) {
      return mistake(source, messageOf(error), line);
    }
  }

  private lookUp(name: string): Macro | undefined {
    if (!this.defined.has(name)) this.missed.add(name);
    return this.defined.get(name);
  }

  private withoutDefinitions(tex: string): string {
    const source = new Source(tex);
    let rest = "";
    while (!source.done) {
      const { 0: token, 1: name = "" } = source.take(/\\([A-Za-z]+)|\\[^]?|%.*|[^\\%]+/y)!;
      if (DEFINING_COMMANDS.has(name)) this.define(name, source);
      else rest += token;
    }
    return rest;
  }

  private expand(tex: string, macroOf: (name: string) => Macro | undefined): string {
    const stack = tokensOf(tex).reverse();
    let [text, last, steps, pushed] = ["", "", 0, 0];
    for (let token = stack.pop(); token !== undefined; token = stack.pop()) {
      const macro = token[0] === "\\" ? macroOf(token.slice(1)) : undefined;
      if (!macro) {
        text += /^\\[A-Za-z]/.test(last) && /^[A-Za-z]/.test(token) ? ` ${token}` : token;
        last = token;
        continue;
      }
      if (++steps > LIMITS.macroSteps) {
        throw new Refusal(`${token} never ends: it was stopped after ${withCommas(LIMITS.macroSteps)} steps`);
      }
      const given = popArguments(stack, token, macro);
      for (const part of [...macro.body].reverse()) {
        const tokens = (part[0] === "#" && given[Number(part[1]) - 1]) || [part];
        pushed += tokens.length;
        if (pushed > MAX_EXPANDED_TOKENS) throw new Refusal(`${token} never ends: it keeps growing`);
        for (let index = tokens.length - 1; index >= 0; index--) stack.push(tokens[index]!);
      }
    }
    if (text.length > MAX_FORMULA_LENGTH) throw tooLong();
    return text;
  }
}

function tooLong(): Refusal {
  return new Refusal(`this is over the limit of ${withCommas(MAX_FORMULA_LENGTH)} characters for a formula`);
}
