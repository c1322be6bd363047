import type { Files } from "../../host/files";
import { type Problem, problemOf } from "../../problem";
import { tidy, withPlainSpaces } from "../../text/fold";
import { mayBeHeading } from "../../text/lines";
import { editTextFile } from "../../text/text-file";
import { compilePattern, type Pattern, type PatternText } from "./pattern";

export interface PatternsFile {
  /** Each with the line of its name. */
  patterns: (Pattern & { line: number })[];
  problems: Problem[];
}

const HEADING = "# A pattern is four lines: name, entry type, fields, expression. The first that matches is used.\n\n";

const isBetweenPatterns = (line: string): boolean => !line.trim() || line.startsWith("#");

/** Reads the format of cb2Bib's regexps.txt. A faulty pattern is named, and does not cost the ones after it. */
export function parsePatternsFile(text: string): PatternsFile {
  const file: PatternsFile = { patterns: [], problems: [] };
  const lines = withPlainSpaces(text.normalize()).split("\n");
  for (let index = 0; index < lines.length; index++) {
    if (isBetweenPatterns(lines[index]!)) continue;
    const block = lines.slice(index, index + 4);
    const [name = "", type = "", fields = "", expression = ""] = block;
    const line = index + 1;
    try {
      file.patterns.push({ ...compilePattern({ name, type, fields, expression: fields.trim() && expression }), line });
      index += 3;
    } catch (error) {
      const message = `the pattern “${tidy(name).slice(0, 60)}” is skipped: ${problemOf(error).message}`;
      file.problems.push({ line, message });
      const end = block.findIndex(isBetweenPatterns);
      index += end < 0 ? 3 : end;
    }
  }
  // A pattern with no type also has a blank second line; if it is faulty, so is what follows that line.
  const [first, second] = file.problems;
  if (first && mayBeHeading(lines, first.line! - 1) && second?.line !== 3) file.problems.shift();
  return file;
}

/** Adds a pattern at the end of a file, which is created if need be. */
export function appendPattern(
  files: Files,
  path: string,
  { name, type, fields, expression }: PatternText,
): Promise<void> {
  // A name that opens with "#" would be read as a comment.
  const lines = [tidy(name).replace(/^[# ]+/, "") || "Unnamed", type, tidy(fields), expression.replace(/[\r\n]/g, "")];
  return editTextFile(files, path, (text) => {
    const gap = text === "" ? HEADING : /[\r\n]$/.test(text) ? "\n" : "\n\n";
    return [{ from: text.length, to: text.length, insert: `${gap}${lines.join("\n")}\n` }];
  });
}
