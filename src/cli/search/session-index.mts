import { statSync } from "node:fs";
import { isAbsolute, join, normalize } from "pathe";
import { IndexFolder } from "../../desktop/index-folder";
import type { Programs } from "../../engine/host/programs";
import type { Problem } from "../../engine/problem";
import { TextIndex } from "../../engine/search/index/text-index";
import { type IndexStatus, indexStatus, pathsToKeep } from "../../engine/search/index-status";
import { type LinkedFiles, stampOf, type Survey, surveyDocuments } from "../../engine/search/survey";
import { counted, withCommas } from "../../engine/text/fold";
import type { Session } from "../session.mts";

const STORE_EVERY_MS = 60_000;
/** From this many files on, a launcher saves more time than it takes to start. */
const MANY_FILES = 20;
const PROGRESS_MS = { terminal: 200, log: 10_000 };

function stampAt(path: string): string | undefined {
  try {
    const info = statSync(path, { throwIfNoEntry: false });
    return info?.isFile() ? stampOf({ size: info.size, modified: info.mtimeMs }) : undefined;
  } catch {
    // Reading it will name the cause.
    return "unknown";
  }
}

/** A short name for a set of libraries. Two sets that share one merely read each other's documents again. */
function nameFor(paths: string[]): string {
  let hash = 0;
  for (const character of [...paths].sort().join("\n")) hash = Math.imul(hash ^ character.codePointAt(0)!, 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, "0");
}

/** The text index of a session's libraries. It keeps files by their absolute paths, so it serves from any folder. */
export class SessionIndex {
  private constructor(
    private readonly session: Session,
    readonly index: TextIndex,
    readonly survey: Survey,
    private readonly here: string,
  ) {}

  /** Call it once the libraries are open, and then {@link update}. */
  static async open(session: Session): Promise<SessionIndex> {
    const here = normalize(`${process.cwd()}/`);
    const files: LinkedFiles = {
      nameOf: (path) => (isAbsolute(path) ? path : path.startsWith(".") ? join(here, path) : here + path),
      stamps: (paths) => Promise.resolve(paths.map(stampAt)),
    };
    const libraries = session.libraries.all.map(({ path }) => files.nameOf(path));
    const index = new TextIndex(new IndexFolder(join(session.cacheFolder, "text-index", nameFor(libraries))));
    return new SessionIndex(session, index, await surveyDocuments(session, files), here);
  }

  /** A path as the user would write it. */
  shown(path: string): string {
    return path.startsWith(this.here) ? path.slice(this.here.length) : path;
  }

  /** Reads the new and changed files, and says how many those were. `tidy` frees room even if there are none. */
  async update({ retry = false, tidy = false } = {}): Promise<{
    read: number;
    indexed: number;
    unreadable: Problem[];
  }> {
    await this.index.refresh();
    let status = this.status(retry);
    const { pending } = status;
    if (pending.length > 0 || tidy) {
      await this.read(pending);
      status = this.status();
    }
    const unreadable = status.unreadable.map(({ file, message }) => ({ file: this.shown(file!), message }));
    return { read: pending.length, indexed: status.indexed, unreadable };
  }

  private status(retry?: boolean): IndexStatus {
    return indexStatus(this.session, this.survey, (path) => this.index.documents.get(path)?.record, retry);
  }

  private async read(paths: string[]): Promise<void> {
    const { session, survey } = this;
    const [{ IndexWriter }, { indexDocuments }] = await Promise.all([
      import("../../engine/search/index/writer"),
      import("../../engine/search/indexing"),
    ]);
    const writer = new IndexWriter(this.index);
    const onTerminal = process.stderr.isTTY;
    let toldAt = Date.now();
    const onProgress = (done: number): void => {
      if (Date.now() - toldAt < (onTerminal ? PROGRESS_MS.terminal : PROGRESS_MS.log)) return;
      toldAt = Date.now();
      process.stderr.write(
        `Reading ${withCommas(done)} of ${counted(paths.length, "file")}${onTerminal ? "\r" : "\n"}`,
      );
    };
    const files = paths.map((path) => [path, survey.stamps.get(path)!] as const);
    const { host, libraries, settings, device } = session;
    const pdfThread = new (await import("./pdf-thread.mts")).PdfThread();
    const readWith = (programs: Programs): Promise<void> =>
      indexDocuments(
        { host: { ...host, programs, openPdf: pdfThread.openPdf }, libraries, settings, device },
        writer,
        files,
        {
          storeEveryMs: STORE_EVERY_MS,
          onProgress,
        },
      ).finally(() => pdfThread.stop());
    if (process.platform !== "linux" || files.length < MANY_FILES) await readWith(host.programs!);
    else await (await import("./launcher.mts")).withLauncher(host.programs!, readWith);
    if (onTerminal) process.stderr.clearLine(0);
    await writer.tidy(pathsToKeep(session, survey));
  }
}
