import { isNode, XML, type DataNode } from "../model/index.js";
import { endTag, escapeText, startTag, writeMisc } from "../xml/index.js";
import { BoundTag, type NamespaceScope } from "./namespace-scope.js";

/** Takes the output, piece by piece. */
export type TextSink = (text: string) => void;

/** The white space before an element, from its line break on, and what each level adds. Both are empty for no layout. */
export interface Layout {
  readonly margin: string;
  readonly step: string;
}

export const INDENTED: Layout = { margin: "\n", step: "  " };
const INLINE: Layout = { margin: "", step: "" };

/** Writes a node from its data alone, with no source text. */
export function writeData(node: DataNode, tag: BoundTag, layout: Layout, write: TextSink): void {
  const empty = node.content.length === 0;
  write(startTag(tag.name, tag.attributes, empty));
  if (empty) return;
  writeContent(node, tag.scope, layout, write);
  write(endTag(tag.name));
}

/** Only content that has child elements and no text is laid out: anywhere else, white space would be data. */
export function writeContent(node: DataNode, scope: NamespaceScope, layout: Layout, write: TextSink): void {
  const { content } = node;
  const laidOut =
    content.some(isNode) &&
    !content.some((item) => typeof item === "string") &&
    node.attribute("space", XML) !== "preserve";
  const inner = laidOut ? { margin: layout.margin + layout.step, step: layout.step } : INLINE;
  for (const item of content) {
    if (laidOut) write(inner.margin);
    if (isNode(item)) writeData(item, new BoundTag(item, scope), inner, write);
    else write(typeof item === "string" ? escapeText(item) : writeMisc(item));
  }
  if (laidOut) write(layout.margin);
}
