import { normalize } from "pathe";
import { CITE_PRESETS, citePatternProblem } from "../cite/command";
import type { Engine } from "../engine";
import type { Settings } from "../settings/settings";

/** What importing the Citations plugin's settings would do. */
export interface CitationsImport {
  changes: Partial<Settings>;
  /** A line for each change, and for each setting that cannot be taken over. */
  summary: string[];
}

const SAME_NAMES = {
  literatureNoteFolder: "Literature note folder",
  literatureNoteTitleTemplate: "Title template",
  literatureNoteContentTemplate: "Note template",
} as const;

/** The cite command pattern that writes what a citation template does, if it uses nothing but the key. */
function citePatternFor(template: string): string | undefined {
  const pattern = template.replace(/\{\{\{\s*citekey\s*\}\}\}|\{\{\s*citekey\s*\}\}/g, "<<citeid>>");
  if (/\{\{/.test(pattern) || citePatternProblem(pattern)) return undefined;
  const forOneKey = (preset: string): string => preset.replace(/<<([^|]*)\|citeids\|.*>>/, "$1<<citeid>>");
  return Object.values(CITE_PRESETS).find((preset) => forOneKey(preset.pattern) === pattern)?.pattern ?? pattern;
}

/** Users often write a slash before a path in the vault. */
async function libraryPath({ host }: Engine, given: string): Promise<string> {
  const path = normalize(given.trim());
  const inVault = path.replace(/^\//, "");
  return (await host.files.info(inVault).catch(() => undefined)) ? inVault : path;
}

/** Reads the JSON in the Citations plugin's data.json. */
export async function planCitationsImport(engine: Engine, stored: Record<string, unknown>): Promise<CitationsImport> {
  const { settings, libraries } = engine;
  const changes: Partial<Settings> = {};
  const summary: string[] = [];
  const { citationExportPath, markdownCitationTemplate } = stored;

  const path = typeof citationExportPath === "string" && citationExportPath.trim();
  const library = path && (await libraryPath(engine, path));
  if (library && !libraries.paths.includes(library)) {
    changes.readOnlyLibraries = [...settings.readOnlyLibraries, library];
    summary.push(`Library: ${library}, read-only, since the program that exports it would overwrite any change`);
  }
  for (const [key, name] of Object.entries(SAME_NAMES) as [keyof typeof SAME_NAMES, string][]) {
    const value = stored[key];
    if (typeof value !== "string" || value === settings[key]) continue;
    changes[key] = key === "literatureNoteFolder" ? value.replace(/^\/+/, "") : value;
    summary.push(`${name}: ${changes[key].replace(/\s+/g, " ").replace(/^(.{80}).+/u, "$1…") || "none"}`);
  }
  if (typeof markdownCitationTemplate === "string") {
    const pattern = citePatternFor(markdownCitationTemplate);
    if (!pattern) summary.push(`Not imported: the citation ${markdownCitationTemplate}, which holds more than the key`);
    else if (pattern !== settings.citeCommandPattern) {
      changes.citeCommandPattern = pattern;
      summary.push(`Cite command: ${pattern}`);
    }
  }
  return { changes, summary };
}
