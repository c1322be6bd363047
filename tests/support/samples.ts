/** A RIS record. `extra` lines go before its end. */
export function ris({
  author = "Ødegård, Åse",
  title = "Tidal zonation of quillworts",
  year = "1987",
  extra = [] as string[],
} = {}) {
  return ["TY  - JOUR", `AU  - ${author}`, `TI  - ${title}`, `PY  - ${year}`, ...extra, "ER  - ", ""].join("\n");
}

/** A small library, laid out in no way that clipbib would write. */
export const LIBRARY = `% Kept by hand.
@String{bot = "Botanical Notes"}

@Article{Lind01,
\tAuthor = "Lind, Siv and Berg, {\\O}rjan",
\tTitle  = {Mosses of the northern fjords},
\tJournal = bot,
\tYear = 2001
}
`;
