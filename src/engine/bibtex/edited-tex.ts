import { splitMaths } from "../reference/latex-maths";
import { latexToUnicode } from "../reference/latex-to-unicode";
import { editsBetween, WORD_OR_SIGN } from "../text/diff";

/** The least piece of TeX that an edit keeps or replaces whole, and what it reads as. */
interface Atom {
  tex: string;
  plain: string;
  /** 1 if it opens a group, and -1 if it closes one. */
  nests: number;
}

const COMMAND_WITH_ARGUMENT = /\\[A-Za-z]+\{([^{}]*)\}/y;
const TOKEN = /\\[A-Za-z]+(?:\{| )?|\\[^]|\{\}|\n+|---?|``|''|[^]/uy;

/** The bars keep its spaces from being trimmed. */
const plainOf = (tex: string): string => (/^[^~\n]$/.test(tex) ? tex : latexToUnicode(`|${tex}|`).slice(1, -1));

function atomAt(text: string, at: number): Atom {
  COMMAND_WITH_ARGUMENT.lastIndex = TOKEN.lastIndex = at;
  const command = COMMAND_WITH_ARGUMENT.exec(text);
  // `\emph` leaves its argument open to edits; `\textsubscript` makes something else of it.
  const isWhole = command && plainOf(command[0]) !== plainOf(`{${command[1]}}`);
  const tex = isWhole ? command[0] : TOKEN.exec(text)![0];
  const nests = tex === "}" ? -1 : /^(?:\\[A-Za-z]+)?\{$/.test(tex) ? 1 : 0;
  return { tex, plain: nests === 0 ? plainOf(tex) : "", nests };
}

function atomsOf(tex: string): Atom[] {
  const atoms: Atom[] = [];
  splitMaths(tex).forEach((piece, index) => {
    if (index % 2) atoms.push({ tex: piece, plain: plainOf(piece), nests: 0 });
    else for (let at = 0; at < piece.length; at += atoms[atoms.length - 1]!.tex.length) atoms.push(atomAt(piece, at));
  });
  return atoms;
}

/** For each character of `before` and for its end: whether `after` keeps it, and what it adds before it. */
function fatesOf(before: string, after: string): { added: string; kept: boolean }[] {
  const fates = Array.from({ length: before.length + 1 }, () => ({ added: "", kept: true }));
  for (const { from, to, insert } of editsBetween(before, after, WORD_OR_SIGN)) {
    fates[from]!.added += insert;
    for (let at = from; at < to; at++) fates[at]!.kept = false;
  }
  return fates;
}

/** The TeX of `atoms`, without the groups that have become empty. */
function joined(atoms: readonly Atom[]): string {
  const written: Atom[] = [];
  for (const atom of atoms) {
    if (atom.nests < 0 && written[written.length - 1]?.nests === 1) written.pop();
    else written.push(atom);
  }
  return written.map(({ tex }) => tex).join("");
}

/**
 * `source` changed to read as `value`, with the braces, markup and formulas of all that the change leaves alone. `escape`
 * writes new text. The result may read otherwise where new text runs into a command, so check it.
 */
export function editedTex(source: string, value: string, escape: (text: string) => string): string {
  const atoms = atomsOf(source);
  const before = atoms.map(({ plain }) => plain).join("");
  const fates = fatesOf(before, value);
  // The markup of another text would land on words that it was not meant for.
  if (fates.filter(({ kept }) => kept).length * 3 < before.length) return escape(value);
  const result: Atom[] = [];
  /** New text waits for the end of what it replaces, and then goes to the outermost place that it has passed. */
  let waiting: { text: string; index: number; depth: number } | undefined;
  let [at, depth] = [0, 0];
  const passPlace = (): void => {
    if (waiting && depth < waiting.depth) Object.assign(waiting, { index: result.length, depth });
  };
  const add = (text: string): void => {
    if (text) (waiting ??= { text: "", index: result.length, depth }).text += text;
  };
  const settle = (): void => {
    if (waiting) result.splice(waiting.index, 0, { tex: escape(waiting.text), plain: waiting.text, nests: 0 });
    waiting = undefined;
  };
  const takeAdded = (offset: number): string => {
    const { added } = fates[offset]!;
    fates[offset]!.added = "";
    return added;
  };

  for (const atom of atoms) {
    const own = fates.slice(at, at + atom.plain.length);
    // What is only put in at the edge of a group stays outside it.
    if (atom.nests >= 0 && fates[at]!.kept) add(takeAdded(at));
    if (own.every(({ added, kept }) => kept && !added)) {
      if (fates[at]!.kept) settle();
      result.push(atom);
    } else {
      passPlace();
      own.forEach(({ kept }, offset) => add(takeAdded(at + offset) + (kept ? before[at + offset]! : "")));
    }
    at += atom.plain.length;
    depth += atom.nests;
  }
  add(takeAdded(at));
  settle();
  return joined(result);
}
