import { homedir } from "node:os";
import { dirname, join } from "pathe";
import type { Engine } from "../engine/engine";
import type { Host } from "../engine/host/host";
import { Libraries } from "../engine/library/libraries";
import { describeProblem, type Problem, Refusal } from "../engine/problem";
import { DEFAULT_DEVICE_SETTINGS, type DeviceSettings } from "../engine/settings/device";
import { DEFAULT_SETTINGS, parseSettingsFile, readSettings, type Settings } from "../engine/settings/settings";
import { readText } from "../engine/text/text-file";
import { createHost } from "./host/host.mts";

/** The options that every command takes. */
export interface CommonOptions {
  bib?: string[];
  settings?: string;
  cache?: string;
  offline?: boolean;
  json?: boolean;
  converter?: string;
  preparser?: string;
  exiftool?: string;
}

/** Results are written in pieces of about this many characters, which is much faster than a line at a time. */
const OUTPUT_CHUNK = 1 << 16;

/** One run of a command: the engine, and the way to report. */
export class Session implements Engine {
  readonly host: Host = createHost();
  readonly libraries = new Libraries(this.host.files);
  settings: Settings = DEFAULT_SETTINGS;
  device: DeviceSettings;
  private output = "";

  constructor(readonly options: CommonOptions) {
    const { converter = "", preparser = "", exiftool = "" } = options;
    const commands = { converterCommand: converter, preparserCommand: preparser, exifToolCommand: exiftool };
    this.device = { ...DEFAULT_DEVICE_SETTINGS, ...commands, preparseAlways: preparser !== "" };
  }

  /** Where anything that can be rebuilt is kept. */
  get cacheFolder(): string {
    const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
    const usual = join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache");
    return this.options.cache ?? join(XDG_CACHE_HOME ?? LOCALAPPDATA ?? usual, "clipbib");
  }

  async loadSettings(): Promise<void> {
    const file = this.options.settings;
    if (file === undefined) return;
    const { values, problems } = readSettings(
      parseSettingsFile(await readText(this.host.files, file), file),
      dirname(file),
    );
    if (problems.length > 0) throw new Refusal(problems.join("; "), { file });
    this.settings = values;
  }

  /**
   * Opens the libraries of `--bib`, else those of the settings, and reports those that cannot be read. The first is
   * the target; it may be missing only for a command that `creates` it.
   */
  async openLibraries({ creates = false } = {}): Promise<void> {
    const { bib } = this.options;
    const { files } = this.host;
    let choice: Settings = this.settings;
    if (bib?.[0] !== undefined) {
      let target = bib[0];
      if ((await files.info(target))?.kind === "folder") {
        const inFolder = (await files.list(target)).files.filter((file) => /\.bib$/i.test(file));
        const usual = join(target, DEFAULT_SETTINGS.targetLibrary);
        target = inFolder.includes(usual) ? usual : (inFolder[0] ?? usual);
      }
      choice = { ...choice, targetLibrary: target, libraries: bib };
    }
    await this.libraries.open(choice);
    const { unreadable, targetPath } = this.libraries;
    for (const problem of unreadable) this.fail(problem);
    const reported = unreadable.some(({ file }) => file === targetPath);
    if (!creates && !reported && !this.libraries.at(targetPath) && (bib || this.libraries.all.length === 0)) {
      this.fail({ file: targetPath, message: `there is no such file${bib ? "" : "; name a library with --bib"}` });
    }
  }

  /** Prints a line of results. */
  print(line: string): void {
    this.output += `${line}\n`;
    if (this.output.length > OUTPUT_CHUNK) this.flush();
  }

  /** Prints a result: `value` under `--json`, else what `asText` gives. */
  printResult(value: unknown, asText: () => string): void {
    this.print(this.options.json ? JSON.stringify(value) : asText());
  }

  /** Sends on what has been printed. Call it before a long wait. */
  flush(): void {
    if (this.output) process.stdout.write(this.output);
    this.output = "";
  }

  /** Writes a message to standard error. */
  tell(message: string | Problem): void {
    this.flush();
    process.stderr.write(`${typeof message === "string" ? message : describeProblem(message)}\n`);
  }

  /** Writes a message to standard error, and makes the exit status 1. The command goes on. */
  fail(problem: string | Problem): void {
    this.tell(problem);
    process.exitCode = 1;
  }
}
