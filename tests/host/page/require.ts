import * as autocomplete from "@codemirror/autocomplete";
import * as commands from "@codemirror/commands";
import * as language from "@codemirror/language";
import * as lint from "@codemirror/lint";
import * as search from "@codemirror/search";
import * as state from "@codemirror/state";
import * as view from "@codemirror/view";
import * as common from "@lezer/common";
import * as highlight from "@lezer/highlight";
import * as lr from "@lezer/lr";
import { config } from "./bridge";
import { DESKTOP_MODULES } from "./desktop/modules";
import * as obsidian from "./obsidian";

const APP_MODULES: Record<string, object> = {
  obsidian,
  "@codemirror/autocomplete": autocomplete,
  "@codemirror/commands": commands,
  "@codemirror/language": language,
  "@codemirror/lint": lint,
  "@codemirror/search": search,
  "@codemirror/state": state,
  "@codemirror/view": view,
  "@lezer/common": common,
  "@lezer/highlight": highlight,
  "@lezer/lr": lr,
};

/** The plugin's `require`. */
export function requireModule(name: string): object {
  const module = APP_MODULES[name] ?? (config.phone ? undefined : DESKTOP_MODULES[name.replace(/^node:/, "")]);
  if (!module) throw new Error(`Cannot find module '${name}'`);
  return module;
}
