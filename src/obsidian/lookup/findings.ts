import type { Finding } from "../../engine/lookup/find-match";
import type { Change } from "../../engine/lookup/merge";
import type { Match } from "../../engine/lookup/services/replies";
import { describeProblem } from "../../engine/problem";
import { shortCreators } from "../../engine/reference/names";
import { fullTitleOf, venueOf } from "../../engine/reference/reference";
import { addButton } from "../ui/buttons";
import { fieldLabel } from "../ui/field-labels";

const SHOWN_LENGTH = 200;

const shortened = (text: string): string => (text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}…` : text);

/** A field's name with its old value struck out and its new one. */
export function renderChange(parent: HTMLElement, { field, before, after }: Change): void {
  const el = parent.createSpan({ cls: "clipbib-lookup-change" });
  el.createSpan({ cls: "clipbib-muted", text: fieldLabel(field) });
  if (before) el.createEl("del", { text: shortened(before) });
  if (after) el.createEl("ins", { text: shortened(after) });
}

export function renderProblems(parent: HTMLElement, { problems }: Finding): void {
  for (const problem of problems) parent.createDiv({ cls: "clipbib-error", text: `${describeProblem(problem)}.` });
}

/** What there is to say and to offer when no record agreed. */
export function renderOffers(parent: HTMLElement, finding: Finding, choose: (candidate: Match) => void): void {
  const { candidates, problems, browse } = finding;
  if (candidates.length > 0)
    parent.createDiv({ cls: "clipbib-muted", text: "Choose the right record, if it is here:" });
  else if (problems.length === 0) {
    const text = "No record agrees with this reference. Check its title, or add a DOI, and look it up again.";
    parent.createDiv({ cls: "clipbib-muted", text });
  }
  for (const candidate of candidates) {
    const { record, service } = candidate;
    const { volume, pages, year } = record.fields;
    const button = addButton(parent, "", () => choose(candidate), "clipbib-lookup-candidate");
    button.createSpan({ text: shortened(fullTitleOf(record)) });
    const details = [shortCreators(record), year, [venueOf(record), volume, pages].filter(Boolean).join(" "), service];
    button.createSpan({ cls: "clipbib-muted", text: details.filter(Boolean).join(" · ") });
  }
  if (browse) addButton(parent, "Open your query’s page", () => window.open(browse));
}
