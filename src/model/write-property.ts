import { DataNode } from "./data-node.js";
import { DataObject } from "./data-object.js";
import { declaredForm, type DataProperty } from "./descriptors.js";
import { attributeText, planHolder, refuse, type HolderEdit } from "./plan-holder.js";
import { formOf, holdersOf } from "./read-property.js";
import { XMLNS, type QualifiedName } from "./names.js";
import type { DataInput } from "./values.js";

/** Every value is checked before the first change, so that a refusal leaves the node as it was. */
export function writeProperty(node: DataNode, property: DataProperty, value: DataInput): void {
  if (property.kind === "attribute") {
    node.setAttribute(property.declaration.name, attributeText(node, property, value));
    return;
  }
  if (property.repeated && value !== undefined && value !== null && !Array.isArray(value)) {
    refuse(node, property.name, "is repeated, and takes a list");
  }
  const old = holdersOf(node, property);
  const values = occurrencesOf(property, value);
  if (values.length > property.maxOccurs) refuse(node, property.name, `takes at most ${property.maxOccurs} values`);
  place(
    node,
    property,
    old,
    planAll(node, property.name, old, values, () => newHolder(node, property)),
  );
}

export function addToProperty(node: DataNode, property: DataProperty, value: DataInput): void {
  if (!property.repeated) refuse(node, property.name, "is not repeated");
  if (property.maxOccurs === 1) {
    const held = holdersOf(node, property).flatMap((holder) => holder.children);
    const [holder] = holdersOf(node, property);
    const added = planHolder(node, property.name, newHolder(node, property), [value])();
    if (!holder) return place(node, property, [], [() => added]);
    const children = added.children;
    added.replace(children, []);
    holder.replace(held, [...held, ...children]);
    return;
  }
  const occurrence = isArrayWrapper(property) ? [value] : value;
  place(node, property, [], [planHolder(node, property.name, newHolder(node, property), occurrence)]);
}

/** Sets content that has no descriptor. A new element takes its parent's namespace. */
export function writeUndeclared(node: DataNode, local: string, value: DataInput): void {
  const old = node.childrenNamed(local);
  const attribute = node.attributes.find(({ name }) => name.local === local && name.namespace !== XMLNS);
  if (old.length === 0 && attribute) {
    node.setAttribute(attribute.name, attributeText(node, local, value));
    return;
  }
  if (!/^[\p{L}_][\p{L}\p{N}._-]*$/u.test(local)) refuse(node, local, "is not a name that XML allows");
  const name: QualifiedName = old[0]?.name ?? { ...node.name, local };
  const asOne = old.length === 1 && formOf(old[0]) === "array";
  const values = value === undefined ? [] : Array.isArray(value) && !asOne ? (value as DataInput[]) : [value];
  const edits = planAll(node, local, old, values, () => new DataNode(name, node.type.child(name).type));
  node.replace(
    old,
    edits.map((edit) => edit()),
  );
}

function isArrayWrapper(property: DataProperty): boolean {
  return declaredForm(property.declaration) === "array";
}

/** One entry for each element to write: a list is one entry if a single wrapper holds it. */
function occurrencesOf(property: DataProperty, value: DataInput): readonly DataInput[] {
  if (value === undefined) return [];
  return property.repeated && value !== null && !isArrayWrapper(property) ? (value as DataInput[]) : [value];
}

function newHolder(node: DataNode, property: DataProperty): DataNode {
  const { name } = property.declaration;
  const holder = new DataNode(
    name.namespace === node.name.namespace ? { ...node.name, local: name.local } : name,
    property.type,
  );
  holder.property = property;
  return holder;
}

/** An object that is there already keeps its holder. Other values take over the free holder at their index. */
function planAll(
  node: DataNode,
  name: string,
  old: readonly DataNode[],
  values: readonly DataInput[],
  create: () => DataNode,
): HolderEdit[] {
  const free = new Set(old);
  const kept = values.map((value) => {
    if (!(value instanceof DataObject)) return undefined;
    const { dataNode } = value;
    return [dataNode, dataNode.parent].find((holder) => holder && free.delete(holder));
  });
  return values.map((value, i) => {
    const holder = kept[i];
    return holder ? (): DataNode => holder : planHolder(node, name, free.has(old[i]) ? old[i] : create(), value);
  });
}

/** A property that was absent goes before the first child that the schema puts after it. */
function place(node: DataNode, property: DataProperty, old: readonly DataNode[], edits: readonly HolderEdit[]): void {
  const holders = edits.map((edit) => edit());
  if (old.length > 0) {
    node.replace(old, holders);
    return;
  }
  const { content } = node;
  let next: DataNode | undefined;
  for (let i = content.length - 1; i >= 0; i--) {
    const item = content[i];
    if (!(item instanceof DataNode) || !item.property) continue;
    if (item.property.index <= property.index) break;
    next = item;
  }
  for (const holder of holders) node.insert(holder, next);
}
