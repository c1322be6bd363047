import { table, wordSet } from "../collections";

/** Reads "name character name character …". */
function pairs(text: string): ReadonlyMap<string, string> {
  return new Map([...text.matchAll(/(\S+)\s+(\S+)/g)].map(([, name, character]) => [name!, character!]));
}

/** Accent commands and their combining marks. */
// prettier-ignore
export const ACCENTS = table({
  "`": "\u0300", "'": "\u0301", "^": "\u0302", "~": "\u0303", "=": "\u0304", u: "\u0306", ".": "\u0307", '"': "\u0308",
  h: "\u0309", r: "\u030a", H: "\u030b", v: "\u030c", d: "\u0323", textcommabelow: "\u0326", c: "\u0327", k: "\u0328",
  b: "\u0331", t: "\u0361",
});

/** Commands for characters in text. Where two give one character, the first is the one written. */
export const TEXT_SYMBOLS = pairs(`
  ss ß  ae æ  AE Æ  oe œ  OE Œ  o ø  O Ø  l ł  L Ł  aa å  AA Å  i ı  j ȷ  dh ð  DH Ð  th þ  TH Þ  dj đ  DJ Đ  ng ŋ  NG Ŋ
  S §  P ¶  dag †  ddag ‡  pounds £  copyright ©  ldots …  dots …  textellipsis …  textsection §  textparagraph ¶
  textdagger †  textdaggerdbl ‡  textsterling £  textcopyright ©  textregistered ®  texttrademark ™  textdegree °
  texteuro €  euro €  textyen ¥  textcent ¢  textbullet •  textperiodcentered ·  textperthousand ‰  textmu µ
  textendash –  textemdash —  textquoteleft ‘  textquoteright ’  textquotedblleft “  textquotedblright ”
  quotedblbase „  quotesinglbase ‚  glqq „  grqq “  glq ‚  grq ‘  guillemotleft «  guillemotright »  guillemetleft «
  guillemetright »  flqq «  frqq »  guilsinglleft ‹  guilsinglright ›  textexclamdown ¡  textquestiondown ¿
  textordfeminine ª  textordmasculine º  textonehalf ½  textonequarter ¼  textthreequarters ¾  texttimes ×  textpm ±
  textdiv ÷  textminus −  textnumero №  textcelsius ℃  textasciiacute ´  textasciidieresis ¨  textasciimacron ¯
  textbrokenbar ¦  textcurrency ¤  textlnot ¬  textrightarrow →  textleftarrow ←  textonesuperior ¹  texttwosuperior ²
  textthreesuperior ³  textprime ′  cprime ʹ
`);

/** Commands for ASCII text, most of it special to TeX. */
export const ASCII_SYMBOLS = pairs(`
  textbackslash \\  textbraceleft {  textbraceright }  textasciitilde ~  textasciicircum ^  textasciigrave \`
  textless <  textgreater >  textbar |  textunderscore _  textdollar $  textquotedbl "  textquotesingle '  slash /
  hyphen -  lbrack [  rbrack ]  lbrace {  rbrace }  backslash \\  vert |  mid |  lt <  gt >  ast *  colon :
  adddot .  addperiod .  addcomma ,  addcolon :  addsemicolon ;  addslash /
  textasteriskcentered *  TeX TeX  LaTeX LaTeX  LaTeXe LaTeX2e  BibTeX BibTeX  SS SS
`);

export const GREEK_LETTERS = pairs(`
  alpha α  beta β  gamma γ  delta δ  varepsilon ε  epsilon ϵ  zeta ζ  eta η  theta θ  vartheta ϑ  iota ι  kappa κ
  lambda λ  mu μ  nu ν  xi ξ  pi π  varpi ϖ  rho ρ  varrho ϱ  sigma σ  varsigma ς  tau τ  upsilon υ  varphi φ  phi ϕ
  chi χ  psi ψ  omega ω  Gamma Γ  Delta Δ  Theta Θ  Lambda Λ  Xi Ξ  Pi Π  Sigma Σ  Upsilon Υ  Phi Φ  Psi Ψ  Omega Ω
`);

/** Commands for characters in maths. */
export const MATH_SYMBOLS: ReadonlyMap<string, string> = new Map([
  ...GREEK_LETTERS,
  ...pairs(`
    times ×  pm ±  mp ∓  div ÷  cdot ⋅  circ ∘  leq ≤  le ≤  geq ≥  ge ≥  neq ≠  ne ≠  approx ≈  sim ∼  simeq ≃  equiv ≡
    propto ∝  ll ≪  gg ≫  lesssim ≲  gtrsim ≳  infty ∞  partial ∂  nabla ∇  surd √  sum ∑  prod ∏  int ∫  in ∈  notin ∉
    subset ⊂  supset ⊃  subseteq ⊆  cup ∪  cap ∩  forall ∀  exists ∃  emptyset ∅  wedge ∧  vee ∨  oplus ⊕  otimes ⊗
    odot ⊙  perp ⊥  parallel ∥  rightarrow →  to →  leftarrow ←  leftrightarrow ↔  Rightarrow ⇒  Leftrightarrow ⇔
    uparrow ↑  downarrow ↓  rightleftharpoons ⇌  langle ⟨  rangle ⟩  ell ℓ  hbar ℏ  aleph ℵ  prime ′  star ⋆  dagger †
  `),
]);

/** Commands that stand for nothing in plain text: font switches and hints. */
export const SILENT_COMMANDS = wordSet(`em it bf rm sc sf sl tt itshape bfseries scshape upshape normalfont rmfamily
  sffamily ttfamily small footnotesize scriptsize large Large relax protect unskip ignorespaces xspace allowbreak
  nobreak displaystyle noindent left right isdot`);

export const SPACE_COMMANDS = wordSet(
  "space quad qquad enspace thinspace nobreakspace par newline linebreak addspace addnbspace addthinspace",
);

/** Commands whose first argument is not part of the text. */
export const HIDING_COMMANDS = wordSet(`noopsort noop sortnoop SortNoop href hspace vspace label index phantom
  vphantom textcolor color foreignlanguage selectlanguage`);

const byPosition = (plain: string, shifted: string): ReadonlyMap<string, string> =>
  new Map([...plain].map((character, index) => [character, shifted[index]!]));

export const SUBSCRIPTS = byPosition("0123456789+-=()−aeoxhklmnpstij", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎₋ₐₑₒₓₕₖₗₘₙₚₛₜᵢⱼ");
export const SUPERSCRIPTS = byPosition("0123456789+-=()−ni∘", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾⁻ⁿⁱ°");

/** `text` in subscript or superscript characters, if Unicode has them all. */
export function shiftText(text: string, script: ReadonlyMap<string, string>): string | undefined {
  const shifted = [...text].map((character) => script.get(character) ?? (/[.,′*†®™]/.test(character) ? character : ""));
  return shifted.includes("") ? undefined : shifted.join("");
}
