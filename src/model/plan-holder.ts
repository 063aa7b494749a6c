import { AerogmlError, quote } from "../diagnostics/index.js";
import { createNode } from "./create.js";
import type { DataNode } from "./data-node.js";
import { DataObject } from "./data-object.js";
import type { DataProperty } from "./descriptors.js";
import { formatValue, illegalCharacter, parseValue } from "./lexical.js";
import { Link } from "./link.js";
import { XLINK, XMLNS, XSI, type QualifiedName } from "./names.js";
import { schemaFormOf } from "./read-property.js";
import { ANY_SIMPLE_TYPE, type ValueType } from "./value-type.js";
import type { DataFields, DataInput } from "./values.js";

/** A checked edit of one occurrence of a property. Calling it makes the change, and gives the element to keep. */
export type HolderEdit = () => DataNode;

const NIL: QualifiedName = { namespace: XSI, local: "nil", prefix: "xsi" };
const NIL_REASON: QualifiedName = { namespace: "", local: "nilReason", prefix: "" };
const xlinkName = (local: string): QualifiedName => ({ namespace: XLINK, local, prefix: "xlink" });

export function refuse(node: DataNode, property: string, reason: string): never {
  throw new AerogmlError("value-refused", `property ${quote(property)} of ${node.name.local} ${reason}`, node.location);
}

/** The text for an attribute of `node`, given by its descriptor or, if it has none, its name. Undefined removes it. */
export function attributeText(node: DataNode, attribute: DataProperty | string, value: DataInput): string | undefined {
  if (value === undefined) return undefined;
  if (typeof attribute === "string") return textFor(node, attribute, value, undefined, undefined);
  const { local, namespace } = attribute.declaration.name;
  return textFor(node, attribute.name, value, attribute.type.valueType, node.attribute(local, namespace));
}

/** The old text stays if it spells the same value, so that setting 1.5 leaves `1.50` alone. */
function textFor(
  node: DataNode,
  name: string,
  value: DataInput,
  declared: ValueType | undefined,
  old?: string,
): string {
  const type = declared ?? ANY_SIMPLE_TYPE;
  const text = formatValue(value, type);
  if (text === undefined) refuse(node, name, `takes ${describeType(type)}, not ${describeValue(value)}`);
  const illegal = illegalCharacter(text);
  if (illegal) refuse(node, name, `cannot hold ${illegal}, which XML does not allow`);
  return old !== undefined && typeof value !== "bigint" && formatValue(parseValue(old, type), type) === text
    ? old
    : text;
}

function describeType(type: ValueType): string {
  if (type.members) return [...new Set(type.members.map(describeType))].join(" or ");
  if (type.item) return `a list, each item ${describeType(type.item)}`;
  if (type.kind === "temporal") return `a ${type.builtIn}`;
  return type.kind === "integer"
    ? "an integer"
    : type.kind === "double" || type.kind === "decimal"
      ? "a number"
      : `a ${type.kind}`;
}

function describeValue(value: DataInput): string {
  if (value instanceof DataObject) return `a ${value.elementName}`;
  if (typeof value === "string") return `the string ${quote(value)}`;
  return Array.isArray(value) ? "this list" : typeof value === "object" && value !== null ? "an object" : String(value);
}

