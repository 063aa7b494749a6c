import { XMLParser } from "fast-xml-parser";
import { BANG, foldLineEnds, isBlank, QUESTION, SLASH } from "./characters.js";
import type { DocumentContext } from "./context.js";
import { markupEnd } from "./markup.js";
import type { Scope } from "./names.js";
import { readStartTag, type StartTag } from "./start-tag.js";
import type { XmlContent, XmlElement, XmlInstruction } from "./tree.js";

/** A node of fast-xml-parser's ordered form: an element, text, a CDATA section or a comment. */
interface Parsed {
  readonly e?: readonly Parsed[];
  readonly t?: string;
  readonly d?: readonly [{ readonly t: string }];
  readonly c?: readonly [{ readonly t: string }];
}

/** Longer text is handed over as CDATA, which the parser finds with one search, and not a character at a time. */
const SHORT_TEXT = 12;

let parser: XMLParser | undefined;

function createParser(): XMLParser {
  const nothing = (): undefined => undefined;
  return new XMLParser({
    preserveOrder: true,
    textNodeName: "t",
    cdataPropName: "d",
    commentPropName: "c",
    trimValues: false,
    parseTagValue: false,
    processEntities: false,
    strictReservedNames: false,
    jPath: false,
    maxNestedTags: Infinity,
    tagValueProcessor: nothing,
    // Without one, it builds its own for each call.
    entityDecoder: {
      setExternalEntities: nothing,
      addInputEntities: nothing,
      reset: nothing,
      setXmlVersion: nothing,
      decode: String,
    },
  });
}

/**
 * Parses one well-formed element. fast-xml-parser knows no namespaces, refuses some names and misreads instructions, so
 * start tags and instructions are set aside, in order, and it gets an element named `e` in the place of each.
 */
export function parseElement(source: string, scope: Scope, context: DocumentContext): XmlElement {
  const text = context.entities.inline(source);
  const parse = (keepSpace: boolean): XmlElement | undefined => {
    const tags: (StartTag | XmlInstruction)[] = [];
    const parsed = (parser ??= createParser()).parse(prepare(text, scope, context, tags, keepSpace)) as Parsed[];
    return build(parsed, tags, context, keepSpace);
  };
  return parse(false) ?? (parse(true) as XmlElement);
}

/** The parser's input. Unless `keepSpace`, it lacks the white space next to child elements. */
function prepare(
  text: string,
  scope: Scope,
  context: DocumentContext,
  tags: (StartTag | XmlInstruction)[],
  keepSpace: boolean,
): string {
  const scopes: Scope[] = [];
  let input = "";
  let afterChild = false;
  for (let end = 0; end < text.length;) {
    const start = text.indexOf("<", end);
    const second = text.charCodeAt(start + 1);
    const opens = second !== SLASH && second !== BANG && second !== QUESTION;
    if (start > end && !((opens || afterChild) && !keepSpace && !scope.preservesSpace && isBlank(text, end, start))) {
      const data = text.slice(end, start);
      // The text of an entity may join with what follows it to make "]]>".
      input +=
        data.length <= SHORT_TEXT || context.entities.hasMarkup || data.includes("&") ? data : `<![CDATA[${data}]]>`;
    }
    if (opens) {
      const tag = readStartTag(text, start, scope, context);
      tags.push(tag);
      end = tag.end;
      afterChild = text.charCodeAt(end - 2) === SLASH;
      input += afterChild ? "<e></e>" : "<e>";
      if (afterChild) continue;
      scopes.push(scope);
      scope = tag.scope;
    } else if (second === SLASH) {
      end = text.indexOf(">", start) + 1;
      input += "</e>";
      scope = scopes.pop() ?? scope;
      afterChild = true;
    } else {
      end = markupEnd(text, start);
      if (second === QUESTION) tags.push(readInstruction(text.slice(start + 2, end - 2)));
      input += second === QUESTION ? "<e></e>" : text.slice(start, end);
    }
  }
  return input;
}

function readInstruction(inner: string): XmlInstruction {
  const [head, target] = /^([^ \t\n\r]+)[ \t\n\r]*/.exec(inner) ?? ["", ""];
  return { kind: "instruction", target, text: foldLineEnds(inner.slice(head.length)) };
}

/** Undefined if content turns out to be mixed, so that the white space that was left out matters. */
function build(
  parsed: readonly Parsed[],
  tags: readonly (StartTag | XmlInstruction)[],
  { entities }: DocumentContext,
  keptSpace: boolean,
): XmlElement | undefined {
  let next = 0;
  let ordinal = 0;
  let lostSpace = false;

  function textOf({ t: data, d: cdata }: Parsed): string | undefined {
    return data?.includes("&") ? entities.expand(data, false) : (data ?? cdata?.[0].t);
  }

  function contentOf(nodes: readonly Parsed[], preservesSpace: boolean): XmlContent[] {
    // Most elements are leaves, and an array that has been pushed to holds room for 17.
    const only = nodes.length === 1 ? textOf(nodes[0]) : undefined;
    if (only) return [only];
    const content: XmlContent[] = [];
    let text = "";
    let hasText = false;
    let hasElements = false;
    for (let i = 0; i < nodes.length; i++) {
      const data = textOf(nodes[i]);
      if (data !== undefined) text += data;
      else {
        const { e: children, c: comment } = nodes[i];
        if (text !== "") content.push(text);
        hasText ||= text !== "";
        text = "";
        const tag = children ? tags[next++] : ({ kind: "comment", text: comment?.[0].t ?? "" } as const);
        if ("kind" in tag) content.push(tag);
        else {
          const { name, attributes, scope } = tag;
          const own = ordinal++;
          content.push({
            kind: "element",
            name,
            attributes,
            content: contentOf(children ?? [], scope.preservesSpace),
            ordinal: own,
          });
          hasElements = true;
        }
      }
    }
    if (text !== "") content.push(text);
    if (!hasElements || preservesSpace || !(hasText || text !== "")) return content;
    if (content.every((item) => typeof item !== "string" || isBlank(item))) {
      return content.filter((item) => typeof item !== "string");
    }
    lostSpace = !keptSpace;
    return content;
  }

  const [root] = contentOf(parsed, false);
  return lostSpace ? undefined : (root as XmlElement);
}
