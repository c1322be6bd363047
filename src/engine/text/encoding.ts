import { Refusal } from "../problem";
import { atOnce, type Work } from "../work";

/** How a file's text stands as bytes. */
export interface Encoding {
  /** A WHATWG name, such as "utf-8" or "windows-1252". */
  name: string;
  canEncode(character: string): boolean;
  encode(text: string): Uint8Array;
}

export interface DecodedText {
  /** Without the byte-order mark, and with its line ends as they were. */
  text: string;
  encoding: Encoding;
  bytes: Uint8Array;
  /** The length of the byte-order mark in bytes. */
  markLength: number;
  /** In UTF-8, the offsets in `text` of characters that stood as one Windows-1252 byte. */
  strays: number[];
  /** Whether bytes were taken as Windows-1252 only because nothing said what they are. */
  isGuess?: boolean;
}

export const UTF8: Encoding = {
  name: "utf-8",
  canEncode: () => true,
  encode: (text) => new TextEncoder().encode(text),
};

function utf16(name: "utf-16le" | "utf-16be"): Encoding {
  const encode = (text: string): Uint8Array => {
    const view = new DataView(new ArrayBuffer(text.length * 2));
    for (let index = 0; index < text.length; index++)
      view.setUint16(index * 2, text.charCodeAt(index), name === "utf-16le");
    return new Uint8Array(view.buffer);
  };
  return { name, canEncode: () => true, encode };
}

// Some Node versions decode windows-1252 as Latin-1, so its own 32 characters are spelled out.
const WINDOWS_1252 = Array.from({ length: 256 }, (_, byte) =>
  byte >= 0x80 && byte < 0xa0
    ? "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ"[byte - 0x80]!
    : String.fromCharCode(byte),
).join("");

function singleByte(name: string, characters: string, writable = (_byte: number) => true): Encoding {
  const bytes = new Map([...characters].map((character, byte) => [character, byte]));
  const canEncode = (character: string): boolean => bytes.has(character) && writable(bytes.get(character)!);
  const encode = (text: string): Uint8Array => {
    const encoded = new Uint8Array(text.length);
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      const byte = code < 0x80 ? code : bytes.get(text[index]!);
      if (byte === undefined) throw new Refusal(`its encoding, ${name}, has no "${text[index]}"`);
      encoded[index] = byte;
    }
    return encoded;
  };
  return { name, canEncode, encode };
}

/** A code page of two bytes a character, such as GBK. Its table is found by decoding every pair, on first need. */
function doubleByte(name: string): Encoding {
  let codes: Map<string, number[]> | undefined;
  const codeOf = (character: string): number[] | undefined => {
    if (character < "\x80") return [character.charCodeAt(0)];
    if (!codes) {
      codes = new Map();
      const decoder = new TextDecoder(name);
      for (let lead = 0x80; lead < 0xff; lead++) {
        codes.set(decoder.decode(Uint8Array.of(lead)), [lead]);
        for (let trail = 0x40; trail < 0xff; trail++)
          codes.set(decoder.decode(Uint8Array.of(lead, trail)), [lead, trail]);
      }
      codes.delete("\ufffd");
    }
    return codes.get(character);
  };
  const encode = (text: string): Uint8Array =>
    Uint8Array.from(
      [...text].flatMap((character) => {
        const code = codeOf(character);
        if (!code) throw new Refusal(`its encoding, ${name}, has no "${character}"`);
        return code;
      }),
    );
  return { name, canEncode: (character) => codeOf(character) !== undefined, encode };
}

const DECLARATION =
  /(?:^[ \t]*%.{0,60}?\b(?:en)?coding\b[ \t:=]*(?:is )?|<\?xml[^>]{0,80}encoding=["']|<meta[^>]{0,200}charset=["']?)([\w-]+)/im;

/** The WHATWG name for a label as programs write it ("Cp1252", "ISO8859_15", "latin-1"), if it is known. */
function canonicalName(label: string): string | undefined {
  const usual = label
    .toLowerCase()
    .replace(/^cp-?(?=12)/, "windows-")
    .replace(/^iso[-_]?8859[-_]?/, "iso-8859-")
    .replace(/^latin-?9$/, "iso-8859-15")
    .replace(/^latin-/, "latin")
    .replace(/^macroman$/, "macintosh");
  try {
    return new TextDecoder(usual).encoding;
  } catch {
    return undefined;
  }
}

function decodeWith(characters: string, bytes: Uint8Array): string {
  const codes = new Uint16Array(bytes.length);
  for (let index = 0; index < bytes.length; index++) codes[index] = characters.charCodeAt(bytes[index]!);
  return new TextDecoder("utf-16le").decode(codes);
}

function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, 400);
  const zeros = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (odd > sample.length / 4 && even <= odd / 10) return "utf-16le";
  return even > sample.length / 4 && odd <= even / 10 ? "utf-16be" : undefined;
}

