import { Marked, type Token, type TokenizerAndRendererExtension } from "marked";
import type * as api from "obsidian";
import type { App } from "../app";
import { Component } from "../component";
import { finishRenderMath, loadMathJax, renderMath } from "../libraries";
import { getFrontMatterInfo, getLinkpath, sanitizeHTMLToDom } from "../utilities";
import { decodeLink, readFrontMatter } from "../vault/note-metadata";

function inlineRule(
  name: string,
  opener: string,
  pattern: RegExp,
  render: (match: string[]) => HTMLElement | string,
): TokenizerAndRendererExtension {
  return {
    name,
    level: "inline",
    start: (source) => source.indexOf(opener),
    tokenizer(source) {
      const match = pattern.exec(source);
      return match ? { type: name, raw: match[0], match } : undefined;
    },
    renderer: ({ match }) => (render(match) as HTMLElement).outerHTML ?? "",
  };
}

const marked = new Marked({
  breaks: true,
  extensions: [
    inlineRule("wikiLink", "[[", /^!?\[\[([^[\]|]+)(?:\|([^[\]]*))?\]\]/, ([, link, alias]) =>
      createEl("a", {
        cls: "internal-link",
        text: alias ?? link!.replace("#", " > "),
        href: link,
        attr: { "data-href": link! },
      }),
    ),
    inlineRule("math", "$", /^\$\$([^]+?)\$\$|^\$([^\s$](?:[^$\n]*[^\s$])?)\$(?!\d)/, ([, block, inline]) =>
      createSpan({ cls: ["math", block ? "math-block" : "math-inline"], text: block ?? inline }),
    ),
    inlineRule("comment", "%%", /^%%[^]*?%%/, () => ""),
  ],
});

export class MarkdownRenderChild extends Component {
  constructor(public containerEl: HTMLElement) {
    super();
  }
}

export interface Section {
  token: Token;
  lineStart: number;
  lineEnd: number;
}

interface Rendering {
  sourcePath: string;
  owner: Component;
  frontmatter: unknown;
  sectionInfo(section: Section): api.MarkdownSectionInformation | null;
  /** Live Preview runs only the processors of code blocks. */
  postProcess: boolean;
}

const countLines = (text: string) => text.split("\n").length - 1;

/** The top-level blocks after the front matter. */
export function splitSections(text: string): Section[] {
  const { contentStart } = getFrontMatterInfo(text);
  let line = countLines(text.slice(0, contentStart));
  return marked.lexer(text.slice(contentStart)).flatMap((token) => {
    const lineStart = line;
    line += countLines(token.raw);
    return token.type === "space" ? [] : [{ token, lineStart, lineEnd: lineStart + countLines(token.raw.trimEnd()) }];
  });
}

function markLinks(app: App, el: HTMLElement, sourcePath: string): void {
  for (const link of el.findAll("a[href]")) {
    const href = link.getAttribute("href")!;
    if (!link.dataset.href && /^[a-z][\w+.-]*:/i.test(href)) link.addClass("external-link");
    else {
      link.addClass("internal-link");
      link.dataset.href ??= decodeLink(href);
      link.toggleClass(
        "is-unresolved",
        !app.metadataCache.getFirstLinkpathDest(getLinkpath(link.dataset.href), sourcePath),
      );
    }
  }
}

async function typeset(formulas: HTMLElement[]): Promise<void> {
  if (formulas.length === 0) return;
  await loadMathJax();
  for (const el of formulas) el.replaceChildren(renderMath(el.textContent, el.hasClass("math-block")));
  await finishRenderMath();
}

/** Renders each section into an element of its own, which the processors get before it is in the document. */
export async function renderSections(
  app: App,
  sections: Section[],
  parent: HTMLElement,
  rendering: Rendering,
): Promise<void> {
  const { sourcePath, owner, frontmatter } = rendering;
  const docId = crypto.randomUUID();
  const work: unknown[] = [];
  for (const section of sections) {
    const el = createDiv();
    el.append(sanitizeHTMLToDom(marked.parser([section.token]).trim()));
    el.addClass(`el-${el.firstElementChild?.localName ?? "p"}`);
    markLinks(app, el, sourcePath);
    work.push(typeset(el.findAll(".math")));
    const context: api.MarkdownPostProcessorContext = {
      docId,
      sourcePath,
      frontmatter,
      addChild: (child) => void owner.addChild(child as unknown as Component),
      getSectionInfo: () => rendering.sectionInfo(section),
    };
    for (const code of el.findAll("pre > code[class^='language-']")) {
      const language = code.className.slice("language-".length);
      const process = app.codeBlockProcessors.get(language);
      if (!process) continue;
      const block = createDiv(`block-language-${language}`);
      code.parentElement!.replaceWith(block);
      work.push(process(code.textContent.replace(/\n$/, ""), block, context));
    }
    if (rendering.postProcess) work.push(...app.postProcessors.map((process) => process(el, context)));
    parent.append(el);
  }
  await Promise.all(work);
}

export const MarkdownRenderer = {
  async render(app: App, markdown: string, el: HTMLElement, sourcePath: string, owner: Component): Promise<void> {
    const rendering = {
      sourcePath,
      owner,
      frontmatter: readFrontMatter(markdown),
      sectionInfo: () => null,
      postProcess: true,
    };
    const first = el.children.length;
    const done = renderSections(app, splitSections(markdown), el, rendering);
    for (const section of [...el.children].slice(first)) section.replaceWith(...section.childNodes);
    await done;
  },
};
