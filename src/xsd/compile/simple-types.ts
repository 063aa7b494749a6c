import { normaliseSpace } from "../../model/index.js";
import type { Facets, SimpleTypeDefinition, ValueDeclaration } from "../../model/index.js";
import type { Components } from "./components.js";
import { ANY_SIMPLE_TYPE, ANY_TYPE, compact, XSD, type ExpandedName } from "./names.js";
import type { XsdNode } from "./node.js";
import { reportUnsupported } from "./symbols.js";

const LISTED = ["enumeration", "pattern"];
const COUNTS = ["length", "minLength", "maxLength", "totalDigits", "fractionDigits"];
const BOUNDS = ["minInclusive", "maxInclusive", "minExclusive", "maxExclusive"];
const NOT_FACETS = ["simpleType", "attribute", "attributeGroup", "anyAttribute"];

export function documentationOf(node: XsdNode): string | undefined {
  const texts = node.annotations("documentation").map((each) => each.text());
  return normaliseSpace(texts.join(" "), "collapse") || undefined;
}

export function valueConstraint(node: XsdNode): ValueDeclaration {
  const fixed = node.raw("fixed");
  const bindings = bindingsOf(fixed ?? "", node);
  return { default: node.raw("default"), fixed, bindings: Object.keys(bindings).length > 0 ? bindings : undefined };
}

/** The namespaces that a text needs if it is a QName, or a list of them. */
function bindingsOf(text: string, node: XsdNode): Record<string, string> {
  const prefixes = (text.match(/\S+/g) ?? []).map((name) => name.slice(0, Math.max(name.indexOf(":"), 0)));
  return Object.fromEntries(prefixes.map((each) => [each, node.namespaceOf(each)]).filter(([, bound]) => bound));
}

function holdsQNames(name: ExpandedName | undefined, components: Components): boolean {
  if (name === undefined) return false;
  const type = components.get("types", name);
  if (!type?.simple) return name === `{${XSD}}QName` || name === `{${XSD}}NOTATION`;
  return [type.base, type.list, ...(type.union ?? [])].some((each) => holdsQNames(each, components));
}

export function simpleType(node: XsdNode, place: string, components: Components): SimpleTypeDefinition {
  return compact({ ...variety(node, place, components), documentation: documentationOf(node) });
}

function variety(node: XsdNode, place: string, components: Components): SimpleTypeDefinition {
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
  return { simple: true, base: base ?? ANY_SIMPLE_TYPE, facets: base ? facetsOf(step, base, components) : undefined };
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

export function facetsOf(restriction: XsdNode, base: ExpandedName, components: Components): Facets | undefined {
  const lists: Record<string, string[]> = {};
  const facets: Record<string, string | number | undefined> = {};
  for (const node of restriction.children()) {
    const value = (): string => node.raw("value") ?? node.fail("schema-invalid", `this ${node.kind} has no value`);
    if (LISTED.includes(node.kind)) (lists[node.kind] ??= []).push(value());
    else if (COUNTS.includes(node.kind)) facets[node.kind] = node.count("value");
    else if (BOUNDS.includes(node.kind)) facets[node.kind] = value().trim();
    else if (node.kind === "whiteSpace")
      facets.whiteSpace =
        /preserve|replace|collapse/.exec(value())?.[0] ??
        node.fail("schema-invalid", "whiteSpace must be preserve, replace or collapse");
    else if (!NOT_FACETS.includes(node.kind)) reportUnsupported(node);
  }
  const codes = restriction.children().filter(({ kind }) => kind === "enumeration");
  const areNames = codes.length > 0 && holdsQNames(base, components);
  const bindings = areNames ? codes.map((code, i) => bindingsOf(lists.enumeration[i], code)) : undefined;
  const all = compact({ ...lists, ...facets, bindings });
  return Object.keys(all).length > 0 ? all : undefined;
}
