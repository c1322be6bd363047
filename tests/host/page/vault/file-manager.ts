import { getFrontMatterInfo, getLinkpath, normalizePath, parseYaml, stringifyYaml } from "../utilities";
import type { TAbstractFile, TFile } from "./files";
import type { MetadataCache } from "./metadata-cache";
import { readMetadata } from "./note-metadata";
import type { Vault } from "./vault";

/** With the app's default preferences, except that links are updated without asking. */
export class FileManager {
  constructor(
    private readonly vault: Vault,
    private readonly cache: MetadataCache,
  ) {}

  getNewFileParent() {
    return this.vault.getRoot();
  }
  trashFile(file: TAbstractFile) {
    return this.vault.trash(file);
  }

  async renameFile(file: TAbstractFile, path: string): Promise<void> {
    await this.cache.settled();
    const notes = this.vault.getMarkdownFiles().map((note) => {
      const { links = [], embeds = [] } = this.cache.getFileCache(note) ?? {};
      const paths = [...links, ...embeds].map(({ link }) => getLinkpath(link));
      return { note, targets: new Map(paths.map((path) => [path, this.cache.getFirstLinkpathDest(path, note.path)])) };
    });
    await this.vault.rename(file, path);
    for (const { note, targets } of notes) {
      const broken = [...targets].filter(
        ([path, target]) => target && this.cache.getFirstLinkpathDest(path, note.path) !== target,
      );
      if (broken.length > 0) await this.vault.process(note, (text) => this.#relink(text, note, new Map(broken)));
    }
  }

  generateMarkdownLink(file: TFile, sourcePath: string, subpath = "", alias = ""): string {
    const path = file.path === sourcePath && subpath ? "" : this.cache.fileToLinktext(file, sourcePath);
    return `[[${path}${subpath}${alias && `|${alias}`}]]`;
  }

  async processFrontMatter(file: TFile, change: (frontmatter: Record<string, unknown>) => void): Promise<void> {
    if (file.extension !== "md") return;
    await this.vault.process(file, (text) => {
      const { frontmatter, contentStart } = getFrontMatterInfo(text);
      const values = parseYaml(frontmatter) ?? {};
      change(values);
      return (Object.keys(values).length > 0 ? `---\n${stringifyYaml(values)}---\n` : "") + text.slice(contentStart);
    });
  }

  async getAvailablePathForAttachment(name: string): Promise<string> {
    const wanted = normalizePath(name);
    let path = wanted;
    for (let count = 1; await this.vault.adapter.exists(path); count++)
      path = wanted.replace(/(\.[^.]*)?$/, ` ${count}$1`);
    return path;
  }

  #relink(text: string, note: TFile, targets: Map<string, TFile | null>): string {
    const { links = [], embeds = [] } = readMetadata(text);
    const lastFirst = [...links, ...embeds].sort((a, b) => b.position.start.offset - a.position.start.offset);
    for (const { link, original, position } of lastFirst) {
      const target = targets.get(getLinkpath(link));
      if (!target) continue;
      const isWiki = original.endsWith("]]");
      const path = this.cache.fileToLinktext(target, note.path, isWiki);
      const updated = isWiki
        ? original.replace(/\[\[[^#|\]]*/, () => `[[${path}`)
        : original.replace(/\]\([^#)]*/, () => `](${encodeURI(path)}`);
      text = text.slice(0, position.start.offset) + updated + text.slice(position.end.offset);
    }
    return text;
  }
}
