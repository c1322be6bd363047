import { dirname, isAbsolute, join, relative } from "pathe";
import { exportNotes } from "../../annote/export/export";
import type { CommandSpec } from "../command.mts";
import type { Session } from "../session.mts";

interface AnnoteOptions {
  out?: string;
  css?: string;
  linkCss?: boolean;
  absoluteLinks?: boolean;
  strict?: boolean;
}

/** The Obsidian vault that holds `path`, if one does, as relative or absolute as `path` is. */
export async function vaultRound({ host: { files } }: Session, path: string): Promise<string | undefined> {
  for (let folder = files.systemPath(path)!; folder !== dirname(folder); folder = dirname(folder)) {
    if (!(await files.info(join(folder, ".obsidian")).catch(() => undefined))) continue;
    return isAbsolute(path) ? folder : relative(files.systemPath(".")!, folder) || ".";
  }
  return undefined;
}

export const command: CommandSpec<AnnoteOptions> = {
  summary: "write Annote and Markdown notes as HTML pages with their references",
  examples: ["clipbib annote note.tex --bib references.bib", "clipbib annote notes --out site"],

  declare(command) {
    command
      .argument("<note...>", "an Annote or Markdown note, or a folder of them; a.tex gives a.tex.html")
      .option("--out <dir>", "write a linked site there, with an index of notes and of references")
      .option("--css <file>", "your own style sheet")
      .option("--link-css", "link to the style sheet instead of including it")
      .option("--absolute-links", "link to documents by file: addresses instead of relative paths")
      .option("--strict", "exit with 1 if anything is marked as a mistake in a page");
  },

  async run(session, paths, { out, css, linkCss, absoluteLinks, strict }) {
    const { settings } = session;
    session.settings = {
      ...settings,
      annoteCssFile: css ?? settings.annoteCssFile,
      annoteIncludeCss: settings.annoteIncludeCss && !linkCss,
      annoteRelativeLinks: settings.annoteRelativeLinks && !absoluteLinks,
    };
    // A note may name its own BibTeX directory, so the default library need not exist.
    await session.openLibraries({ creates: session.options.bib === undefined });
    const vault = await vaultRound(session, paths[0]!);
    const { pages, index, problems, failures } = await exportNotes(session, paths, { out, vault });
    for (const problem of problems) session[strict ? "fail" : "tell"](problem);
    for (const failure of failures) session.fail(failure);
    if (index !== undefined) session.printResult({ page: index }, () => index);
    for (const written of pages) session.printResult(written, () => written.page);
  },
};
