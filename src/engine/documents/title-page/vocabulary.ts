import { wordSet } from "../../collections";
import { foldWords, squeeze } from "../../text/fold";

/** Matches any of the words that `patterns` lists, as `foldWords` leaves them. */
function anyOf(patterns: string, before: string, after: string): RegExp {
  return new RegExp(`${before}(?:${[...wordSet(patterns)].join("|")})${after}`, "u");
}

const GENRE = anyOf(
  `original research review reviews article articles paper papers full length regular short brief rapid special invited
  technical case clinical scientific systematic mini focus feature featured primary empirical contributed communications?
  reports? letters? notes? editorial commentary perspectives? opinion essay investigations? contributions? study protocol
  open access accepted manuscript authors? version preprint postprint journal pre proofs? in press issue section working
  discussion series and to the editor topical tutorial methodology draft uncorrected corrected title page check for updates
  artigo articulo de revision revisao investigacion originalarbeit originalien ubersicht beitrag chapter \\d+ no`,
  "^(?:",
  ")+$",
);

/** Whether the text only says what kind of thing this is, as "Original Research Article" does. */
export function isGenreLabel(text: string): boolean {
  return text.length < 50 && GENRE.test(squeeze(text));
}

const INSTITUTION = anyOf(
  `univ(?:ersi\\S*|erzi\\S*)? uniwersytet i[n]?stitu[tc]\\S* inst departa?ment\\S* dept dipartimento faculty facul[td]\\S* fakult\\S*
  fachbereich lehrstuhl school schools escuela escola ecole \\S*hochschule college academy academia akademie laborat\\S* labs?
  cent(?:er|re|ro|rum) \\S*zentrum hospitals? hopital ospedale clinic \\S*klinik\\S* division polytechni\\S* politecnico campus
  observator\\S* museum foundation fundac\\S* corporation corp inc ltd llc gmbh company ministry agency council society
  association research sciences? engineering technolog\\S* group unit programm?e? cnrs inria cern nasa google microsoft ibm
  facebook deepmind openai nvidia amazon avenue road университет\\S* институт\\S* кафедр\\S* академи\\S*`,
  "(?:^| )",
  "(?: |$)|大学|大學|学院|研究所|研究院|대학|연구원|학과",
);

export function namesInstitution(text: string): boolean {
  return INSTITUTION.test(foldWords(text));
}

let countries: Set<string> | undefined;

function countryNames(): Set<string> {
  const names = new Intl.DisplayNames(["en"], { type: "region", fallback: "none" });
  const letters = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
  const listed = letters.flatMap((first) => letters.map((second) => names.of(first + second) ?? ""));
  const others = "USA, UK, The Netherlands, Korea, Republic of Korea, P. R. China, Czech Republic, Turkey, Hong Kong";
  return new Set([...listed, ...others.split(",")].map(squeeze).filter(Boolean));
}

export function isCountry(text: string): boolean {
  return (countries ??= countryNames()).has(squeeze(text));
}

const spaced = (words: string): string => [...wordSet(words)].map((word) => [...word].join(" ?")).join("|");

/** A heading that stands alone or runs into its text. It may be spaced out. */
function heading(words: string): RegExp {
  return new RegExp(`^[^\\p{L}]{0,4}(?:${spaced(words)})(?:\\s*[.:：—–|\\]】-]+\\s*|\\s+|$)`, "iu");
}

const ABSTRACT = heading(`abstract summary résumé resumen resumo zusammenfassung kurzfassung riassunto sommario
  samenvatting streszczenie özet abstrak abstrakt аннотация резюме 摘要 要旨 概要 요약 초록`);
const KEYWORDS =
  heading(`keywordsandphrases additionalkeywordsandphrases keywords keyword key-words indexterms mots-clés
  motsclés mots-clefs palabrasclave palabrasclaves palavras-chave schlüsselwörter schlagwörter parolechiave trefwoorden
  słowakluczowe anahtarkelimeler ключевыеслова 关键词 キーワード 주제어`);
const OTHER_HEADING = heading(`introduction einleitung introducción introdução introduzione введение 引言 contents
  tableofcontents references bibliography acknowledgments acknowledgements highlights graphicalabstract articleinfo
  ccsconcepts categoriesandsubjectdescriptors generalterms`);

/** What follows the heading on its line, if the line opens with one. */
function after(pattern: RegExp, text: string): string | undefined {
  const label = pattern.exec(text)?.[0];
  if (label === undefined || /^\p{Ll}+ $/u.test(label)) return undefined;
  return text.slice(label.length);
}

