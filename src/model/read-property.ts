import type { DataNode } from "./data-node.js";
import { elementForm, type DataProperty, type ValueForm } from "./descriptors.js";
import { parseValue, type SimpleValue } from "./lexical.js";
import { Link } from "./link.js";
import { isObjectName, sameName, XMLNS, XSI } from "./names.js";
import type { ValueType } from "./value-type.js";
import { objectOf, type DataValue, type QualifiedValue, type SingleValue } from "./values.js";

/** The child elements that are occurrences of a property, substitutes included. */
export function holdersOf(node: DataNode, property: DataProperty): DataNode[] {
  const { head, declaration } = property;
  if (head) return holdersOf(node, head).filter(({ name }) => sameName(name, declaration.name));
  return node.childrenOf(property);
}

export function schemaFormOf({ type, name, property }: DataNode): ValueForm {
  return elementForm(type, name.local, property?.declaration.global ?? true);
}

/** How a node shows as a value: by its type, or by its content where it has no schema. Never `generic`. */
export function formOf(node: DataNode): Exclude<ValueForm, "generic"> {
  const form = schemaFormOf(node);
  if (form !== "generic") return form;
  const first = node.child();
  if (!node.hasAttributes && !first) return "simple";
  if (!first && node.href !== undefined && !node.hasText) return "reference";
  if (node.id !== undefined) return "object";
  if (!first) return node.attributes.some(qualifies) ? "qualified" : "simple";
  if (!isWrapped(first, node) || node.hasText) return "object";
  const { elements } = node;
  if (elements.length === 1) return "wrapper";
  return elements.every((child) => isWrapped(child, node) && child.hasChildren) ? "array" : "object";
}

/** A typed object such as a geometry is wrapped under any name; an unknown one only by GML's capitals. */
function isWrapped(child: DataNode, parent: DataNode): boolean {
  return isObjectName(child.name.local) && (!child.type.generic || !isObjectName(parent.name.local));
}

function qualifies({ name }: DataNode["attributes"][number]): boolean {
  return name.namespace !== XMLNS && name.namespace !== XSI && name.local !== "nilReason";
}

export function readProperty(node: DataNode, property: DataProperty): DataValue {
  if (property.kind === "attribute") return readAttribute(node, property);
  const holders = property.head ? holdersOf(node, property) : node.passOver(property, isPlainValue);
  if (property.repeated) return valuesOf(holders, valuesIn);
  return holders.length > 0 ? (valuesIn(holders[0])[0] ?? null) : undefined;
}

/** Whether its value is a copy, which does not lead back to the node. */
function isPlainValue(holder: DataNode): boolean {
  const form = holder.nil ? "simple" : formOf(holder);
  return form === "simple" || form === "qualified";
}

/** Content with no descriptor, by local name: one value, or a list if the name occurs more than once. */
export function readUndeclared(node: DataNode, local: string): DataValue {
  const holders = node.childrenNamed(local);
  if (holders.length === 0) {
    return node.attributes.find(({ name }) => name.local === local && name.namespace !== XMLNS)?.value;
  }
  const values = valuesOf(holders, valuesIn);
  return holders.length > 1 || formOf(holders[0]) === "array" ? values : (values[0] ?? null);
}

/** All that is written, by name. A repeated property that is nil is null, and a link is its `href` and `title`. */
export function readAll(node: DataNode): Record<string, unknown> {
  const values = new Map<string, unknown>();
  for (const { name, value } of node.attributes) {
    if (name.namespace === XMLNS || name.namespace === XSI) continue;
    const property = node.type.attribute(name.namespace, name.local);
    values.set(
      property?.name ?? (node.child(name.local) ? `@${name.local}` : name.local),
      typed(value, property?.type.valueType),
    );
  }
  for (const child of node.elements) {
    const property = child.property && node.type.propertyOf(child.name);
    const name = property?.name ?? child.name.local;
    if (values.has(name)) continue;
    const value = property ? readProperty(node, property) : readUndeclared(node, name);
    const plain = (each: unknown): unknown =>
      each instanceof Link ? { href: each.href, ...(each.title !== undefined && { title: each.title }) } : each;
    values.set(name, !Array.isArray(value) ? plain(value) : child.nil && value.length === 0 ? null : value.map(plain));
  }
  if (node.hasText) values.set(values.has("value") ? "$text" : "value", textValue(node));
  return Object.fromEntries(values);
}

/** What one occurrence of a property holds: nothing if it is nil or empty, and several if it is an array. */
export function valuesIn(holder: DataNode): SingleValue[] {
  if (holder.nil) return [];
  switch (formOf(holder)) {
    case "simple":
      return [textValue(holder)];
    case "qualified":
      return [qualifiedValue(holder)];
    case "object":
      return [objectOf(holder)];
    default: {
      if (holder.hasChildren) return valuesOf(holder.elements, wrappedValues);
      const { href } = holder;
      if (href !== undefined) return [new Link(href, holder)];
      return holder.hasText ? [holder.text] : [];
    }
  }
}

/** As `flatMap`, which is slow for the usual one node. */
function valuesOf(nodes: readonly DataNode[], values: (node: DataNode) => SingleValue[]): SingleValue[] {
  return nodes.length === 1 ? values(nodes[0]) : nodes.flatMap(values);
}

function wrappedValues(child: DataNode): SingleValue[] {
  return child.type.valueType || (child.type.generic && !child.hasChildren) ? valuesIn(child) : [objectOf(child)];
}

/** A node's text by its type. An empty element has its default, and text that does not fit stays text. */
export function textValue(node: DataNode): SimpleValue {
  return typed(node.text || (node.property?.declaration.defaultText ?? ""), node.type.valueType);
}

function typed(text: string, type: ValueType | undefined): SimpleValue {
  return (type && parseValue(text, type)) ?? text;
}

function readAttribute(node: DataNode, { declaration, type }: DataProperty): SimpleValue | undefined {
  const text = node.attribute(declaration.name.local, declaration.name.namespace) ?? declaration.defaultText;
  return text === undefined ? undefined : typed(text, type.valueType);
}

/** The value and the attributes that are written; defaults are left to `holders`. */
function qualifiedValue(node: DataNode): QualifiedValue {
  const entries: [string, SimpleValue][] = [["value", textValue(node)]];
  for (const attribute of node.attributes) {
    const { namespace, local } = attribute.name;
    if (namespace === XMLNS || namespace === XSI) continue;
    const property = node.type.attribute(namespace, local);
    const name = property?.name ?? local;
    entries.push([name === "value" ? "@value" : name, typed(attribute.value, property?.type.valueType)]);
  }
  return Object.freeze(Object.fromEntries(entries)) as QualifiedValue;
}
