import type { Files } from "../host/files";
import { type Problem, problemOf } from "../problem";
import { TaskQueue } from "../work";
import { readText } from "./text-file";

/** A file of the wrong kind has a fault on every line. */
const MOST_PROBLEMS = 10;

/** A file of the user's rules, which is read again only when it has changed. One that is unreadable counts as empty. */
export class ParsedFile<Content extends { problems: Problem[] }> {
  content: Content;
  /** With the file's path. */
  problems: Problem[] = [];
  private stamp = "";
  private isTold = false;
  private readonly queue = new TaskQueue();

  constructor(private readonly parse: (text: string) => Content) {
    this.content = parse("");
  }

  /** An empty `path` means no file. */
  refresh(files: Files, path: string): Promise<void> {
    return this.queue.run(async () => {
      const info = path ? await files.info(path).catch(() => undefined) : undefined;
      const stamp = path && `${path} ${info?.size} ${info?.modified}`;
      if (stamp === this.stamp) return;
      try {
        this.content = this.parse(path && (await readText(files, path)));
      } catch (error) {
        this.content = { ...this.parse(""), problems: [problemOf(error)] };
      }
      const { problems } = this.content;
      const more = problems.length - MOST_PROBLEMS;
      const told = [...problems.slice(0, MOST_PROBLEMS), ...(more > 0 ? [{ message: `and ${more} more faults` }] : [])];
      this.problems = told.map((problem) => ({ ...problem, file: path }));
      this.stamp = stamp;
      this.retell();
    });
  }

  /** The file's problems, the first time that this is asked after a change or {@link retell}. */
  takeProblems(): Problem[] {
    const problems = this.isTold ? [] : this.problems;
    this.isTold = true;
    return problems;
  }

  retell(): void {
    this.isTold = false;
  }
}
