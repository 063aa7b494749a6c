import type {
  AttributeDefinition,
  AttributeGroupDefinition,
  ComplexTypeDefinition,
  ConstraintPath,
  Derivation,
  ElementDefinition,
  IdentityConstraint,
  OccursDefinition,
  ParticleDefinition,
  ValueDeclaration,
  WildcardDefinition,
} from "../../model/index.js";
import { MAX_NESTING, type Components } from "./components.js";
import {
  ANY_SIMPLE_TYPE,
  ANY_TYPE,
  compact,
  expandedName,
  isLocalName,
  splitName,
  XSD,
  type ExpandedName,
} from "./names.js";
import type { XsdNode } from "./node.js";
import { anonymousSimpleType, documentationOf, facetsOf, simpleTypeOf, valueConstraint } from "./simple-types.js";
import { reportUnsupported } from "./symbols.js";

/** Stands in for attributes that are not known. */
const ANYTHING: WildcardDefinition = { process: "lax" };
/** Stands in for content that is not known. */
const ANY_CONTENT: ParticleDefinition = { any: ANYTHING, min: 0, max: -1 };
const MODEL_GROUPS = ["sequence", "choice", "all", "group"];

/** What a global and a local element have in common. */
function elementDeclaration(node: XsdNode, place: string, components: Components): ElementDefinition {
  const alternative = node.child("alternative");
  if (alternative) reportUnsupported(alternative);
  const type = typeOf(node, place, components);
  return compact({
    type: type === ANY_TYPE ? undefined : type,
    nillable: node.flag("nillable"),
    ...valueConstraint(node),
    block: blockOf(node, ["extension", "restriction", "substitution"]),
    constraints: identityConstraints(node),
    linkTarget: linkTargetOf(node),
    documentation: documentationOf(node),
  });
}

/** An annotation binds no schema, so one that names nothing is no fault. */
function linkTargetOf(node: XsdNode): ExpandedName | undefined {
  const [annotation] = node.annotations("targetElement");
  const [, prefix = "", local = ""] = /^(?:(\S+):)?(\S+)$/.exec(annotation?.text().trim() ?? "") ?? [];
  const namespace = annotation?.namespaceOf(prefix);
  return namespace && namespace !== XSD && isLocalName(local) ? expandedName(namespace, local) : undefined;
}

function identityConstraints(element: XsdNode): IdentityConstraint[] | undefined {
  const constraints = element.children().flatMap((node): IdentityConstraint[] => {
    const { kind } = node;
    if (kind !== "key" && kind !== "keyref" && kind !== "unique") return [];
    const name = expandedName(node.document.namespace, node.name());
    const parts = (part: string): XsdNode[] => node.children().filter((child) => child.kind === part);
    const [[selector], fields] = [parts("selector").map(pathsOf), parts("field").map(pathsOf)];
    if (selector && fields.length > 0 && fields.every((field) => field !== undefined))
      return [compact({ kind, name, refer: node.reference("refer"), selector, fields })];
    node.report("error", "schema-invalid", `this ${kind} needs a selector and fields in XML Schema's subset of XPath`);
    return [];
  });
  return constraints.length > 0 ? constraints : undefined;
}

