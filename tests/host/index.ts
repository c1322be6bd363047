// The browser host, for jest. docs/browser-host.md says how to use it.
import { setTimeout as sleep } from "node:timers/promises";
import { type FileContents, type TempFolder, tempFolder } from "../support/folder";
import { describeWith } from "../support/programs";
import { closeBrowser } from "./driver/browser";
import type { Driver } from "./driver/driver";
import { launch, type LaunchOptions } from "./driver/launch";

export type TestApp = Driver & { folder: TempFolder };

const apps: Driver[] = [];
/** How many of them were opened in `beforeAll`, and so outlive the test. */
let lasting = 0;

function failOnErrors(): void {
  const errors = apps.flatMap((app) => app.takeErrors());
  if (errors.length > 0) throw new Error(`The page reported errors:\n${errors.join("\n")}`);
}

const closeFrom = (index: number) => Promise.all(apps.splice(index).map((app) => app.close()));

beforeEach(() => void (lasting = apps.length));
afterEach(async () => {
  try {
    failOnErrors();
  } finally {
    await closeFrom(lasting);
  }
});
afterAll(() => closeFrom(0).then(closeBrowser));

/** Opens the app on a new vault that holds `files`. It closes after the test, or after the file if `beforeAll` opened it. */
export async function openApp(options: LaunchOptions & { files?: FileContents } = {}): Promise<TestApp> {
  const folder = tempFolder(options.files);
  const app = await launch(folder.root, options);
  apps.push(app);
  // The clipboard belongs to the browser, which the tests of a file share.
  await app.setClipboard("");
  return Object.assign(app, { folder });
}

/** A `describe` for tests that need Chromium, and perhaps other `programs`. */
export function describeInBrowser(name: string, tests: () => void, programs: string[] = []): void {
  describeWith(["chromium", ...programs], name, tests);
}

/** Repeats `check` until it does not throw, and gives its result. In the end it throws the last failure. */
export async function eventually<Result>(check: () => Result | Promise<Result>, patienceMs = 20_000): Promise<Result> {
  const deadline = Date.now() + patienceMs;
  for (let pause = 10; ; pause = Math.min(pause * 1.5, 200)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await sleep(pause);
  }
}
