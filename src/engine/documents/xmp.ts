import { Parser } from "htmlparser2";
import { addTo } from "../collections";
import { LIMITS } from "../limits";
import { tidy } from "../text/fold";

/** The properties of one `rdf:Description`, by lower-case name such as "dc:title". An array gives several values. */
export type XmpDescription = Map<string, string[]>;

const [OPENING, CLOSING] = ["<rdf:RDF", "</rdf:RDF>"];
/** Larger packets hold thumbnails and editing histories. */
const LARGEST_PACKET = 2_000_000;

/** The XMP packets that stand uncompressed in a file of any kind, in order. It needs no intact structure round them. */
export function packetsIn(content: Uint8Array): string[] {
  const standsAt = (tag: string, at: number): boolean => {
    for (let index = 1; index < tag.length; index++) if (content[at + index] !== tag.charCodeAt(index)) return false;
    return true;
  };
  const bracket = OPENING.charCodeAt(0);
  const packets: string[] = [];
  let from: number | undefined;
  for (let at = content.indexOf(bracket); at >= 0; at = content.indexOf(bracket, at + 1)) {
    if (standsAt(OPENING, at)) from = at;
    if (from === undefined || !standsAt(CLOSING, at)) continue;
    if (at - from < LARGEST_PACKET) packets.push(new TextDecoder().decode(content.subarray(from, at + CLOSING.length)));
    from = undefined;
  }
  return packets;
}

/** Reads a packet as far as it makes sense. A value inside a structure counts as one of the outermost property. */
export function parseXmp(packet: string): XmpDescription[] {
  const descriptions: XmpDescription[] = [];
  const open: string[] = [];
  let text = "";
  const add = (name: string, value: string): void => {
    const description = descriptions[descriptions.length - 1];
    if (description && tidy(value)) addTo(description, name, tidy(value));
  };
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        const isOutermost = name === "rdf:description" && !open.includes(name);
        if (open.push(name) > LIMITS.nesting) parser.pause();
        text = "";
        if (!isOutermost) return;
        descriptions.push(new Map());
        for (const [property, value] of Object.entries(attributes)) add(property, value);
      },
      ontext: (piece) => (text += piece),
      onclosetag() {
        const start = open.indexOf("rdf:description");
        const property = start < 0 ? undefined : open[start + 1];
        if (property) add(property, text);
        open.pop();
        text = "";
      },
    },
    { xmlMode: true, lowerCaseTags: true, lowerCaseAttributeNames: true },
  );
  parser.end(packet.slice(0, LARGEST_PACKET));
  return descriptions;
}

/** Some programs write an array twice over. */
export function withoutRepeat(values: string[]): string[] {
  const half = values.length / 2;
  return half % 1 === 0 && values.slice(half).every((value, index) => value === values[index])
    ? values.slice(half)
    : values;
}
