/** cb2Bib's actions, with what each takes and does. */
export const ACTIONS = {
  "--txt2bib": ["<input...> <bib>", "write the references in text files to a new .bib"],
  "--doc2bib": ["<input...> <bib>", "the same, for documents"],
  "--index": ["[folder]", "index the documents of a folder's .bib files, and find their keywords"],
  "--html-annote": ["<note...>", "write a.tex as a.tex.html"],
  "--view-annote": ["<note>", "show an Annote note in Obsidian"],
  "--import": ["<file...>", "show a file's references in Obsidian's Capture tab"],
  "--bibedit": ["[bib...]", "show .bib files in Obsidian's editor"],
  "--citer": ["[bib...]", "show the Library tab in Obsidian"],
  "--configure": ["[conf]", "show a cb2Bib configuration in Obsidian, ready to import"],
} as const;

export type Action = keyof typeof ACTIONS;

export const isAction = (arg: string): arg is Action => Object.keys(ACTIONS).includes(arg);

/** Whether a command line that names none of our commands is meant as cb2Bib's. */
export function usesCb2BibFlags(args: readonly string[]): boolean {
  return args.some((arg) => isAction(arg) || /^--(sloppy$|conf(=|$))/.test(arg)) && args[0]!.startsWith("-");
}

const ROWS = [
  ...Object.entries(ACTIONS).map(([flag, [takes, does]]) => [`${flag} ${takes}`, does]),
  ["--conf [file]", "cb2Bib's configuration file (default: the one that it uses)"],
  ["--sloppy", "accept guesses too"],
];

export const FLAGS_HELP = `
cb2Bib's flags, with its defaults and its configuration:
${ROWS.map(([flag, does]) => `  ${flag!.padEnd(28)}${does}`).join("\n")}

Example:
  clipbib --doc2bib *.pdf references.bib --conf cb2bib.conf`;
