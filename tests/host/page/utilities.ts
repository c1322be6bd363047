import type * as api from "obsidian";
import { parse, stringify } from "yaml";
import { config } from "./bridge";

const { phone, system } = config;

export const Platform: typeof api.Platform = {
  isDesktop: !phone,
  isDesktopApp: !phone,
  isMobile: phone,
  isMobileApp: phone,
  isPhone: phone,
  isAndroidApp: phone,
  isIosApp: false,
  isTablet: false,
  isSafari: false,
  isMacOS: !phone && system.platform === "darwin",
  isWin: !phone && system.platform === "win32",
  isLinux: !phone && system.platform === "linux",
  resourcePathPrefix: `${location.href}resource?path=`,
};

/** The oldest app that the plugin claims to run on. */
export const apiVersion = config.manifest.minAppVersion;
export const requireApiVersion = (version: string) => version.localeCompare(apiVersion, "en", { numeric: true }) <= 0;
export const getLanguage = () => "en";

export function normalizePath(path: string): string {
  const tidy = path.replace(/[\\/]+/g, "/").replace(/^\/|\/$/g, "");
  return tidy.replace(/[\u00a0\u202f]/g, " ").normalize() || "/";
}

export function debounce<Args extends unknown[], Result>(
  task: (...args: Args) => Result,
  timeout = 0,
  resetTimer = false,
): api.Debouncer<Args, Result> {
  let timer: number | undefined;
  let latest: Args;
  const debounced = (...args: Args) => {
    latest = args;
    if (resetTimer) debounced.cancel();
    timer ??= window.setTimeout(debounced.run, timeout);
    return debounced;
  };
  debounced.cancel = () => {
    clearTimeout(timer);
    timer = undefined;
    return debounced;
  };
  debounced.run = () => {
    if (timer === undefined) return;
    debounced.cancel();
    return task(...latest);
  };
  return debounced;
}

export const parseYaml = (yaml: string) => parse(yaml, { logLevel: "error" });
export const stringifyYaml = (value: unknown) => stringify(value, { lineWidth: 0, nullStr: "" });

export function getFrontMatterInfo(content: string): api.FrontMatterInfo {
  const [whole, opening, frontmatter] = /^(---\r?\n)(|[^]*?\n)---(?:\r?\n|$)/.exec(content) ?? ["", "", ""];
  const from = opening!.length;
  return {
    exists: whole !== "",
    frontmatter: frontmatter!,
    from,
    to: from + frontmatter!.length,
    contentStart: whole.length,
  };
}

export function parseLinktext(linktext: string): { path: string; subpath: string } {
  const path = getLinkpath(linktext);
  return { path, subpath: linktext.slice(path.length) };
}

export const getLinkpath = (linktext: string) => linktext.split("#", 1)[0]!;

export function sanitizeHTMLToDom(html: string): DocumentFragment {
  const { content } = Object.assign(document.createElement("template"), { innerHTML: html });
  for (const el of content.querySelectorAll("script, style, link, meta, base, object, embed")) el.remove();
  for (const el of content.querySelectorAll("*")) {
    for (const { name, value } of [...el.attributes]) {
      if (/^(on|srcdoc$)/.test(name) || /^javascript:/i.test(value.replace(/\s/g, ""))) el.removeAttribute(name);
    }
  }
  return document.importNode(content, true);
}

export function arrayBufferToBase64(buffer: ArrayBuffer): string {
  return btoa(Array.from(new Uint8Array(buffer), (byte) => String.fromCharCode(byte)).join(""));
}

export function base64ToArrayBuffer(base64: string): ArrayBuffer {
  return (Uint8Array as unknown as { fromBase64(text: string): Uint8Array<ArrayBuffer> }).fromBase64(base64).buffer;
}

export function arrayBufferToHex(buffer: ArrayBuffer): string {
  return Array.from(new Uint8Array(buffer), (byte) => byte.toString(16).padStart(2, "0")).join("");
}
