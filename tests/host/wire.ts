// What the page and the server say to each other: JSON, followed by the byte arrays in it, as they are.

export interface PageConfig {
  /** The vault's folder on disk. */
  root: string;
  phone: boolean;
  theme: "light" | "dark";
  /** Whether the user switches the plugin on in the running app, the first time that this page loads. */
  freshInstall: boolean;
  /** What `app.loadLocalStorage` holds at first. */
  localStorage: Record<string, unknown>;
  manifest: { id: string; name: string; author: string; version: string; minAppVersion: string; description: string };
  system: { pid: number; platform: string; cores: number; tmpdir: string; homedir: string; env: object };
}

export interface DiskEntry {
  path: string;
  folder: boolean;
  size: number;
  mtime: number;
  ctime: number;
}

export interface Failure {
  message: string;
  code?: string;
}

export function toFailure(error: unknown): Failure {
  return { message: (error as Failure).message, code: (error as Failure).code };
}

export function fromFailure({ message, code }: Failure): Error {
  return Object.assign(new Error(message), code && { code });
}

function mapValues(value: object, change: (item: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map(change);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, change(item)]));
}

/** The parts of one message, to be sent in order. */
export function encode(message: unknown): Uint8Array[] {
  const arrays: Uint8Array[] = [];
  const pack = (value: unknown): unknown => {
    if (value === undefined) return { $undefined: true };
    if (typeof value !== "object" || value === null) return value;
    if (!ArrayBuffer.isView(value)) return mapValues(value, pack);
    arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    return { $bytes: value.byteLength };
  };
  const json = new TextEncoder().encode(JSON.stringify(pack(message)));
  return [new Uint8Array(Uint32Array.of(json.length).buffer), json, ...arrays];
}

export function decode<Message>(bytes: Uint8Array): Message {
  let offset = 4 + new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
  const unpack = (value: unknown): unknown => {
    if (typeof value !== "object" || value === null) return value;
    if ("$undefined" in value) return undefined;
    if ("$bytes" in value) return bytes.subarray(offset, (offset += value.$bytes as number));
    return mapValues(value, unpack);
  };
  return unpack(JSON.parse(new TextDecoder().decode(bytes.subarray(4, offset)))) as Message;
}
