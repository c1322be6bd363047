import { ADDRESS_ACTION } from "../../engine/cb2bib/address";
import type { Clipbib } from "../clipbib";
import { attempt } from "../ui/notices";

export function setUpCb2Bib(clipbib: Clipbib): void {
  clipbib.addCommand("import-cb2bib-settings", "Import cb2Bib settings", async () =>
    (await import("./choose-file")).chooseConfiguration(clipbib),
  );
  clipbib.plugin.registerObsidianProtocolHandler(ADDRESS_ACTION, (parameters) =>
    attempt(async () => {
      await clipbib.ready;
      await (await import("./show-address")).showAddress(clipbib, parameters);
    }),
  );
}
