import { documentName } from "../../engine/documents/names";
import { PLACEHOLDER_NAMES } from "../../engine/reference/placeholders";
import type { Clipbib } from "../clipbib";
import { patternRow, SAMPLE_REFERENCE, type SettingsItem } from "../settings/rows";

export function documentSettingsPage({ store, host }: Clipbib): SettingsItem {
  const visible = host.programs !== undefined;
  return {
    type: "page",
    name: "Documents",
    desc: "Where papers are filed, what they are called, and their metadata.",
    items: [
      {
        name: "On saving",
        desc: "What happens to a reference's document. A file outside the vault is never removed.",
        control: {
          type: "dropdown",
          key: "documentFiling",
          options: { move: "Rename and move it", copy: "File a renamed copy", link: "Link it where it is" },
        },
      },
      {
        name: "Documents folder",
        desc: "If empty, a folder called papers beside the library.",
        control: { type: "folder", key: "documentsFolder", placeholder: "papers" },
      },
      patternRow(store, {
        key: "documentNamePattern",
        name: "Document name",
        desc: "A slash makes a folder. To apply a new pattern to what is filed, run “Rename attachments”.",
        preview: (pattern) => `${documentName(pattern, SAMPLE_REFERENCE)}.pdf`,
        placeholders: PLACEHOLDER_NAMES,
      }),
      {
        name: "Write metadata",
        desc: "On saving, write the entry into its document, so that it travels with the file. Needs ExifTool.",
        control: { type: "toggle", key: "writeMetadata" },
        visible,
      },
      {
        name: "ExifTool",
        desc: "Its path, if it is not found by itself. Kept on this device.",
        control: { type: "text", key: "exifToolCommand", placeholder: "exiftool" },
        visible,
      },
      {
        name: "Converter",
        desc: "A program that turns documents into text, run with the input and an output file after its options. If empty, pdftotext, djvutxt and ps2txt are used where installed. Kept on this device.",
        control: { type: "text", key: "converterCommand", placeholder: "pdftotext -enc UTF-8" },
        visible,
      },
    ],
  };
}
