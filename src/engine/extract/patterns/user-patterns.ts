import { type Engine, perEngine } from "../../engine";
import type { Problem } from "../../problem";
import { ParsedFile } from "../../text/parsed-file";
import type { Draft } from "../draft";
import { applyPattern, type Pattern, RAN_AWAY } from "./pattern";
import { parsePatternsFile } from "./patterns-file";
import { TaggedText } from "./tagged-text";

/** No layout of one reference is longer, and on such a text a sound pattern would be taken for a runaway. */
const LONGEST_TEXT = 1_000_000;

/** The patterns of the user's file. Within a batch, each fault is told once, and a runaway is not run again. */
class UserPatterns {
  private readonly file = new ParsedFile(parsePatternsFile);
  private readonly stopped = new Set<Pattern>();
  private runaways: Problem[] = [];

  constructor(private readonly engine: Engine) {}

  get isEmpty(): boolean {
    return this.file.content.patterns.length === 0;
  }

  get isFaulty(): boolean {
    return this.file.problems.length > 0;
  }

  /** Reads the file if it has changed. */
  refresh(): Promise<void> {
    return this.file.refresh(this.engine.host.files, this.engine.settings.patternsFile);
  }

  /** The first pattern that matches `text`, which has LF line ends, with what it reads. */
  async match(text: string): Promise<{ pattern: Pattern; draft: Draft } | undefined> {
    if (text.length > LONGEST_TEXT) return undefined;
    const tagged = new TaggedText(text.normalize());
    for (const pattern of this.file.content.patterns) {
      if (this.stopped.has(pattern)) continue;
      const draft = await applyPattern(this.engine.host.matchRegex, pattern, tagged);
      if (typeof draft === "object") return { pattern, draft };
      if (draft !== "timeout" || this.stopped.has(pattern)) continue;
      this.stopped.add(pattern);
      const message = `the pattern “${pattern.name}” ${RAN_AWAY}`;
      this.runaways.push({ file: this.engine.settings.patternsFile, line: pattern.line, message });
    }
    return undefined;
  }

  /** The faults that have not been told yet. */
  takeProblems(): Problem[] {
    return [...this.file.takeProblems(), ...this.runaways.splice(0)];
  }

  /** Gives the stopped patterns another chance, and lets faults be told again. */
  startBatch(): void {
    this.stopped.clear();
    this.runaways = [];
    this.file.retell();
  }
}

export const userPatterns = perEngine((engine: Engine) => new UserPatterns(engine));
