import { isRecord } from "../../engine/collections";
import { fullPath } from "../../engine/documents/file-field";
import { renaming } from "../../engine/documents/move";
import { followMoves, type Move } from "../../engine/documents/relink";
import { newSave } from "../../engine/library/libraries";
import type { Clipbib } from "../clipbib";
import { attempt } from "../ui/notices";

const STORAGE_KEY = "clipbib-moves";
/** A folder's move comes as an event for each file in it, and a library that moved needs a moment to open again. */
const QUIET_MS = 400;

function isMove(value: unknown): value is Move {
  return isRecord(value) && typeof value.from === "string" && typeof value.to === "string";
}

/** Makes `file` fields follow files that move in the vault, also if the app was closed before they could. */
export class MoveFollower {
  /** Moves whose links are being changed. They are kept on the device until that is done. */
  private readonly underWay = new Map<readonly Move[], Set<string>>();
  /** Where each file that the user has just moved came from, by where it is now. */
  private readonly origins = new Map<string, string>();
  private timer?: number;

  constructor(private readonly clipbib: Clipbib) {}

  /** It listens from the start, since files can be moved while a large library is still being read. */
  start(): void {
    const { app, plugin } = this.clipbib;
    const stored: unknown = app.loadLocalStorage(STORAGE_KEY);
    renaming(this.clipbib).record = (moves) => this.record(moves);
    plugin.registerEvent(app.vault.on("rename", ({ path }, from) => this.moved(from, path)));
    plugin.register(() => {
      window.clearTimeout(this.timer);
      if (this.origins.size > 0) this.record(this.takeMoves());
    });
    if (Array.isArray(stored)) this.clipbib.whenReady(() => this.resume(stored.filter(isMove)));
  }

  /** Of moves that were under way, only those that were made are followed. */
  private async resume(moves: readonly Move[]): Promise<void> {
    const { files } = this.clipbib.host;
    const made: Move[] = [];
    for (const move of moves) if (!(await files.info(move.from)) && (await files.info(move.to))) made.push(move);
    await this.follow(made);
  }

  private record(moves: readonly Move[]): () => void {
    const { app } = this.clipbib;
    const store = (): void =>
      app.saveLocalStorage(STORAGE_KEY, this.underWay.size > 0 ? [...this.underWay.keys()].flat() : null);
    this.underWay.set(moves, new Set(moves.map((move) => this.nameOf(move))));
    store();
    return () => {
      this.underWay.delete(moves);
      store();
    };
  }

  private nameOf({ from, to }: Move): string {
    return [from, to].map((path) => fullPath(this.clipbib.host.files, path)).join("\n");
  }

  private moved(from: string, to: string): void {
    const name = this.nameOf({ from, to });
    if (to.endsWith(".md") || [...this.underWay.values()].some((own) => own.has(name))) return;
    const { store } = this.clipbib;
    if (from === store.settings.documentsFolder) attempt(() => store.update({ documentsFolder: to }));
    const origin = this.origins.get(from) ?? from;
    this.origins.delete(from);
    this.origins.set(to, origin);
    window.clearTimeout(this.timer);
    this.timer = window.setTimeout(() => attempt(() => this.follow(this.takeMoves())), QUIET_MS);
  }

  private takeMoves(): Move[] {
    const moves = [...this.origins].map(([to, from]) => ({ from, to }));
    this.origins.clear();
    return moves;
  }

  private async follow(moves: readonly Move[]): Promise<void> {
    const { libraries } = this.clipbib;
    const finish = this.record(moves);
    await this.clipbib.ready;
    await libraries.settled();
    const { lastSave } = libraries;
    const save = newSave("following moved documents");
    await followMoves(this.clipbib, moves, save);
    // Undoing it would only break the links.
    if (libraries.lastSave === save) {
      libraries.lastSave = lastSave;
      libraries.changed.emit();
    }
    finish();
  }
}
