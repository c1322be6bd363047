import { isAbsolute, join } from "pathe";
import { outputSettings } from "../bibtex/settings";
import { citeSettings } from "../cite/settings";
import { isRecord } from "../collections";
import { documentSettings } from "../documents/settings";
import { extractSettings } from "../extract/settings";
import { librarySettings } from "../library/settings";
import { lookupSettings } from "../lookup/settings";
import { noteSettings } from "../notes/settings";
import { messageOf, Refusal } from "../problem";
import { searchSettings } from "../search/settings";
import { LineIndex } from "../text/lines";
import { annoteSettings } from "./annote";
import { readValues, type Schema, type ValuesOf } from "./schema";

/** Stored with the settings. Raise it, with a migration in {@link readSettings}, when a key changes its meaning. */
export const SETTINGS_VERSION = 1;

/** The keys of data.json and of a `--settings` file. Each part of the engine declares its own. */
export const SETTINGS = {
  ...librarySettings,
  ...outputSettings,
  ...extractSettings,
  ...documentSettings,
  ...lookupSettings,
  ...searchSettings,
  ...citeSettings,
  ...noteSettings,
  ...annoteSettings,
};

export type Settings = ValuesOf<typeof SETTINGS>;

export const DEFAULT_SETTINGS: Settings = readValues(SETTINGS, {}).values;

/** The JSON object in a settings file. Refuses text that is not one. */
export function parseSettingsFile(text: string, file: string): Record<string, unknown> {
  // A heading becomes blank lines, and no-break spaces between the values become spaces, so positions stay right.
  const json = text
    .normalize("NFC")
    .replace(/^[^{["]*[\r\n](?=\s*\{)/, (heading) => heading.replace(/[^\r\n]/g, " "))
    .replace(/"(?:[^"\\]|\\.){0,10000}"|\u00a0/g, (token) => (token.length > 1 ? token : " "));
  let stored: unknown;
  try {
    stored = JSON.parse(json.trim() ? json : "{}");
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    const line = position ? new LineIndex(json).lineAt(Number(position)) : undefined;
    throw new Refusal(`this is not valid JSON (${messageOf(error)})`, { file, line });
  }
  if (!isRecord(stored)) throw new Refusal("settings must be a JSON object", { file });
  return stored;
}

/** Checks stored settings. With a `folder`, the relative paths among them are taken to start there. */
export function readSettings(
  stored: Record<string, unknown>,
  folder?: string,
): { values: Settings; problems: string[] } {
  const place = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(place);
    return folder !== undefined && typeof value === "string" && value && !isAbsolute(value)
      ? join(folder, value)
      : value;
  };
  const { values, problems } = readValues(SETTINGS, stored);
  const placed = Object.entries(values).map(([key, value]) => [
    key,
    (SETTINGS as Schema)[key]!.holdsPaths ? place(value) : value,
  ]);
  return { values: Object.fromEntries(placed) as Settings, problems };
}
