/** The names of one journal. In each list the first is the usual one, and the second is the alternate. */
export interface Journal {
  titles: string[];
  abbreviations: string[];
  acronym?: string;
}

export const JOURNAL_FORMS = ["full", "alternate-full", "abbreviated", "alternate-abbreviated"] as const;

export type JournalForm = (typeof JOURNAL_FORMS)[number];

/** Where a journal has no alternate, the usual name stands for it. */
export function nameIn({ titles, abbreviations }: Journal, form: JournalForm): string | undefined {
  const names = form.endsWith("full") ? titles : abbreviations;
  return (form.startsWith("alternate") ? names[1] : undefined) ?? names[0];
}
