import { dirname } from "pathe";
import type { Engine } from "../engine";
import type { DeviceSettings } from "../settings/device";
import type { Settings } from "../settings/settings";
import type { Configuration } from "./configuration";

/** A program, or a pipe to one, that is adopted only if the user says so. */
export interface ProgramOffer {
  name: string;
  command: string;
  changes: Partial<DeviceSettings>;
}

export interface ImportPlan {
  /** Only the settings that would change. */
  changes: Partial<Settings>;
  programs: ProgramOffer[];
  /** What is not adopted as it stands, and why. */
  remarks: string[];
}

function programOffers({ device }: Configuration, current: DeviceSettings): ProgramOffer[] {
  const offer = (name: string, key: keyof typeof device, further: Partial<DeviceSettings> = {}): ProgramOffer[] => {
    const command = String(device[key]);
    return command && command !== current[key] ? [{ name, command, changes: { [key]: command, ...further } }] : [];
  };
  const { preparseAlways, postprocessorExtension } = device;
  return [
    ...offer("Converter", "converterCommand"),
    ...offer(preparseAlways ? "Preparser, run on every capture" : "Preparser", "preparserCommand", { preparseAlways }),
    ...offer("Postprocessor", "postprocessorCommand", { postprocessorExtension }),
    ...offer("ExifTool", "exifToolCommand"),
    ...offer("LyX pipe", "lyxPipe"),
  ];
}

/** What importing a configuration would do. `inVault` gives a path as the vault knows it, if it lies there. */
export async function planImport(
  { host: { files }, settings, device }: Engine,
  configuration: Configuration,
  inVault: (path: string) => string | undefined,
): Promise<ImportPlan> {
  const wanted = { ...configuration.settings };
  const remarks: string[] = [];
  const place = (path: string): string => inVault(path) ?? path;
  for (const key of ["patternsFile", "journalsFile", "queriesFile", "annoteCssFile"] as const)
    wanted[key] = wanted[key] ? place(wanted[key]) : settings[key];
  wanted.replacements = [...new Set([...settings.replacements, ...(wanted.replacements ?? [])])];
  if (settings.lookups === "off") delete wanted.lookups;

  const { library } = configuration;
  if (library !== undefined && (await files.info(library).catch(() => undefined))) {
    const further: string[] = [];
    if (!files.mayWrite(library)) {
      further.push(place(library));
      remarks.push(`${library} is outside the vault, so it opens read-only. Move it into the vault to add to it.`);
    } else if (place(library) !== settings.targetLibrary) {
      wanted.targetLibrary = place(library);
      if (await files.info(settings.targetLibrary)) further.push(settings.targetLibrary);
    }
    // cb2Bib cites and searches all the .bib files beside the one in use.
    const beside = (await files.list(dirname(library))).files.filter((file) => /\.bib$/i.test(file)).map(place);
    const others = [...settings.libraries, ...further, ...beside];
    wanted.libraries = [...new Set(others)].filter((path) => path !== (wanted.targetLibrary ?? settings.targetLibrary));
  } else if (library !== undefined) remarks.push(`There is no ${library}, so your libraries stay as they are.`);

  if (wanted.documentFiling !== "link") {
    const folder = configuration.documentsFolder(wanted.targetLibrary ?? settings.targetLibrary);
    if (files.mayWrite(folder)) wanted.documentsFolder = place(folder);
    else remarks.push(`${folder} is outside the vault, so new documents are not filed there.`);
  }
  if (configuration.titlePageConverter && !configuration.device.converterCommand)
    remarks.push("The converter for title pages is left out, since one converter here reads whole documents too.");

  const differs = ([key, value]: [string, unknown]): boolean =>
    JSON.stringify(value) !== JSON.stringify(settings[key as keyof Settings]);
  const changes = Object.fromEntries(Object.entries(wanted).filter(differs));
  return { changes, programs: programOffers(configuration, device), remarks };
}
