import type * as api from "obsidian";
import type { App } from "./app";
import { taking } from "./ui/keymap";
import { FuzzySuggestModal } from "./ui/suggest-modal";
import { Platform } from "./utilities";

/** What running `command` does now, or `undefined` if it is not on offer. Editor commands need a note in editing mode. */
export function actionOf({ workspace }: App, command: api.Command): (() => unknown) | undefined {
  const { callback, checkCallback, editorCallback, editorCheckCallback } = command;
  if (command.mobileOnly && !Platform.isMobile) return undefined;
  if (editorCallback || editorCheckCallback) {
    const note = workspace.activeEditor as unknown as api.MarkdownView | null;
    if (note?.getMode() !== "source") return undefined;
    if (!editorCheckCallback) return () => editorCallback!(note.editor, note);
    return editorCheckCallback(true, note.editor, note)
      ? () => editorCheckCallback(false, note.editor, note)
      : undefined;
  }
  if (!checkCallback) return callback;
  return checkCallback(true) ? () => checkCallback(false) : undefined;
}

export const availableCommands = (app: App) => [...app.commands.values()].filter((command) => actionOf(app, command));

class CommandPalette extends FuzzySuggestModal<api.Command> {
  getItems() {
    return availableCommands(this.app);
  }
  getItemText(command: api.Command) {
    return command.name;
  }
  onChooseItem(command: api.Command) {
    actionOf(this.app, command)?.();
  }
}

export function openPalette(app: App): void {
  const palette = new CommandPalette(app);
  palette.setPlaceholder("Select a command...");
  palette.open();
}

/** The app's own commands, with their usual keys. */
export function addAppCommands(app: App): void {
  const { workspace } = app;
  const add = (id: string, name: string, callback: () => unknown, key?: string) => {
    app.commands.set(id, { id, name, callback });
    if (key) app.scope.register(["Mod"], key, taking(callback));
  };
  add("command-palette:open", "Open command palette", () => openPalette(app), "p");
  add("app:open-settings", "Open settings", () => app.setting.open(), ",");
  add("app:toggle-left-sidebar", "Toggle left sidebar", () => workspace.leftSplit.toggle());
  add("app:toggle-right-sidebar", "Toggle right sidebar", () => workspace.rightSplit.toggle());
  add("theme:switch", "Toggle light/dark mode", () => app.setTheme(app.isDarkMode() ? "light" : "dark"));
  add("markdown:toggle-preview", "Toggle reading view", () => workspace.activeEditor?.toggleReading(), "e");
  add(
    "editor:save-file",
    "Save current file",
    () => (workspace.activeLeaf?.view as { save?(): unknown }).save?.(),
    "s",
  );
  add("workspace:close", "Close current tab", () => workspace.activeLeaf?.detach());
}
