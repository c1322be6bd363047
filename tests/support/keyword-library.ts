const TEXTS = {
  ash: `The density matrix is small. We compare density matrices with the exchange hole.\fA deep look at the exchange
    hole follows. The boundary layer is thin.`,
  berg: "An exchange hole appears here. Each Density Matrix has a trace. It depends on the exchange-hole.",
  cole: "Nothing is known of the density matrix. They measure the exchange holes. A boundary layer develops.",
  dahl: "The boundary layer is there, as are all boundary layers.",
};

/** Four entries whose documents share "boundary layer", "density matrix" and "exchange hole", and one with none. */
export const KEYWORD_LIBRARY: Record<string, string> = {
  "references.bib": [
    ...Object.keys(TEXTS).map((key) => `@misc{${key}, title = {Paper of ${key}}, file = {papers/${key}.txt}}`),
    "@misc{bare, title = {No document}}\n",
  ].join("\n"),
  ...Object.fromEntries(Object.entries(TEXTS).map(([key, text]) => [`papers/${key}.txt`, text])),
};
