import { assemble, DataNode, DataObject, formatValue, GML32, XLINK } from "../../model/index.js";
import type {
  DataFields,
  DataProperty,
  DataType,
  NodeAttribute,
  NodeContent,
  QualifiedName,
} from "../../model/index.js";

/**
 * As `createNode`, for fields that are known to fit, with empty ids. It has none of the checks and none of the
 * bookkeeping of an edit, which would take most of the time of a conversion. Data objects among the fields are taken.
 */
export function build({ name, type }: { name: QualifiedName; type: DataType }, fields: DataFields): DataNode {
  const [attributes, content] = [[] as NodeAttribute[], [] as NodeContent[]];
  const id = type.attribute(GML32, "id");
  if (id) attributes.push({ name: id.declaration.name, value: "" });
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  const properties = given.flatMap(([key, value]): [DataProperty, unknown][] => {
    const property = key === "href" ? type.attribute(XLINK, key) : type.declaredProperty(key);
    if (key === "value" && type.valueType) content.push(textOf(value, type));
    else if (!property) throw new RangeError(`${name.local} has no ${key}`);
    return property ? [[property, value]] : [];
  });
  for (const [property, value] of properties.sort(([a], [b]) => a.index - b.index)) {
    if (property.kind === "attribute") attributes.push({ name: property.declaration.name, value: String(value) });
    else for (const each of property.repeated ? [value].flat() : [value]) content.push(holderOf(property, each));
  }
  return assemble(name, type, attributes, content);
}

function holderOf(property: DataProperty, value: unknown): DataNode {
  const { name, type } = property.declaration;
  if (value instanceof DataObject) return assemble(name, type, [], [value.dataNode]);
  if (typeof value !== "object" || Array.isArray(value)) return assemble(name, type, [], [textOf(value, type)]);
  const fields = value as DataFields;
  if (type.valueType || fields.href) return build(property.declaration, fields);
  return assemble(name, type, [], [build(heldBy(property), fields)]);
}

const objects = new WeakMap<DataProperty, DataProperty["declaration"]>();

/** The element that a property holds, if nothing else is said. */
export function heldBy(property: DataProperty): DataProperty["declaration"] {
  const declaration = objects.get(property) ?? property.choiceDeclarations[0];
  objects.set(property, declaration);
  return declaration;
}

function textOf(value: unknown, { valueType }: DataType): string {
  return (typeof value === "string" || !valueType ? undefined : formatValue(value, valueType)) ?? String(value);
}
