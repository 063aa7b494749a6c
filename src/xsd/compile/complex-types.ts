import type { ComplexTypeDefinition, Derivation } from "../../model/definition.js";
import { attributesOf } from "./attributes.js";
import type { Components } from "./components.js";
import { ANY_SIMPLE_TYPE, ANY_TYPE, compact, type ExpandedName } from "./names.js";
import type { XsdNode } from "./node.js";
import { contentOf, MODEL_GROUPS, sequence } from "./particles.js";
import { anonymousSimpleType, documentationOf, facetsOf } from "./simple-types.js";
import { reportUnsupported } from "./symbols.js";
import { ANY_CONTENT, ANYTHING } from "./wildcards.js";

export function complexType(node: XsdNode, place: string, components: Components): ComplexTypeDefinition {
  const block = blockOf(node, ["extension", "restriction"]);
  const own = { abstract: node.flag("abstract"), block, documentation: documentationOf(node) };
  const wrapper = node.child("simpleContent", "complexContent");
  if (!wrapper) return compact({ ...own, mixed: node.flag("mixed"), ...body(node, place, components) });
  const step =
    wrapper.child("extension", "restriction") ??
    wrapper.fail("schema-invalid", `${wrapper.kind} needs an extension or restriction`);
  const written = step.reference("base") ?? step.fail("schema-invalid", `this ${step.kind} has no base`);
  const base = components.resolve("types", written, step);
  if (wrapper.kind === "simpleContent") return compact({ ...own, ...simpleContent(step, base, place, components) });
  const mixed = (wrapper.raw("mixed") === undefined ? node : wrapper).flag("mixed");
  return compact({ ...own, mixed, ...complexContent(step, base, place, components) });
}

/** Those of the derivations that `block`, or the file's `blockDefault`, names. */
export function blockOf(node: XsdNode, possible: readonly Derivation[]): Derivation[] | undefined {
  const named = node.raw("block") === undefined ? node.root.tokens("blockDefault") : node.tokens("block");
  const blocked = possible.filter((each) => named.includes(each) || named.includes("#all"));
  return blocked.length > 0 ? blocked : undefined;
}

function body(node: XsdNode, place: string, components: Components): ComplexTypeDefinition {
  const known = [...MODEL_GROUPS, "attribute", "attributeGroup", "anyAttribute"];
  for (const child of node.children()) if (!known.includes(child.kind)) reportUnsupported(child);
  return { content: contentOf(node, place, components), ...attributesOf(node, place, components) };
}

function complexContent(
  step: XsdNode,
  base: ExpandedName | undefined,
  place: string,
  components: Components,
): ComplexTypeDefinition {
  const own = body(step, place, components);
  const restricts = step.kind === "restriction" ? true : undefined;
  if (base !== undefined && !(restricts && base === ANY_TYPE)) {
    // Asking for the base finds a type that derives from itself.
    components.get("types", base);
    return { base, restricts, ...own };
  }
  if (restricts) return base === ANY_TYPE ? own : { ...own, anyAttribute: ANYTHING };
  const content = sequence(own.content ? [ANY_CONTENT, own.content] : [ANY_CONTENT]);
  return { ...own, content, anyAttribute: ANYTHING };
}

function simpleContent(
  step: XsdNode,
  base: ExpandedName | undefined,
  place: string,
  components: Components,
): ComplexTypeDefinition {
  const attributes = attributesOf(step, place, components);
  const isOpen = base === undefined || (base === ANY_TYPE && step.kind === "extension");
  if (isOpen) return { base: ANY_SIMPLE_TYPE, ...attributes, anyAttribute: ANYTHING };
  const inherited = textTypeOf(base, components);
  if (step.kind === "extension") return { base, ...attributes };
  const inner = step.child("simpleType");
  const narrowed = inner ? anonymousSimpleType(inner, `${place}.base`, components) : undefined;
  const facets = facetsOf(step, narrowed ?? inherited, components);
  const text = facets
    ? components.addType(step, `${place}.text`, () => ({ simple: true, base: narrowed ?? inherited, facets }))
    : narrowed;
  return { base, restricts: true, text, ...attributes };
}

/** The simple type of a type's text. */
function textTypeOf(name: ExpandedName, components: Components): ExpandedName {
  const type = components.get("types", name);
  if (!type || type.simple) return name;
  return type.text ?? (type.base ? textTypeOf(type.base, components) : ANY_SIMPLE_TYPE);
}
