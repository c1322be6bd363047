// Writes training references again in today's common styles, which the data has few of.
import { engine } from "./engine.mjs";

/** Of the articles. Other kinds are rarer, so all of them are written again. */
const SHARE = 0.5;

const initials = ({ given }) => engine.initialsOf(given);
const NAME_FORMS = {
  natural: (name) => `${name.given} ${name.family}`,
  reversed: (name) => `${name.family}, ${name.given}`,
  initialsFirst: (name) => `${initials(name)} ${name.family}`,
  initialsLast: (name) => `${name.family}, ${initials(name)}`,
  spaced: (name) => `${name.family} ${initials(name)}`,
  compact: (name) => `${name.family} ${initials(name).replace(/[. -]/g, "")}`,
};

/** How the first name and the others are written, what divides them, and what comes before the last. */
const NAME_LISTS = {
  apa: ["initialsLast", "initialsLast", ", ", ", & "],
  harvard: ["initialsLast", "initialsLast", ", ", " and "],
  nature: ["initialsLast", "initialsLast", ", ", " & "],
  acs: ["initialsLast", "initialsLast", "; ", "; "],
  mla: ["reversed", "natural", ", ", ", and "],
  full: ["natural", "natural", ", ", " and "],
  ieee: ["initialsFirst", "initialsFirst", ", ", ", and "],
  gost: ["spaced", "spaced", ", ", ", "],
  nlm: ["compact", "compact", ", ", ", "],
};

/**
 * A list of names and a template. `{label:text}` is a part, in which `$` is the label's value; a group in `<>` is left out
 * if a value in it is missing. MONTH and DAY are picked at random, as are the five Chinese characters of HAN5.
 */
// prettier-ignore
const STYLES = {
  journal: [
    ["apa", "{author:$} ({date:$}). {title:$}. {journal:$}, {volume:$}<({number:$})>, {pages:$}.< {identifier:https://doi.org/$}>"],
    ["mla", "{author:$}. “{title:$}.” {journal:$}, {volume:vol. $}, <{number:no. $}, >{date:$}, {pages:pp. $}.< {identifier:https://doi.org/$}.>"],
    ["mla", '{author:$}. "{title:$}." {journal:$} {volume:$}<.{number:$}> ({date:$}): {pages:$}.'],
    ["mla", "{author:$}. “{title:$}.” {journal:$} {volume:$}<, {number:no. $}> ({date:$}): {pages:$}."],
    ["mla", "{author:$}. {date:$}. “{title:$}.” {journal:$} {volume:$}< ({number:$})>: {pages:$}."],
    ["harvard", "{author:$} ({date:$}) ‘{title:$}’, {journal:$}, {volume:$}<({number:$})>, {pages:pp. $}.< {identifier:doi:$}.>"],
    ["harvard", "{author:$}, {date:$}. {title:$}. {journal:$}, {volume:$}<({number:$})>, {pages:pp.$}."],
    ["nature", "{author:$} {title:$}. {journal:$} {volume:$}, {pages:$} ({date:$}).< {identifier:https://doi.org/$}>"],
    ["acs", "{author:$} {title:$}. {journal:$} {date:$}, {volume:$}< ({number:$})>, {pages:$}."],
    ["acs", "{author:$} {journal:$} {date:$}, {volume:$}, {pages:$}."],
    ["ieee", "{author:$}, “{title:$},” {journal:$}, {volume:vol. $}, <{number:no. $}, >{pages:pp. $}, {date:MONTH. $}<, {identifier:doi: $}>."],
    ["nlm", "{author:$}. {title:$}. {journal:$}. {date:$ MONTH DAY};{volume:$}<({number:$})>:{pages:$}.< {identifier:doi: $}. {note:Epub 2015 MONTH DAY}.>"],
    ["nlm", "{author:$} ({date:$}) {title:$}. {journal:$} {volume:$}<({number:$})>: {pages:$}."],
    ["full", "{author:$}. {date:$}. {title:$}. {journal:$} {volume:$}<, {number:$}> ({date:MONTH. 2015}), {pages:$}."],
    ["full", "{author:$}. {title:$}. {journal:$}, {volume:$}<({number:$})>:{pages:$}, {date:$}."],
    ["full", "{author:$}, « {title:$} », {journal:$}, {volume:vol. $}, <{number:n° $}, >{date:$}, {pages:p. $}."],
    ["nlm", "{author:$}. {title:$}. {journal:$}, {date:$}, {volume:$}<({number:$})>: {pages:$}."],
    ["nlm", "{author:HAN3, HAN2, HAN3}. {title:HAN9}. {journal:HAN5}, {date:$}, {volume:$}<({number:$})>: {pages:$}."],
    ["gost", "{author:$} {title:$}. {journal:$}. {date:$}. {volume:v. $}<, {number:n. $}>. {pages:p. $}."],
    ["apa", "{author:$} ({date:$}). {title:$}. {journal:$}.< {identifier:https://doi.org/$}>"],
    ["mla", '{author:$}. "{title:$}." {identifier:arXiv preprint arXiv:1501.00001} ({date:$}).'],
    ["apa", "{author:$} ({date:$}). {title:$}. {identifier:arXiv preprint arXiv:1501.00001}."],
  ],
  booktitle: [
    ["apa", "{author:$} ({date:$}). {title:$}. {editor:In $ (Eds.)}, {booktitle:$}< ({pages:pp. $})>.< {publisher:$}.>"],
    ["apa", "{author:$} ({date:$}). {title:$}. {booktitle:In $} ({pages:pp. $}).< {publisher:$}.>"],
    ["mla", "{author:$}. “{title:$}.” {booktitle:$}, {editor:edited by $}, {publisher:$}, {date:$}<, {pages:pp. $}>."],
    ["mla", "{author:$}. “{title:$}.” {booktitle:In $}, <{editor:edited by $}, >{pages:$}. <{address:$}: >{publisher:$}, {date:$}."],
    ["mla", '{author:$}. "{title:$}." {booktitle:$}. <{publisher:$}, >{date:$}.'],
    ["ieee", "{author:$}, “{title:$},” {booktitle:in $}, <{address:$}, >{date:$}<, {pages:pp. $}>."],
    ["harvard", "{author:$}: {title:$}. {editor:In: $ (eds.)} {booktitle:$}, <{pages:pp. $}. >{publisher:$}<, {address:$}> ({date:$})"],
    ["harvard", "{author:$}: {title:$}. {editor:In: $ (eds.)} {booktitle:$}. {series:LNCS}, {volume:vol. 1234}, {pages:pp. $}. {publisher:$}<, {address:$}> ({date:$})"],
    ["nlm", "{author:$}. {title:$}. {editor:In: $, editors}. {booktitle:$}. {address:$}: {publisher:$}; {date:$}.< {pages:p. $}.>"],
    ["full", "{author:$}. {date:$}. {title:$}. {booktitle:In $}, <{pages:pages $}, ><{address:$}. >{publisher:$}."],
  ],
  publisher: [
    ["apa", "{author:$} ({date:$}). {title:$}< ({edition:$})>. {publisher:$}."],
    ["mla", "{author:$}. {title:$}. <{edition:$}, >{publisher:$}, {date:$}."],
    ["nlm", "{author:$}. {title:$}. <{edition:$} >{address:$}: {publisher:$}; {date:$}."],
    ["nlm", "{author:HAN3}. {title:HAN7}. {address:HAN2}: {publisher:HAN6}, {date:$}."],
    ["nature", "{author:$} {title:$} ({publisher:$}, {date:$})."],
    ["acs", "{author:$} {title:$}; {publisher:$}: {address:$}, {date:$}."],
    ["apa", "{editor:$ (Eds.)}. ({date:$}). {title:$}. {publisher:$}."],
    ["apa", "{author:$} ({date:$}). {title:$} [{genre:Doctoral dissertation}, {institution:University of Leeds}]."],
  ],
};