function isFields(value: DataInput): value is DataFields {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** Checks `value` as one occurrence of the property `name` of `owner`, to be written into `holder`. */
export function planHolder(owner: DataNode, name: string, holder: DataNode, value: DataInput): HolderEdit {
  if (value === null) return planNil(owner, name, holder);
  const form = schemaFormOf(holder);
  if (form === "simple" || form === "qualified") return planText(owner, name, holder, value);
  if (form === "object") {
    const replacement = nodeFor(owner, name, value, holder.property, owner);
    return () => replacement;
  }
  const link = linkIn(value, form === "reference");
  if (link) return planLink(owner, name, holder, link);
  if (form === "reference")
    refuse(owner, name, `takes a link, or an object that has an id, not ${describeValue(value)}`);
  const values = Array.isArray(value) && form !== "wrapper" ? (value as DataInput[]) : [value];
  if (form === "generic" && !(values[0] instanceof DataObject)) return planText(owner, name, holder, value);
  const target = holder.type.properties.find(({ kind }) => kind === "element");
  const children = values.map((each) =>
    each instanceof DataObject && each.dataNode.parent === holder
      ? each.dataNode
      : nodeFor(owner, name, each, target, holder),
  );
  if (new Set(children).size < children.length) refuse(owner, name, "cannot hold one object twice");
  return () => {
    clearMarks(holder);
    holder.setAttribute(xlinkName("href"), undefined);
    holder.replace(holder.children, children);
    return holder;
  };
}

function planNil(owner: DataNode, name: string, holder: DataNode): HolderEdit {
  const nillable = holder.property?.nillable ?? true;
  // GML says "no value" with an empty wrapper, where it has no `xsi:nil`.
  const mayBeEmpty = holder.type.form === "wrapper" && holder.type.content?.minOccurs === 0;
  if (!nillable && !mayBeEmpty) refuse(owner, name, "is not nillable; set it to undefined to remove it");
  return () => {
    holder.setText("");
    holder.setAttribute(xlinkName("href"), undefined);
    if (nillable && !holder.nil) holder.setAttribute(NIL, "true");
    return holder;
  };
}

function clearMarks(holder: DataNode): void {
  if (holder.nil || (!holder.child() && holder.text === "" && holder.href === undefined)) {
    holder.setAttribute(NIL, undefined);
    holder.setAttribute(NIL_REASON, undefined);
  }
}

/** A bare value keeps the attributes that are there. `{ value, uom }` replaces them. */
function planText(owner: DataNode, name: string, holder: DataNode, input: DataInput): HolderEdit {
  const { value, ...given } = isFields(input) ? input : { value: input };
  const attributes = Object.entries<DataInput>(given).map(([key, each]): [QualifiedName, string | undefined] => {
    const local = key.replace(/^@/, "");
    const property = holder.type.property(key) ?? holder.type.property(local);
    if (property) return [property.declaration.name, attributeText(holder, property, each)];
    const present = holder.attributes.find((attribute) => attribute.name.local === local)?.name;
    if (!present && !(holder.type.generic && /^[\p{L}_][\p{L}\p{N}._-]*$/u.test(local) && local !== "xmlns")) {
      refuse(owner, name, `has no attribute ${quote(key)}`);
    }
    return [present ?? { namespace: "", local, prefix: "" }, attributeText(holder, local, each)];
  });
  const attributesOnly = (value === undefined || value === "") && attributes.length > 0;
  const text = attributesOnly ? "" : textFor(owner, name, value, holder.type.valueType, holder.text);
  return () => {
    clearMarks(holder);
    for (const { name: old } of isFields(input) ? holder.attributes : []) {
      const named = attributes.some(([each]) => each.local === old.local);
      if (!named && old.namespace !== XMLNS && old.namespace !== XSI) holder.setAttribute(old, undefined);
    }
    for (const [attribute, each] of attributes) holder.setAttribute(attribute, each);
    holder.setText(text);
    return holder;
  };
}

interface LinkFields {
  readonly href: DataInput;
  readonly title?: DataInput;
}

/** Where only a reference can stand, an object means a link to it. */
function linkIn(value: DataInput, referenceOnly: boolean): LinkFields | undefined {
  if (value instanceof Link) return { href: value.href, title: value.title };
  if (isFields(value) && "href" in value) return { href: value.href, title: value.title };
  if (!referenceOnly || !(value instanceof DataObject)) return undefined;
  const { identifier, id } = value.dataNode;
  const codeSpace = value.dataNode.child("identifier")?.attribute("codeSpace");
  if (identifier && codeSpace === "urn:uuid:") return { href: codeSpace + identifier };
  return id === undefined ? undefined : { href: `#${id}` };
}

function planLink(owner: DataNode, name: string, holder: DataNode, link: LinkFields): HolderEdit {
  if (!holder.type.generic && !holder.type.attribute(XLINK, "href")) refuse(owner, name, "cannot be a link");
  const href = textFor(owner, name, link.href, undefined);
  const title = attributeText(holder, "title", link.title);
  return () => {
    clearMarks(holder);
    holder.setText("");
    // The old title would describe the old target.
    if (title !== undefined || href !== holder.href) holder.setAttribute(xlinkName("title"), title);
    holder.setAttribute(xlinkName("href"), href);
    return holder;
  };
}

/** The element for an object value, free to be put into `parent` as `property`. */
function nodeFor(
  owner: DataNode,
  name: string,
  value: DataInput,
  property: DataProperty | undefined,
  parent: DataNode,
): DataNode {
  const expected = property?.declaration;
  if (value instanceof DataObject) {
    const node = value.dataNode;
    const match = parent.type.child(node.name);
    // A wrapper may offer a choice. An element with no schema may belong to a group that we cannot know.
    const fits = parent === owner ? match.property === property : match.expected || node.type.generic;
    if (!fits) refuse(owner, name, `takes ${expected?.name.local ?? "another element"}, not ${describeValue(value)}`);
    return node.parent || node.owner || node === owner.root ? node.clone() : node;
  }
  if (expected && !expected.abstract && isFields(value) && !expected.type.valueType) return createNode(expected, value);
  if (expected && !expected.abstract && expected.type.valueType) {
    return planText(owner, name, createNode(expected, {}), value)();
  }
  const kind = expected?.abstract ? `an object of a kind of ${expected.name.local}` : "an object";
  return refuse(owner, name, `takes ${kind}, not ${describeValue(value)}`);
}
