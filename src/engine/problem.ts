/** Where in the user's input something is. Lines count from 1. */
export interface Place {
  file?: string;
  line?: number;
}

/** Something wrong with the user's input that did not stop the work. */
export interface Problem extends Place {
  message: string;
}

/** The form in which every problem is shown: `file:line: message`. */
export function describeProblem({ file, line, message }: Problem): string {
  if (file === undefined) return line === undefined ? message : `Line ${line}: ${message}`;
  return `${file}${line === undefined ? "" : `:${line}`}: ${message}`;
}

/** Work that cannot go on, for a cause that the user can understand and mend. */
export class Refusal extends Error {
  readonly problem: Problem;

  constructor(message: string, place: Place = {}) {
    super(describeProblem({ ...place, message }));
    this.problem = { ...place, message };
  }
}

/** The text to show for anything that was thrown. */
export function messageOf(error: unknown): string {
  const { message } = Object(error) as { message?: unknown };
  return typeof message === "string" ? message : String(error);
}

/** Anything that was thrown as a problem, at `file` unless it names its own. */
export function problemOf(error: unknown, file?: string): Problem {
  if (error instanceof Refusal) return { ...error.problem, file: error.problem.file ?? file };
  return { file, message: messageOf(error) };
}
