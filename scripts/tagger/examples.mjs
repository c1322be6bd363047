// Turns labelled spans into labelled tokens, with one set of conventions for both sources of the data.
import { engine } from "./engine.mjs";

// prettier-ignore
const RENAMED = {
  "container-title": "booktitle", "collection-title": "series", issue: "number", location: "address",
  "citation-number": "numbering", url: "identifier", doi: "identifier", arxiv: "identifier", isbn: "identifier",
  issn: "identifier", pmid: "identifier", director: "editor", producer: "editor", source: "note", medium: "note",
};

/** Words that one source leaves unlabelled and the other counts with the part that they announce. */
const MARKERS = {
  pages: /^(pages?|pp?|s|seite)$/,
  volume: /^(vols?|volume|v|bd|t|tome|band|number|no)$/,
  number: /^(nos?|n|nr|number|issue|heft)$/,
  editor: /^(in|dans|edd?s?|edited|editedby|by|editors?|editeurs?|hg|hrsg|dir|compiled)$/,
  booktitle: /^(in|dans)$/,
  journal: /^(in|dans)$/,
  series: /^(in|of)$/,
  identifier: /^(url|doi|pubmed|arxiv)$/,
};

function labelOf(text, label) {
  const renamed = RENAMED[label] ?? label;
  if (renamed !== "note") return renamed;
  if (/^\W*(\d+ ?\w{0,3}|second|third|fourth)\.? ?(ed|edn|edition|éd|édition)\W*$/i.test(text)) return "edition";
  if (/^\W*(ph\W*d|master\W?s?|doctoral)\W*(thesis|dissertation)\W*$/i.test(text)) return "genre";
  return /^\W*arxiv\W+\S*\d{4}\S*( \[\S+)?$/i.test(text) ? "identifier" : "note";
}

function attachMarkers(tokens, labels) {
  const attach = (index, label) => {
    if (!labels[index] && MARKERS[label]?.test(tokens[index].word)) labels[index] = label;
  };
  for (let index = 1; index < tokens.length; index++) {
    if (labels[index - 1] === "editor" && !/^(in|dans)$/.test(tokens[index].word)) attach(index, "editor");
  }
  for (let index = tokens.length - 2; index >= 0; index--) attach(index, labels[index + 1]);
}

/** One source has a single span for "12(3):45-67". */
function divideVolume(tokens, labels, first, last) {
  const hasPages = labels.includes("pages");
  let [label, numbers] = ["volume", 0];
  for (let index = first; index <= last; index++) {
    const token = tokens[index];
    if (numbers > 0 && label === "volume" && (/[(,.]/.test(token.before) || MARKERS.number.test(token.word))) {
      label = "number";
    }
    if (numbers > 0 && !hasPages && token.before.includes(":") && engine.isNumber(token)) label = "pages";
    if (engine.isNumber(token) || /^[ivxl]{2,}$/.test(token.word)) numbers++;
    labels[index] = label;
  }
}

export function runsOf(labels) {
  const runs = [];
  labels.forEach((label, index) => {
    if (label === labels[index - 1]) runs.at(-1).last = index;
    else runs.push({ label, first: index, last: index });
  });
  return runs;
}

/** `{ text, tokens, labels }` for `[text, label]` pairs. */
export function exampleOf(spans) {
  const text = spans.map(([part]) => part).join("");
  const byOffset = spans.flatMap(([part, label]) => Array(part.length).fill(labelOf(part, label)));
  const tokens = engine.tokenize(text);
  const labels = tokens.map(({ from, to }) => byOffset[(from + to - 1) >> 1]);
  if (!labels.includes("number")) {
    for (const { label, first, last } of runsOf(labels))
      if (label === "volume") divideVolume(tokens, labels, first, last);
  }
  attachMarkers(tokens, labels);
  return { text, tokens, labels: labels.map((label) => label ?? "note") };
}

// prettier-ignore
const USE_OF_LABEL = {
  author: "name", editor: "name", translator: "name", title: "title", journal: "venue", booktitle: "venue", series: "venue",
  publisher: "publisher", institution: "publisher", address: "place",
};

/** The use of each word in `examples`, in the form of the engine's `Vocabulary`. */
export function vocabularyOf(examples) {
  const counts = new Map();
  for (const { tokens, labels } of examples) {
    tokens.forEach((token, index) => {
      if (engine.isNumber(token) || token.word.length < 2) return;
      if (!counts.has(token.word)) counts.set(token.word, Array(engine.USES.length).fill(0));
      counts.get(token.word)[engine.USES.indexOf(USE_OF_LABEL[labels[index]] ?? "other")]++;
    });
  }
  const vocabulary = new Map();
  for (const [word, uses] of counts) {
    const [most, total] = [Math.max(...uses), uses.reduce((sum, count) => sum + count)];
    vocabulary.set(engine.hashOf(word), 2 * uses.indexOf(most) + Number(total > 1 && most >= 0.85 * total));
  }
  return vocabulary;
}
