import { type Problem, problemOf } from "../../problem";
import { tidy } from "../../text/fold";
import { compilePattern, type Pattern, type PatternText } from "./pattern";

export interface PatternsFile {
  /** Each with the line of its name. */
  patterns: (Pattern & { line: number })[];
  problems: Problem[];
}

const isBetweenPatterns = (line: string): boolean => !line.trim() || line.startsWith("#");

/** Reads the format of cb2Bib's regexps.txt. A faulty pattern is named, and does not cost the ones after it. */
export function parsePatternsFile(text: string): PatternsFile {
  const file: PatternsFile = { patterns: [], problems: [] };
  const lines = text.split("\n");
  for (let index = 0; index < lines.length; index++) {
    if (isBetweenPatterns(lines[index]!)) continue;
    const block = lines.slice(index, index + 4);
    const [name = "", type = "", fields = "", expression = ""] = block;
    const line = index + 1;
    try {
      file.patterns.push({ ...compilePattern({ name, type, fields, expression }), line });
      index += 3;
    } catch (error) {
      const message = `the pattern “${tidy(name).slice(0, 60)}” is skipped: ${problemOf(error).message}`;
      file.problems.push({ line, message });
      const end = block.findIndex(isBetweenPatterns);
      index += end < 0 ? 3 : end;
    }
  }
  return file;
}

/** A pattern's four lines. A name that opens with "#" would be read as a comment. */
export function formatPattern({ name, type, fields, expression }: PatternText): string {
  const lines = [tidy(name).replace(/^[# ]+/, "") || "Unnamed", type, tidy(fields), expression.replace(/[\r\n]/g, "")];
  return `${lines.join("\n")}\n`;
}
