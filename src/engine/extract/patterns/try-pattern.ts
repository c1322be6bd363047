import type { Engine } from "../../engine";
import { problemOf } from "../../problem";
import { withJournalsAsSet } from "../../reference/journals/journals";
import { squeeze } from "../../text/fold";
import type { Draft } from "../draft";
import { isFormatted } from "../formats";
import { compileExpression, missingLandmark, startsOf } from "./expression";
import { applyPattern, compilePattern, type Pattern, type PatternText, RAN_AWAY } from "./pattern";
import { TaggedText } from "./tagged-text";
import { userPatterns } from "./user-patterns";

/** How a pattern fares on a sample: it has a fault, or it reads a draft. Sentences lack their capital and full stop. */
export type Trial = { fault: string } | { draft: Draft; warnings: string[] };

/** How far a pattern that does not match gets. */
async function whereItFails({ host }: Engine, pattern: Pattern, source: string, text: string): Promise<string> {
  const landmark = missingLandmark(pattern, text);
  if (landmark !== undefined)
    return `the expression does not match: the text has no “${landmark.replace(/^>|<\w*$/g, "") || landmark}” at that place`;
  let reached = 0;
  for (const start of startsOf(source)) {
    const { regex, captures } = compileExpression(start);
    if (!Array.isArray(await host.matchRegex(regex, text))) break;
    reached = captures;
  }
  if (reached === 0) return `the expression does not match: it fails before or in the capture of ${pattern.fields[0]}`;
  return `the expression does not match: it fails after the capture of ${pattern.fields[reached - 1]}`;
}

/** Whether an expression asks for a label, an unusual sign, or a number on one of several lines or columns. */
function isDistinctive(source: string): boolean {
  const plain = source.replace(/<(?:NewLine|Tab)[^>]*>|\\[dsw]|\[[^\]]*\]/g, " ");
  return /\p{L}{2}|[#=@~•·]|\\[|*]/u.test(plain) || (/<(?:NewLine|Tab)/.test(source) && /\([^()]*\\d[+{]/.test(source));
}

async function warningsFor(engine: Engine, source: string, read: Draft, sample: Draft): Promise<string[]> {
  const warnings = Object.entries(read.fields)
    .filter(([field, value]) => sample.fields[field] && squeeze(value) !== squeeze(sample.fields[field]))
    .map(([field]) => `the ${field} differs from yours, “${sample.fields[field]!.slice(0, 80)}”`);
  if (!isDistinctive(source)) warnings.push("only punctuation marks this layout, so it may take in unrelated text too");
  if (isFormatted(sample.text)) warnings.push("this text is in a known format, which is read before any pattern");
  const patterns = userPatterns(engine);
  await patterns.refresh();
  const earlier = (await patterns.match(sample.text))?.pattern;
  if (earlier) warnings.push(`your pattern “${earlier.name}” comes first in the file, and matches this text too`);
  return warnings;
}

/** Runs a pattern that is being written on the draft that it was proposed for, and names what is wrong with it. */
export async function tryPattern(engine: Engine, text: PatternText, sample: Draft): Promise<Trial> {
  try {
    const pattern = compilePattern(text);
    const tagged = new TaggedText(sample.text);
    const found = await applyPattern(engine.host.matchRegex, pattern, tagged);
    if (found === "timeout") return { fault: `the expression ${RAN_AWAY}` };
    if (!found) return { fault: await whereItFails(engine, pattern, text.expression, tagged.text) };
    const draft = (await withJournalsAsSet(engine, [found])).references[0]!;
    return { draft, warnings: await warningsFor(engine, text.expression, draft, sample) };
  } catch (error) {
    return { fault: problemOf(error).message };
  }
}
