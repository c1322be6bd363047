import { escapeUTF8 } from "entities/escape";
import { wordSet } from "../../engine/collections";
import type { Link, Maths, PageNode, Target } from "../tree";

/** What a page's HTML depends on besides its nodes. */
export interface HtmlContext {
  /** `undefined` for a target that cannot be reached from the page, whose link becomes text. */
  address(target: Target): string | undefined;
  /** A picture as a data: address. */
  picture(path: string): Promise<string | undefined>;
  /** A formula as an SVG element. */
  formula(tex: string, display: boolean): Promise<string>;
}

/** Starts each file that an export writes, so that a later one can tell it from the user's own. */
export const GENERATOR_MARK = "Made by clipbib";

const EMPTY_TAGS = wordSet("br hr");
const INLINE_TAGS = wordSet("span em strong code del mark sup");

function element(tag: string, attributes: Record<string, string | number | undefined>, inside?: string): string {
  const written = Object.entries(attributes).map(([name, value]) =>
    value === undefined ? "" : ` ${name}="${escapeUTF8(String(value))}"`,
  );
  return `<${tag}${written.join("")}>${inside === undefined ? "" : `${inside}</${tag}>`}`;
}

async function mathsHtml({ tex, display }: Maths, context: HtmlContext): Promise<string> {
  const attributes = { class: display ? "equation" : "maths", role: "img", "aria-label": tex.trim() };
  return element("span", attributes, await context.formula(tex, display));
}

async function linkHtml({ target, children }: Link<PageNode>, context: HtmlContext): Promise<string> {
  const [href, inside] = [context.address(target), await nodesHtml(children, context)];
  if (href === undefined) return inside;
  const window = target.kind === "url" && target.newWindow ? { target: "_blank", rel: "noopener" } : {};
  const title = target.kind === "reference" ? target.entry.field("title") : undefined;
  return element("a", { href, title, ...window }, inside);
}

async function nodeHtml(node: Exclude<PageNode, string>, context: HtmlContext): Promise<string> {
  switch (node.kind) {
    case "maths":
      return mathsHtml(node, context);
    case "link":
      return linkHtml(node, context);
    case "picture": {
      const src = await context.picture(node.path);
      return src === undefined ? escapeUTF8(node.label) : element("img", { src, alt: node.label });
    }
    case "mistake": {
      const why = element("small", {}, escapeUTF8(`line ${node.line}: ${node.message}`));
      return element("span", { class: "mistake" }, `${element("code", {}, escapeUTF8(node.source))} ${why}`);
    }
    case "box": {
      const inside = EMPTY_TAGS.has(node.tag) ? undefined : await nodesHtml(node.children, context);
      const html = element(node.tag, { class: node.role, id: node.anchor, start: node.start }, inside);
      return INLINE_TAGS.has(node.tag) ? html : `${html}\n`;
    }
  }
}

export async function nodesHtml(nodes: readonly PageNode[], context: HtmlContext): Promise<string> {
  let html = "";
  for (const node of nodes) html += typeof node === "string" ? escapeUTF8(node) : await nodeHtml(node, context);
  return html;
}

/** A whole page round `body`. Its style sheet is given as text to include, or as an address to link to. */
export function documentHtml(title: string, body: string, style: { css: string } | { href: string }): string {
  // "\/" means "/" in CSS, and keeps a style sheet from ending its own element.
  const sheet =
    "css" in style
      ? element("style", {}, `\n${style.css.replace(/<\//g, "<\\/")}`)
      : element("link", { rel: "stylesheet", href: style.href });
  return `<!doctype html>
<!-- ${GENERATOR_MARK} -->
<html>
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="script-src 'none'; object-src 'none'; base-uri 'none'">
<title>${escapeUTF8(title)}</title>
${sheet}
</head>
<body>
<main class="page">
${body}</main>
</body>
</html>
`;
}
