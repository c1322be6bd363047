export interface ProgramResult {
  /** The exit status; 0 is success. */
  status: number;
  output: Uint8Array;
  /** What it wrote to standard error. */
  log: string;
}

/** Other programs on the user's computer. No shell is ever involved. */
export interface Programs {
  /** The path of an installed program, given its name or path. */
  find(program: string): Promise<string | undefined>;
  /** Throws a `Refusal` if the program is missing, outlasts its limit or is cancelled. */
  run(program: string, args: string[], options?: { signal?: AbortSignal }): Promise<ProgramResult>;
  /** Lends `task` a private temporary folder, as an absolute path and as the way to read and write there. */
  withScratch<Result>(task: (scratch: Scratch) => Promise<Result>): Promise<Result>;
  /** How many programs can usefully run at once. */
  cores: number;
}

export interface Scratch {
  /** The absolute path of a file in the folder. */
  path(name: string): string;
  write(name: string, content: Uint8Array): Promise<void>;
  read(name: string): Promise<Uint8Array | undefined>;
}

/** Splits a command as the user typed it into the program and its arguments. Quotes group; nothing else is special. */
export function splitCommand(command: string): string[] {
  const words = command.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}