export function afterAbstractHeading(text: string): string | undefined {
  const rest = after(ABSTRACT, text);
  // "Abstract interpretation of …" is no heading.
  return rest && /^\p{Ll}+ /u.test(rest) && /^\S+ \p{Ll}/u.test(text) ? undefined : rest;
}

export function afterKeywordsHeading(text: string): string | undefined {
  return after(KEYWORDS, text);
}

/** Whether the line is one of the usual headings and nothing else. */
export function isBareHeading(text: string): boolean {
  const unnumbered = text.replace(/^I\. /, "");
  return [ABSTRACT, KEYWORDS, OTHER_HEADING].some((pattern) => after(pattern, unnumbered) === "");
}

export function opensSection(text: string): boolean {
  return isBareHeading(text) || (afterAbstractHeading(text) ?? afterKeywordsHeading(text)) !== undefined;
}

const OTHER_ROLE =
  /^\W{0,3}(?:(?:academic|handling|associate|guest|section|reviewing|external|series|action) editors?|editors?\b|(?:edited|reviewed|communicated|recommended|supervised|approved|translated) by|(?:thesis |co-?)?(?:supervis|advis[eo]r)|committee|examiner|(?:haupt|mit)bericht|(?:erst|zweit)?gutachter|betreuer|directeur|directrice|sous la direction|jury|orientador|director)/i;

/** Whether the names that follow are those of editors, supervisors and the like. */
export function introducesOtherRole(text: string): boolean {
  return OTHER_ROLE.test(text);
}

const MASTHEAD =
  /^(?:the )?(?:(?:\p{L}+ ){0,3}(?:journal|annals|archives|bulletin|proceedings|transactions) (?:of|on|for|de)\b|(?:\p{L}+ ){1,5}(?:journal|letters|quarterly)$|(?:revista|revue|rivista|zeitschrift|acta) )/iu;

export function namesJournal(text: string): boolean {
  return MASTHEAD.test(text);
}

const NOTICE =
  /https?:|www\.|\S@\S|©|\b(?:doi|issn|isbn|arxiv) ?:? ?\d|\bvol(?:ume)?\.? ?\d|^(?:received|accepted|published|submitted|available online|downloaded|copyright)\b.*\d|^scanned (?:by|with)|^(?:running|short) (?:title|head) ?:|contents lists available|all rights reserved|^(?:to cite|cite this|how to cite|citation:|this (?:article|content|paper|is|provisional))/i;

/** Whether the line is the publisher's small print: an address, a date, a licence or a citation. */
export function isNotice(text: string): boolean {
  return NOTICE.test(text);
}

const COVER_SHEET =
  /to cite this (?:article|version)|stable url|see discussions, stats|(?:recommended|suggested) citation|citation for (?:the )?(?:published|original)|citation \(apa\)|follow this and additional works|take[- ]?down policy|provisional pdf|pdf file of an (?:unedited manuscript|article)|terms (?:&|and) conditions of (?:access and )?use|articles you may be interested in|you may also like|zitier(?:ung|vorschlag)|pour citer cet|this is a repository copy|graphical abstract/i;

/** Whether a page has the wording of the sheets that archives and publishers put in front of a paper. */
export function readsAsCoverSheet(text: string): boolean {
  return COVER_SHEET.test(text);
}

/** Whether a line reads as part of a paragraph. */
export function isProse(text: string): boolean {
  if (/[\p{sc=Han}\p{sc=Hiragana}]{15}/u.test(text)) return true;
  const words = text.split(" ");
  const small = words.filter((word) => /^\p{Ll}/u.test(word)).length;
  return words.length >= 7 && small >= 0.65 * words.length && !text.includes("@");
}

const ENGLISH = wordSet("the of and for with from on to by at an its their is are how what between");
const NOT_ENGLISH =
  wordSet(`de del la las el los en y para por con da dos das em um uma na e le les des du et une dans pour
  sur der die und von im zur zum mit fur bei ein eine della di il per`);

/** A rough guess from the small words; `undefined` if there are none. */
export function isEnglish(text: string): boolean | undefined {
  if (/(?![\p{sc=Latin}\p{sc=Greek}])\p{L}/u.test(text)) return false;
  const words = foldWords(text).split(" ");
  const lead = words.filter((word) => ENGLISH.has(word)).length - words.filter((word) => NOT_ENGLISH.has(word)).length;
  return lead === 0 ? undefined : lead > 0;
}
