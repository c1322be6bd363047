/** The IPv4 ranges that are not the public internet, as their first two bytes and the length of their prefix. */
// prettier-ignore
const PRIVATE_V4: readonly [first: number, second: number, bits: number][] = [
  [0, 0, 8], [10, 0, 8], [100, 64, 10], [127, 0, 8], [169, 254, 16], [172, 16, 12], [192, 168, 16], [198, 18, 15],
  [224, 0, 3],
];

const LOCAL_NAME = /^[^.]*$|\.(localhost|local|localdomain|internal|intranet|lan|home|home\.arpa)$/;

/** `high` is the upper 16 bits of the address. */
function isPrivateV4(high: number): boolean {
  return PRIVATE_V4.some(([first, second, bits]) => (high ^ (first * 256 + second)) >> (16 - bits) === 0);
}

/** `address` is in the URL standard's form: groups in hexadecimal, and at most one "::". */
function isPrivateV6(address: string): boolean {
  const [head = [], tail = []] = address.split("::").map((part) => part.split(":").filter(Boolean));
  const zeros = Array<string>(8 - head.length - tail.length).fill("0");
  const groups = [...head, ...zeros, ...tail].map((group) => parseInt(group, 16));
  const first = groups[0]!;
  // Mapped, translated and 6to4 addresses hold an IPv4 address.
  if (first === 0 || first === 0x64) return isPrivateV4(groups[6]!);
  return first === 0x2002 ? isPrivateV4(groups[1]!) : first >= 0xfc00;
}

export function parseUrl(text: string, base?: string): URL | undefined {
  try {
    return base === undefined ? new URL(text) : new URL(text, base);
  } catch {
    return undefined;
  }
}

/** The host in an address, or nothing if it has none. */
export function hostOf(address: string): string {
  return parseUrl(address)?.hostname ?? "";
}

/** Whether a name or an IP address, in any spelling, is this machine or its local network. */
export function isPrivateHost(name: string): boolean {
  const host = hostOf(`http://${/^[^[]*:/.test(name) ? `[${name}]` : name}`).replace(/\.$/, "");
  if (host.startsWith("[")) return isPrivateV6(host.slice(1, -1));
  const bytes = /^(\d+)\.(\d+)\.\d+\.\d+$/.exec(host);
  return bytes ? isPrivateV4(Number(bytes[1]) * 256 + Number(bytes[2])) : LOCAL_NAME.test(host);
}
