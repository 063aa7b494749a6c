import type { DataNode } from "../model/index.js";
import type { Tape } from "../xml/index.js";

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
