import { BoundTag, NamespaceScope, prefixDeclaration } from "../../codec/namespace-scope.js";
import { writeData } from "../../codec/write-data.js";
import { childText } from "../../dataset/index.js";
import { AerogmlError } from "../../diagnostics/index.js";
import { DataNode, GML32, HREF, XLINK, XSI } from "../../model/index.js";
import type { DataType, NodeAttribute, NodeContent, QualifiedName } from "../../model/index.js";
import { readXml, startTag } from "../../xml/index.js";

export const FORWARD = "OTHER:FORWARD_MAPPING";
export const BACKWARD = "OTHER:BACKWARD_MAPPING";

/** What a mapping note says: `name:value`, or `name (in full):value` where a poorer form stands in the data. */
export interface MappingNote {
  readonly name: string;
  readonly inFull: boolean;
  readonly value: string;
}

/** An element that is not yet judged by a schema. It only borrows its content. `like` lends its model and namespace. */
export function draft(
  like: DataNode,
  name: string | QualifiedName,
  content: NodeContent[],
  attributes: readonly NodeAttribute[] = [],
): DataNode {
  const qualified = typeof name === "string" ? { ...like.name, local: name } : name;
  return new DataNode(qualified, like.type.model.anyType, attributes, content);
}

export function plainAttribute(local: string, value: string): NodeAttribute {
  return { name: { namespace: "", local, prefix: "" }, value };
}

export function nilAttributes(reason: string | undefined): NodeAttribute[] {
  const nil = { name: { namespace: XSI, local: "nil", prefix: "xsi" }, value: "true" };
  return reason === undefined ? [nil] : [nil, plainAttribute("nilReason", reason)];
}

export function declarationsOf(aixm: string | undefined): NodeAttribute[] {
  return Object.entries({ ...(aixm && { aixm }), gml: GML32, xlink: XLINK, xsi: XSI }).map(([prefix, namespace]) =>
    prefixDeclaration(prefix, namespace),
  );
}

/** The `annotation` of `owner` that holds a mapping note, in as many parts as the schema's length demands. */
export function annotationOf(owner: DataNode, aixm: string, purpose: string, note: MappingNote): DataNode {
  const element = (local: string, ...content: NodeContent[]): DataNode =>
    draft(owner, { namespace: aixm, local, prefix: "aixm" }, content);
  const parts = `${note.name}${note.inFull ? " (in full)" : ""}:${note.value}`.match(/[^]{1,10000}/gu) ?? [];
  // The pattern is that of AIXM 5.1, which is the narrowest.
  const named = /^[a-z][A-Za-z]*$/.test(note.name) ? [element("propertyName", note.name)] : [];
  const texts = parts.map((part) => element("translatedNote", element("LinguisticNote", element("note", part))));
  return draft(owner, "annotation", [element("Note", ...named, element("purpose", purpose), ...texts)]);
}

/** What a property says, if it is a mapping note with this purpose. */
export function mappingNoteIn(property: DataNode, purpose: string): MappingNote | undefined {
  const note = property.name.local === "annotation" ? property.child("Note") : undefined;
  if (!note || childText(note, "purpose") !== purpose) return undefined;
  const parts = note.childrenNamed("translatedNote").map((each) => each.child()?.child("note")?.text ?? "");
  const found = /^([A-Za-z][\w-]*)( \(in full\))?:([^]+)$/.exec(parts.join(""));
  return found ? { name: found[1], inFull: found[2] !== undefined, value: found[3].trim() } : undefined;
}

/** Others put several properties into one note, so a value with a colon or semicolon is known only in these forms. */
const PLAIN_VALUE = /^(OTHER:\w+|urn:\S+|[^\s:;<]([^:;]*[^\s:;])?)$/;
const NIL = /^nil(?: \((\S+)\))?$/;

/** A property in words where that loses nothing: `2.80 NM`, `nil (unknown)`, a link's address. Else it is XML. */
export function valueText(property: DataNode, aixm: string): string {
  const { text, attributes, nil, href, type } = property;
  // An extension may have no schema to be judged by, so it names its version.
  if (property.name.local === "extension") return xmlOf(property, undefined);
  const names = attributes.map(({ name }) => name.local).sort();
  const has = (...wanted: string[]): boolean => !property.hasChildren && names.join() === wanted.join();
  if (nil && has("nil")) return "nil";
  if (nil && has("nil", "nilReason")) return `nil (${property.attribute("nilReason")})`;
  const isMeasure = type.attribute("", "uom") !== undefined;
  const plain = has("href") ? href : has("uom") ? `${text} ${property.attribute("uom")}` : has() ? text : undefined;
  const isClear = plain !== undefined && PLAIN_VALUE.test(plain) && !NIL.test(plain) && !(isMeasure && /\s/.test(text));
  return isClear ? plain : xmlOf(property, aixm);
}

/** The property of a type that a note holds, not yet judged. Undefined if the type has none of that name. */
export function propertyFrom({ name, value }: MappingNote, owner: DataType, aixm: string): DataNode | undefined {
  if (value.startsWith("<")) return elementsIn(value, aixm, () => owner).at(0);
  const property = owner.declaredProperty(name);
  if (property?.kind !== "element") return undefined;
  const { type, declaration } = property;
  const element = (attributes: NodeAttribute[], ...text: string[]): DataNode =>
    new DataNode(declaration.name, type, attributes, text);
  const nil = NIL.exec(value);
  if (nil) return element(nilAttributes(nil[1]));
  if (!PLAIN_VALUE.test(value)) return undefined;
  if (!type.valueType) return /^(urn:|#)/.test(value) ? element([{ name: HREF, value }]) : undefined;
  const measure = type.attribute("", "uom") && /^(\S+) (\S+)$/.exec(value);
  return measure ? element([plainAttribute("uom", measure[2])], measure[1]) : element([], value);
}

/** An element on one line. The prefixes of `aixm`, GML, XLink and XML Schema are taken as declared. */
export function xmlOf(node: DataNode, aixm: string | undefined): string {
  const parts: string[] = [];
  const tag = new BoundTag(node, NamespaceScope.EMPTY.with(declarationsOf(aixm)), true);
  writeData(node, tag, { margin: "", step: "" }, (part) => parts.push(part));
  return parts.join("");
}

/** The reverse of `xmlOf`, for any number of elements. None if the text is no XML, as anyone may have written it. */
export function elementsIn(xml: string, aixm: string, outerOf: (name: QualifiedName) => DataType): DataNode[] {
  const root = startTag({ namespace: "", local: "note", prefix: "" }, declarationsOf(aixm), false);
  try {
    const [tape, nodes] = [readXml(`${root}${xml}</note>`), [] as DataNode[]];
    for (let at = tape.firstChild(0); at < tape.after(0); at = tape.after(at))
      nodes.push(DataNode.read(tape, at, undefined, outerOf(tape.name(at))));
    return nodes;
  } catch (error) {
    if (error instanceof AerogmlError) return [];
    throw error;
  }
}
