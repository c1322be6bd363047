import { isRecord } from "../collections";

/** One setting: its default, and what it accepts. */
export interface Setting<Value> {
  initial: Value;
  /** Why `value` will not do, if it will not. */
  problem(value: unknown): string | undefined;
  /** Whether it holds paths, which a settings file gives relative to itself. */
  holdsPaths?: boolean;
}

export type Schema = Record<string, Setting<unknown>>;
export type ValuesOf<Of extends Schema> = { [Key in keyof Of]: Of[Key]["initial"] };

export function flag(initial: boolean): Setting<boolean> {
  return { initial, problem: (value) => (typeof value === "boolean" ? undefined : "it must be true or false") };
}

export function text(initial: string, check?: (value: string) => string | undefined): Setting<string> {
  return { initial, problem: (value) => (typeof value === "string" ? check?.(value) : "it must be text") };
}

export function integer(initial: number, min: number, max: number): Setting<number> {
  const fits = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= min && Number(value) <= max;
  return { initial, problem: (value) => (fits(value) ? undefined : `it must be a whole number from ${min} to ${max}`) };
}

/** The first option is the default. */
export function choice<const Option extends string>(options: readonly [Option, ...Option[]]): Setting<Option> {
  const problem = `it must be one of ${options.join(", ")}`;
  return { initial: options[0], problem: (value) => (options.includes(value as Option) ? undefined : problem) };
}

export function list<Item>(item: Setting<Item>, initial: Item[] = []): Setting<Item[]> {
  const problem = (value: unknown): string | undefined =>
    Array.isArray(value) ? value.map((each) => item.problem(each)).find(Boolean) : "it must be a list";
  return { initial, problem, holdsPaths: item.holdsPaths };
}

/** A file or folder. Empty means none. */
export function path(initial = ""): Setting<string> {
  return { ...text(initial), holdsPaths: true };
}

/** An object of settings, any of which may be absent from what is stored. */
export function group<Of extends Schema>(schema: Of): Setting<ValuesOf<Of>> {
  const problem = (value: unknown): string | undefined =>
    isRecord(value) ? readValues(schema, value).problems[0] : "it must be an object";
  return { initial: readValues(schema, {}).values, problem };
}

/** The values in `stored`, with the default for each that is absent or wrong. */
export function readValues<Of extends Schema>(
  schema: Of,
  stored: Record<string, unknown>,
): { values: ValuesOf<Of>; problems: string[] } {
  const values: Record<string, unknown> = {};
  const problems: string[] = [];
  for (const [key, setting] of Object.entries(schema)) {
    const value = stored[key] ?? undefined;
    const problem = value === undefined ? undefined : setting.problem(value);
    if (problem) problems.push(`${key}: ${problem}`);
    if (value === undefined || problem) values[key] = setting.initial;
    else values[key] = isRecord(setting.initial) && isRecord(value) ? { ...setting.initial, ...value } : value;
  }
  return { values: values as ValuesOf<Of>, problems };
}
