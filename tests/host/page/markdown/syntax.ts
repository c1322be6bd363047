import { StreamLanguage, type StringStream } from "@codemirror/language";
import { Tag } from "@lezer/highlight";

/** The app's token names for these. They are no public API, but plugins meet their classes (`cm-` and the name). */
const INLINE: [RegExp, string][] = [
  [/^\\./, "escape"],
  [/^`[^`]+`/, "inline-code"],
  [/^\$\$.+?\$\$|^\$[^\s$](?:[^$]*[^\s$])?\$/, "math"],
  [/^%%.*?%%|^<!--.*?-->/, "comment"],
  [/^!?\[\[[^[\]]+\]\]/, "hmd-internal-link"],
  [/^!?\[[^[\]]*\]\([^()]*\)/, "link"],
  [/^\[[^[\]]+\]/, "hmd-barelink link"],
  [/^https?:\/\/\S+/, "url"],
  [/^\*\*[^*]+\*\*/, "strong"],
  [/^\*[^\s*][^*]*\*/, "em"],
];
const HEADINGS = [1, 2, 3, 4, 5, 6].map((level) => `header-${level}`);
const NAMES = [...INLINE.flatMap(([, names]) => names.split(" ")), ...HEADINGS, "hmd-codeblock", "hmd-frontmatter"];

interface State {
  started: boolean;
  /** The block that the line is in, and what ends it. */
  block?: { token: string; end: string };
}

function wholeLine(stream: StringStream, state: State): string | undefined {
  const line = stream.string.trim();
  const { block, started } = state;
  state.started = true;
  if (block) {
    if (line.startsWith(block.end)) state.block = undefined;
    return block.token;
  }
  const fence = /^(`{3,}(?!.*`)|~{3,})/.exec(line)?.[0];
  if (fence) state.block = { token: "hmd-codeblock", end: fence };
  else if (line === "$$") state.block = { token: "math", end: line };
  else if (line === "---" && !started) state.block = { token: "hmd-frontmatter", end: line };
  return state.block?.token ?? HEADINGS[stream.string.search(/(?<=^#+) /) - 1];
}

/** Enough of Markdown to tell prose from code, maths and links. */
export const markdownSyntax = StreamLanguage.define<State>({
  startState: () => ({ started: false }),
  blankLine: (state) => void (state.started = true),
  token(stream, state) {
    const token = stream.sol() && wholeLine(stream, state);
    if (token) {
      stream.skipToEnd();
      return token;
    }
    for (const [pattern, token] of INLINE) if (stream.match(pattern)) return token;
    stream.match(/^.[^\\`$%<![h*]*/s);
    return null;
  },
  tokenTable: Object.fromEntries(NAMES.map((name) => [name, Tag.define()])),
  mergeTokens: false,
});