/** The length of the valid UTF-8 sequence at `at`, or 0. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at]!;
  if (lead < 0x80) return 1;
  const length = lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let next = 1; next < length; next++) if (((bytes[at + next] ?? 0) & 0xc0) !== 0x80) return 0;
  const second = bytes[at + 1] ?? 0;
  const tooLow = (lead === 0xe0 && second < 0xa0) || (lead === 0xf0 && second < 0x90);
  const tooHigh = (lead === 0xed && second > 0x9f) || (lead === 0xf4 && second > 0x8f);
  return tooLow || tooHigh ? 0 : length;
}

/** Reads UTF-8 into which some Windows-1252 was pasted. Gives up if the UTF-8 is so rare that it may be chance. */
function decodeMixed(bytes: Uint8Array, marked: boolean): { text: string; strays: number[] } | undefined {
  const strayBytes: number[] = [];
  let sequences = 0;
  for (let at = 0; at < bytes.length;) {
    const length = sequenceLength(bytes, at);
    if (length === 0) strayBytes.push(at);
    if (length > 1) sequences++;
    at += length || 1;
  }
  if (!marked && sequences * 4 < strayBytes.length) return undefined;
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const strays: number[] = [];
  let text = "";
  let from = 0;
  for (const at of strayBytes) {
    text += decoder.decode(bytes.subarray(from, at));
    strays.push(text.length);
    text += WINDOWS_1252[bytes[at]!];
    from = at + 1;
  }
  return { text: text + decoder.decode(bytes.subarray(from)), strays };
}

function decodeLegacy(name: string, bytes: Uint8Array): { text: string; encoding: Encoding } {
  if (name === "windows-1252") {
    // The file may be meant as Latin-1 or Latin-9, so only what Latin-1 shares is written.
    const encoding = singleByte(name, WINDOWS_1252, (byte) => byte < 0x80 || byte >= 0xa0);
    return { text: decodeWith(WINDOWS_1252, bytes), encoding };
  }
  const decoder = new TextDecoder(name);
  if (/^(gb|big5|euc|shift_jis)/.test(name)) return { text: decoder.decode(bytes), encoding: doubleByte(name) };
  const characters = decoder.decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  return { text: decodeWith(characters, bytes), encoding: singleByte(name, characters) };
}

const PIECE_BYTES = 256_000;

/** Throws if the bytes are not UTF-8. */
function* decodingUtf8(bytes: Uint8Array): Work<string> {
  const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  const pieces: string[] = [];
  for (let from = 0, to; from < bytes.length; from = to) {
    to = from + PIECE_BYTES;
    while (((bytes[to] ?? 0) & 0xc0) === 0x80) to++;
    pieces.push(decoder.decode(bytes.subarray(from, to)));
    yield;
  }
  return pieces.join("");
}

/**
 * Reads any text file. The encoding comes from a byte-order mark, else from the bytes being UTF-16 or UTF-8, else
 * from `charset` or a declaration in the first lines, else it is Windows-1252.
 */
export function decodeText(bytes: Uint8Array, charset?: string): DecodedText {
  return atOnce(decodingText(bytes, charset));
}

/** {@link decodeText}, as work that can be interrupted. */
export function* decodingText(bytes: Uint8Array, charset?: string): Work<DecodedText> {
  const order = utf16Order(bytes);
  if (order) {
    const markLength = bytes[0]! + bytes[1]! === 0xff + 0xfe ? 2 : 0;
    return { text: new TextDecoder(order).decode(bytes), encoding: utf16(order), bytes, markLength, strays: [] };
  }
  const markLength = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
  const body = bytes.subarray(markLength);
  const file = { bytes, markLength, strays: [] };
  const label = charset ?? DECLARATION.exec(decodeWith(WINDOWS_1252, body.subarray(0, 2048)))?.[1];
  const declared = label && !markLength ? canonicalName(label) : undefined;
  const legacy = declared && !/^(utf|iso-2022)/.test(declared) ? declared : undefined;
  let text: string;
  try {
    text = yield* decodingUtf8(body);
  } catch {
    const mixed = legacy && legacy !== "windows-1252" ? undefined : decodeMixed(body, markLength > 0);
    return { ...file, isGuess: !legacy, encoding: UTF8, ...(mixed ?? decodeLegacy(legacy ?? "windows-1252", body)) };
  }
  const onlyAscii = text.length === body.length;
  return { ...file, text, encoding: legacy && onlyAscii ? decodeLegacy(legacy, new Uint8Array()).encoding : UTF8 };
}
