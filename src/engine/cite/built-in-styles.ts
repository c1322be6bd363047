// The styles and locales of this package are the Citation Style Language project's, under CC BY-SA 3.0.
import locales from "@citation-js/plugin-csl/lib/locales.json";
import styles from "@citation-js/plugin-csl/lib/styles.json";
import { table } from "../collections";
import { NUMERIC_STYLE } from "./numeric-style";

export const STYLES = table({
  apa: styles.apa,
  vancouver: styles.vancouver,
  harvard: styles.harvard1,
  numeric: NUMERIC_STYLE,
});

export const LOCALES = table<string>(locales);
