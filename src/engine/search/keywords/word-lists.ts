import { wordSet } from "../../collections";

/** A noun phrase starts after these. */
export const DETERMINERS = wordSet(`
  a an the its their our your my his her whose each every any some no another these those this several many both`);

export const PREPOSITIONS = wordSet(`
  of in on for with by from at into onto about between among through throughout during without within under over via
  against across along towards toward upon per beyond inside outside using including`);

export const AUXILIARIES = wordSet(`
  is are was were be been being am has have had having do does did done can cannot could may might must shall should
  will would`);

/** They stand before a noun, but are no part of a term: "a new density matrix". */
export const VAGUE_ADJECTIVES = wordSet(`
  new same different other following previous next last first second third fourth fifth final current present various
  certain particular specific own good better best bad worse nice great important possible available necessary useful
  usual appropriate corresponding given above below additional further more most less least few fewer much such whole
  entire actual main only single one two three four five six seven eight nine ten twenty hundred thousand old older
  newer earlier later latest recent former latter similar suitable proper correct wrong desired resulting existing
  preceding remaining respective relevant typical simple easy easier original extra separate multiple individual
  larger smaller longer shorter higher bigger wider big little subsequent special said so-called well-known
  underlying associated related specified selected required chosen proposed obvious interesting significant
  considerable numerous future exact complete full detailed brief overall initial arbitrary usable minor major valid
  provided defined used supported predefined modified updated added fixed-up alternative explicit custom basic`);

export const FUNCTION_WORDS = wordSet(`
  i we you he she it they me us him them who whom which what that where when why how whether if then else than as so
  and or but nor not yet also too very just even still again already always never often sometimes here there now
  thus hence therefore however moreover furthermore otherwise instead rather quite almost well because since although
  though while whereas unless until once twice before after to up down out off away back around all none either
  neither itself themselves yourself something anything nothing everything someone anyone everyone others ones etc
  like unlike except despite besides together perhaps maybe indeed please yes whatever whenever wherever whichever
  anyway anywhere somewhere everywhere elsewhere enough far due versus plus minus according regarding concerning
  depending regardless somewhat soon today anymore afterwards behind beside beneath near ago alone apart ever thereby
  herein thereof true false ok thanks able unable likewise nevertheless meanwhile`);

/** Words that are seldom nouns. Their regular forms follow by rule. */
export const VERBS = wordSet(`
  accept achieve activate add adjust affect agree allow alter appear apply arise ask assign assume avoid become begin
  behave believe belong bring calculate carry choose come compare compile compute configure consider consist contain
  continue convert correspond create customize decide declare define delete demonstrate denote depend derive describe
  detect determine develop differ disable discuss eliminate emphasize enable enclose encounter enhance ensure enter
  establish evaluate examine exceed execute exhibit exist expand expect explain explore extend fail find follow forget
  generate get give go goes govern happen hide hold identify ignore illustrate implement imply improve include indicate
  inhibit insert install introduce investigate invoke involve keep know learn leave let lie locate look lose maintain
  make manage mention modify need observe obtain occur omit override pay perform permit predict prefer prepare prevent
  produce propose protect prove provide put read receive recognize recommend redefine reduce refer regulate rely remain
  remember remove rename replace represent require reset resolve restore retain reveal satisfy save say see seem select
  send serve show simplify solve specify suggest suppose suppress take tell tend think treat try turn typeset
  understand use vary want wish write became began begun brought came chose found gave gone got held kept knew known
  made meant saw seen sent shown taken took thought told went written wrote drawn built`);

/** As often verbs as nouns: they end a phrase only in their plain form, or before a verb or a preposition. */
export const VERBS_OR_NOUNS = wordSet(`
  call cause change check control display draw end fix help increase decrease lead load mean move offer pass place
  print result return run set start stop store support work yield`);

/** They end phrases that name nothing: "easy way", "previous section". */
export const EMPTY_HEADS = wordSet(`
  way thing example case kind sort lot bit fact reason purpose instance respect addition detail idea manner note
  possibility advantage aspect part one amount couple variety rest usage issue situation`);

/** Common in French, German, Spanish, Italian, Portuguese, Dutch and the Latin of filler text, and rare in English. */
export const FOREIGN_WORDS = wordSet(`
  der die das und ist nicht mit den dem ein eine einer einen von zu für auf wird werden sich oder auch im bei wie kann
  le la les des du une est dans pour sur avec que qui par sont au aux ce il ou el los las del una por para con se es
  di che della non sono um uma não em da het een voor
  lorem ipsum dolor amet sed nec eu ut vel quis ac nulla nunc cum non enim eget vitae nam mauris`);

/** Their endings make them look like adverbs, participles or adjectives. */
export const NOUNS = wordSet(`
  family assembly supply anomaly monopoly italy butterfly speed seed feed bed string ring spring thing wing king table
  variable cable timetable signal interval journal material potential integral crystal metal animal manual terminal
  capital numeral decimal trial proposal removal retrieval survival tutorial hospital mineral goal polynomial orbital
  diagonal radical functional chemical individual portal archive derivative objective perspective directive primitive
  drive initiative narrative logic topic music traffic fabric arithmetic metric statistic graphic clinic epidemic
  heuristic characteristic republic preamble ensemble syllable observable`);

/** Adjectives that no ending gives away. */
export const ADJECTIVES = wordSet(`
  large small long short high low wide narrow thin thick deep strong weak fast slow free open empty blank bold black
  white red green blue gray grey yellow dark upper lower inner outer left right early late linear regular circular
  molecular nuclear cellular polar rectangular binary primary secondary ordinary temporary mandatory independent
  dependent equivalent consistent efficient sufficient convenient transparent absolute private unique clear sure hard`);
