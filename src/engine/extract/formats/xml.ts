import { decodeHTMLStrict } from "entities/decode";
import { Parser } from "htmlparser2";
import { LIMITS } from "../../limits";
import type { Span } from "../../text/edit";
import { withPlainSpaces } from "../../text/fold";
import { atOnce, type Work } from "../../work";
import type { Slip } from "./format";

const PIECE = 16_000;

export interface XmlElement extends Span {
  /** Without its namespace prefix. */
  name: string;
  attributes: Record<string, string>;
  children: (XmlElement | string)[];
  /** What stands between its tags. */
  inner: Span;
}

/**
 * Hands each whole element with one of these `names` to `onElement`, and keeps no other, so that a large file takes
 * little memory. No DTD is read and no declared entity is expanded. It stops at the first fault, and returns that.
 */
export function* readingXml(
  text: string,
  names: readonly string[],
  onElement: (element: XmlElement) => void,
): Work<Slip | undefined> {
  const open: XmlElement[] = [];
  let record: XmlElement | undefined;
  let slip: Slip | undefined;
  let inCdata = false;
  let selfClosing = false;
  const fail = (at: number, message: string): void => {
    slip ??= { at, message };
    parser.pause();
  };
  const parser: Parser = new Parser(
    {
      onopentag(tag, attributes) {
        if (open.length >= LIMITS.nesting)
          fail(parser.startIndex, `the XML nests deeper than ${LIMITS.nesting} levels`);
        const to = parser.endIndex + 1;
        const name = tag.slice(tag.indexOf(":") + 1);
        const element = { name, attributes, children: [], from: parser.startIndex, to, inner: { from: to, to } };
        selfClosing = text[to - 2] === "/";
        if (record) open[open.length - 1]!.children.push(element);
        else if (names.includes(name)) record = element;
        open.push(element);
      },
      ontext(data) {
        if (record) open[open.length - 1]!.children.push(inCdata ? data : decodeEntities(data));
      },
      oncdatastart: () => (inCdata = true),
      oncdataend: () => (inCdata = false),
      onclosetag(_tag, implied) {
        const element = open.pop();
        if (!element || slip) return;
        if (!implied) [element.inner.to, element.to] = [parser.startIndex, parser.endIndex + 1];
        else if (!selfClosing && record) fail(element.from, `the XML element <${element.name}> is not closed`);
        selfClosing = false;
        if (element !== record || slip) return;
        record = undefined;
        onElement(element);
      },
    },
    { xmlMode: true, decodeEntities: false },
  );
  // Pieces end after a tag, so that none cuts an entity in two.
  for (let from = 0, to; from < text.length && !slip; from = to) {
    to = text.indexOf(">", from + PIECE) + 1 || text.length;
    parser.write(withPlainSpaces(text.slice(from, to)));
    yield;
  }
  const unclosed = record ?? open[0];
  return slip ?? (unclosed && { at: unclosed.from, message: `the XML is cut off: <${unclosed.name}> is not closed` });
}

/** {@link readingXml} without pauses. */
export function readXml(...given: Parameters<typeof readingXml>): Slip | undefined {
  return atOnce(readingXml(...given));
}

/** Character references and the named entities of XML and HTML. Any other stays as it is written. */
export function decodeEntities(text: string): string {
  return text.includes("&") ? decodeHTMLStrict(text) : text;
}

export function childElements(element: XmlElement): XmlElement[] {
  return element.children.filter((child) => typeof child !== "string");
}

/** The elements at a path below `element`, such as `ArticleIdList/ArticleId[IdType=doi]`. */
export function select(element: XmlElement, path: string): XmlElement[] {
  let found = [element];
  for (const step of path.split("/")) {
    const [name, attribute, value] = step.split(/[[=\]]/);
    const fits = (child: XmlElement | string): child is XmlElement =>
      typeof child !== "string" && child.name === name && (!attribute || child.attributes[attribute] === value);
    found = found.flatMap(({ children }) => children.filter(fits));
  }
  return found;
}
