import type { Entry } from "../library/entry";
import type { Library } from "../library/library";
import type { Place, Problem } from "../problem";
import { cleanKey, KeyDispenser, wantedKey } from "../reference/keys";
import type { Reference } from "../reference/reference";
import type { Settings } from "../settings/settings";

/** Gives each entry of an export a key of its own. The first to bring a key keeps it. */
export class ExportKeys {
  private readonly used = new Set<string>();
  private readonly free: KeyDispenser;

  constructor(
    private readonly settings: Settings,
    libraries: readonly Library[],
    private readonly problems: Problem[],
  ) {
    this.free = new KeyDispenser(
      (key) => this.used.has(key.toLowerCase()) || libraries.some((library) => library.find(key)),
    );
  }

  take(key: string, place: Place, reference: () => Reference): string {
    const fault = !key
      ? "this entry has no key"
      : /[\s,]/.test(key)
        ? `"${key}" cannot be a key`
        : this.used.has(key.toLowerCase())
          ? `the key ${key} repeats`
          : "";
    const given = fault ? this.free.take(cleanKey(key) || wantedKey(reference(), this.settings.citeKeyPattern)) : key;
    if (fault) this.problems.push({ ...place, message: `${fault}, so it is exported as ${given}` });
    this.used.add(given.toLowerCase());
    return given;
  }

  takeFor(entry: Entry): string {
    return this.take(entry.key, { file: entry.path, line: entry.line }, () => entry.reference);
  }
}
