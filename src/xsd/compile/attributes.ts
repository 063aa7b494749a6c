import type {
  AttributeDefinition,
  AttributeGroupDefinition,
  ValueDeclaration,
  WildcardDefinition,
} from "../../model/definition.js";
import type { Components } from "./components.js";
import { compact, expandedName, splitName } from "./names.js";
import type { XsdNode } from "./node.js";
import { documentationOf, simpleTypeOf, valueConstraint } from "./simple-types.js";
import { ANYTHING, intersectWildcards, wildcard } from "./wildcards.js";

export function attributeDeclaration(node: XsdNode, place: string, components: Components): ValueDeclaration {
  const type = simpleTypeOf(node, "type", place, components);
  return compact({ type, ...valueConstraint(node), documentation: documentationOf(node) });
}

/** The attributes and the wildcard among `node`'s children, with attribute groups inlined. */
export function attributesOf(node: XsdNode, place: string, components: Components): AttributeGroupDefinition {
  const byName = new Map<string, AttributeDefinition>();
  const wildcards: WildcardDefinition[] = [];
  const add = (use: AttributeDefinition): unknown =>
    byName.set(use.ref ?? expandedName(use.namespace ?? "", use.name ?? ""), use);
  for (const child of node.children()) {
    if (child.kind === "attribute") add(attributeUse(child, place, components));
    if (child.kind === "anyAttribute") wildcards.unshift(wildcard(child));
    if (child.kind === "attributeGroup") {
      const { attributes = [], anyAttribute } = attributeGroup(child, components);
      components.countInlined(attributes.length, child);
      attributes.forEach(add);
      if (anyAttribute) wildcards.push(anyAttribute);
    }
  }
  return compact({
    attributes: byName.size > 0 ? [...byName.values()] : undefined,
    anyAttribute: wildcards.length > 0 ? wildcards.reduce(intersectWildcards) : undefined,
  });
}

function attributeGroup(node: XsdNode, components: Components): AttributeGroupDefinition {
  const written = node.reference("ref") ?? node.fail("schema-invalid", "this attributeGroup has no ref");
  const name = components.resolve("attributeGroups", written, node);
  return (name ? components.get("attributeGroups", name) : undefined) ?? { anyAttribute: ANYTHING };
}

function attributeUse(node: XsdNode, place: string, components: Components): AttributeDefinition {
  const given = node.token("use");
  const use = given === "required" || given === "prohibited" ? given : undefined;
  const written = node.reference("ref");
  if (!written) {
    const name = node.name();
    const declaration = attributeDeclaration(node, `${place}.${name}`, components);
    return compact({ name, namespace: node.localNamespace() || undefined, ...declaration, use });
  }
  const ref = components.resolve("attributes", written, node);
  const { namespace, local } = splitName(written);
  const identity = ref ? { ref } : { name: local, namespace: namespace || undefined };
  return compact({ ...identity, ...valueConstraint(node), use });
}
