import { isNode, type DataNode } from "../model/index.js";
import { endTag, startTag, type Tape } from "../xml/index.js";
import { BoundTag, type NamespaceScope } from "./namespace-scope.js";
import { writeContent, writeData, type Layout, type TextSink } from "./write-data.js";

/**
 * Writes a decoded node that still stands where it was read, without its lead. What is unedited is copied from the
 * source, and what is new is written from its data, in the layout of its neighbours.
 */
export function writeEdited(node: DataNode, scope: NamespaceScope, write: TextSink): void {
  const { tape, element = 0 } = writtenAs(node) ?? {};
  if (tape && node.revision === 0) return write(tape.source(tape.start(element), tape.end(element)));
  const tag = new BoundTag(node, scope);
  if (!tape || tape !== node.source) return writeData(node, tag, layoutOf(node), write);

  const { original, content } = node;
  const wasEmptyTag = tape.isEmptyTag(element);
  const empty = content.length === 0 && (wasEmptyTag || original?.rewritten === true);
  const sameTag = (!original || original.attributes === node.attributes) && empty === wasEmptyTag;
  write(sameTag ? startTagOf(node) : startTag(tag.name, tag.attributes, empty));
  if (empty) return;
  if (mustRewrite(node)) writeContent(node, tag.scope, layoutOf(node), write);
  else {
    writeChildren(node, tag.scope, write);
    write(tape.source(tape.tailStart(element), tape.contentEnd(element)));
  }
  write(wasEmptyTag ? endTag(tag.name) : tape.source(tape.contentEnd(element), tape.end(element)));
}

/** Leads carry the text and comments between children, which is of no use once text and children have been rearranged. */
function mustRewrite({ original, content }: DataNode): boolean {
  if (!original || original.rewritten) return original !== undefined;
  if (original.content.length === content.length && original.content.every((item, i) => item === content[i]))
    return false;
  return !original.content.some(isNode) || content.some((item) => typeof item === "string");
}

function writeChildren(node: DataNode, scope: NamespaceScope, write: TextSink): void {
  const { children } = node;
  const before = node.original?.content.filter(isNode) ?? children;
  const wasHere = node.original && new Set(before);
  const orphans = wasHere && orphanedComments(before, new Set(children));
  let layout: Layout | undefined;
  write(orphans?.get(undefined) ?? "");
  for (const child of children) {
    if (!wasHere || wasHere.has(child)) {
      write(leadOf(child));
      writeEdited(child, scope, write);
      write(orphans?.get(child) ?? "");
    } else {
      layout ??= childLayout(node, before[0]);
      write(layout.margin);
      writeData(child, new BoundTag(child, scope, true), layout, write);
    }
  }
}

/** The comments that stood before children that are now gone, by the remaining child that they follow. */
function orphanedComments(before: readonly DataNode[], now: ReadonlySet<DataNode>): Map<DataNode | undefined, string> {
  const orphans = new Map<DataNode | undefined, string>();
  let previous: DataNode | undefined;
  for (const child of before) {
    if (now.has(child)) previous = child;
    else orphans.set(previous, (orphans.get(previous) ?? "") + leadOf(child).trimEnd());
  }
  return orphans;
}

/** The line break and indentation before a node; empty if it does not start a line. */
function marginOf(node: DataNode): string {
  const lead = leadOf(node);
  const margin = lead.slice(lead.lastIndexOf("\n") - (lead.includes("\r\n") ? 1 : 0));
  return /^\r?\n[ \t]*$/.test(margin) ? margin : "";
}

function layoutOf(node: DataNode): Layout {
  return node.parent ? childLayout(node.parent, node) : { margin: "\n", step: "  " };
}

function childLayout(parent: DataNode, child: DataNode): Layout {
  const margin = marginOf(child);
  const outer = marginOf(parent) || margin.replace(/[ \t]+$/, "");
  const step = margin.startsWith(outer) ? margin.slice(outer.length) : "  ";
  return { margin, step: margin && step };
}

/** The element that a node was read from, as written. Where entities make elements, only the root has one. */
export function writtenAs({ source, ordinal }: DataNode): { tape: Tape; element: number } | undefined {
  if (source?.unexpanded) return ordinal === 0 ? source.unexpanded : undefined;
  return source && { tape: source, element: ordinal };
}

/** What precedes a node in its source, back to its previous sibling element or its parent's start tag. */
export function leadOf(node: DataNode): string {
  const { tape, element = 0 } = writtenAs(node) ?? {};
  return tape?.source(tape.leadStart(element), tape.start(element)) ?? "";
}

export function startTagOf(node: DataNode): string {
  const { tape, element = 0 } = writtenAs(node) ?? {};
  return tape?.source(tape.start(element), tape.contentStart(element)) ?? "";
}
