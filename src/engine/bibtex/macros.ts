import { addTo, table } from "../collections";
import { MONTH_NAMES, monthNumber } from "../reference/months";
import type { RawCommand, RawPart } from "./syntax";

/** The journals that BibTeX's standard styles define. */
const STYLE_JOURNALS = table({
  acmcs: "ACM Computing Surveys",
  acta: "Acta Informatica",
  cacm: "Communications of the ACM",
  ibmjrd: "IBM Journal of Research and Development",
  ibmsj: "IBM Systems Journal",
  ieeese: "IEEE Transactions on Software Engineering",
  ieeetc: "IEEE Transactions on Computers",
  ieeetcad: "IEEE Transactions on Computer-Aided Design of Integrated Circuits",
  ipl: "Information Processing Letters",
  jacm: "Journal of the ACM",
  jcss: "Journal of Computer and System Sciences",
  scp: "Science of Computer Programming",
  sicomp: "SIAM Journal on Computing",
  tocs: "ACM Transactions on Computer Systems",
  tods: "ACM Transactions on Database Systems",
  tog: "ACM Transactions on Graphics",
  toms: "ACM Transactions on Mathematical Software",
  toois: "ACM Transactions on Office Information Systems",
  toplas: "ACM Transactions on Programming Languages and Systems",
  tcs: "Theoretical Computer Science",
});

/** The LaTeX commands that NASA ADS writes for journals. */
export const ADS_JOURNALS = table({
  "\\aap": "Astronomy and Astrophysics",
  "\\aapr": "Astronomy and Astrophysics Review",
  "\\aaps": "Astronomy and Astrophysics Supplement Series",
  "\\actaa": "Acta Astronomica",
  "\\aj": "The Astronomical Journal",
  "\\ao": "Applied Optics",
  "\\apj": "The Astrophysical Journal",
  "\\apjl": "The Astrophysical Journal Letters",
  "\\apjs": "The Astrophysical Journal Supplement Series",
  "\\apss": "Astrophysics and Space Science",
  "\\araa": "Annual Review of Astronomy and Astrophysics",
  "\\baas": "Bulletin of the American Astronomical Society",
  "\\gca": "Geochimica et Cosmochimica Acta",
  "\\grl": "Geophysical Research Letters",
  "\\icarus": "Icarus",
  "\\jcap": "Journal of Cosmology and Astroparticle Physics",
  "\\jcp": "The Journal of Chemical Physics",
  "\\jgr": "Journal of Geophysical Research",
  "\\jqsrt": "Journal of Quantitative Spectroscopy and Radiative Transfer",
  "\\mnras": "Monthly Notices of the Royal Astronomical Society",
  "\\na": "New Astronomy",
  "\\nar": "New Astronomy Reviews",
  "\\nat": "Nature",
  "\\pasa": "Publications of the Astronomical Society of Australia",
  "\\pasj": "Publications of the Astronomical Society of Japan",
  "\\pasp": "Publications of the Astronomical Society of the Pacific",
  "\\physrep": "Physics Reports",
  "\\planss": "Planetary and Space Science",
  "\\pra": "Physical Review A",
  "\\prb": "Physical Review B",
  "\\prc": "Physical Review C",
  "\\prd": "Physical Review D",
  "\\pre": "Physical Review E",
  "\\prl": "Physical Review Letters",
  "\\procspie": "Proceedings of the SPIE",
  "\\solphys": "Solar Physics",
  "\\ssr": "Space Science Reviews",
});

/** Macros that double each other would otherwise fill the memory. */
const MAX_MACRO_LENGTH = 100_000;

/** The `@string` macros of one file, with the months and journals that every style knows. */
export class Macros {
  private readonly definitions = new Map<string, { from: number; tex: string }[]>();

  constructor(commands: readonly RawCommand[]) {
    for (const { kind, fields } of commands) {
      if (kind !== "string") continue;
      for (const { name, from, parts } of fields) {
        addTo(this.definitions, name, { from, tex: this.expand(parts).slice(0, MAX_MACRO_LENGTH) });
      }
    }
  }

  /** A value's TeX, with its parts joined. An unknown macro stands for its own name. */
  expand(parts: readonly RawPart[]): string {
    let tex = "";
    for (const part of parts) tex += part.kind === "bare" ? (this.valueOf(part) ?? part.text) : part.text;
    return tex;
  }

  /** What a bare part stands for: the last definition above it, else the first below, else a style's. */
  valueOf({ text, from }: RawPart): string | undefined {
    if (/^\d+$/.test(text)) return text;
    const name = text.toLowerCase();
    const definitions = this.definitions.get(name);
    if (!definitions) return MONTH_NAMES[(monthNumber(name) ?? 0) - 1] ?? STYLE_JOURNALS.get(name);
    let index = definitions.length - 1;
    while (index > 0 && definitions[index]!.from > from) index--;
    return definitions[index]!.tex;
  }
}
