import { join } from "pathe";
import { isRecord } from "../collections";
import { type Files, writeFile } from "../host/files";

const KEPT_MS = 7 * 24 * 3600_000;
/** The most characters that are kept in memory. */
const MEMORY_LIMIT = 5_000_000;

interface Kept {
  url: string;
  time: number;
  text: string;
}

/** FNV-1a. Two addresses with one name only take each other's place, since a file says which address it is for. */
function fileName(url: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < url.length; index++) hash = Math.imul(hash ^ url.charCodeAt(index), 0x01000193);
  return `${(hash >>> 0).toString(16)}.json`;
}

/** The services' good replies of the last week. A folder that cannot be used is no error: the service is asked again. */
export class ReplyCache {
  /** Without one, replies are kept in memory only. */
  folder?: string;
  private readonly memory = new Map<string, Kept>();
  private size = 0;
  private swept = false;

  constructor(private readonly files: Files) {}

  async get(url: string): Promise<string | undefined> {
    const kept = this.memory.get(url) ?? (await this.readFile(url).catch(() => undefined));
    return kept && Date.now() - kept.time < KEPT_MS ? kept.text : undefined;
  }

  async set(url: string, text: string): Promise<void> {
    const kept = { url, time: Date.now(), text };
    this.size += text.length - (this.memory.get(url)?.text.length ?? 0);
    this.memory.set(url, kept);
    for (const oldest of this.memory.values()) {
      if (this.size <= MEMORY_LIMIT) break;
      this.size -= oldest.text.length;
      this.memory.delete(oldest.url);
    }
    await this.writeFile(kept).catch(() => undefined);
  }

  private async readFile(url: string): Promise<Kept | undefined> {
    if (this.folder === undefined) return undefined;
    const kept: unknown = JSON.parse(new TextDecoder().decode(await this.files.read(join(this.folder, fileName(url)))));
    const fits = isRecord(kept) && kept.url === url && typeof kept.text === "string";
    return fits ? { url, time: Number(kept.time), text: String(kept.text) } : undefined;
  }

  private async writeFile(kept: Kept): Promise<void> {
    const { files, folder } = this;
    if (folder === undefined) return;
    await writeFile(files, join(folder, fileName(kept.url)), new TextEncoder().encode(JSON.stringify(kept)));
    if (this.swept) return;
    this.swept = true;
    for (const path of (await files.list(folder)).files.filter((file) => /\/[\da-f]{1,8}\.json$/.test(file))) {
      if (Date.now() - ((await files.info(path))?.modified ?? Infinity) > KEPT_MS) await files.remove(path);
    }
  }
}
