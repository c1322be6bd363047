import { basename, dirname, isAbsolute, join, normalize } from "pathe";
import { CITE_PRESETS } from "../cite/command";
import { replacementProblem } from "../extract/settings";
import type { Files } from "../host/files";
import { splitCommand } from "../host/programs";
import { type Problem, Refusal } from "../problem";
import type { DeviceSettings } from "../settings/device";
import { DEFAULT_SETTINGS, SETTINGS, type Settings } from "../settings/settings";
import { readText } from "../text/text-file";
import { type IniValue, parseIni } from "./ini";

/** A cb2Bib configuration in our terms, with cb2Bib's default for all that it leaves out. */
export interface Configuration {
  /** The settings that name no file of the user's libraries or documents. */
  settings: Partial<Settings>;
  /** The programs that the user chose. Those that cb2Bib comes with are left empty, since we need none of them. */
  device: Pick<
    DeviceSettings,
    | "converterCommand"
    | "preparserCommand"
    | "preparseAlways"
    | "exifToolCommand"
    | "postprocessorCommand"
    | "postprocessorExtension"
    | "lyxPipe"
  >;
  /** The converter for title pages. That in `device` is for whole documents. */
  titlePageConverter: string;
  /** The .bib in use, if one is named. */
  library?: string;
  /** Where the documents of a library are filed. */
  documentsFolder(libraryPath: string): string;
  /** Whether a filed document is linked by a path from the library. */
  relativeLinks: boolean;
  guesses: boolean;
  /** With an empty key pattern, a key that the source gives is kept. */
  makesKeys: boolean;
  problems: Problem[];
}

const INSTALLED_DATA = ["/usr/share/cb2bib/data", "/usr/local/share/cb2bib/data"];
const isDistributed = (path: string): boolean => /\/(share\/cb2bib\/data|c2btools)$/i.test(dirname(path));

/** The values of one file. A key is "Key" in [cb2Bib], or "section/Key". One that will not do is noted and ignored. */
class Values {
  readonly problems: Problem[] = [];

  constructor(
    private readonly files: Files,
    private readonly values: ReadonlyMap<string, IniValue>,
    private readonly file?: string,
  ) {}

  private at(key: string): IniValue | undefined {
    return this.values.get((key.includes("/") ? key : `cb2Bib/${key}`).toLowerCase());
  }

  private accepts(key: string, cause: string | undefined): boolean {
    if (cause)
      this.problems.push({ file: this.file, line: this.at(key)?.line, message: `${key} is ignored: ${cause}` });
    return !cause;
  }

  text(key: string): string | undefined {
    return this.at(key)?.items.join(",");
  }

  flag(key: string, initial = false): boolean {
    const value = this.text(key);
    if (!value || !this.accepts(key, /^(true|false|[01])$/i.test(value) ? undefined : "it must be true or false"))
      return initial;
    return /^(true|1)$/i.test(value);
  }

  /** A value that goes into one of our settings as it is. */
  setting(key: string, setting: keyof Settings, initial: string): string {
    const value = this.text(key);
    return value && this.accepts(key, SETTINGS[setting].problem(value)) ? value : initial;
  }

  replacements(key: string): string[] {
    return this.at(key)?.items.filter((item) => item && this.accepts(key, replacementProblem(item))) ?? [];
  }

  /** cb2Bib starts a relative path at its working folder. If nothing is there, it starts at the configuration. */
  private async find(path: string): Promise<string | undefined> {
    const places = isAbsolute(path) || !this.file ? [path] : [path, join(dirname(this.file), path)];
    for (const place of places) if (await this.files.info(place).catch(() => undefined)) return normalize(place);
    return undefined;
  }

  /** A file of rules. By default it is the one that cb2Bib installs, for as long as that is there. */
  async rulesFile(key: string, installed?: string): Promise<string> {
    const named = this.text(key);
    const usual = installed ? INSTALLED_DATA.map((folder) => join(folder, installed)) : [];
    for (const path of named === undefined ? usual : [named].filter(Boolean)) {
      const found = await this.find(path);
      if (found) return found;
    }
    if (named && !isDistributed(named)) this.accepts(key, `there is no file ${named}`);
    return "";
  }

