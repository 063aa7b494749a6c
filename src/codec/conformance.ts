import { quote, type DiagnosticCode } from "../diagnostics/index.js";
import { GML, isGmlNamespace, isNode, leavesOf, parseValue, XMLNS, XSI } from "../model/index.js";
import type { DataNode, DataProperty, DataType, Particle, ValueType } from "../model/index.js";
import { isLocalName } from "../model/lexical.js";

/** Takes a departure from the schema. It is reported once the tree around the node is whole. */
export type Finding = (node: DataNode, code: DiagnosticCode, message: string) => void;

/** What is checked of every element of one type. */
interface Checks {
  readonly requiredElements: readonly DataProperty[];
  readonly requiredAttributes: readonly DataProperty[];
  /** Whether the order of the properties is the only order that the content model allows. */
  readonly ordered: boolean;
}

const checksByType = new WeakMap<DataType, Checks>();

function checksOf(type: DataType): Checks {
  let checks = checksByType.get(type);
  if (!checks) {
    const elements = type.properties.filter(({ kind }) => kind === "element");
    const leaves = leavesOf(type.content).filter(({ kind }) => kind === "element");
    checks = {
      requiredElements: elements.filter(({ minOccurs }) => minOccurs > 0),
      requiredAttributes: type.properties.filter(({ kind, minOccurs }) => kind === "attribute" && minOccurs > 0),
      ordered: leaves.length === elements.length && !(type.content && reorders(type.content)),
    };
    checksByType.set(type, checks);
  }
  return checks;
}

function reorders(particle: Particle): boolean {
  if (!("particles" in particle)) return false;
  return particle.kind === "all" || particle.maxOccurs > 1 || particle.particles.some(reorders);
}

/**
 * The quick checks that tolerant decoding makes of one element and its direct children: names, order, presence and
 * the spelling of values. Facets, choices and lists of numbers are left to validation and to geometry.
 * `ids` holds the `gml:id`s seen so far. In `holdsFeatures`, children with no schema are no fault.
 */
export function checkConformance(node: DataNode, ids: Set<string>, holdsFeatures: boolean, found: Finding): void {
  const { type } = node;
  if (node.attributes.length > 0) checkAttributes(node, ids, found);
  if (type.generic) return;
  const checks = checksOf(type);
  for (const { name, declaration } of checks.requiredAttributes) {
    if (node.attribute(declaration.name.local, declaration.name.namespace) === undefined) {
      found(node, "content-missing", `${node.name.local} lacks its attribute ${name}`);
    }
  }
  if (type.valueType && !fits(node.text, type.valueType) && !mayBeEmpty(node)) {
    found(node, "value-mistyped", `${node.name.local} holds ${mistyped(node.text, type.valueType)}`);
  }
  const allKnown = checkChildren(node, checks, holdsFeatures, found);
  if (!allKnown || checks.requiredElements.length === 0 || node.nil || node.href !== undefined) return;
  for (const property of checks.requiredElements) {
    if (!node.content.some((item) => isNode(item) && item.property === property)) {
      found(node, "content-missing", `${node.name.local} lacks its element ${property.name}`);
    }
  }
}

/** Reports the departures of a member and of all inside it. */
export function checkMember(node: DataNode, ids: Set<string>): void {
  for (const child of node.elements) checkMember(child, ids);
  const named = node.attribute("type", XSI)?.trim();
  if (named !== undefined && named.slice(named.indexOf(":") + 1) !== node.type.name && !node.type.generic) {
    node.report("unknown-type", `xsi:type ${quote(named)} is in no schema at hand; read as ${node.type.name}`);
  }
  checkConformance(node, ids, false, (at, code, message) => at.report(code, message));
}

function mayBeEmpty(node: DataNode): boolean {
  return node.text.trim() === "" && (node.nil || node.property?.declaration.defaultText !== undefined);
}

function fits(text: string, type: ValueType): boolean {
  return type.kind === "list" || canHoldAnyText(type) || parseValue(text, type) !== undefined;
}

function canHoldAnyText(type: ValueType): boolean {
  return type.kind === "string" || (type.members?.some(canHoldAnyText) ?? false);
}

function mistyped(text: string, type: ValueType): string {
  return `${quote(text)}, which is not of the type ${type.members ? type.name : type.builtIn}; it is kept as text`;
}

function checkAttributes(node: DataNode, ids: Set<string>, found: Finding): void {
  const { type } = node;
  for (const { name, value } of node.attributes) {
    const { namespace, local } = name;
    if (local === "id" && isGmlNamespace(namespace)) {
      const id = value.trim();
      if (!isLocalName(id)) found(node, "id-invalid", `gml:id ${quote(id)} is not an XML name`);
      if (ids.size === ids.add(id).size) found(node, "id-repeated", `gml:id ${quote(id)} is used more than once`);
    }
    if (local === "href" && value.startsWith("urn:uuid.")) {
      found(node, "link-misspelt", `the link ${quote(value)} is read as if it began with "urn:uuid:"`);
    }
    if (type.generic || namespace === XMLNS || namespace === XSI) continue;
    const valueType = type.attribute(namespace, local)?.type.valueType;
    if (valueType && !fits(value, valueType)) {
      found(node, "value-mistyped", `attribute ${local} holds ${mistyped(value, valueType)}`);
    } else if (!valueType && !type.anyAttribute && local !== "fid") {
      // `fid` is GML 2's, whose files share a namespace with GML 3.1 and seldom say which they are.
      found(node, "unknown-attribute", `${node.name.local} has no attribute ${local}; it is kept`);
    }
  }
}

/** As with `fid`, a file that does not name GML 2 is read with the model of 3.1, which lacks these. */
function isGml2Extent({ name }: DataNode): boolean {
  return name.namespace === GML && (name.local === "Box" || name.local === "null");
}

/** Returns whether every child is one that the type declares. */
function checkChildren(node: DataNode, checks: Checks, holdsFeatures: boolean, found: Finding): boolean {
  const { type } = node;
  let allKnown = true;
  let previous: DataProperty | undefined;
  let run = 0;
  for (const item of node.content) {
    if (typeof item === "string" && !type.valueType && !type.mixed && item.trim() !== "") {
      found(node, "text-unexpected", `${node.name.local} holds the text ${quote(item.trim())}; it is kept`);
    }
    if (!isNode(item)) continue;
    const { property } = item;
    if (!property) {
      allKnown = false;
      if (type.child(item.name).expected || (holdsFeatures && !type.model.schema(item.name.namespace))) continue;
      if (isGml2Extent(item)) continue;
      found(item, "unknown-element", `${node.name.local} has no element ${item.name.local}; it is kept`);
      continue;
    }
    run = property === previous ? run + 1 : 1;
    if (run === property.maxOccurs + 1) {
      found(item, "element-repeated", `${node.name.local} allows ${property.name} ${property.maxOccurs} time(s) only`);
    } else if (checks.ordered && previous && property.index < previous.index) {
      found(item, "element-order", `${property.name} belongs before ${previous.name} in ${node.name.local}`);
    }
    previous = property;
  }
  return allKnown;
}
