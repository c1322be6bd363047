import { InvalidArgumentError, Option } from "commander";
import { describeProblem, Refusal } from "../../engine/problem";
import { shortCreators } from "../../engine/reference/names";
import { fullTitleOf } from "../../engine/reference/reference";
import { PATTERN_TYPES, type PatternType } from "../../engine/search/patterns/matcher";
import { isScope, prepareQuery } from "../../engine/search/prepare-query";
import { type Query, usesScope } from "../../engine/search/query";
import { type Hit, type SearchAnswer, Searcher } from "../../engine/search/searcher";
import { counted } from "../../engine/text/fold";
import { type CommandSpec, UsageError } from "../command.mts";
import { runOnce } from "../search/run-once.mts";
import { SessionIndex } from "../search/session-index.mts";
import { watch } from "../search/watch.mts";
import type { Session } from "../session.mts";

interface SearchOptions {
  type: PatternType;
  in: string;
  limit: number;
  hits: number;
  matchCase?: boolean;
  simplify?: boolean;
}

const NAMED_UNREADABLE = 5;

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

/** Each line as soon as it is complete, so that another program can wait for an answer before it asks again. */
async function* linesOfInput(session: Session): AsyncGenerator<string> {
  let rest = "";
  for await (const chunk of process.stdin.setEncoding("utf8") as AsyncIterable<string>) {
    const lines = chunk.split("\n");
    lines[0] = rest + lines[0]!;
    rest = lines.pop()!;
    yield* lines;
    session.flush();
  }
  if (rest) yield rest;
}

function highlighted({ excerpt, marks }: Hit): string {
  if (!process.stdout.isTTY || process.env.NO_COLOR) return excerpt;
  const bold = (text: string, { from, to }: Hit["marks"][number]): string =>
    `${text.slice(0, from)}\x1b[1m${text.slice(from, to)}\x1b[22m${text.slice(to)}`;
  return marks.reduceRight(bold, excerpt);
}

class SearchRun {
  private readonly searcher: Searcher;
  private updated = false;

  constructor(
    private readonly session: Session,
    private readonly documents: SessionIndex,
    private readonly options: SearchOptions,
  ) {
    this.searcher = new Searcher(documents.index, documents.survey.records, watch);
  }

  async answer(pattern: string): Promise<void> {
    const { session, options } = this;
    const query = await prepareQuery(session, pattern, { type: options.type, scope: options.in });
    const answer = await this.search(query);
    if (session.options.json) session.print(JSON.stringify(this.asJson(pattern, answer)));
    else this.printText(pattern, answer);
  }

  private async search(query: Query): Promise<SearchAnswer> {
    const { session, documents, searcher } = this;
    const { limit, hits, matchCase = false, simplify = false } = this.options;
    const options = { matchCase, simplify, contextWindow: session.settings.contextWindow };
    const search = (): SearchAnswer => searcher.search({ query, options, limit, hits });
    if (!this.updated && usesScope(query, "all", "documents")) await this.update();
    const answer = await documents.index.unlessDamaged(search);
    if (answer) return answer;
    session.tell("A part of the index was damaged, and is being built again.");
    await documents.index.verify();
    await documents.update();
    return search();
  }

  private async update(): Promise<void> {
    this.updated = true;
    const { unreadable } = await this.documents.update();
    for (const problem of unreadable.slice(0, NAMED_UNREADABLE))
      this.session.tell(`Not searched: ${describeProblem(problem)}`);
    const others = unreadable.length - NAMED_UNREADABLE;
    if (others > 0) this.session.tell(`Not searched: ${counted(others, "more file")}, which \`clipbib index\` lists.`);
  }

  private asJson(pattern: string, { records, results }: SearchAnswer): object {
    const { entries } = this.documents.survey;
    const hitJson = ({ page, excerpt, path, field }: Hit): object =>
      path === undefined ? { field, excerpt } : { page, excerpt, file: this.documents.shown(path) };
    return {
      pattern,
      keys: records.map((record) => entries[record]!.key),
      results: results.map(({ record, hits, more }) => ({ key: entries[record]!.key, hits: hits.map(hitJson), more })),
    };
  }

  private printText(pattern: string, { records, results }: SearchAnswer): void {
    const { session } = this;
    for (const { record, hits, more } of results) {
      const { reference } = this.documents.survey.entries[record]!;
      session.print(
        [reference.key, shortCreators(reference), reference.fields.year, fullTitleOf(reference)].join("\t"),
      );
      for (const hit of hits) {
        const place = hit.page ? `p. ${hit.page}` : hit.field === "all" ? "reference" : hit.field!;
        session.print(`  ${place}: ${highlighted(hit)}`);
      }
      if (more && hits.length > 0) session.print("  …");
    }
    const cut = results.length < records.length ? `; --limit shows more than the first ${results.length}` : "";
    session.tell(`${counted(records.length, "reference")} for ${pattern}${cut}`);
  }
}

export const command: CommandSpec<SearchOptions> = {
  summary: "search the references and the text of their documents",
  examples: [
    'clipbib search "author:kohn year:>1995 density functional"',
    'clipbib search "exchange hole" --type phrase --in documents --json',
  ],

  declare(command) {
    command
      .argument("<pattern...>", "what to look for, or - to read a pattern a line from standard input")
      .addOption(new Option("--type <type>", "the type of pattern").choices(PATTERN_TYPES).default("context"))
      .option("--in <scope>", "all, documents, file (its name), key, type or a field", "all")
      .option("--limit <n>", "how many references are shown with excerpts", wholeNumber, 20)
      .option("--hits <n>", "how many excerpts each of them shows", wholeNumber, 5)
      .option("--match-case", "tell capitals from small letters")
      .option("--simplify", "ignore diacritics and punctuation")
      .option("--converter <command>", "a program that turns a document into text");
  },

  async run(session, args, given) {
    await runOnce(() => session.openLibraries());
    const options = { ...given, in: given.in.toLowerCase() };
    if (!isScope(session, options.in)) {
      throw new UsageError(
        `--in ${given.in}: no entry has that field; give all, documents, file, key, type or a field`,
      );
    }
    const run = new SearchRun(session, await runOnce(() => SessionIndex.open(session)), options);
    const typed = args.join(" ");
    let line = 0;
    for await (const text of typed === "-" ? linesOfInput(session) : [typed]) {
      const pattern = text.replace(/^\ufeff|\r$/g, "");
      const place = typed === "-" ? { file: "-", line: ++line } : {};
      if (typed === "-" && !pattern.trim()) continue;
      await run.answer(pattern).catch((error: unknown) => {
        if (!(error instanceof Refusal) || error.problem.file !== undefined) throw error;
        session.fail({ ...place, message: `${pattern.slice(0, 80)}: ${error.problem.message}` });
        if (session.options.json)
          session.print(JSON.stringify({ pattern, keys: [], results: [], error: error.message }));
      });
    }
  },
};