  /** A program and its arguments, as `splitCommand` reads them. */
  command(key: string, args = ""): string {
    const program = this.text(key) ?? "";
    if (!program || isDistributed(program)) return "";
    const quoted = /[\s'"]/.test(program) ? `"${program.replace(/"/g, `"'"'"`)}"` : program;
    return `${quoted} ${args}`.trim();
  }

  converter(section: string, usualArgs: string): string {
    const args = this.text(`${section}/Pdf2TextArg`) ?? usualArgs;
    const program = this.text(`${section}/Pdf2TextBin`) ?? "pdftotext";
    const isUsual = program === "pdftotext" || /^pdf2cb(\.exe)?$/i.test(basename(program));
    if (isUsual && splitCommand(args).join(" ") === usualArgs) return "";
    return this.command(`${section}/Pdf2TextBin`, args) || (program && `pdftotext ${args}`.trim());
  }
}

async function settingsOf(values: Values): Promise<Partial<Settings>> {
  const moves = values.text("CopyMovePdf")?.toLowerCase() === "move";
  const styleSheet = await values.rulesFile("c2bAnnote/AnnoteCssFile");
  return {
    citeKeyPattern:
      values.text("CiteIdPattern") === ""
        ? DEFAULT_SETTINGS.citeKeyPattern
        : values.setting("CiteIdPattern", "citeKeyPattern", "<<author_first>><<year_abbreviated>><<ppages_first>>"),
    citeCommandPattern: values.setting("CiteCommandPattern", "citeCommandPattern", CITE_PRESETS.latex.pattern),
    numberSeparator: values.setting("PageNumberSeparator", "numberSeparator", " - "),
    doubleBraces: values.flag("UseDoubleBraces", true),
    characters: values.flag("ConvertReferenceToLaTeX", true) ? "latex" : "unicode",
    names: values.flag("UseFullNames") ? "full" : "abbreviated",
    nameOrder: "given-first",
    journals: values.flag("SetJournalsToFullname") ? "full" : "abbreviated",
    monthMacros: values.flag("PostprocessMonth"),
    replacements: values.flag("FindReplaceInput", true) ? values.replacements("FindReplaceInputList") : [],
    patternsFile: await values.rulesFile("RegularExpressionFile", "regexps.txt"),
    journalsFile: await values.rulesFile("JournalFile", "abbreviations.txt"),
    queriesFile: await values.rulesFile("NetworkFile", "netqinf.txt"),
    lookups: values.flag("AutomaticQuery") ? "titles" : "on-request",
    downloadDocuments: values.flag("AutomaticPdfDownload"),
    documentNamePattern: values.setting("DocumentIdPattern", "documentNamePattern", "<<citeid>>"),
    documentFiling: values.flag("MovePdf") ? (moves ? "move" : "copy") : "link",
    writeMetadata: values.flag("InsertMetadata"),
    // The style sheet that cb2Bib comes with is made for its own pages.
    annoteCssFile: isDistributed(styleSheet) ? "" : styleSheet,
    annoteIncludeCss: values.flag("c2bAnnote/IncludeCSS", true),
    annoteRelativeLinks: values.flag("c2bAnnote/UseRelativeLinks"),
  };
}

function deviceOf(values: Values): Configuration["device"] {
  const exifTool = values.command("ExifToolBin");
  return {
    converterCommand: values.converter("c2bBibSearcher", "-q"),
    preparserCommand: values.command("PreparserBin"),
    preparseAlways: values.flag("PreparserAutomatic"),
    exifToolCommand: exifTool === "exiftool" ? "" : exifTool,
    postprocessorCommand: values.command("PostprocessBibTeXBin", values.text("PostprocessBibTeXArg")),
    postprocessorExtension: values.text("PostprocessBibTeXExt")?.split(".").pop() || "bib",
    lyxPipe: values.text("c2bCoreCiter/LyXPipe") ?? "",
  };
}

/** Reads a cb2Bib.conf. Without a `file`, these are cb2Bib's defaults. */
export async function readConfiguration(files: Files, file?: string): Promise<Configuration> {
  const text = file === undefined ? "" : await readText(files, file);
  const ini = parseIni(text);
  if (/^[^\S\n]*[^\s;#[]/m.test(text) && ![...ini.keys()].some((key) => /^(cb2bib\/|c2b)/.test(key)))
    throw new Refusal("this is no cb2Bib configuration: it has no setting under [cb2Bib]", { file });
  const values = new Values(files, ini, file);
  const relativeLinks = values.flag("RelativePdfDirectory");
  const folder = values.text("PdfDirectory");
  const library = values.text("BibTeXFile");
  return {
    settings: await settingsOf(values),
    device: deviceOf(values),
    titlePageConverter: values.converter("c2bPdfImport", "-q -f 1 -l 1"),
    library: library ? normalize(library) : undefined,
    documentsFolder(libraryPath) {
      if (!relativeLinks) return folder ? normalize(folder) : join(dirname(libraryPath), "PdfDocuments");
      return join(dirname(libraryPath), folder && !isAbsolute(folder) ? folder : ".");
    },
    relativeLinks,
    guesses: values.flag("DoHeuristicGuess", true),
    makesKeys: values.text("CiteIdPattern") !== "",
    problems: values.problems,
  };
}
