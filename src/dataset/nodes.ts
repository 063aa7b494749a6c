import type { DataNode } from "../model/index.js";

/** Whether a property is written, and holds something: an element, a link or text. */
export function isGiven(property: DataNode | undefined): property is DataNode {
  if (!property) return false;
  const hasContent = property.hasChildren || property.hasText;
  return property.hasAttributes ? !property.nil && (hasContent || property.href !== undefined) : hasContent;
}

/** The child of that name, unless it is absent, nil or empty. */
export function givenChild(node: DataNode, local: string): DataNode | undefined {
  const child = node.child(local);
  return isGiven(child) ? child : undefined;
}

/** The trimmed text of a child, unless it is absent, nil or empty. */
export function childText(node: DataNode, local: string): string | undefined {
  return givenChild(node, local)?.text.trim();
}

/** Those of the properties that have this name and hold something. */
export function givenNamed(properties: readonly DataNode[], local: string): DataNode[] {
  return properties.filter((property) => property.name.local === local && isGiven(property));
}

/** The trimmed text of the first of those. */
export function namedText(properties: readonly DataNode[], local: string): string | undefined {
  return givenNamed(properties, local).at(0)?.text.trim();
}
