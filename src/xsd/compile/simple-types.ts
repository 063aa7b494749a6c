import type { Facets, SimpleTypeDefinition } from "../../model/definition.js";
import type { Components } from "./components.js";
import { ANY_SIMPLE_TYPE, ANY_TYPE, compact, type ExpandedName } from "./names.js";
import type { XsdNode } from "./node.js";
import { reportUnsupported } from "./symbols.js";

const LISTED = ["enumeration", "pattern"];
const COUNTS = ["length", "minLength", "maxLength", "totalDigits", "fractionDigits"];
const BOUNDS = ["minInclusive", "maxInclusive", "minExclusive", "maxExclusive"];
const NOT_FACETS = ["simpleType", "attribute", "attributeGroup", "anyAttribute"];

export function simpleType(node: XsdNode, place: string, components: Components): SimpleTypeDefinition {
  const step =
    node.child("restriction", "list", "union") ??
    node.fail("schema-invalid", "a simpleType needs a restriction, list or union");
  if (step.kind === "list") {
    return { simple: true, list: simpleTypeOf(step, "itemType", `${place}.item`, components) ?? ANY_SIMPLE_TYPE };
  }
  if (step.kind === "union") {
    const named = step.tokens("memberTypes").map((member) => namedSimpleType(step.expand(member), step, components));
    const inner = step.children().map((member) => anonymousSimpleType(member, `${place}.member`, components));
    if (named.length + inner.length === 0) step.fail("schema-invalid", "a union needs a member");
    return { simple: true, union: [...named, ...inner].map((member) => member ?? ANY_SIMPLE_TYPE) };
  }
  const base = simpleTypeOf(step, "base", `${place}.base`, components);
  return base ? compact({ simple: true, base, facets: facetsOf(step) }) : { simple: true, base: ANY_SIMPLE_TYPE };
}

/** The simple type that `node` names in an attribute or holds as a child. Undefined if there is none to be had. */
export function simpleTypeOf(
  node: XsdNode,
  attribute: string,
  place: string,
  components: Components,
): ExpandedName | undefined {
  const name = node.reference(attribute);
  if (name) return namedSimpleType(name, node, components);
  const inner = node.child("simpleType");
  return inner && anonymousSimpleType(inner, place, components);
}

export function anonymousSimpleType(node: XsdNode, place: string, components: Components): ExpandedName {
  return components.addType(node, place, (name) => simpleType(node, name, components));
}

function namedSimpleType(written: ExpandedName, node: XsdNode, components: Components): ExpandedName | undefined {
  const name = components.resolve("types", written, node);
  if (name === undefined) return undefined;
  const type = components.get("types", name);
  if (name !== ANY_TYPE && (!type || type.simple)) return name;
  node.report("error", "schema-invalid", `this ${node.kind} needs a simple type, but names a complex one`);
  return undefined;
}

export function facetsOf(restriction: XsdNode): Facets | undefined {
  const lists: Record<string, string[]> = {};
  const facets: Record<string, string | number | undefined> = {};
  for (const node of restriction.children()) {
    const value = (): string => node.raw("value") ?? node.fail("schema-invalid", `this ${node.kind} has no value`);
    if (LISTED.includes(node.kind)) (lists[node.kind] ??= []).push(value());
    else if (COUNTS.includes(node.kind)) facets[node.kind] = node.count("value");
    else if (BOUNDS.includes(node.kind)) facets[node.kind] = value().trim();
    else if (node.kind === "whiteSpace") facets.whiteSpace = /preserve|replace|collapse/.exec(value())?.[0];
    else if (!NOT_FACETS.includes(node.kind)) reportUnsupported(node);
  }
  const all = compact({ ...lists, ...facets });
  return Object.keys(all).length > 0 ? all : undefined;
}
