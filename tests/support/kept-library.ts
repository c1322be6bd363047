/** An invented library with what a hand-kept one gathers: macros, crossrefs, maths, and letters in both forms. */
export const KEPT_LIBRARY = String.raw`% Kept since 1998, by Zoë
@preamble{"\newcommand{\noop}[1]{}"}
@string{town = "K{\"o}ln"}
@string{press = "Falter, " # town}
@string{prb = {Physical Review B}}
@string{unused = {Never used}}

@proceedings{tides98,
  title = {Tides and Their Models},
  booktitle = {Tides and Their Models},
  editor = {Lindqvist, {\AA}sa},
  publisher = press,
  year = 1998
}

@inproceedings{nunez98,
  author = {Nú{\~n}ez, José and Gro\ss{}mann, Ute and Émile Roux and {\'E}va Tóth},
  title = {The {\'E}tang of Île Verte, its {Müller} flow and $\hat{é} + \alpha$},
  pages = {3–9},
  crossref = {tides98},
  url = {https://example.org/é\~n},
  file = {papers/núñez.pdf}
}

@article{okafor04,
  author = "Okafor, Chidi and Dvo{\v r}{\'a}k, Věra",
  title = "Ice at 4 °C — “soft” α phases",
  journal = prb,
  abstract = {So-called ‘old ice’ isn’t rare{\textendash}see \url{https://example.org/ü}.},
  year = 2004, month = mar, volume = 69, pages = {11--19},
  doi = {10.5555/ice_2004}
}

@techreport{weiss11,
  author = {Wei{\ss}, Jörg and {Amt für Gewässer}},
  title = {Pegel},
  type = {Beitr\"age},
  institution = {Amt f\"ur Gew\"{a}sser},
  year = 2011
}
`;
