import { DataNode, freshId, GML32, isNode, XMLNS, XSI } from "../../model/index.js";
import type { DataType, NodeAttribute, NodeContent, QualifiedName } from "../../model/index.js";
import { fits } from "./fit.js";
import { AIXM_511, type Target } from "./target.js";

const OTHER_VERSION = /^http:\/\/www\.aixm\.aero\/schema\/5\.[012](?=$|\/(message|event)$)/;

/**
 * A copy of an AIXM 5 feature, with all its time slices, in the namespace of 5.1.1. One that is there already stays as
 * it is. Of any other, what the schema of 5.1.1 has no place for is left out. Undefined if that is the whole.
 */
export function translateFeature(feature: DataNode, target: Target): DataNode | undefined {
  if (feature.name.namespace.startsWith(AIXM_511) || usesTarget(feature)) return feature.clone();
  const name = renamed(feature.name, target);
  const declaration = target.model.element(name.namespace, name.local);
  if (declaration) return translate(feature, name, declaration.type, target);
  target.say("aixm511-left-out", `${feature.name.local} is left out: AIXM 5.1.1 has no such feature`, feature);
  return undefined;
}

/** A feature of an extension of 5.1.1 has a namespace of its own, and AIXM's inside. */
function usesTarget(feature: DataNode): boolean {
  return feature.child("timeSlice")?.child()?.child("interpretation")?.name.namespace === AIXM_511;
}

function renamed(name: QualifiedName, { model }: Target): QualifiedName {
  if (!OTHER_VERSION.test(name.namespace)) return name;
  const namespace = name.namespace.replace(OTHER_VERSION, AIXM_511);
  return { namespace, local: name.local, prefix: model.prefixOf(namespace) };
}

/** The counterpart of the type that an element names with `xsi:type`. */
function namedType(source: DataNode, { model }: Target): DataType | undefined {
  const { namespace, name } = source.type;
  const isNamed = source.attribute("type", XSI)?.trim().split(":").at(-1) === name;
  return isNamed ? model.type(namespace.replace(OTHER_VERSION, AIXM_511), name) : undefined;
}

function translate(source: DataNode, name: QualifiedName, declared: DataType, target: Target): DataNode | undefined {
  const named = namedType(source, target);
  const type = named ?? declared;
  const leaveOut = (reason: string): undefined =>
    void target.say("aixm511-left-out", `${name.local} is left out: ${reason}`, source);
  const isAixm = type.namespace.startsWith(AIXM_511);
  const attributes: NodeAttribute[] = [];
  for (const attribute of source.attributes) {
    const { namespace, local, prefix } = attribute.name;
    if (namespace === XMLNS && OTHER_VERSION.test(attribute.value)) continue;
    if (namespace === XSI && local === "type") {
      if (named) attributes.push({ ...attribute, value: `${target.model.prefixOf(type.namespace)}:${type.name}` });
      continue;
    }
    const valueType = type.attribute(namespace, local)?.type.valueType;
    const isFree = namespace === XMLNS || namespace === XSI || type.generic || type.anyAttribute;
    if (isAixm && local === "uom" && valueType && !fits(attribute.value, valueType))
      return leaveOut("AIXM 5.1.1 lacks its unit");
    if (isFree || (valueType && (!isAixm || local === "id" || fits(attribute.value, valueType))))
      attributes.push(attribute);
    else target.say("aixm511-left-out", `the attribute ${prefix && `${prefix}:`}${local} is left out`, source);
  }
  let content: NodeContent[];
  if (type.valueType && isAixm && !source.nil) {
    if (source.child()) return leaveOut("in AIXM 5.1.1 it is a plain value");
    const text = target.fit(name.local, source.text, type, source);
    if (text === undefined) return undefined;
    content = [text];
  } else {
    if (isAixm && !type.mixed && source.text.trim() !== "") return leaveOut("in AIXM 5.1.1 it is no plain value");
    content = translateContent(source, type, target);
    // A wrapper is nothing without its object.
    if (source.child() && !content.some(isNode) && type.form !== "object") return undefined;
  }
  const copy = new DataNode(name, type, attributes, content);
  if (type.attribute(GML32, "id")?.minOccurs === 1 && copy.id === undefined) {
    copy.setAttribute({ namespace: GML32, local: "id", prefix: "gml" }, freshId());
  }
  for (const item of content) if (isNode(item)) item.parent = copy;
  return copy;
}

function translateContent(source: DataNode, type: DataType, target: Target): NodeContent[] {
  const counts = new Map<unknown, number>();
  const content = source.content.flatMap((item): NodeContent[] => {
    if (!isNode(item)) return [item];
    const name = renamed(item.name, target);
    const { expected, property, type: childType, declaration } = type.child(name);
    counts.set(property, (counts.get(property) ?? 0) + 1);
    const isSurplus = property !== undefined && (counts.get(property) ?? 0) > property.maxOccurs;
    if (!expected || isSurplus || (item.nil && declaration?.nillable === false)) {
      const reason = isSurplus ? "no more of it" : "no place for it";
      // Nothing is lost with a property that only says that it has no value.
      if (!item.nil)
        target.say(
          "aixm511-left-out",
          `${item.name.local} is left out: ${source.name.local} of AIXM 5.1.1 has ${reason}`,
          item,
        );
      return [];
    }
    const child = translate(item, name, childType, target);
    if (child) child.property = property;
    return child ? [child] : [];
  });
  return type.namespace.startsWith(AIXM_511) ? inSchemaOrder(content) : content;
}

/** A comment stays with the element after it. */
function inSchemaOrder(content: readonly NodeContent[]): NodeContent[] {
  let rank = Infinity;
  const ranked = content
    .toReversed()
    .map((item) => ({ item, rank: (rank = isNode(item) ? (item.property?.index ?? rank) : rank) }));
  return ranked
    .reverse()
    .sort((a, b) => (a.rank === b.rank ? 0 : a.rank - b.rank))
    .map(({ item }) => item);
}
