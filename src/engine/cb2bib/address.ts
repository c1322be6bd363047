/** The action in `obsidian://clipbib?view=…&file=…`. */
export const ADDRESS_ACTION = "clipbib";

export const VIEWS = ["import", "bibedit", "citer", "annote", "configure"] as const;
export type View = (typeof VIEWS)[number];

/** A name occurs once in an address, and the app keeps `path` for itself. */
const fileParameter = (index: number): string => (index === 0 ? "file" : `file${index + 1}`);

/** The address that shows a view on these files: in the vault of that name, or else in the one that was last used. */
export function viewAddress(view: View, files: readonly string[], vault?: string): string {
  const parameters = [
    ...(vault === undefined ? [] : [["vault", vault]]),
    ["view", view],
    ...files.map((file, index) => [fileParameter(index), file]),
  ];
  const query = parameters.map(([name, value]) => `${name}=${encodeURIComponent(value!)}`);
  return `obsidian://${ADDRESS_ACTION}?${query.join("&")}`;
}

/** The files that an address names, from its decoded parameters. */
export function filesIn(parameters: Record<string, string | undefined>): string[] {
  const files: string[] = [];
  for (let file; (file = parameters[fileParameter(files.length)]);) files.push(file);
  return files;
}
