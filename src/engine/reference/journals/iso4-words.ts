import { wordSet } from "../../collections";

/** Articles, prepositions and conjunctions, which an abbreviation leaves out. */
export const MINOR_WORDS =
  wordSet(`an and at by das de del della der des di die du et for from fur im in la le les of on
  the to und with y zur`);

/**
 * How words are cut. The letters before the "/" stay, and those after it must follow; an ending may come after them.
 * The longest rule that fits is used.
 */
export const CUTS =
  wordSet(`abh/andl abnorm/al abstr/act acad/em acc/ounts account/ing accel/erator acoust/ic adapt/ive addict/ive
  adm/inistr adolesc/en adv/anc aerosp/ace aff/air affect/ive afr/ica agric/ult agron/om algebr/aic allg/emein am/erica
  anal/ys anal/yt anat/om anc/ient anesth/es anesthesiol/og angew/andt anim/al ann/al annu/al anorg/an anthropol/og antibiot/ic
  antimicrob/ial antiq/uit appl/ic appl/ied approx/imat aquat/ic arch/iv archaeol/og archit/ect artif/ic assess/ment
  assoc/iat astron/om astronaut/ic astropart/icle astrophys/ic at/omic atmos/pher aust/ralia autom/at auton/om
  bacteriol/og behav/io beitr/ag ber/icht biochem/i biochim/i bioeng/ineer biogeochem/i biogeogr/aph bioinform/atic
  biol/og biomater/ial biomech/anic biomed/ic biomol/ecul bioorg/anic biophys/i bioresour/ce biosci/ence biosens/or
  bioelectron/ic biotechnol/og bot/an br/itish brief/ing build/ing bull/etin bus/iness calc/ul camb/ridge can/ad
  carbohydr/ate cardiol/og cardiovasc/ular catal/y cell/ular ceram/ic chem/i chemother/ap chim/i chin/ese chromatogr/aph
  circ/ulat class/ical clim/at climatol/og clin/ic cogn/it collect/ion coll/ege comb/inator combust/ion commun/icat comp/arativ
  compos/it comput/at comput/er comput/ing condens/ed conf/erence conserv/at constr/uct consult/ing consum/er
  contemp/orary contrib/ution convers/ion coord/inat corros/ion cosmochim/ic cosmol/og crit/ical cryptol/og cryst/al
  crystallogr/aph cult/ur curr/ent cybern/etic decis/ion dent/al dent/ist dermatol/og des/ign dev/elop differ/ential
  dig/estive digit/al discov/ery discuss/ion dis/ease disord/er distrib/ut doc/ument dyn/amic ecol/og econ/om
  econom/etric ed/ition educ/ation electr/ic electroanal/yt electrochem/i electrochim/i electromagn/et electron/ic
  emerg/en emerg/ing empir/ical endocr/ine endocrinol/og eng/ineer engl/and engl/ish entomol/og environ/ment enzymol/og
  epidemiol/og equ/ation equip/ment ergod/ic eur/op eval/uat evol/ution exp/eriment explor/at fam/ily fertil/ity
  financ/e financ/ial fish/eries for/est forecast/ing found/ation front/ier funct/ion fundam/ent gastroenterol/og
  gen/eral genet/ic genom/ic geochem/i geochim/i geogr/aph geol/og geom/etr geophys/i geosci/ence geriatr/ic gerontol/og
  ges/ellschaft glob/al graph/ic gravit/ation gynecol/og hazard/ous helv/etic hematol/og hepatol/og hist/or hosp/ital
  hum/an humanit/ies hydrol/og hyg/iene hypertens/ion immun/ity immunol/og ind/ustr infect/io inf/ormation inform/atic
  innov/at inorg/anic inq/uiry inst/itut instrum/ent integr/at intell/igen interact/i interdiscip/lin intern/al
  int/ernational invent/ion investig/at ital/ian j/ournal knowl/edge lab/orator lang/uage learn/ing lect/ure
  lett/er libr/ar limnol/og linguist/ic liq/uid lit/era log/ic lond/on lumin/escen mach/ine macromol/ecul mag/azine
  magn/et manag/ement manuf/actur mar/ine mark/eting mater/ial math/emat meas/ure mech/ani med/ic membr/ane mem/oir
  mem/ory metab/ol metall/urg meteorol/og methodol/og microb/ial microbiol/og microsc/op mineral/og min/ing mod/ern
  model/ing model/ling mol/ecul monet/ary monit/oring monogr/aph mon/thly multiph/ase multivar/iate mutat/ion
  nanotechnol/og nat/ur nephrol/og netw/ork neurobiol/og neurochem/i neurol/og neurophysiol/og neurosci/ence
  neurosurg/er not/ice nucl/ear numer/i nurs/ing nutr/ition obes/ity obstet/ric occup/ation oceanogr/aph oncol/og
  oper/at ophthalmol/og opin/ion opt/ic optim/iz org/anic organ/ization organomet/allic orthop/aed orthop/ed pac/ific
  paleontol/og parasitol/og part/icle pathog/en pathol/og pediatr/ic percept/ion perform/ance pers/onal perspect/ive
  pet/role petrol/og pharm/ac pharm/aceutic pharmacol/og phenom/en philol/og philos/oph photobiol/og photochem/i photogramm/etr
  phylogenet/ic phys/ic phys/ik phys/iq physiol/og planet/ary plann/ing polit/ic pollut/ion polym/er popul/ation
  pract/ic prev/ent probab/il probl/em proc/eeding process/ing prod/uct program/ming prog/ress propag/ation protoc/ol
  psychiatr/ic psychol/og psychon/omic psychophys/ic publ/ication q/uarterly qual/it quant/itat quat/ernary radiat/i
  radiol/og ration/al react/i recognit/ion reg/ional regul/at rehabil/it relat/ed relat/ion relativ/ity reliab/il
  relig/io rend/icont renew/able rep/ort reprod/uct res/earch reson/ance resour/ce respir/at retr/ieval rev/iew rev/ista
  rev/ue rheol/og rheum/atic rheum/atism rheumatol/og robot/ic r/oyal russ/ian saf/ety scand/inav sci/en secur/ity
  seismol/og sel/ected semicond/uctor semin/ar sens/ing sens/or sep/aration ser/ies serv/ice simul/at soc/ial soc/ie
  sociol/og softw/are sol/ar spectrom/etr spectrosc/op stat/isti steril/ity stoch/astic strateg/ic struct/ur stud/ies
  supercond/uct suppl/ement surf/ace surg/er surg/ic surv/ey sustain/ab symb/olic symp/osi synth/e syst/em teach/ing
  tech/nical tech/nique technol/og theol/og theor/et ther/apeutic ther/apy therm/al thermodyn/amic thorac/ic thromb/os
  top/ics topol/og toxicol/og trans/action transf/er transl/at transplant/ation transp/ort treat/ment trop/ical
  univ/ersit urol/og vac/uum var/iation vasc/ular veh/ic vet/erinar vib/ration virol/og vis/ion vis/ual vis/ualiz wildl/ife
  wirel/ess wiss/enschaft z/eitschrift zool/og`);

/** Words that are shortened in the middle. */
export const CONTRACTIONS = {
  national: "natl",
  japan: "jpn",
  japanese: "jpn",
  deutsche: "dtsch",
  comptes: "c",
  rendus: "r",
};

/** Words that stay whole. */
export const WHOLE_WORDS = wordSet(`access acid acids acta actuators age aging air algebra algorithms alloys allergy art
  arthritis asian atoms beams blood bone brain cancer care cell cells change chaos child circuits coal colloid colloids
  community control cortex dairy data database devices diabetes discrete drug duke earth energy express field fields
  films fish flow fluid fluids food forum fuel fusion future fuzzy gas gene genes genome graph group growth health heart
  heat high host image imaging indian interface interfaces ion kidney labor lancet laser law life light
  linear lipid liver low mass matrix matter media metals methods microbe mind nano nanoscale neural new
  nonlinear north notes nucleic number ocean open pain parallel pattern peace phase photonics plant plasma plasmas policy
  power protein proteins proteome psychiatry public pure quantum rapid reine remote risk sea sets signal sleep soft soil
  solid solids sound sources south space speech sport sports state stem theory thin time tissue today total trends urban
  virus water wave waves wind wood work world`);
