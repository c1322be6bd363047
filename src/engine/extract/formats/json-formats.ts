import type { Work } from "../../work";
import type { Extraction } from "../draft";
import { Collector } from "./assemble";
import type { FormatName, Reader } from "./format";
import { type JsonNode, parsingJson } from "./json";
import type { SourceRecord } from "./record";

/** A format that is told from the others by the shape of its JSON. */
export interface JsonFormat extends FormatName {
  /** The records in a document, or `undefined` if the document is not of this format. */
  records(root: JsonNode): JsonNode[] | undefined;
  describe(record: JsonNode): SourceRecord;
}

/** An object, or a list of them, at the start of a line. */
const START = /^[^\S\n]*(?:\[\s*)?\{\s*"[^"\n]{1,200}"\s*:/gm;

function startFrom(text: string, from: number): number {
  START.lastIndex = from;
  return START.exec(text)?.index ?? -1;
}

function locate(text: string): number {
  if (/^\s*(?:\[\s*\]|\{\s*\})\s*$/.test(text)) return 0;
  const at = startFrom(text, 0);
  // After other text, JSON counts only if it may be a reference.
  return at <= 0 || !text.slice(0, at).trim() || /"(?:title|message-type)"\s*:/.test(text) ? at : -1;
}

/** Reads each JSON document in a text by the first of `formats` that it fits. Records before a fault are kept. */
export function jsonReader(formats: readonly JsonFormat[]): Reader {
  function* read(text: string): Work<Extraction> {
    const collector = new Collector(text);
    for (let at = startFrom(text, 0); at >= 0;) {
      const { root, slip } = yield* parsingJson(text, at);
      for (const format of formats) {
        const records = root && format.records(root);
        for (const record of records ?? []) {
          if (!record.open) collector.add(format.id, format.describe(record));
          yield;
        }
        if (records) break;
      }
      collector.report(slip);
      if (slip || !root) break;
      const adjoining = /^[ ,]*(?=[[{])/.exec(text.slice(root.to, root.to + 10));
      at = adjoining ? root.to + adjoining[0].length : startFrom(text, root.to);
    }
    return collector.extraction;
  }
  return { locate, read };
}
