import { dirname } from "node:path";
import { runInThisContext } from "node:vm";
import { degrees, PDFDocument, PDFName, StandardFonts } from "pdf-lib";
import { type OpenPdf, openWithPdfJs } from "../../src/engine/host/pdf";

/** The real pdf.js, for `testEngine({ host: { openPdf } })`. Jest's `require` cannot load it, so Node's own does. */
export const openPdf: OpenPdf = (content) => {
  const nodeRequire = runInThisContext("process").getBuiltinModule("module").createRequire(__filename);
  const assets = dirname(nodeRequire.resolve("pdfjs-dist/package.json"));
  nodeRequire("pdfjs-dist/legacy/build/pdf.worker.mjs");
  return openWithPdfJs(nodeRequire("pdfjs-dist/legacy/build/pdf.mjs"), assets, content);
};

const FONTS = {
  roman: StandardFonts.TimesRoman,
  bold: StandardFonts.TimesRomanBold,
  italic: StandardFonts.TimesRomanItalic,
};

/** A line of Windows-1252 text, in which `^{…}` is a superscript. It stands below the one before unless it has a `y`. */
export interface TestLine {
  text: string;
  size?: number;
  font?: keyof typeof FONTS;
  x?: number;
  /** The baseline, from the top of a page that is 595 by 842. */
  y?: number;
  /** Extra space above. */
  gap?: number;
  angle?: number;
}

/** A string is a page of plain lines; an empty one is a page with a picture and no text. */
export type TestPage = string | (string | TestLine)[];

export interface TestMetadata {
  title?: string;
  author?: string;
  /** The content of `rdf:RDF`. */
  xmp?: string;
}

export function xmpPacket(descriptions: string): string {
  return `<?xpacket begin="" id="W5M0MpCehiHzreSzNTczkc9d"?><x:xmpmeta xmlns:x="adobe:ns:meta/">
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">${descriptions}</rdf:RDF></x:xmpmeta><?xpacket end="w"?>`;
}

export async function makePdf(pages: TestPage[], { title, author, xmp }: TestMetadata = {}): Promise<Uint8Array> {
  const pdf = await PDFDocument.create({ updateMetadata: false });
  const fonts = Object.fromEntries(Object.entries(FONTS).map(([name, font]) => [name, pdf.embedStandardFont(font)]));
  for (const content of pages) {
    const page = pdf.addPage([595, 842]);
    if (content === "") page.drawRectangle({ x: 60, y: 400, width: 400, height: 300 });
    let y = 50;
    for (const item of typeof content === "string" ? content.split("\n") : content) {
      const line = typeof item === "string" ? { text: item } : item;
      const [size, font] = [line.size ?? 10, fonts[line.font ?? "roman"]];
      let x = line.x ?? 60;
      y = line.y ?? y + size * 1.2 + (line.gap ?? 0);
      for (const [index, text] of line.text.split(/\^\{(.*?)\}/).entries()) {
        const [rise, scaled] = index % 2 ? [size * 0.36, size * 0.7] : [0, size];
        page.drawText(text, { x, y: 842 - y + rise, size: scaled, font, rotate: degrees(line.angle ?? 0) });
        // One letter at a time, because the width of a whole string allows for kerning that is not drawn.
        for (const letter of text) x += font.widthOfTextAtSize(letter, scaled);
      }
    }
  }
  if (title) pdf.setTitle(title);
  if (author) pdf.setAuthor(author);
  if (xmp) {
    const stream = pdf.context.stream(Buffer.from(xmpPacket(xmp)), { Type: "Metadata", Subtype: "XML" });
    pdf.catalog.set(PDFName.of("Metadata"), pdf.context.register(stream));
  }
  return pdf.save({ useObjectStreams: false });
}

export const BODY_TEXT = Array<string>(12).fill(
  "the samples were taken at low water and kept in the dark until they could be weighed and measured again",
);

/** A paper whose title page is read reliably. `pages` follow it. */
export function makePaper({
  title = "Tidal zonation of quillworts in northern lakes",
  authors = ["Åse Ødegård", "Peter Marsh"],
  year = "1987",
  doi = "",
  pages = [] as TestPage[],
} = {}): Promise<Uint8Array> {
  const titlePage = [
    { text: `Journal of Shore Botany 12 (${year}) 101–109`, size: 8 },
    { text: title, size: 16, font: "bold" as const, gap: 40 },
    { text: authors.map((name) => `${name}^{1}`).join(", "), size: 12, gap: 12 },
    { text: "^{1}Department of Botany, University of Bergen, Norway", size: 8, font: "italic" as const, gap: 6 },
    { text: "Abstract", font: "bold" as const, gap: 14 },
    "We describe where the plants grow, and why they grow there.",
    { text: "1. Introduction", font: "bold" as const, gap: 14 },
    ...BODY_TEXT,
    { text: doi && `https://doi.org/${doi}`, size: 8, y: 800 },
  ];
  return makePdf([titlePage, ...pages], { title, author: authors.join(", ") });
}

/** A PDF that opens with no password that anyone knows. */
export async function makeLockedPdf(): Promise<Uint8Array> {
  const text = Buffer.from(await makePdf(["Secret"])).toString("latin1");
  const [key, id] = [`<${"5a".repeat(32)}>`, `<${"c3".repeat(16)}>`];
  const encryption = `/Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O ${key} /U ${key} >> /ID [${id} ${id}]`;
  return Buffer.from(text.replace(/trailer\s*<</, `$& ${encryption}`), "latin1");
}
