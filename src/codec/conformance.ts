import { quote, type DiagnosticCode } from "../diagnostics/index.js";
import { GML, isGmlNamespace, isNode, leavesOf, parseValue, XLINK, XMLNS, XSI } from "../model/index.js";
import type { DataNode, DataProperty, DataType, Particle, ValueType } from "../model/index.js";
import { isLocalName } from "../model/lexical.js";
import { ATTRIBUTE_SIZE, type Tape, type XmlName } from "../xml/index.js";

/** Takes a departure from the schema. */
export type Finding = (node: DataNode, code: DiagnosticCode, message: string) => void;

/** The `gml:id`s so far. Its size tells whether one that is added is new. */
export interface IdSet {
  readonly size: number;
  add(id: string): IdSet;
}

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
    const elements = type.declaredProperties.filter(({ kind }) => kind === "element");
    const leaves = leavesOf(type.content).filter(({ kind }) => kind === "element");
    checks = {
      requiredElements: elements.filter(({ minOccurs }) => minOccurs > 0),
      requiredAttributes: type.declaredProperties.filter(
        ({ kind, minOccurs }) => kind === "attribute" && minOccurs > 0,
      ),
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
export function checkConformance(node: DataNode, ids: IdSet, holdsFeatures: boolean, found: Finding): void {
  const { type } = node;
  if (node.hasAttributes) checkAttributes(node, ids, found);
  if (type.generic) return;
  const named = node.attribute("type", XSI)?.trim();
  if (named !== undefined && named.slice(named.indexOf(":") + 1) !== type.name) {
    found(node, "unknown-type", `xsi:type ${quote(named)} is in no schema at hand; read as ${type.name}`);
  }
  const checks = checksOf(type);
  for (const { name, declaration } of checks.requiredAttributes) {
    if (node.attribute(declaration.name.local, declaration.name.namespace) === undefined) {
      found(node, "content-missing", `${node.name.local} lacks its attribute ${name}`);
    }
  }
  if (type.valueType && !takesAnyText(type.valueType) && !fits(node.text, type.valueType) && !mayBeEmpty(node)) {
    found(node, "value-mistyped", `${node.name.local} holds ${mistyped(node.text, type.valueType)}`);
  }
  const allKnown = checkChildren(node, checks, holdsFeatures, found);
  if (!allKnown || checks.requiredElements.length === 0 || node.nil || node.href !== undefined) return;
  for (const property of checks.requiredElements) {
    if (!node.elements.some((child) => child.property === property)) {
      found(node, "content-missing", `${node.name.local} lacks its element ${property.name}`);
    }
  }
}

function mayBeEmpty(node: DataNode): boolean {
  return node.text.trim() === "" && (node.nil || node.property?.declaration.defaultText !== undefined);
}

function fits(text: string, type: ValueType): boolean {
  return takesAnyText(type) || parseValue(text, type) !== undefined;
}

function takesAnyText(type: ValueType): boolean {
  return type.kind === "list" || canHoldAnyText(type);
}

function canHoldAnyText(type: ValueType): boolean {
  return type.kind === "string" || (type.members?.some(canHoldAnyText) ?? false);
}

function mistyped(text: string, type: ValueType): string {
  return `${quote(text)}, which is not of the type ${type.members ? type.name : type.builtIn}; it is kept as text`;
}

function checkAttributes(node: DataNode, ids: IdSet, found: Finding): void {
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
  for (const item of !type.valueType && !type.mixed && node.hasText ? node.content : node.elements) {
    if (typeof item === "string" && item.trim() !== "") {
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

export function reportFinding(node: DataNode, code: DiagnosticCode, message: string): void {
  node.report(code, message);
}

/**
 * Checks a member as it was read, and all inside it. A pass over the tape clears the elements that are plainly right,
 * which is nearly all; only the others get nodes, for `checkConformance` to say what is wrong with them.
 */
export function checkMember(member: DataNode, ids: IdSet, found: Finding = reportFinding): void {
  const tape = member.source as Tape;
  let plans = plansByNames.get(tape.names);
  if (!plans) plansByNames.set(tape.names, (plans = new WeakMap()));
  new MemberCheck(member, tape, plans, ids, found).element(member.ordinal, planOf(member.type, plans));
}

/** The checks of one type, with tables by the numbers of a table of names, which fill as names are met. */
interface Plan extends Checks {
  readonly type: DataType;
  /** Undefined where any text fits. */
  readonly textType: ValueType | undefined;
  /** The last short text that fitted. Times and numbers come again and again. */
  fitted: string;
  readonly refusesText: boolean;
  readonly children: (ChildPlan | undefined)[];
  readonly attributes: (AttributePlan | undefined)[];
}

interface ChildPlan {
  readonly plan: Plan;
  readonly property: DataProperty | undefined;
  readonly expected: boolean;
  /** Its bit among the required elements, or 0. */
  readonly bit: number;
}

interface AttributePlan {
  readonly kind: "id" | "href" | "type" | "unknown" | "other";
  readonly valueType: ValueType | undefined;
  readonly required: boolean;
}

const LONGEST_KEPT = 100;

const plansByNames = new WeakMap<readonly XmlName[], WeakMap<DataType, Plan>>();

function planOf(type: DataType, plans: WeakMap<DataType, Plan>): Plan {
  let plan = plans.get(type);
  if (!plan) {
    const { requiredElements, requiredAttributes, ordered } = checksOf(type);
    const { valueType, mixed, generic } = type;
    const textType = valueType && !takesAnyText(valueType) ? valueType : undefined;
    const refusesText = !valueType && !mixed && !generic;
    plan = {
      requiredElements,
      requiredAttributes,
      ordered,
      type,
      textType,
      fitted: "",
      refusesText,
      children: [],
      attributes: [],
    };
    plans.set(type, plan);
  }
  return plan;
}

function attributePlanOf(type: DataType, { namespace, local }: XmlName): AttributePlan {
  const isFree = type.generic || namespace === XMLNS || namespace === XSI;
  const property = type.attribute(namespace, local);
  const valueType = isFree ? undefined : property?.type.valueType;
  let kind: AttributePlan["kind"] = isFree || valueType || type.anyAttribute ? "other" : "unknown";
  if (namespace === XSI && local === "type") kind = local;
  else if (kind === "other" && local === "href") kind = local;
  else if (kind === "other" && local === "id" && isGmlNamespace(namespace)) kind = local;
  const required = (property?.minOccurs ?? 0) > 0;
  return { kind, valueType: valueType && !takesAnyText(valueType) ? valueType : undefined, required };
}

class MemberCheck {
  #twin: DataNode | undefined = undefined;

  constructor(
    private readonly member: DataNode,
    private readonly tape: Tape,
    private readonly plans: WeakMap<DataType, Plan>,
    private readonly ids: IdSet,
    private readonly found: Finding,
  ) {}

  element(element: number, declared: Plan): void {
    const { tape } = this;
    const first = tape.firstChild(element);
    const retyped = tape.attribute(element, "type", XSI) !== undefined;
    const plan = retyped ? planOf(this.#node(element).type, this.plans) : declared;
    let clear = first < tape.after(element) ? this.#children(element, plan) : this.#mayBeEmpty(element, plan);
    if (plan.refusesText) clear &&= !tape.hasText(element);
    else if (plan.textType && clear) {
      const text = tape.text(element);
      clear =
        text === "" ? this.#isNil(element) : text === plan.fitted || parseValue(text, plan.textType) !== undefined;
      if (clear && text.length <= LONGEST_KEPT) plan.fitted = text;
    }
    let required = 0;
    let id: string | undefined;
    for (let at = tape.firstAttribute(element); at < first; at += ATTRIBUTE_SIZE) {
      const attribute = (plan.attributes[tape.attributeNameId(at)] ??= attributePlanOf(
        plan.type,
        tape.attributeName(at),
      ));
      const { kind, valueType } = attribute;
      if (attribute.required) required++;
      if (kind === "id") {
        clear &&= id === undefined;
        id = tape.attributeValue(at).trim();
      } else if (kind === "href") clear &&= !tape.attributeValue(at).startsWith("urn:uuid.");
      else if (kind === "unknown" || kind === "type") clear = false;
      if (valueType) clear &&= parseValue(tape.attributeValue(at), valueType) !== undefined;
    }
    clear &&= required >= plan.requiredAttributes.length && (id === undefined || isLocalName(id));
    // An id that is not added is a repeat, and is again not added below.
    if (clear && id !== undefined) clear = this.ids.size < this.ids.add(id).size;
    if (!clear) checkConformance(this.#node(element), this.ids, false, this.found);
  }

  /** Checks each child, and says whether their names and order are plainly right. */
  #children(element: number, plan: Plan): boolean {
    const { tape } = this;
    let clear = true;
    let previous: DataProperty | undefined;
    let run = 0;
    let bits = 0;
    for (let at = tape.firstChild(element), end = tape.after(element); at < end; at = tape.after(at)) {
      const child = (plan.children[tape.nameId(at)] ??= this.#childPlan(plan, tape.name(at)));
      this.element(at, child.plan);
      const { property } = child;
      if (!property) {
        clear &&= child.expected;
        continue;
      }
      run = property === previous ? run + 1 : 1;
      if (run > property.maxOccurs || (plan.ordered && previous && property.index < previous.index)) clear = false;
      previous = property;
      bits |= child.bit;
    }
    const { length } = plan.requiredElements;
    return clear && length < 30 && bits === (1 << length) - 1;
  }

  #childPlan({ type, requiredElements }: Plan, name: XmlName): ChildPlan {
    const { property, expected, type: own } = type.child(name);
    const place = property ? requiredElements.indexOf(property) : -1;
    return { plan: planOf(own, this.plans), property, expected, bit: place < 0 ? 0 : 1 << place };
  }

  #mayBeEmpty(element: number, plan: Plan): boolean {
    if (plan.requiredElements.length === 0 || this.#isNil(element)) return true;
    return this.tape.attribute(element, "href", XLINK) !== undefined;
  }

  #isNil(element: number): boolean {
    return this.tape.attribute(element, "nil", XSI) === "true";
  }

  #node(element: number): DataNode {
    return (this.#twin ??= this.member.asRead()).descendant(element);
  }
}
