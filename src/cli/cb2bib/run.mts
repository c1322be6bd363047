import { Command } from "commander";
import { dirname } from "pathe";
import { usualConfigurationPath } from "../../desktop/cb2bib-configuration";
import type { View } from "../../engine/cb2bib/address";
import { type Configuration, readConfiguration } from "../../engine/cb2bib/configuration";
import { DEFAULT_SETTINGS } from "../../engine/settings/settings";
import { counted } from "../../engine/text/fold";
import { type CommonOptions, Session } from "../session.mts";
import { type Action, ACTIONS, FLAGS_HELP, isAction } from "./flags.mts";

interface Switches extends Pick<CommonOptions, "cache" | "offline"> {
  conf?: string | true;
  sloppy?: boolean;
}

const VIEWS: Partial<Record<Action, View>> = {
  "--import": "import",
  "--bibedit": "bibedit",
  "--citer": "citer",
  "--view-annote": "annote",
  "--configure": "configure",
};

/** What `--conf` alone means: the configuration that travels with a collection. */
const PORTABLE_CONFIGURATION = "cb2bib.conf";

function parse(args: string[]): { action: Action; operands: string[]; switches: Switches } {
  const program: Command = new Command("clipbib")
    .helpOption("-h, --help")
    .configureHelp({ formatHelp: () => "Usage: clipbib <action> [file...] [--conf [file]] [--sloppy]\n" })
    .addHelpText("after", FLAGS_HELP)
    .showHelpAfterError("Add --help to see the usage.")
    .exitOverride()
    .argument("[file...]");
  for (const flag of [...Object.keys(ACTIONS), "--conf [file]", "--sloppy", "--cache <dir>", "--offline"])
    program.option(flag);
  const operands = program.parse(args, { from: "user" }).args;
  const [action, other] = new Set(args.filter(isAction));
  if (!action) program.error("error: --conf and --sloppy go with one of cb2Bib's actions, such as --doc2bib");
  if (other) program.error(`error: ${action} and ${other} cannot be used together`);
  const [takes] = ACTIONS[action];
  const fewest = takes.split("<").length - 1;
  if (operands.length < fewest || (operands.length > 1 && !takes.includes("...")))
    program.error(`error: the usage is ${action} ${takes}`);
  return { action, operands, switches: program.opts<Switches>() };
}

/** The configuration file, if it is there. cb2Bib, too, goes on with its defaults when it is not. */
async function configurationFile(session: Session, { conf }: Switches): Promise<string | undefined> {
  const file = conf === true ? PORTABLE_CONFIGURATION : (conf ?? usualConfigurationPath());
  if (await session.host.files.info(file)) return file;
  if (conf) session.tell({ file, message: "there is no such file, so cb2Bib's defaults are used" });
  return undefined;
}

async function configure(session: Session, switches: Switches): Promise<Configuration> {
  const configuration = await readConfiguration(session.host.files, await configurationFile(session, switches));
  for (const problem of configuration.problems) session.tell(problem);
  const { settings, device } = configuration;
  session.settings = { ...DEFAULT_SETTINGS, ...settings, lookups: settings.lookups === "titles" ? "titles" : "off" };
  session.device = { ...session.device, ...device };
  return configuration;
}

async function indexFolder(session: Session, folder: string): Promise<void> {
  session.options.bib = [folder];
  await session.openLibraries();
  const { entries, all } = session.libraries;
  if (all.length === 0) return;
  const { glossary } = await (await import("../search/session-glossary.mts")).updateGlossary(session);
  const keywords = counted(glossary.all().length, "keyword");
  session.tell(`Found ${keywords} in the documents of ${counted(entries.length, "entry", "entries")}.`);
}

async function runAction(session: Session, action: Action, operands: string[], switches: Switches): Promise<void> {
  const view = VIEWS[action];
  if (view) {
    const implied = view === "configure" && operands.length === 0 && (await configurationFile(session, switches));
    return (await import("./views.mts")).showView(session, view, implied ? [implied] : operands);
  }
  const configuration = await configure(session, switches);
  const folder = dirname(configuration.library ?? "references.bib");
  if (action === "--index") return indexFolder(session, operands[0] ?? folder);
  if (action === "--html-annote") {
    // A note may name its own BibTeX directory, so this one need not exist.
    const isThere = await session.host.files.info(folder);
    session.settings = { ...session.settings, libraries: isThere ? [folder] : [] };
    return (await import("../commands/annote.mts")).command.run(session, operands, {});
  }
  const { extractToFile } = await import("./extract.mts");
  await extractToFile(session, configuration, operands.slice(0, -1), operands.at(-1)!, switches.sloppy ?? false);
}

/** Runs a command line written for cb2Bib. */
export async function runCb2BibFlags(args: string[]): Promise<void> {
  const { action, operands, switches } = parse(args);
  const session = new Session({ cache: switches.cache, offline: switches.offline });
  try {
    await runAction(session, action, operands, switches);
  } finally {
    session.flush();
  }
}
