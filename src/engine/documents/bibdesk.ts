const [ASCII, UTF16, ARRAY, DICTIONARY] = [5, 6, 10, 13];
const MOST_OBJECTS = 40;
const LONGEST_PATH = 4096;
const PATH_KEY = "relativePath";

/** A binary property list, read only as far as strings, arrays, dictionaries and references go. */
class PropertyList {
  private readonly offsetSize: number;
  private readonly referenceSize: number;
  private readonly table: number;
  /** The index of the outermost object. */
  readonly top: number;

  constructor(private readonly bytes: string) {
    const trailer = bytes.length - 32;
    this.offsetSize = this.number(trailer + 6, 1);
    this.referenceSize = this.number(trailer + 7, 1);
    this.top = this.number(trailer + 16, 8);
    this.table = this.number(trailer + 24, 8);
  }

  /** The text of an object, if it is a string. */
  text(index: number): string | undefined {
    const { kind, from, length } = this.object(index);
    if (kind === ASCII) return this.bytes.slice(from, from + length);
    if (kind !== UTF16) return undefined;
    return Array.from({ length }, (_, at) => String.fromCharCode(this.number(from + 2 * at, 2))).join("");
  }

  /** The indexes of an array's items, or of a dictionary's keys and then its values. */
  members(index: number): number[] {
    const { kind, from, length } = this.object(index);
    const count = Math.min(kind === DICTIONARY ? 2 * length : kind === ARRAY ? length : 0, MOST_OBJECTS);
    return Array.from({ length: count }, (_, at) => this.number(from + at * this.referenceSize, this.referenceSize));
  }

  /** The index of what a dictionary holds under `key`. */
  value(index: number, key: string): number | undefined {
    const members = this.object(index).kind === DICTIONARY ? this.members(index) : [];
    const at = members.slice(0, members.length / 2).findIndex((member) => this.text(member) === key);
    return at < 0 ? undefined : members[members.length / 2 + at];
  }

  /** The number in a keyed archive's reference. */
  uid(index: number): number {
    const { from, length } = this.object(index);
    return this.number(from, length + 1);
  }

  private object(index: number): { kind: number; from: number; length: number } {
    const at = this.number(this.table + index * this.offsetSize, this.offsetSize);
    const marker = this.number(at, 1);
    const kind = marker >> 4;
    if ((marker & 15) < 15) return { kind, from: at + 1, length: marker & 15 };
    const size = 1 << (this.number(at + 1, 1) & 3);
    return { kind, from: at + 2 + size, length: Math.min(this.number(at + 2, size), LONGEST_PATH) };
  }

  /** Bytes beyond the end count as zero, so a damaged list only fails to give a path. */
  private number(from: number, size: number): number {
    let number = 0;
    for (let at = from; at < from + Math.min(size, 8); at++) number = number * 256 + (this.bytes.charCodeAt(at) || 0);
    return number;
  }
}

/** The older form is a keyed archive: a table of objects, in which a dictionary lists its keys and its values apart. */
function archivedPath(list: PropertyList, table: number): string | undefined {
  const objects = list.members(table);
  const textsUnder = (dictionary: number, key: string): (string | undefined)[] => {
    const array = list.value(dictionary, key);
    return array === undefined ? [] : list.members(array).map((member) => list.text(objects[list.uid(member)] ?? 0));
  };
  return objects
    .map((object) => textsUnder(object, "NS.objects")[textsUnder(object, "NS.keys").indexOf(PATH_KEY)])
    .find(Boolean);
}

/** The path, relative to the .bib, in one of BibDesk's `bdsk-file-N` fields. */
export function bibDeskPath(value: string): string | undefined {
  const base64 = value.replace(/[\s=]/g, "");
  if (/[^A-Za-z0-9+/]/.test(base64) || base64.length % 4 === 1) return undefined;
  const bytes = atob(base64);
  if (!bytes.startsWith("bplist00")) return undefined;
  const list = new PropertyList(bytes);
  const [path, table] = [list.value(list.top, PATH_KEY), list.value(list.top, "$objects")];
  if (path !== undefined) return list.text(path);
  return table === undefined ? undefined : archivedPath(list, table);
}
