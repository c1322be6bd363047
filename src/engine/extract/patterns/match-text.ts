import type { Engine } from "../../engine";
import type { Draft } from "../draft";
import { guessReferences } from "../free-text";
import type { Pattern } from "./pattern";
import { userPatterns } from "./user-patterns";

/** A draft for each line or paragraph, if there are several and all match: `required` itself, if that is given. */
async function matchEachPiece(engine: Engine, text: string, required?: Pattern): Promise<Draft[] | undefined> {
  const lines = text.split("\n").map((content, index) => ({ content, line: index + 1 }));
  for (const pieces of [lines.filter(({ content }) => content.trim()), paragraphsOf(lines)]) {
    const drafts: Draft[] = [];
    for (const { content, line } of pieces.length > 1 ? pieces : []) {
      const found = await userPatterns(engine).match(content);
      if (!found || (required && found.pattern !== required)) break;
      drafts.push({ ...found.draft, line });
    }
    if (drafts.length > 1 && drafts.length === pieces.length) return drafts;
  }
  return undefined;
}

interface Piece {
  content: string;
  line: number;
}

function paragraphsOf(lines: readonly Piece[]): Piece[] {
  const paragraphs: Piece[] = [];
  for (const [index, { content, line }] of lines.entries()) {
    if (!content.trim()) continue;
    if (lines[index - 1]?.content.trim()) paragraphs[paragraphs.length - 1]!.content += `\n${content}`;
    else paragraphs.push({ content, line });
  }
  return paragraphs;
}

/**
 * The references in free text, by the user's patterns where they match and else by guessing. A pattern that was
 * written for one reference would also match a whole list of them, as one, so the parts of a list are tried too.
 */
export async function matchOrGuess(engine: Engine, text: string, single: boolean): Promise<Draft[]> {
  const patterns = userPatterns(engine);
  const whole = await patterns.match(text);
  if (single || !text.trim().includes("\n")) return whole ? [whole.draft] : guessReferences(text, { single });
  const pieces = await matchEachPiece(engine, text, whole?.pattern);
  if (pieces) return pieces;
  if (whole?.pattern.regex.source.includes("NewLine")) return [whole.draft];

  const drafts = await guessReferences(text);
  let matched = 0;
  for (const [index, { text: part, line }] of drafts.length > 1 ? drafts.entries() : []) {
    const found = await patterns.match(part);
    if (!found) continue;
    drafts[index] = { ...found.draft, line };
    matched++;
  }
  return whole && matched < 2 ? [whole.draft] : drafts;
}