/** Undefined for an XPath beyond the subset. */
function pathsOf(node: XsdNode): ConstraintPath[] | undefined {
  const nameTest = (written: string): string | undefined => {
    const [, prefix, local = ""] = /^(?:([^:]+):)?([^:]+)$/.exec(written) ?? [];
    const namespace = prefix === undefined ? "" : node.namespaceOf(prefix);
    if (namespace === undefined || (local !== "*" && !isLocalName(local))) return undefined;
    return written === "*" ? written : expandedName(namespace, local);
  };
  const paths: ConstraintPath[] = [];
  for (const path of (node.raw("xpath") ?? "").replace(/\s+/g, "").split("|")) {
    const descendants = path.startsWith(".//") || undefined;
    const written = path.slice(descendants ? 3 : 0).split("/");
    const last = node.kind === "field" ? /^(?:@|attribute::)(.*)/.exec(written[written.length - 1]) : null;
    const attribute = last ? nameTest(last[1]) : undefined;
    if (attribute) written.pop();
    const steps = written.filter((step) => step !== ".").map((step) => nameTest(step.replace(/^child::/, "")));
    if (!steps.every((step) => step !== undefined)) return undefined;
    paths.push(compact({ descendants, steps, attribute }));
  }
  return paths;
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
function blockOf(node: XsdNode, possible: readonly Derivation[]): Derivation[] | undefined {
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

/** The content model among `node`'s children, with groups inlined. Undefined for empty content. */
export function contentOf(node: XsdNode, place: string, components: Components): ParticleDefinition | undefined {
  const group = node.child(...MODEL_GROUPS);
  const content = group && particle(group, place, components);
  // A group whose members never occur still allows white space, which empty content does not.
  const isEmpty = group?.kind !== "group" && group?.children().length === 0;
  if (!content || (isEmpty && !("choice" in content && content.min !== 0))) return undefined;
  if (measure(content).depth > MAX_NESTING) node.fail("schema-too-large", `groups nest more than ${MAX_NESTING} deep`);
  return content;
}

/** A sequence in which plain inner sequences are spliced. */
function sequence(particles: readonly ParticleDefinition[]): ParticleDefinition {
  return { sequence: particles.flatMap((p) => ("sequence" in p && isOnce(p) ? p.sequence : [p])) };
}

function particle(node: XsdNode, place: string, components: Components): ParticleDefinition | undefined {
  const occurs = occursOf(node);
  if (occurs.max === 0) return undefined;
  const inner = (): ParticleDefinition[] =>
    node.children().flatMap((child) => particle(child, place, components) ?? []);
  switch (node.kind) {
    case "element":
      return { ...element(node, place, components), ...occurs };
    case "any":
      return { any: wildcard(node), ...occurs };
    case "sequence":
      return { ...sequence(inner()), ...occurs };
    case "choice": {
      // One whose alternatives all never occur takes nothing, where one written with none cannot be satisfied.
      const choice = inner();
      return { ...(choice.length === 0 && node.children().length > 0 ? { sequence: [] } : { choice }), ...occurs };
    }
    case "all":
      return { all: inner(), ...occurs };
    case "group":
      return { ...groupReference(node, components), ...occurs };
    default:
      reportUnsupported(node);
      return undefined;
  }
}

function element(node: XsdNode, place: string, components: Components): ParticleDefinition {
  const written = node.reference("ref");
  if (written) {
    const ref = components.resolve("elements", written, node);
    // Any element might substitute for one that is not known.
    return ref ? { ref } : { any: ANYTHING };
  }
  const name = node.name();
  return { name, namespace: node.localNamespace(), ...elementDeclaration(node, `${place}.${name}`, components) };
}

function groupReference(node: XsdNode, components: Components): ParticleDefinition {
  const written = node.reference("ref") ?? node.fail("schema-invalid", "this group has no ref");
  const name = components.resolve("groups", written, node);
  const group = (name ? components.get("groups", name) : undefined) ?? sequence([ANY_CONTENT]);
  components.countInlined(measure(group).size, node);
  return isOnce(group) ? group : { sequence: [group] };
}

function occursOf(node: XsdNode): OccursDefinition {
  const min = node.count("minOccurs") ?? 1;
  const max = node.token("maxOccurs") === "unbounded" ? -1 : (node.count("maxOccurs") ?? 1);
  if (max > 0 && min > max) node.fail("schema-invalid", `minOccurs is ${min}, but maxOccurs is only ${max}`);
  return compact({ min: min === 1 ? undefined : min, max: max === 1 ? undefined : max });
}

function isOnce({ min, max }: OccursDefinition): boolean {
  return min === undefined && max === undefined;
}

function members(particle: ParticleDefinition): readonly ParticleDefinition[] | undefined {
  if ("sequence" in particle) return particle.sequence;
  return "choice" in particle ? particle.choice : "all" in particle ? particle.all : undefined;
}

function measure(particle: ParticleDefinition): { size: number; depth: number } {
  let [size, depth] = [1, 0];
  for (const member of members(particle) ?? []) {
    const inner = measure(member);
    size += inner.size;
    depth = Math.max(depth, inner.depth + 1);
  }
  return { size, depth };
}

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

function wildcard(node: XsdNode): WildcardDefinition {
  const mode = node.token("processContents");
  const process = mode === "lax" || mode === "skip" ? mode : "strict";
  const own = node.document.namespace;
  const tokens = node.tokens("namespace");
  if (node.raw("namespace") === undefined || tokens.includes("##any")) return { process };
  if (tokens.includes("##other")) return { except: [...new Set([own, ""])], process };
  return {
    only: tokens.map((token) => (token === "##targetNamespace" ? own : token === "##local" ? "" : token)),
    process,
  };
}

/** What both allow, checked as the first says. */
function intersectWildcards(first: WildcardDefinition, second: WildcardDefinition): WildcardDefinition {
  const { process } = first;
  const except = [...new Set([...(first.except ?? []), ...(second.except ?? [])])];
  const only = (first.only ?? second.only)?.filter((namespace) => second.only?.includes(namespace) ?? true);
  if (only) return { only: only.filter((namespace) => !except.includes(namespace)), process };
  return except.length > 0 ? { except, process } : { process };
}
