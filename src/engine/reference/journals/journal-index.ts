import { addTo } from "../../collections";
import { squeeze } from "../../text/fold";
import { isCutOf, significantWords } from "./iso4";
import type { Journal } from "./journal";

const initialsOf = (words: readonly string[]): string => words.map((word) => word[0]).join("");

/** The journals that differ, since a list may give one twice, or a journal twice under one key. */
function distinct(journals: readonly Journal[] = []): Journal[] {
  const byTitle = new Map<string, Journal>();
  for (const journal of journals) {
    const title = significantWords(journal.titles[0]!).join(" ");
    if (!byTitle.has(title)) byTitle.set(title, journal);
  }
  return [...byTitle.values()];
}

/** One source of journal names. Each question gives all the journals that fit, so that a caller can see ambiguity. */
export class JournalIndex {
  private readonly byName = new Map<string, Journal[]>();
  private readonly byAcronym = new Map<string, Journal[]>();
  private readonly byInitials = new Map<string, { words: string[]; journal: Journal }[]>();

  add(journal: Journal): void {
    if (journal.acronym) addTo(this.byAcronym, squeeze(journal.acronym), journal);
    for (const name of journal.abbreviations) addTo(this.byName, significantWords(name).join(" "), journal);
    for (const title of journal.titles) {
      const words = significantWords(title);
      addTo(this.byName, words.join(" "), journal);
      addTo(this.byInitials, initialsOf(words), { words, journal });
    }
  }

  /** Case, punctuation, accents and minor words do not count, unless only they tell journals apart. */
  named(name: string): Journal[] {
    const found = this.byName.get(significantWords(name).join(" ")) ?? [];
    const isExact = ({ titles, abbreviations }: Journal): boolean => [...titles, ...abbreviations].includes(name);
    return distinct(found.length > 1 && found.some(isExact) ? found.filter(isExact) : found);
  }

  /** The journals whose title gives `name` when its words are cut in some other way than the list has it. */
  cutTo(name: string): Journal[] {
    const given = significantWords(name);
    const fitting = (given.length > 1 ? this.byInitials.get(initialsOf(given)) : undefined)?.filter(({ words }) =>
      words.every((word, index) => isCutOf(given[index]!, word)),
    );
    return distinct(fitting?.map(({ journal }) => journal));
  }

  withAcronym(acronym: string): Journal[] {
    return distinct(this.byAcronym.get(squeeze(acronym)));
  }

  withInitials(letters: string): Journal[] {
    return distinct(this.byInitials.get(squeeze(letters))?.map(({ journal }) => journal));
  }
}
