import type { Menu } from "obsidian";
import type { Entry } from "../engine/library/entry";
import { attempt } from "./ui/notices";

/** Something that can be done with entries wherever they are shown: in a list, a result, a hover card or the editor. */
export interface EntryAction {
  /** Other features run it by this, as in `run("open-document", [entry])`. */
  id: string;
  title: string;
  icon: string;
  /** The menu shows the sections in this order. */
  section: (typeof SECTIONS)[number];
  /** `entries` holds at least one. */
  appliesTo(entries: readonly Entry[]): boolean;
  run(entries: readonly Entry[]): unknown;
}

const SECTIONS = ["cite", "open", "web", "edit", "danger"] as const;

/** Lets each feature offer its actions in the views of all the others. */
export class EntryActions {
  private readonly actions: EntryAction[] = [];

  add(action: EntryAction): void {
    this.actions.push(action);
  }

  /** Those that apply, in menu order. */
  for(entries: readonly Entry[]): EntryAction[] {
    const applying = entries.length > 0 ? this.actions.filter((action) => action.appliesTo(entries)) : [];
    return applying.sort((a, b) => SECTIONS.indexOf(a.section) - SECTIONS.indexOf(b.section));
  }

  /** Runs an action if it applies, and says whether it did. */
  run(id: string, entries: readonly Entry[]): boolean {
    const action = this.for(entries).find((each) => each.id === id);
    if (action) attempt(() => action.run(entries));
    return action !== undefined;
  }

  addTo(menu: Menu, entries: readonly Entry[], except: readonly string[] = []): void {
    for (const action of this.for(entries).filter(({ id }) => !except.includes(id))) {
      menu.addItem((item) =>
        item
          .setTitle(action.title)
          .setIcon(action.icon)
          .setSection(action.section)
          .onClick(() => attempt(() => action.run(entries))),
      );
    }
  }
}