function nameList(text, form, random) {
  const names = engine.parseAuthorString(text).filter((name) => !engine.isOthers(name));
  if (names.length === 0 || names.some(({ given }) => !given)) return undefined;
  const [first, others, divider, beforeLast] = NAME_LISTS[form];
  const written = names.map((name, index) => NAME_FORMS[index === 0 ? first : others](name));
  if (names.length > 2 && random() < 0.3) return `${written[0]}${form === "nature" ? "" : ","} et al.`;
  return written.length === 1 ? written[0] : written.slice(0, -1).join(divider) + beforeLast + written.at(-1);
}

/** The clean values of a reference, or undefined if a part repeats or its words were run together or torn apart. */
function valuesOf(spans, random) {
  const labelled = spans.filter(([, label]) => label);
  if (new Set(labelled.map(([, label]) => label)).size < labelled.length) return undefined;
  if (spans.some(([text]) => / [.,]/.test(text))) return undefined;
  const raw = Object.fromEntries(labelled.map(([text, label]) => [label, text]));
  const clean = (field, label = field) => raw[label] && engine.cleanField(field, raw[label]);
  const [volume, number] = raw.volume?.match(/\d+/g) ?? [];
  return {
    ...{ author: raw.author, editor: raw.editor, edition: raw.edition?.replace(/^\(|[).,]+$/g, ""), volume },
    ...Object.fromEntries(["title", "journal", "publisher", "pages"].map((field) => [field, clean(field)])),
    booktitle: clean("booktitle", "container-title"),
    address: clean("address", "location"),
    date: clean("year", "date"),
    number: clean("number", "issue") ?? number ?? (random() < 0.5 ? String(1 + Math.floor(random() * 12)) : undefined),
    identifier: random() < 0.4 ? "10.1000/182" : undefined,
  };
}

function fill([form, template], values, random) {
  const pick = (items) => items[Math.floor(random() * items.length)];
  const valueOf = (label) =>
    values[label] && /author|editor/.test(label)
      ? nameList(values[label], label === "editor" && /apa|mla/.test(form) ? "ieee" : form, random)
      : values[label];
  const lacks = (text) => [...text.matchAll(/\{(\w+):[^}$]*\$/g)].some(([, label]) => !valueOf(label));
  const whole = template.replace(/<([^>]*)>/g, (_, group) => (lacks(group) ? "" : group));
  if (lacks(whole)) return undefined;
  const dated = whole
    .replace(/MONTH/g, () => pick("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ")))
    .replace(/HAN(\d)/g, (_, length) =>
      Array.from({ length }, () => String.fromCharCode(0x4e00 + random() * 0x5000)).join(""),
    )
    .replace(/ DAY/g, () => pick(["", "", " 1", " 15", " 28"]));
  const spans = [];
  for (const [, label, part, between] of dated.matchAll(/\{(\w+):([^}]*)\}|([^{]+)/g)) {
    const text = label ? part.replace("$", () => valueOf(label)) : between;
    spans.push([/[.?!]$/.test(spans.at(-1)?.[0] ?? "") ? text.replace(/^\./, "") : text, label ?? null]);
  }
  return spans;
}

/** None or one other writing of labelled `spans`. */
export function restyled(spans, random) {
  const values = valuesOf(spans, random);
  const kind = values && Object.keys(STYLES).find((label) => values[label]);
  if (!kind || (kind === "journal" && random() >= SHARE)) return [];
  const writings = STYLES[kind].map((style) => fill(style, values, random)).filter(Boolean);
  return writings.length > 0 ? [writings[Math.floor(random() * writings.length)]] : [];
}
