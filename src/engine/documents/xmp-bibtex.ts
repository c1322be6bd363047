import { wordSet } from "../collections";
import { cleanFields } from "../extract/draft";
import { findDois } from "../reference/identifiers";
import { latexToUnicode } from "../reference/latex-to-unicode";
import { readDate } from "../reference/months";
import { formatNames, parseNames } from "../reference/names";
import { isVerbatimField, KNOWN_TYPES, NAME_FIELDS, type Reference } from "../reference/reference";
import { packetsIn, parseXmp, withoutRepeat, type XmpDescription } from "./xmp";

type Values = Map<string, string[]>;

/** What tells of the writer's own library rather than of the work. */
const PRIVATE_FIELDS = wordSet(`file pdf id bibtexkey citationkey entrytype crossref owner timestamp groups creationdate
  modificationdate`);

/** cb2Bib's form, which early versions of JabRef share: a property for each field. */
function prefixedValues(description: XmpDescription): Values {
  const own = [...description].filter(([name]) => name.startsWith("bibtex:"));
  return new Map(own.map(([name, values]) => [name.slice("bibtex:".length), values]));
}

// prettier-ignore
const DUBLIN_CORE_FIELDS = {
  author: "creator", editor: "contributor", title: "title", abstract: "description", keywords: "subject",
  publisher: "publisher", entrytype: "type",
};

/** JabRef's form: Dublin Core, with the other fields as relations such as "bibtex/volume/12". */
function relatedValues(description: XmpDescription): Values {
  const values: Values = new Map();
  for (const relation of description.get("dc:relation") ?? []) {
    const [, field, value] = /^bibtex\/([^/]+)\/(.+)/.exec(relation) ?? [];
    if (field && value) values.set(field.toLowerCase(), [value]);
  }
  if (values.size === 0) return values;
  const supply = (field: string, found: string[] | string | undefined): void => {
    if (found && !values.has(field)) values.set(field, [found].flat());
  };
  for (const [field, name] of Object.entries(DUBLIN_CORE_FIELDS)) supply(field, description.get(`dc:${name}`));
  supply("year", readDate(description.get("dc:date")?.[0] ?? "").year);
  supply("doi", findDois(description.get("dc:identifier")?.[0] ?? "")[0]?.value);
  return values;
}

function referenceOf(values: Values): Reference {
  const first = (name: string): string | undefined => values.get(name)?.[0];
  // cb2Bib writes plain text and calls the entry's type "type". JabRef writes TeX.
  const isPlain = values.has("type") && !values.has("entrytype");
  const decode = (text: string): string => (!isPlain && /[\\{]/.test(text) ? latexToUnicode(text) : text);
  const fields = [...values]
    .filter(([name]) => /^[a-z][\w-]*$/.test(name) && !PRIVATE_FIELDS.has(name) && !(isPlain && name === "type"))
    .map(([name, all]): [string, string] => {
      if (name === "keywords") return [name, decode(withoutRepeat(all).join(", "))];
      if (!NAME_FIELDS.has(name)) return [name, isVerbatimField(name) ? all[0]! : decode(all[0]!)];
      return [name, formatNames(parseNames(withoutRepeat(all).join(" and "), isPlain ? undefined : latexToUnicode))];
    });
  const type = (first("entrytype") ?? first("type") ?? "").toLowerCase();
  return {
    type: KNOWN_TYPES.has(type) ? type : values.has("journal") ? "article" : "misc",
    key: "",
    fields: cleanFields(Object.fromEntries(fields)),
  };
}

function referenceInPacket(packet: string): Reference | undefined {
  if (!packet.includes("bibtex")) return undefined;
  const descriptions = parseXmp(packet);
  return [...descriptions.map(prefixedValues), ...descriptions.map(relatedValues)]
    .map(referenceOf)
    .find(({ fields }) => fields.title ?? fields.author);
}

/**
 * The entry that cb2Bib, JabRef or clipbib wrote into a document's XMP, without its key and `file`. An update leaves the
 * earlier packets in the file, so the last one counts. `catalogXmp` is the packet that a PDF names as its own, which may
 * be stored compressed.
 */
export function bibtexInXmp(content: Uint8Array, catalogXmp = ""): Reference | undefined {
  const packets = packetsIn(content);
  if (!packets.some((packet) => catalogXmp.includes(packet))) packets.push(catalogXmp);
  for (const packet of packets.reverse()) {
    const reference = referenceInPacket(packet);
    if (reference) return reference;
  }
  return undefined;
}
