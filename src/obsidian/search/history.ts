import type { App } from "obsidian";
import { isRecord } from "../../engine/collections";
import { PATTERN_TYPES } from "../../engine/search/patterns/matcher";
import { choice, flag, readValues, text } from "../../engine/settings/schema";
import type { SearchForm } from "./search-state";

const HISTORY_KEY = "clipbib-search-history";
const LONGEST_HISTORY = 25;

const STORED_FORM = {
  text: text(""),
  type: choice(PATTERN_TYPES),
  scope: text("all"),
  matchCase: flag(false),
  simplify: flag(false),
  library: text(""),
};

/** This device's searches, the latest first. */
export function readHistory(app: App): SearchForm[] {
  const stored: unknown = app.loadLocalStorage(HISTORY_KEY);
  return Array.isArray(stored) ? stored.filter(isRecord).map((form) => readValues(STORED_FORM, form).values) : [];
}

export function addToHistory(app: App, form: SearchForm): void {
  if (!form.text.trim()) return;
  const others = readHistory(app).filter((earlier) => earlier.text.trim() !== form.text.trim());
  app.saveLocalStorage(HISTORY_KEY, [form, ...others].slice(0, LONGEST_HISTORY));
}

export function clearHistory(app: App): void {
  app.saveLocalStorage(HISTORY_KEY, null);
}
