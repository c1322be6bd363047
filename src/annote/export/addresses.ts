import { dirname, extname, join, relative } from "pathe";
import type { Engine } from "../../engine/engine";
import { LIMITS } from "../../engine/limits";
import { isNotePath } from "../note-files";
import { anchorOfHeading } from "../page/page";
import type { Note, Target } from "../tree";
import type { HtmlContext } from "./html";

/** Where an export's notes go. */
export interface Layout {
  notes: ReadonlyMap<string, Note>;
  pageOf(note: string): string;
  isSite: boolean;
}

/** Every reserved character is escaped, so that no file name can be read as a scheme, a query or a fragment. */
const encodePath = (path: string): string => path.split("/").map(encodeURIComponent).join("/");
const fragment = (anchor: string | undefined): string => (anchor === undefined ? "" : `#${encodeURIComponent(anchor)}`);

function base64(bytes: Uint8Array): string {
  let binary = "";
  for (let at = 0; at < bytes.length; at += 8192) binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(binary);
}

/** How the exported file at `page` refers to other things. */
export class Addresses implements HtmlContext {
  constructor(
    private readonly engine: Engine,
    private readonly layout: Layout,
    private readonly page: string,
  ) {}

  address(target: Target): string | undefined {
    if (target.kind === "url") return target.url;
    if (target.kind !== "file") return fragment(target.anchor);
    const { path, heading } = target;
    const note = this.layout.notes.get(path);
    if (note) return this.relativeTo(this.layout.pageOf(path)) + fragment(heading && anchorOfHeading(note, heading));
    if (this.layout.isSite && isNotePath(path)) return undefined;
    return this.localFile(path) + (/^page=\d+$/.test(heading ?? "") ? `#${heading}` : "");
  }

  /** A file outside the export. Its address is absolute if the settings say so, or if it is on another drive. */
  localFile(path: string): string {
    const absolute = this.engine.host.files.systemPath(path);
    const near = this.relativeTo(path);
    if (absolute === undefined || (this.engine.settings.annoteRelativeLinks && !/^\/|^\w%3A\//.test(near))) return near;
    if (absolute.startsWith("//")) return `file:${encodePath(absolute)}`;
    return `file://${encodePath(join("/", absolute)).replace(/^(\/\w)%3A/, "$1:")}`;
  }

  /** A file of the export, which moves with it. */
  relativeTo(path: string): string {
    const whole = (each: string): string => this.engine.host.files.systemPath(each) ?? join("/", each);
    return encodePath(relative(dirname(whole(this.page)), whole(path)));
  }

  formula(tex: string, display: boolean): Promise<string> {
    return this.engine.host.typesetter.svg(tex, display);
  }

  async picture(path: string): Promise<string | undefined> {
    const { files } = this.engine.host;
    const bytes = ((await files.info(path))?.size ?? 0) <= LIMITS.textBytes ? await files.read(path) : undefined;
    const type = extname(path).slice(1).toLowerCase().replace("jpg", "jpeg").replace("svg", "svg+xml");
    return bytes && `data:image/${type};base64,${base64(bytes)}`;
  }
}
