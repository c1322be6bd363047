import { BlockList, isIP } from "node:net";

type Environment = Record<string, string | undefined>;

const unbracketed = (host: string): string => host.replace(/^\[(.*)\]$/, "$1");

function inRange(address: string, network: string, bits: number): boolean {
  const version = isIP(address);
  if (version === 0 || version !== isIP(network) || bits > (version === 4 ? 32 : 128)) return false;
  const family = version === 4 ? "ipv4" : "ipv6";
  const range = new BlockList();
  range.addSubnet(network, bits, family);
  return range.check(address, family);
}

/** Whether one item of NO_PROXY covers `url`: `*`, a domain with those below it, or a range; with a port or without. */
function exempts(item: string, url: URL): boolean {
  const host = unbracketed(url.hostname);
  const range = /^(.+)\/(\d+)$/.exec(item);
  if (range) return inRange(host, unbracketed(range[1]!), Number(range[2]));
  const [, name = item, port] = (isIP(item) ? undefined : /^(.+):(\d+)$/.exec(item)) ?? [];
  if (port && port !== (url.port || (url.protocol === "https:" ? "443" : "80"))) return false;
  const domain = unbracketed(name).replace(/^\*?\./, "");
  return name === "*" || host === domain || host.endsWith(`.${domain}`);
}

/** The proxy that the usual variables choose for `url`, if any. As in curl, their lower-case names come first. */
export function proxyFor(url: URL, environment: Environment): string | undefined {
  const variable = (name: string): string | undefined => environment[name] || environment[name.toUpperCase()];
  const exemptions =
    variable("no_proxy")
      ?.toLowerCase()
      .match(/[^\s,]+/g) ?? [];
  const proxy = variable(`${url.protocol.slice(0, -1)}_proxy`) || variable("all_proxy");
  if (!proxy || exemptions.some((item) => exempts(item, url))) return undefined;
  return proxy.includes("://") ? proxy : `http://${proxy}`;
}
