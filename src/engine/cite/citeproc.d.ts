// The part of citeproc that is used. The package has no types.
declare module "citeproc" {
  interface System {
    retrieveLocale(language: string): string;
    retrieveItem(id: string): object;
  }

  interface Engine {
    readonly opt: { xclass: string; update_mode: number };
    updateItems(ids: string[]): void;
    makeCitationCluster(cites: object[]): string;
    makeBibliography(): false | [{ entry_ids: string[][] }, string[]];
  }

  const CSL: {
    Engine: new (system: System, style: string, language?: string, forceLanguage?: boolean) => Engine;
    debug: (message: string) => void;
    NUMERIC: number;
    POSITION_FIRST: number;
    POSITION_SUBSEQUENT: number;
    POSITION_IBID: number;
    POSITION_IBID_WITH_LOCATOR: number;
  };
  export default CSL;
}
