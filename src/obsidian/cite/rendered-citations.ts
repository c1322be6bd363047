import type { Citation } from "../../engine/cite/citation";
import { parseCitations } from "../../engine/cite/parse";

const OPAQUE =
  "code, pre, a, svg, .math, .frontmatter, .internal-embed, .block-language-annote, .clipbib-citation, .clipbib-references";
const BLOCK = "p, li, ul, ol, td, th, div, blockquote, dd, dt, h1, h2, h3, h4, h5, h6";
/** Stands for what holds no citations, and keeps the start of a block from reading as Markdown. */
const OBJECT = "\ufffc";

/** A citation as it was found in rendered Markdown. */
export interface RenderedCitation {
  citation: Citation;
  /** A wiki link's own element, else the text that the citation covers. */
  place: HTMLElement | Range;
}

/** An element's text as one string, with the way back from an offset to the node that holds it. */
class FlatText {
  text = OBJECT;
  readonly links = new Map<number, HTMLElement>();
  private readonly pieces: { node: Node; from: number }[] = [];

  constructor(private readonly root: HTMLElement) {
    this.add(root);
  }

  range(from: number, to: number): Range {
    const locate = (offset: number): [Node, number] => {
      const piece = this.pieces.filter((each) => each.from <= offset).pop()!;
      return [piece.node, offset - piece.from];
    };
    const range = this.root.doc.createRange();
    const [node, offset] = locate(to - 1);
    range.setStart(...locate(from));
    range.setEnd(node, offset + 1);
    return range;
  }

  private add(node: Node): void {
    if (node.nodeType === Node.TEXT_NODE) {
      this.pieces.push({ node, from: this.text.length });
      // What is left of these signs after rendering is plain text.
      this.text += node.textContent!.replace(/\s/g, " ").replace(/[`<]/g, OBJECT);
    } else if (node.instanceOf(HTMLElement) && node.matches("a.internal-link")) {
      this.links.set(this.text.length + 1, node);
      this.text += ` [[${node.dataset.href ?? ""}]]${OBJECT}`;
    } else if (node.instanceOf(Element)) {
      const edge = node.matches(BLOCK) ? `\n\n${OBJECT}` : "";
      this.text += edge;
      if (node.matches(OPAQUE)) this.text += OBJECT;
      else if (node.matches("br")) this.text += " ";
      else for (const child of Array.from(node.childNodes)) this.add(child);
      this.text += edge;
    }
  }
}

/** The citations in rendered Markdown, in order, even where emphasis cuts one into several nodes. */
export function findRenderedCitations(el: HTMLElement): RenderedCitation[] {
  const flat = new FlatText(el);
  return parseCitations(flat.text).map((citation) => ({
    citation,
    place: flat.links.get(citation.from) ?? flat.range(citation.from, citation.to),
  }));
}
