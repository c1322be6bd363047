/** The system gives memory only to the part that is written, so growing in large steps wastes none. */
const GROWTH = 8;

const encoder = new TextEncoder();

/** Bytes that grow at the end. */
export class ByteWriter {
  length = 0;
  private bytes: Uint8Array;

  constructor(capacity = 1 << 12) {
    this.bytes = new Uint8Array(capacity);
  }

  /** What has been written. It is a view, valid until the next write. */
  get content(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  write(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  writeText(text: string): void {
    this.reserve(text.length * 3);
    this.length += encoder.encodeInto(text, this.bytes.subarray(this.length)).written;
  }

  /** Seven bits a byte, the lowest first; the top bit says that more follow. */
  writeNumber(value: number): void {
    this.reserve(5);
    for (; value > 0x7f; value >>>= 7) this.bytes[this.length++] = value | 0x80;
    this.bytes[this.length++] = value;
  }

  /** Writes a section that starts at a multiple of four, so that it can be read as 32-bit numbers in place. */
  writeSection(content: Uint8Array | Uint32Array): Section {
    this.padTo(4);
    const from = this.length;
    this.write(new Uint8Array(content.buffer, content.byteOffset, content.byteLength));
    return [from, this.length];
  }

  padTo(multiple: number): void {
    this.write(new Uint8Array((multiple - (this.length % multiple)) % multiple));
  }

  private reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = new Uint8Array(Math.max(this.length + count, this.bytes.length * GROWTH));
    larger.set(this.content);
    this.bytes = larger;
  }
}

/** Where a part of a file starts and ends. */
export type Section = [from: number, to: number];

/** Reads what {@link ByteWriter.writeNumber} wrote. */
export class NumberReader {
  constructor(
    private readonly bytes: Uint8Array,
    public at = 0,
  ) {}

  next(): number {
    let byte = this.bytes[this.at++]!;
    let value = byte & 0x7f;
    for (let shift = 7; byte > 0x7f; shift += 7) {
      byte = this.bytes[this.at++]!;
      value |= (byte & 0x7f) << shift;
    }
    return value;
  }
}

/** The last place from `first` up to `end` whose number is at most `value`, in rising numbers; else `first`. */
export function lastAtMost(numbers: ArrayLike<number>, value: number, first: number, end: number): number {
  while (end - first > 1) {
    const middle = (first + end) >>> 1;
    if (numbers[middle]! <= value) first = middle;
    else end = middle;
  }
  return first;
}
