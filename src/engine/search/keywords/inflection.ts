import { table, wordSet } from "../../collections";

// prettier-ignore
const SINGULARS = table({
  analyses: "analysis", appendices: "appendix", axes: "axis", bacteria: "bacterium", biases: "bias", caches: "cache",
  children: "child", criteria: "criterion", feet: "foot", formulae: "formula", gases: "gas", halves: "half",
  hypotheses: "hypothesis", indices: "index", lenses: "lens", loci: "locus", matrices: "matrix", maxima: "maximum",
  men: "man", mice: "mouse", minima: "minimum", momenta: "momentum", movies: "movie", niches: "niche",
  nuclei: "nucleus", parentheses: "parenthesis", phenomena: "phenomenon", radii: "radius", spectra: "spectrum",
  stimuli: "stimulus", syntheses: "synthesis", theses: "thesis", vertices: "vertex", viruses: "virus",
  vortices: "vortex", women: "woman",
});

const NOT_PLURAL = wordSet("series species news lens bias gas alias atlas canvas chaos means");

/** The singular of an English noun in lower case. A word that is no plural stays as it is. */
export function singularOf(word: string): string {
  const irregular = SINGULARS.get(word);
  if (irregular) return irregular;
  if (!word.endsWith("s") || word.length < 4 || NOT_PLURAL.has(word) || /(?:ss|us|is)$/.test(word)) return word;
  if (word.length > 4 && word.endsWith("ies")) return `${word.slice(0, -3)}y`;
  return word.slice(0, /(?:ss|x|ch|sh)es$/.test(word) ? -2 : -1);
}

/** The words of which {@link singularOf} makes `singular`, the longest first. */
export function formsOf(singular: string): string[] {
  const forms = [...SINGULARS.keys(), `${singular.slice(0, -1)}ies`, `${singular}es`, `${singular}s`, singular];
  return forms.filter((form) => singularOf(form) === singular).sort((a, b) => b.length - a.length);
}

/** What a verb's plain form may be, given a form that ends in -ed or -ing. */
export function plainFormsOf(participle: string): string[] {
  const stem = participle.replace(/(?:ed|ing)$/, "");
  return [stem, `${stem}e`, stem.replace(/(.)\1$/, "$1"), stem.replace(/i$/, "y")];
}

/** In lower case, with spaces for hyphens. */
export function plainOf(phrase: string): string {
  return phrase.toLowerCase().replace(/[-\u2010-\u2013]/g, " ");
}

/** What all variants of a phrase share: its plain form, with the last word in the singular. */
export function keyOf(phrase: string): string {
  const plain = plainOf(phrase);
  const last = plain.lastIndexOf(" ") + 1;
  return plain.slice(0, last) + singularOf(plain.slice(last));
}
