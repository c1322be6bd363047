import { toFailure } from "../wire";
import { FileSystem } from "./file-system";
import { Processes } from "./processes";
import { type PageRequest, sendRequest } from "./request";
import { VaultFolder } from "./vault-folder";

/** What one load of the page has open on this side. The page calls {@link calls} by name, and polls for events. */
export class Session {
  private readonly files = new FileSystem();
  private readonly processes = new Processes((...event) => this.emit(event));
  private readonly vault: VaultFolder;
  private readonly closed = new AbortController();
  private events: unknown[][] = [];
  private wake?: () => void;

  constructor(
    root: string,
    private readonly requests: string[],
  ) {
    this.vault = new VaultFolder(root, (path) => this.emit(["disk", path]));
  }

  readonly calls = {
    fs: (method: string, args: unknown[]) => this.files.call(method, args),
    handle: (fd: number, method: string, args: unknown[]) => this.files.callHandle(fd, method, args),
    scan: (path: string) => this.vault.scan(path),
    spawn: this.processes.spawn.bind(this.processes),
    control: this.processes.control.bind(this.processes),
    /** The reply comes as an event, since a few slow requests would otherwise take all of the page's connections. */
    request: (id: string, request: PageRequest) => {
      this.requests.push(request.url);
      sendRequest(request, this.closed.signal).then(
        (reply) => this.emit([id, reply]),
        (error) => this.emit([id, undefined, toFailure(error)]),
      );
    },
    poll: async () => {
      if (this.events.length === 0) await new Promise<void>((resolve) => (this.wake = resolve));
      return this.events.splice(0);
    },
  };

  close(): void {
    this.closed.abort();
    for (const part of [this.files, this.processes, this.vault]) part.close();
  }

  private emit(event: unknown[]): void {
    this.events.push(event);
    this.wake?.();
  }
}
