import { flag, readValues, text, type ValuesOf } from "./schema";

/**
 * What belongs to one device and never goes into data.json, which syncs and gets shared: above all, programs to run.
 * A command is a program and its arguments, as `splitCommand` reads them. Empty means none, or the usual one.
 */
export const DEVICE_SETTINGS = {
  watchClipboard: flag(false),
  /** Whether the plugin may write through a symbolic link that leads out of the vault. */
  writeThroughLinks: flag(false),
  converterCommand: text(""),
  preparserCommand: text(""),
  preparseAlways: flag(false),
  exifToolCommand: text(""),
  postprocessorCommand: text(""),
  postprocessorExtension: text("bib"),
  lyxPipe: text(""),
};

export type DeviceSettings = ValuesOf<typeof DEVICE_SETTINGS>;

export const DEFAULT_DEVICE_SETTINGS: DeviceSettings = readValues(DEVICE_SETTINGS, {}).values;
