import { identifierKey, isGmlNamespace, textValue, XLINK, XMLNS, XSI } from "../../model/index.js";
import type { DataNode, NodeAttribute } from "../../model/index.js";

/**
 * Text that is equal for two elements that say the same. It is blind to prefixes, comments, white space, `gml:id`s,
 * the titles of links and the spelling of numbers.
 */
export function contentKey(node: DataNode): string {
  const { children, href, nil } = node;
  const attributes = node.attributes.filter(isData).map(({ name, value }) => `${name.local}=${value.trim()}`);
  if (href !== undefined) attributes.push(`href=${identifierKey(href)}`);
  const content = children.length > 0 ? children.map(contentKey).join("") : JSON.stringify(nil ? null : textOf(node));
  return `<${node.name.local}${JSON.stringify(attributes.sort())}${content}>`;
}

function textOf(node: DataNode): string {
  return String(textValue(node)).trim().replace(/\s+/g, " ");
}

function isData({ name: { namespace, local } }: NodeAttribute): boolean {
  if (namespace === XMLNS || namespace === XSI || namespace === XLINK) return false;
  return local !== "id" || !isGmlNamespace(namespace);
}

/** An order that does not depend on the locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
