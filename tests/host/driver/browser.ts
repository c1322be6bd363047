import { type Browser, chromium } from "playwright-core";
import { findProgram } from "../../support/programs";

const UNWANTED_FEATURES = [
  // These start processes of their own for each window, which doubles the cost of opening the app.
  ...["WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "PreloadTopChromeWebUI", "SpareRendererForSitePerProcess"],
  // Playwright turns these off, but this list replaces its own.
  ...["AimEnabled", "DestroyProfileOnBrowserClose", "HttpsUpgrades", "LensOverlay", "MediaRouter", "PaintHolding"],
  ...["NetworkTimeServiceQuerying", "OptimizationHints", "PreconnectToSearch", "AvoidUnnecessaryBeforeUnloadCheckSync"],
];

const FLAGS = [
  `--disable-features=${UNWANTED_FEATURES.join()}`,
  "--disable-background-networking",
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
  "--disable-gpu",
  // Otherwise the driver's stack traces make V8 parse each script a second time.
  "--js-flags=--no-enable-lazy-source-positions",
  "--enable-precise-memory-info",
];

let browser: Promise<Browser> | undefined;

/** The one Chromium of this test file or benchmark. It can reach only loopback. */
export function sharedBrowser(): Promise<Browser> {
  const executablePath = findProgram("chromium");
  if (!executablePath) throw new Error("The browser host needs chromium, which is not installed.");
  return (browser ??= chromium.launch({ executablePath, args: FLAGS }));
}

export async function closeBrowser(): Promise<void> {
  const closing = browser;
  browser = undefined;
  await (await closing)?.close();
}
