import { didYouMean, nearestName, quote } from "../../diagnostics/index.js";
import { NameMap, XML, XMLNS, type DataType, type NodeAttribute, type QualifiedName } from "../../model/index.js";
import { isObject, type Place } from "./form.js";
import { propertyOf, UNBOUND, VALUE, type KeyScope, type Owner } from "./keys.js";
import { textAt } from "./values.js";

/** The keys of an element that is written as an object. */
export function keysAt(place: Place): string[] {
  return isObject(place.value) ? Object.keys(place.value) : [];
}

/** The namespace declarations of an element, which decide what its other keys, and its own, mean. */
export function declarationsAt(place: Place): NodeAttribute[] {
  return keysAt(place).flatMap((key) => declaration(key, place.at(key)) ?? []);
}

function declaration(key: string, place: Place): NodeAttribute | undefined {
  if (key !== "@xmlns" && !key.startsWith("@xmlns:")) return undefined;
  const prefix = key === "@xmlns" ? "" : place.localName(key.slice("@xmlns:".length));
  const value = place.string();
  if ((prefix === "xml") !== (value === XML) || prefix === "xmlns" || value === XMLNS || (prefix && !value)) {
    place.fail(`XML does not allow the prefix ${quote(prefix)} for the namespace ${quote(value)}`);
  }
  return { name: { namespace: XMLNS, prefix: prefix && "xmlns", local: prefix || "xmlns" }, value };
}

/** The name of the child element at `place`, whose key is `key`. `scope` has the child's own declarations. */
export function childName(key: string, place: Place, owner: Owner, scope: KeyScope): QualifiedName {
  const name = scope.element(key, owner);
  if (!name) {
    if (key.includes(":")) place.fail(`the prefix of ${quote(key)} is not declared`);
    const known = [...owner.type.properties.map((property) => property.name), ...(owner.type.valueType ? [VALUE] : [])];
    return place.fail(`${owner.name.local} has no element ${quote(key)}${didYouMean(nearestName(key, known))}`);
  }
  if (name.namespace === XMLNS) place.fail("an element cannot be in the namespace of declarations");
  place.localName(name.local);
  place.xmlText(name.namespace);
  const prefix = place.at("$prefix").optionalString();
  return prefix !== undefined && scope.prefixes.namespaceOf(prefix) === name.namespace ? { ...name, prefix } : name;
}

/** The attributes among an element's keys, in their order. With no `type`, only those whose keys begin with `@`. */
export function attributesAt(
  place: Place,
  scope: KeyScope,
  type: DataType | undefined,
  isNil: boolean,
): NodeAttribute[] {
  const nil = (): NodeAttribute => ({ name: scope.nil(), value: "true" });
  if (place.value === null) return [nil()];
  const seen = new NameMap<true>();
  return keysAt(place).flatMap((key) => {
    const member = place.at(key);
    const marksNil = isNil && (key === "$nil" || (key === VALUE && type?.valueType !== undefined));
    const attribute = marksNil ? nil() : (declaration(key, member) ?? attributeAt(key, place, scope, type));
    if (!attribute) return [];
    const { namespace, local } = attribute.name;
    if (seen.get(namespace, local)) member.fail(`the attribute ${local} is given twice`);
    seen.add(namespace, local, true);
    return [attribute];
  });
}

function attributeAt(
  key: string,
  element: Place,
  scope: KeyScope,
  type: DataType | undefined,
): NodeAttribute | undefined {
  const place = element.at(key);
  const property = type && propertyOf(key, type);
  if (property ? property.kind !== "attribute" : !key.startsWith("@")) return undefined;
  const name = property ? scope.attribute(property.declaration.name) : writtenName(key.slice(1), place, scope);
  if (place.value === null) return undefined;
  const valueType = type?.attribute(name.namespace, name.local)?.type.valueType;
  return { name, value: type ? textAt(place, element.at("$lexical").at(key), valueType) : String(place.value) };
}

function writtenName(written: string, place: Place, scope: KeyScope): QualifiedName {
  if (written.startsWith(UNBOUND)) {
    const [, prefix = "", local] = /^(?:([^:]+):)?(.*)$/s.exec(place.localName(written.slice(UNBOUND.length))) ?? [];
    return { namespace: "", prefix, local };
  }
  if (written.indexOf(":") < 1) return { namespace: "", prefix: "", local: place.localName(written) };
  const name = scope.qualified(written) ?? place.fail(`the prefix of ${quote(written)} is not declared`);
  place.localName(name.local);
  return name;
}
