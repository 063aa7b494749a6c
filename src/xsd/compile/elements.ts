import type { ElementDefinition } from "../../model/definition.js";
import { complexType } from "./complex-types.js";
import type { Components } from "./components.js";
import { ANY_TYPE, compact, type ExpandedName } from "./names.js";
import type { XsdNode } from "./node.js";
import { anonymousSimpleType } from "./simple-types.js";
import { reportUnsupported } from "./symbols.js";

/** What a global and a local element have in common. */
export function elementDeclaration(node: XsdNode, place: string, components: Components): ElementDefinition {
  const alternative = node.child("alternative");
  if (alternative) reportUnsupported(alternative);
  const type = typeOf(node, place, components);
  return compact({
    type: type === ANY_TYPE ? undefined : type,
    nillable: node.flag("nillable"),
    default: node.raw("default"),
    fixed: node.raw("fixed"),
  });
}

export function globalElement(node: XsdNode, place: string, components: Components): ElementDefinition {
  const declaration = elementDeclaration(node, place, components);
  const [written] = node.tokens("substitutionGroup");
  const substitutes = written === undefined ? undefined : components.resolve("elements", node.expand(written), node);
  const head = substitutes === undefined ? undefined : components.get("elements", substitutes);
  const namesType = node.raw("type") !== undefined || node.child("complexType", "simpleType") !== undefined;
  const type = namesType ? declaration.type : head?.type;
  return compact({ ...declaration, type, abstract: node.flag("abstract"), substitutes });
}

function typeOf(node: XsdNode, place: string, components: Components): ExpandedName | undefined {
  const written = node.reference("type");
  if (written) return components.resolve("types", written, node);
  const inner = node.child("complexType", "simpleType");
  if (inner?.kind !== "complexType") return inner && anonymousSimpleType(inner, place, components);
  return components.addType(inner, place, (name) => complexType(inner, name, components));
}
