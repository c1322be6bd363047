import { Command } from "commander";
import manifest from "../../manifest.json";
import { FLAGS_HELP, usesCb2BibFlags } from "./cb2bib/flags.mts";
import { type CommandSpec, UsageError } from "./command.mts";
import { type CommonOptions, Session } from "./session.mts";

/** Each is a file in commands/. */
// prettier-ignore
const COMMANDS = [
  "extract", "add", "list", "index", "search", "keywords", "related", "cite", "export", "check", "rename-key",
  "rewrite", "metadata", "annote",
];

async function loadCommand(name: string): Promise<CommandSpec> {
  return ((await import(`./commands/${name}.mts`)) as { command: CommandSpec }).command;
}

function addCommand(program: Command, name: string, spec: CommandSpec): void {
  const command = program.command(name).description(spec.summary);
  spec.declare?.(command);
  command
    .option(
      "--bib <file>",
      "a library, or a folder of them; repeatable (default: references.bib)",
      (path, earlier: string[] = []) => [...earlier, path],
    )
    .option("--settings <file>", "settings, as in the plugin's data.json")
    .option("--cache <dir>", "where the text index and replies are kept")
    .option("--offline", "send nothing over the network")
    .option("--json", "print one JSON object a line")
    .addHelpText("after", `\nExample:\n${spec.examples.map((example) => `  ${example}`).join("\n")}`)
    .action(async (...given: unknown[]) => {
      const options = command.opts<CommonOptions>();
      const args = given
        .slice(0, -2)
        .flat()
        .filter((arg) => typeof arg === "string");
      const session = new Session(options);
      try {
        await session.loadSettings();
        await spec.run(session, args, options);
      } catch (error) {
        if (error instanceof UsageError) command.error(`error: ${error.message}`);
        throw error;
      } finally {
        session.flush();
      }
    });
}

/** Runs the command that `args` name. Only its own code is loaded, which keeps start-up short. */
export async function runCommand(args: string[]): Promise<void> {
  if (usesCb2BibFlags(args)) return (await import("./cb2bib/run.mts")).runCb2BibFlags(args);
  const program = new Command("clipbib")
    .description("Capture, search and cite the references in .bib files.")
    .version(manifest.version)
    .addHelpText("after", FLAGS_HELP)
    .showHelpAfterError("Add --help to see the usage.")
    .exitOverride();
  for (const name of COMMANDS.includes(args[0]!) ? [args[0]!] : COMMANDS) {
    addCommand(program, name, await loadCommand(name));
  }
  await program.parseAsync(args, { from: "user" });
}
