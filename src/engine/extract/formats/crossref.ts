import { cslJson } from "./csl-json";
import { type JsonNode, nodesAt, stringAt } from "./json";
import type { JsonFormat } from "./json-formats";

function records(root: JsonNode): JsonNode[] | undefined {
  const kind = stringAt(root, "message-type");
  if (!kind) return undefined;
  return kind === "work" ? nodesAt(root, "message") : kind === "work-list" ? nodesAt(root, "message/items") : [];
}

/** A reply of Crossref's REST API: works in a dialect of CSL-JSON, inside an envelope. */
export const crossref: JsonFormat = { ...cslJson, id: "crossref", records };
