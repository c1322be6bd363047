/** The `[from, to]` of a whole match and then of each capture; `undefined` for one that took no part. */
export type RegexMatch = ([number, number] | undefined)[];

/**
 * Runs a regular expression that the user wrote. Gives its first match in `text`, `undefined` if there is none, or
 * "timeout" if it ran past `LIMITS.regexMs` and was stopped.
 */
export type MatchRegex = (regex: RegExp, text: string) => Promise<RegexMatch | undefined | "timeout">;
