/** Words that play one part in references, in lower case and without diacritics. The first list that has a word wins. */
const WORD_KINDS = {
  in: "in dans",
  and: "and und et",
  editor: "ed eds edd editor editors edited editeur editeurs hrsg hg dir dirs coord coords cura red herausgegeben",
  translator: "trans transl translated translator translation trad traduit traduction ubers ubersetzt",
  volume: "vol vols volume volumes tome bd band jg tomo",
  number: "no nos nr num number numero issue heft iss fasc suppl supplement",
  pages: "pp page pages pg pgs seite seiten pag pags ff",
  edition: "edition edn aufl auflage edicion edizione revised reprint reprinted",
  ordinal: `st nd rd th first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth
    fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth eme`,
  month: `jan feb mar apr may jun jul aug sep sept oct nov dec january february march april june july august september
    october november december janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre januar
    februar marz juni juli oktober dezember enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre
    diciembre spring summer autumn fall winter`,
  meeting: `proc procs proceedings conference conf symposium symp sympos workshop congress congres meeting colloquium
    colloque actes convention seminar seminaire tagung congreso atti actas`,
  collection: "handbook encyclopedia encyclopaedia companion essays readings dictionary handbuch festschrift anthology",
  thesis:
    "thesis dissertation diss phd doctoral master masters master's msc these doctorat memoire diplomarbeit tesis habilitation",
  report: "report rep technical tech memo memorandum working rapport bericht tr rfc manuscript patent",
  status: `preprint submitted unpublished forthcoming appear accepted preparation private personal retrieved accessed available
    online consulte viewed cited visited epub erratum ibid`,
  identifier: "doi arxiv isbn issn pmid pmcid url http https www pubmed eprint",
  journal: `journal journ review reviews rev letters lett transactions annals ann annales annalen bulletin bull acta archives
    arch archiv revue revista rivista zeitschrift magazine quarterly gazette communications commun comptes rendus cahiers
    jahrbuch nature lancet newsletter times monthly weekly plos bmc bmj jama pnas frontiers trends advances adv annu
    physica studia notices reports cell`,
  abbreviation: `acad am amer anal anat anim anthropol appl artif assoc astron astrophys atmos behav biochem bioinform biol
    biomed biophys biotechnol bot br brit cardiol chem chim clim clin cogn comp comput condens curr dev dis dyn ecol econ educ
    electron endocrinol eng engl entomol environ epidemiol eur evol exp funct gen genet geogr geol geophys hist hum immunol
    ind inf infect inorg instrum int intell intern linguist mater math mech med meteorol microbiol mol nat natl neurol
    neurosci nucl numer nutr oncol opin opt org pathol pediatr pharmacol philos phys physiol polit polym probab psychiatr
    psychol quant radiol res sci sociol soc softw spectrosc stat struct surg syst technol theor ther toxicol vet virol zool`,
  series: "series serie lecture lncs lnai monographs tracts coll collection reihe texts",
  press: `press publishers publisher publishing publications publ pub verlag books editions editorial editora editore presses inc
    ltd co sons gmbh company`,
  publisher: `springer wiley elsevier routledge sage blackwell macmillan palgrave mcgraw prentice addison wesley kluwer plenum
    pergamon dover norton penguin harper harpercollins gallimard seuil flammarion hachette puf fayard minuit harmattan dunod
    masson suhrkamp gruyter brill birkhauser kaufmann erlbaum guilford wadsworth pearson longman methuen verso polity
    bloomsbury knopf doubleday houghton mifflin clarendon crc dekker saunders mosby lippincott butterworth heinemann o'reilly
    benjamins mouton reidel teubner vieweg einaudi mondadori laterza nauka cengage ashgate jossey vintage faber pantheon`,
  institution: `university univ universite universitat universidad universita universiteit universidade institute inst institut
    instituto department dept laboratory laboratories lab college school faculty centre center ecole hochschule`,
  body: `organization organisation association society agency ministry committee commission council bureau office foundation
    corporation administration acm ieee siam usenix aaai oecd unesco nasa`,
  collaboration: "collaboration collaborations collab consortium team",
  city: `york london paris berlin cambridge oxford boston chicago washington amsterdam heidelberg dordrecht princeton
    philadelphia francisco diego angeles berkeley stanford baltimore seattle toronto montreal vancouver ottawa sydney melbourne
    canberra tokyo kyoto osaka beijing shanghai singapore delhi moscow leningrad petersburg warsaw prague vienna wien budapest
    rome roma milan milano turin torino bologna florence firenze venice naples pisa madrid barcelona lisbon lisboa porto athens
    geneva geneve zurich basel bern lausanne brussels bruxelles leuven louvain leiden hague utrecht copenhagen stockholm uppsala
    oslo helsinki dublin edinburgh glasgow manchester chichester abingdon basingstoke harmondsworth munich munchen frankfurt
    hamburg stuttgart leipzig tubingen gottingen darmstadt bonn koln cologne weinheim wiesbaden cham lyon marseille toulouse
    grenoble bordeaux rennes strasbourg hoboken englewood cliffs hillsdale mahwah oaks boca raton providence ithaca haven
    minneapolis pittsburgh atlanta austin dallas houston denver boulder portland orlando miami orleans honolulu indianapolis
    bloomington madison arbor durham detroit mateo alamitos sebastopol piscataway jerusalem istanbul cairo seoul taipei aires
    paulo janeiro`,
  region: `usa uk england scotland france germany italy spain portugal netherlands belgium switzerland austria sweden norway
    denmark finland poland greece russia ussr japan china korea india canada australia brazil mexico israel ireland hungary
    california massachusetts texas illinois pennsylvania jersey florida virginia maryland michigan ohio colorado oregon
    arizona wisconsin minnesota indiana georgia carolina connecticut hawaii utah calif`,
  state: "ny nj ca ma dc il pa tx fl md mi wa ct ri nc va ga az mn wi oh nm",
  particle: "van von der den del della di da dos du ten ter jr",
  article: "the a an le la les die das el un une ein eine",
  preposition: `of for on to with from by at as into through between under via using during towards toward de des sur pour en
    zur zum uber fur im y e`,
  verb: "is are was were be can do does how what why when not its their we you it that",
};

const KIND_OF_WORD = new Map(
  Object.entries(WORD_KINDS)
    .reverse()
    .flatMap(([kind, words]) => words.split(/\s+/).map((word) => [word, kind] as const)),
);

/** The list that a token's `word` is in, or "". */
export function kindOfWord(word: string): string {
  return KIND_OF_WORD.get(word) ?? (/^(?=..)x{0,3}(?:ix|iv|v?i{0,3})$/.test(word) ? "roman" : "");
}
