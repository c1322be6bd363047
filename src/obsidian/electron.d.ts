/** The part of Electron that the desktop app gives to plugins and that is used. Load it with import(). */
declare module "electron" {
  export const clipboard: { readText(): string | Promise<string> } | undefined;
  export const shell: {
    /** Resolves to why it failed, or to "". */
    openPath(path: string): Promise<string>;
    showItemInFolder(path: string): void;
  };
  export const webUtils: { getPathForFile(file: File): string } | undefined;
}
