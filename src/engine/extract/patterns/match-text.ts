import type { Engine } from "../../engine";
import type { Draft } from "../draft";
import { guessReferences } from "../free-text";
import type { Pattern } from "./pattern";
import { userPatterns } from "./user-patterns";

type Piece = Pick<Draft, "text" | "line">;

/** Of a wrapped list, up to every other line may match by chance. */
const LEAST_SHARE_OF_LINES = 2 / 3;

function linesOf(text: string): Piece[] {
  return text.split("\n").flatMap((content, index) => (content.trim() ? [{ text: content, line: index + 1 }] : []));
}

function paragraphsOf(lines: readonly Piece[]): Piece[] {
  const paragraphs: Piece[] = [];
  for (const [index, { text, line }] of lines.entries()) {
    if (lines[index - 1]?.line === line - 1) paragraphs[paragraphs.length - 1]!.text += `\n${text}`;
    else paragraphs.push({ text, line });
  }
  return paragraphs;
}

/** The drafts of the pieces that match, if at least two and `share` of them do. Only `required` counts, if it is given. */
async function matchPieces(
  engine: Engine,
  pieces: readonly Piece[],
  share: number,
  required?: Pattern,
): Promise<Map<Piece, Draft> | undefined> {
  const matched = new Map<Piece, Draft>();
  let spare = pieces.length - Math.max(2, share * pieces.length);
  for (const [index, piece] of pieces.entries()) {
    if (spare < 0) break;
    const found = await userPatterns(engine).match(piece.text);
    if (found) matched.set(piece, { ...found.draft, line: piece.line });
    if (!found || (required && found.pattern !== required)) spare--;
    if (index % 500 === 499) await engine.host.pause?.();
  }
  return spare < 0 ? undefined : matched;
}

/** Each piece's match, or else what is guessed from it. */
async function withGuesses(engine: Engine, pieces: readonly Piece[], matched: Map<Piece, Draft>): Promise<Draft[]> {
  const drafts: Draft[] = [];
  for (const piece of pieces) {
    const match = matched.get(piece);
    if (match) drafts.push(match);
    for (const guess of match ? [] : await guessReferences(piece.text, { pause: engine.host.pause }))
      drafts.push({ ...guess, line: guess.line + piece.line - 1 });
  }
  return drafts;
}

/**
 * The references in free text, by the user's patterns where they match and else by guessing. A pattern that was
 * written for one reference may also match a whole list of them, as one, so the parts of a list are tried too.
 */
export async function matchOrGuess(engine: Engine, text: string, single: boolean): Promise<Draft[]> {
  const patterns = userPatterns(engine);
  const guess = (): Promise<Draft[]> => guessReferences(text, { single, pause: engine.host.pause });
  if (patterns.isEmpty) return guess();
  const whole = await patterns.match(text);
  if (single || !text.trim().includes("\n")) return whole ? [whole.draft] : guess();

  const lines = linesOf(text);
  const byLine = await matchPieces(engine, lines, LEAST_SHARE_OF_LINES, whole?.pattern);
  if (byLine) return withGuesses(engine, lines, byLine);
  const paragraphs = paragraphsOf(lines);
  const byParagraph = await matchPieces(engine, paragraphs, 0, whole?.pattern);
  if (byParagraph) return withGuesses(engine, paragraphs, byParagraph);
  if (whole?.pattern.regex.source.includes("NewLine")) return [whole.draft];

  const guesses = await guess();
  const drafts: Draft[] = [];
  for (const draft of guesses) {
    const found = guesses.length > 1 ? await patterns.match(draft.text) : undefined;
    drafts.push(found ? { ...found.draft, line: draft.line } : draft);
  }
  const matches = drafts.filter((draft, index) => draft !== guesses[index]).length;
  return whole && matches < 2 ? [whole.draft] : drafts;
}
