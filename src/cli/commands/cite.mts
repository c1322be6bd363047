import { citeCommand, citePatternProblem } from "../../engine/cite/command";
import { loadStyle, STYLE_NAMES } from "../../engine/cite/csl-style";
import { formatEntries, referenceAsText } from "../../engine/cite/format";
import type { Entry } from "../../engine/library/entry";
import { type CommandSpec, UsageError } from "../command.mts";
import type { Session } from "../session.mts";

interface CiteOptions {
  pattern?: string;
  style?: string;
  lang?: string;
}

async function printReferences(session: Session, entries: Entry[], name: string, language: string): Promise<void> {
  const { style, problems } = await loadStyle(session.host.files, name, { language });
  for (const problem of problems) session.tell(problem);
  const { runCsl } = await import("../../engine/cite/csl-processor");
  for (const reference of await formatEntries(entries, style, runCsl)) {
    const text = referenceAsText(reference);
    session.printResult({ key: reference.entry.key, text }, () => text);
  }
}

export const command: CommandSpec<CiteOptions> = {
  summary: "print a cite command for entries, or their formatted references",
  examples: [
    "clipbib cite kohn1965self --pattern '\\cite{<<|citeids|,>>}'",
    "clipbib cite kohn1965self coleman1963structure --style apa",
  ],

  declare(command) {
    command
      .argument("<key...>", "the entries' keys")
      .option("--pattern <pattern>", "a cite command pattern (default: [<<@|citeids|;>>])")
      .option("--style <style>", `${Object.keys(STYLE_NAMES).join(", ")} or a .csl file`)
      .option("--lang <language>", "the language of a style's terms, such as de or fr-FR");
  },

  async run(session, keys, { pattern, style, lang }) {
    if (pattern !== undefined && style !== undefined) throw new UsageError("give --pattern or --style, not both");
    if (lang !== undefined && style === undefined) throw new UsageError("--lang goes with --style");
    const problem = pattern === undefined ? undefined : citePatternProblem(pattern);
    if (problem) throw new UsageError(`--pattern: ${problem}`);

    await session.openLibraries();
    const { libraries, settings } = session;
    if (libraries.all.length === 0) return;
    const entries = new Set<Entry>();
    for (const key of keys) {
      const entry = libraries.find(key) ?? libraries.find(key.replace(/^@/, ""));
      if (entry) entries.add(entry);
      else session.fail(`No entry has the key ${key} in ${libraries.all.map(({ path }) => path).join(", ")}.`);
    }
    if (style !== undefined) return printReferences(session, [...entries], style, lang ?? settings.citationLanguage);
    if (entries.size === 0) return;
    const found = Array.from(entries, ({ key }) => key);
    const text = citeCommand(pattern ?? settings.citeCommandPattern, found);
    session.printResult({ keys: found, text }, () => text);
  },
};
