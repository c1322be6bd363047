import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type HostOptions, MANIFEST, startServer } from "../server/server";
import { sharedBrowser } from "./browser";
import { Driver } from "./driver";

export interface LaunchOptions extends HostOptions {
  /** The plugin's data.json. */
  settings?: object;
}

const DESKTOP = { viewport: { width: 1280, height: 800 } };
const PHONE = { viewport: { width: 390, height: 800 }, isMobile: true, hasTouch: true };
const PATIENCE_MS = 20_000;

/** Opens the vault at `root` with the plugin loaded, and resolves once the layout is ready. */
export async function launch(root: string, options: LaunchOptions = {}): Promise<Driver> {
  if (options.settings) {
    const folder = join(root, ".obsidian/plugins", MANIFEST.id);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "data.json"), JSON.stringify(options.settings));
  }
  const browser = await sharedBrowser();
  const server = await startServer(root, options);
  const context = await browser.newContext({
    ...(options.phone ? PHONE : DESKTOP),
    permissions: ["clipboard-read", "clipboard-write"],
  });
  context.setDefaultTimeout(PATIENCE_MS);
  const driver = new Driver(await context.newPage(), server);
  try {
    await driver.restart();
  } catch (error) {
    await driver.close();
    throw error;
  }
  return driver;
}
