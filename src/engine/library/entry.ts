import type { Resolver } from "../bibtex/resolve";
import type { RawEntry } from "../bibtex/syntax";
import type { Reference } from "../reference/reference";
import type { LineIndex } from "../text/lines";

/** A reference in a library, as the file stood when it was read. */
export interface Entry {
  /** Empty for a keyless entry. Keys may repeat. */
  readonly key: string;
  readonly type: string;
  /** The library's path. */
  readonly path: string;
  readonly line: number;
  /** With inherited fields. Worked out on first use; treat it as read-only. */
  readonly reference: Reference;
  /** The entry as written. One from CSL-JSON has none. */
  readonly raw?: RawEntry;
  /** One field of {@link reference}, at a fraction of the cost. */
  field(name: string): string | undefined;
}

export class BibEntry implements Entry {
  private resolved?: Reference;

  constructor(
    readonly path: string,
    readonly raw: RawEntry,
    private readonly resolver: Resolver,
    private readonly lines: LineIndex,
  ) {}

  get key(): string {
    return this.raw.key;
  }

  get type(): string {
    return this.raw.type;
  }

  get line(): number {
    return this.lines.lineAt(this.raw.from);
  }

  get reference(): Reference {
    return (this.resolved ??= this.resolver.reference(this.raw));
  }

  field(name: string): string | undefined {
    return this.resolved ? this.resolved.fields[name] : this.resolver.field(this.raw, name);
  }
}

/** An entry that is not written as BibTeX. */
export function plainEntry(path: string, line: number, reference: Reference): Entry {
  return { key: reference.key, type: reference.type, path, line, reference, field: (name) => reference.fields[name] };
}
