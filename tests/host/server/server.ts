import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { availableParallelism, homedir, tmpdir } from "node:os";
import { extname, join } from "node:path";
import { buffer } from "node:stream/consumers";
import { decode, encode, type PageConfig, toFailure } from "../wire";
import { bundleFolder, PROJECT } from "./bundle";
import { Session } from "./session";

export interface HostOptions {
  /** A phone: narrow, by touch, with no Node and no status bar. */
  phone?: boolean;
  theme?: "light" | "dark";
  /** The plugin's settings for this device. */
  device?: object;
  /** The user switches the plugin on in the running app, so that `onUserEnable` is called. */
  freshInstall?: boolean;
  /** Added to the environment that the plugin sees. `{ PATH: "" }` hides the installed programs. */
  env?: Record<string, string>;
  /** The text of a main.js to load instead of the built one. */
  mainJs?: string;
}

const TYPES: Record<string, string> = {
  ".js": "text/javascript; charset=utf-8",
  ".mjs": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
};
const LIBRARIES = { "/lib/pdfjs/": "node_modules/pdfjs-dist", "/lib/mathjax/": "node_modules/mathjax-full/es5" };

export const MANIFEST: PageConfig["manifest"] = JSON.parse(readFileSync(join(PROJECT, "manifest.json"), "utf8"));

function pageHtml(root: string, options: HostOptions): string {
  const config: PageConfig = {
    root,
    phone: options.phone ?? false,
    theme: options.theme ?? "light",
    freshInstall: options.freshInstall ?? false,
    localStorage: options.device ? { [`${MANIFEST.id}-device`]: options.device } : {},
    manifest: MANIFEST,
    system: {
      pid: process.pid,
      platform: process.platform,
      cores: availableParallelism(),
      tmpdir: tmpdir(),
      homedir: homedir(),
      env: { PATH: process.env.PATH, HOME: homedir(), ...options.env },
    },
  };
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>Browser host</title>
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
<link rel="stylesheet" href="theme.css"><body>
<script type="application/json" id="config">${JSON.stringify(config).replaceAll("<", "\\u003c")}</script>
<script src="host.js"></script>`;
}

/** Serves the app, with the vault at `root`, on loopback. The page can reach the disk, so its address is a secret. */
export async function startServer(root: string, options: HostOptions = {}) {
  const bundle = await bundleFolder();
  const base = `/${randomUUID()}/`;
  const requests: string[] = [];
  let session: Session | undefined;

  async function call(request: IncomingMessage): Promise<Uint8Array[]> {
    const [name, ...args] = decode<[keyof Session["calls"], ...unknown[]]>(await buffer(request));
    try {
      return encode({ result: await (session!.calls[name] as (...args: unknown[]) => unknown)(...args) });
    } catch (error) {
      return encode({ failure: toFailure(error) });
    }
  }

  async function content(request: IncomingMessage, { pathname, searchParams }: URL): Promise<string | Uint8Array> {
    // The URL's parser has resolved any "..", and names are not decoded, so these stay inside their folders.
    for (const [prefix, folder] of Object.entries(LIBRARIES)) {
      if (pathname.startsWith(prefix)) return readFile(join(PROJECT, folder, pathname.slice(prefix.length)));
    }
    switch (pathname.startsWith(base) && pathname.slice(base.length)) {
      case "":
        session?.close();
        session = new Session(root, requests);
        return pageHtml(root, options);
      case "call":
        return Buffer.concat(await call(request));
      case "alive":
        return signalNothing(Number(searchParams.get("pid")));
      case "resource":
        return readFile(join(root, searchParams.get("path") ?? ""));
      case "host.js":
      case "theme.css":
        return readFile(join(bundle, pathname.slice(base.length)));
      case "main.js":
        return options.mainJs ?? readFile(join(PROJECT, "main.js"));
      case "styles.css":
        return readFile(join(PROJECT, "styles.css"));
      default:
        throw new Error("No such page.");
    }
  }

  function answer(request: IncomingMessage, response: ServerResponse): void {
    const url = new URL(request.url!, "http://127.0.0.1");
    const type = url.pathname === base ? "text/html" : TYPES[extname(url.searchParams.get("path") ?? url.pathname)];
    const headers = { "content-type": type ?? "application/octet-stream", "cache-control": "no-store" };
    content(request, url).then(
      (body) => response.writeHead(200, { ...headers, "referrer-policy": "no-referrer" }).end(body),
      () => response.writeHead(404).end(),
    );
  }

  const server = createServer({ keepAliveTimeout: 0 }, answer);
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${base}`,
    /** Each URL that was given to `requestUrl`. */
    requests,
    close(): void {
      session?.close();
      server.close();
      server.closeAllConnections();
    },
  };
}

/** The error code of `kill(pid, 0)`, which asks whether a process exists; empty if there is no error. */
function signalNothing(pid: number): string {
  try {
    process.kill(pid, 0);
    return "";
  } catch (error) {
    return toFailure(error).code ?? "EINVAL";
  }
}
