import type { Problem } from "../../problem";
import { abbreviateByRules } from "./iso4";
import { type Journal, type JournalForm, nameIn } from "./journal";
import type { JournalIndex } from "./journal-index";

/** No journal's name is longer. */
const LONGEST_NAME = 300;
const ACRONYM = /^[\p{L}\d&-]{1,20}$/u;

/** What is known of journals' names at one moment. An unknown or ambiguous name always stays as it is. */
export class JournalNames {
  private readonly found = new Map<string, Journal[]>();

  constructor(
    /** The first that knows a name decides. */
    private readonly sources: readonly JournalIndex[],
    /** What is wrong with the user's file. */
    readonly problems: readonly Problem[],
  ) {}

  convert(name: string, form: JournalForm): string {
    const [journal, other] = this.candidates(name);
    if (other) return name;
    if (journal) return nameIn(journal, form) ?? name;
    return (form.endsWith("abbreviated") && name.length <= LONGEST_NAME && abbreviateByRules(name)) || name;
  }

  /** `name` and every other name of its journal, with its acronym. */
  namesOf(name: string): string[] {
    const [journal, other] = this.candidates(name);
    const { titles = [], abbreviations = [], acronym } = (other ? undefined : journal) ?? {};
    return [...new Set([name, ...titles, ...abbreviations, this.convert(name, "abbreviated"), acronym ?? name])];
  }

  /** The journal that typed letters stand for, in any case: by its acronym, else by the initials of its title. */
  expandAcronym(typed: string, form: JournalForm = "full"): string | undefined {
    if (!ACRONYM.test(typed) || this.ask((source) => source.named(typed)).length > 0) return undefined;
    const [journal, other] = this.ask(
      (source) => source.withAcronym(typed),
      (source) => (typed.length > 2 ? source.withInitials(typed) : []),
    );
    return journal && !other ? nameIn(journal, form) : undefined;
  }

  private candidates(name: string): Journal[] {
    if (name.length > LONGEST_NAME) return [];
    if (!this.found.has(name)) this.found.set(name, this.search(name));
    return this.found.get(name)!;
  }

  private search(name: string): Journal[] {
    const isAcronym = ACRONYM.test(name) && name.length > 2 && name === name.toUpperCase();
    const journals = this.ask(
      (source) => source.named(name),
      (source) => source.cutTo(name),
      (source) => (isAcronym ? source.withAcronym(name) : []),
    );
    // An earlier source may know the same journal by other short names.
    return journals.length === 1 ? this.ask((source) => source.named(journals[0]!.titles[0]!)) : journals;
  }

  /** The first answer, putting each question to every source before the next. */
  private ask(...questions: ((source: JournalIndex) => Journal[])[]): Journal[] {
    for (const question of questions) {
      for (const source of this.sources) {
        const journals = question(source);
        if (journals.length > 0) return journals;
      }
    }
    return [];
  }
}
