import type { DecodeOptions } from "../../codec/index.js";
import { HashedSet } from "../../diagnostics/hashed-set.js";
import { didYouMean, diagnostic, nearestName, quote, type Location, type Reporter } from "../../diagnostics/index.js";
import { GML, isGmlNamespace, isLexical, sameName, wildcardAllows, XML, XMLNS, XS, XSI } from "../../model/index.js";
import type {
  DataNode,
  DataType,
  Declaration,
  QualifiedName,
  SchemaDefinition,
  SimpleType,
} from "../../model/index.js";
import { qualifiedName as spelt } from "../../xml/index.js";
import { blockedDerivation, derivation, type Leaf, type Position, type Step } from "./content-model.js";
import { KeyChecker, type FieldContent } from "./identity.js";
import { describeProblem, oneOf, type Finding } from "./messages.js";
import { Plan, QuickPass, simpleTypeOf } from "./plan.js";

const INSTANCE_ATTRIBUTES = ["type", "nil", "schemaLocation", "noNamespaceSchemaLocation"];

/** The elements of GML 2 that 3.1 lacks, each with the one that took its place. */
const SUCCESSORS = new Map([
  ["Box", "Envelope"],
  ["null", "Null"],
  ["GeometryCollection", "MultiGeometry"],
]);

/** An element whose children are being checked. */
interface OpenElement {
  readonly node: DataNode;
  readonly declaration: Declaration | undefined;
  readonly plan: Plan;
  readonly isNil: boolean;
  position: Position;
  hasChildren: boolean;
  /** The last child that was in its place. */
  previous: QualifiedName | undefined;
  /** What was reported as missing, and is no second fault if it comes late. */
  overdue: readonly Leaf[] | undefined;
  /** The last child is unknown, and was reported with what was expected in its place. */
  endsInStranger: boolean;
}

/**
 * Checks one document against its schemas, in document order. Give it the root to `check`; or, so as not to hold the
 * document, `open` each container, `check` each member, and `close` the container. Then call `end`.
 */
export class SchemaChecker {
  readonly #path: OpenElement[] = [];
  /** How many elements are open inside one that the schema says is not to be checked. */
  #skipped = 0;
  /** The namespaces and types that have been reported as unchecked. */
  readonly #unchecked = new Set<string | SimpleType>();
  readonly #ids = new HashedSet();
  readonly #references: { id: string; subject: string; location: Location }[] = [];
  readonly #keys: KeyChecker;
  readonly #quick = new QuickPass((namespace) => this.#unchecked.has(namespace));
  readonly #found: Finding;
  /** A root of a namespace that has no schema, for as long as no element of a bundled schema shows it to be a wrapper. */
  #strangeRoot: DataNode | undefined;
  /** The element whose values are being checked. */
  #current: DataNode | undefined;
  readonly #scope = (prefix: string): string | undefined =>
    prefix === "xml" ? XML : this.#current?.namespaceOf(prefix);

  constructor(report: Reporter) {
    this.#found = ({ location }, code, message, severity = "error") =>
      report(diagnostic(severity, code, message, location));
    this.#keys = new KeyChecker(this.#found);
  }

  check(node: DataNode): void {
    if (!this.#passes(node)) this.#walk(node.tape && !node.container ? node.asRead() : node);
  }

  #walk(node: DataNode): void {
    this.open(node);
    if (this.#skipped === 0) for (const child of node.elements) this.check(child);
    this.close();
  }

  /** Takes an element, with all that is in it, if it is plainly valid. */
  #passes(node: DataNode): boolean {
    const [{ tape }, parent] = [node, this.#path.at(-1)];
    if (!tape || !parent || parent.isNil || this.#skipped > 0 || this.#keys.isActive || this.#strangeRoot) return false;
    const position = this.#quick.pass(tape, node.ordinal, parent.plan.content, parent.position);
    if (!position) return false;
    let twin: DataNode | undefined;
    for (const { id, element, attribute } of this.#quick.ids) {
      if (!this.#ids.repeats(id)) continue;
      const name = attribute === undefined ? undefined : tape.attributeName(attribute);
      this.#checkName((twin ??= node.asRead()).descendant(element), name, id, "ID");
    }
    parent.position = position;
    parent.previous = node.name;
    parent.hasChildren = true;
    parent.endsInStranger = false;
    return true;
  }

  open(node: DataNode): void {
    if (this.#skipped > 0) return void this.#skipped++;
    const parent = this.#path.at(-1);
    const step = parent && this.#take(parent, node);
    const leaf = step?.leaf;
    if (leaf?.kind === "any" && leaf.wildcard.process === "skip") return void this.#skipped++;
    const { model } = parent?.plan.type ?? node.document ?? node.type;
    const declaration = step ? step.declaration : (node.parent?.type ?? model.anyType).child(node.name).declaration;
    const { attributes } = node;
    let named: string | undefined;
    let nil: string | undefined;
    for (const { name, value } of attributes) {
      if (name.namespace !== XSI) continue;
      if (name.local === "type") named = value.trim();
      else if (name.local === "nil") nil = value.trim();
    }
    this.#current = node;
    // An object that was made with another model keeps its own type.
    let type = declaration?.type ?? (node.property ? model.anyType : node.type);
    if (named !== undefined) type = this.#namedType(node, named, declaration, type) ?? type;
    if (named === undefined && type.abstract && !declaration?.abstract) this.#reportAbstract(node, type);
    if (declaration) {
      if (declaration.abstract)
        this.#found(
          node,
          "type-invalid",
          `found the abstract element ${spelt(node.name)}, expected one that substitutes for it`,
        );
      if (declaration.global && declaration.type.model !== model)
        this.#checkVersion(node, !parent || leaf?.kind === "element");
      if (this.#strangeRoot && !isUsers(node, node.name.namespace)) this.#strangeRoot = undefined;
    } else if (type.generic && (!parent || leaf || parent.plan.type.generic)) this.#checkUndeclared(node, leaf, parent);
    const isNil = nil !== undefined && this.#checkNil(node, nil, declaration);
    const plan = Plan.of(type);
    this.#path.push({
      node,
      declaration,
      plan,
      isNil,
      position: plan.content.start,
      hasChildren: false,
      previous: undefined,
      overdue: undefined,
      endsInStranger: false,
    });
    const constraints = declaration?.definition.constraints;
    if (constraints || this.#keys.isActive) this.#keys.open(node.name, constraints);
    this.#checkAttributes(node, plan);
  }

  /** `ownText` is for a container, which has not kept its text. */
  close(ownText?: string): void {
    if (this.#skipped > 0) return void this.#skipped--;
    const open = this.#path.pop();
    if (!open) return;
    const { node, declaration, plan, isNil, hasChildren, position, previous } = open;
    const { type, value } = plan;
    const written = ownText ?? node.text;
    const text = written === "" && !hasChildren ? (declaration?.defaultText ?? "") : written;
    let isValid = true;
    this.#current = node;
    if (isNil) {
      if (hasChildren || written !== "")
        this.#found(node, "nil-invalid", `${spelt(node.name)} is nil: found content, expected none`);
    } else if (value) {
      isValid = this.#checkValue(node, undefined, text, value, written === "" ? undefined : declaration);
    } else {
      if (!position.state.accepts && !open.endsInStranger) {
        const place = previous ? `ends after ${spelt(previous)}` : "has no elements";
        this.#found(
          node,
          "content-missing",
          `${spelt(node.name)} ${place}, expected ${plan.content.missing(position)}`,
        );
      }
      if (!type.mixed && (type.content || hasChildren ? /[^ \t\r\n]/.test(written) : written !== "")) {
        const what = written.trim() ? `the text ${quote(written.trim())}` : "white space";
        this.#found(
          node,
          "text-unexpected",
          `${spelt(node.name)}: found ${what}, expected ${type.content ? "only elements" : "no content"}`,
        );
      } else if (declaration?.fixed && (hasChildren || text !== declaration.defaultText)) {
        this.#reportFixed(node, undefined, hasChildren ? "elements" : quote(text), declaration);
      }
    }
    if (!this.#keys.isActive) return;
    const field = (): FieldContent => (!value ? "complex" : isNil ? "nil" : this.#field(text, value, isValid));
    this.#keys.close(node, field, declaration?.nillable ?? false);
  }

  /** Reports what only the whole document shows. */
  end(): void {
    for (const { id, subject, location } of this.#references)
      if (!this.#ids.has(id))
        this.#found(
          { location },
          "reference-broken",
          `${subject}: found ${quote(id)}, expected an id of this document`,
        );
    if (this.#strangeRoot)
      this.#found(
        this.#strangeRoot,
        "unknown-element",
        `found ${spelt(this.#strangeRoot.name)}, expected a root that the given schemas declare`,
      );
  }

  /** Moves the parent on in its content model. */
  #take(parent: OpenElement, child: DataNode): Step {
    const { plan, position } = parent;
    const { content } = plan;
    const { name } = child;
    parent.hasChildren = true;
    parent.endsInStranger = false;
    if (parent.isNil) return content.stay(position, name);
    let step = content.step(position, name);
    if (!step) {
      const successor = successorOf(child);
      step = successor && content.step(position, successor);
      if (step) step = { ...step, declaration: undefined };
    }
    if (!step) {
      const late = parent.overdue?.find((leaf) => content.takes(leaf, name));
      if (late) {
        parent.overdue = undefined;
        return { ...content.stay(position, name), leaf: late };
      }
      const [recovery, message] = content.recover(position, parent.node, child, parent.previous);
      this.#found(child, recovery.code, message);
      parent.overdue = recovery.overdue ?? parent.overdue;
      parent.endsInStranger = recovery.code === "unknown-element";
      step = recovery;
    }
    if (step.isBlocked && step.leaf?.kind === "element")
      this.#found(
        child,
        "type-invalid",
        `found ${spelt(name)}, expected ${spelt(step.leaf.declaration.name)}, which blocks such a substitute`,
      );
    parent.position = step.next;
    if (step.leaf) parent.previous = name;
    return step;
  }

  /** The type that `xsi:type` names, if there is one. */
  #namedType(
    node: DataNode,
    named: string,
    declaration: Declaration | undefined,
    declared: DataType,
  ): DataType | undefined {
    const colon = named.indexOf(":");
    const namespace = this.#scope(named.slice(0, Math.max(colon, 0))) ?? (colon < 0 ? "" : undefined);
    const local = named.slice(colon + 1);
    const type =
      namespace === undefined || !isLexical(named, "QName") ? undefined : declared.model.type(namespace, local);
    const subject = `${spelt(node.name)}: found xsi:type ${quote(named)}, expected`;
    if (!type) {
      const schema = declared.model.schema(namespace ?? "");
      const isElsewhere =
        namespace && namespace !== XS && !schema && !(declaration && isClosed(node, declaration.type, namespace));
      if (isElsewhere) this.#reportUnchecked(node, namespace);
      else
        this.#found(
          node,
          "unknown-type",
          `${subject} a type of the schema${didYouMean(nearestName(local, Object.keys(schema?.types ?? {})))}`,
        );
      return undefined;
    }
    const chain = declaration && derivation(type, declared);
    const blocked = declaration && chain && blockedDerivation(chain, declaration, [declared]);
    if (declaration && !chain) this.#found(node, "type-invalid", `${subject} a type derived from ${declared.name}`);
    else if (blocked)
      this.#found(node, "type-invalid", `${subject} ${declared.name}, whose ${blocked} is blocked here`);
    if (type.abstract) this.#reportAbstract(node, type);
    return type;
  }

  #reportAbstract(node: DataNode, { name }: DataType): void {
    this.#found(
      node,
      "type-invalid",
      `${spelt(node.name)}: found the abstract type ${name}, expected an xsi:type that derives from it`,
    );
  }

  /** Whether the element is nil. */
  #checkNil(node: DataNode, text: string, declaration: Declaration | undefined): boolean {
    const isNil = text === "true" || text === "1";
    if (!isLexical(text, "boolean"))
      this.#found(
        node,
        "value-mistyped",
        `attribute xsi:nil of ${spelt(node.name)}: found ${quote(text)}, expected true or false`,
      );
    if (declaration && (!declaration.nillable || (isNil && declaration.fixed))) {
      const reason = declaration.nillable ? "has a fixed value" : "is not nillable";
      this.#found(node, "nil-invalid", `${spelt(node.name)} ${reason}: found xsi:nil, expected a value or no element`);
    }
    return isNil && declaration !== undefined;
  }

  /** Reading takes an element that the file's version of a schema lacks from the newest one. Validation does not. */
  #checkVersion(node: DataNode, mustBeDeclared: boolean): void {
    const { namespace, local } = node.name;
    const elements = node.document?.model.schema(namespace)?.elements;
    if (!mustBeDeclared || !elements || Object.hasOwn(elements, local)) return;
    const expected = `an element of the version of ${namespace} that the file names`;
    this.#found(
      node,
      "unknown-element",
      `found ${spelt(node.name)}, which is of another version; expected ${expected}`,
    );
  }

  /** An element that may stand where it does, but has no declaration. */
  #checkUndeclared(node: DataNode, leaf: Leaf | undefined, parent: OpenElement | undefined): void {
    const { namespace, local } = node.name;
    const schema = node.type.model.schema(namespace);
    const isStrict = parent ? leaf?.kind === "any" && leaf.wildcard.process === "strict" : !node.parent;
    if (!schema && !(isStrict && parent && isClosed(node, parent.plan.type, namespace))) {
      if (!parent && usersSchemas(node).length > 0 && !usersSchemas(node).some(({ locations }) => locations))
        this.#strangeRoot = node;
      return this.#reportUnchecked(node, namespace);
    }
    if (successorOf(node))
      this.#reportUnchecked(
        node,
        namespace,
        `${spelt(node.name)} is GML 2, which the file does not say that it is, and is unchecked`,
      );
    if (!isStrict) return;
    const suggestion = didYouMean(nearestName(local, Object.keys(schema?.elements ?? {})));
    this.#found(
      node,
      "unknown-element",
      `found ${spelt(node.name)}, expected a global element of ${namespace || "the schema"}${suggestion}`,
    );
  }

  #reportUnchecked(node: DataNode, what: string | SimpleType, message?: string): void {
    if (this.#unchecked.size === this.#unchecked.add(what).size) return;
    const namespace = what ? `the namespace ${what as string}` : "elements in no namespace";
    this.#found(
      node,
      "unchecked",
      message ?? `there is no schema for ${namespace}, so ${spelt(node.name)} and the like are unchecked`,
      "warning",
    );
  }

  #checkAttributes(node: DataNode, plan: Plan): void {
    let required = 0;
    let wildIds = 0;
    for (const { name, value: text } of node.attributes) {
      const { namespace, local } = name;
      if (namespace === XMLNS || (namespace === XSI && INSTANCE_ATTRIBUTES.includes(local))) continue;
      const known = plan.attributes.get(namespace, local);
      const declaration = known ? known.use.declaration : this.#wildAttribute(node, name, plan.type);
      const value = known ? known.value : declaration && simpleTypeOf(declaration.type);
      if (known?.use.required) required++;
      if (!known && value?.type.builtIn === "ID") wildIds++;
      const isValid = !value || this.#checkValue(node, name, text, value, declaration);
      if (this.#keys.isActive) this.#keys.attribute(name, () => this.#field(text, value, isValid));
    }
    if (
      wildIds > 0 &&
      (wildIds > 1 || plan.type.attributes.some((use) => use.declaration.type.valueType?.builtIn === "ID"))
    )
      this.#found(node, "id-invalid", `${spelt(node.name)}: found a second attribute of the type ID, expected one`);
    if (required < plan.required.length) {
      for (const { name } of absent(node, plan.required))
        this.#found(node, "content-missing", `${spelt(node.name)} has no attribute ${spelt(name)}, expected one`);
    }
    if (!plan.defaultsNames && !this.#keys.isActive) return;
    for (const { name, type, defaultText = "" } of absent(node, plan.defaulted)) {
      const value = simpleTypeOf(type);
      if (value?.hasNames) this.#checkValue(node, name, defaultText, value, undefined);
      if (this.#keys.isActive) this.#keys.attribute(name, () => this.#field(defaultText, value, true));
    }
  }

  /** The global declaration of an attribute that a wildcard admits. Reports one that nothing admits. */
  #wildAttribute(node: DataNode, name: QualifiedName, type: DataType): Declaration | undefined {
    const { generic, anyAttribute, model, attributes } = type;
    const subject = `${spelt(node.name)}: found the attribute ${spelt(name)}, expected`;
    if (generic || (anyAttribute && wildcardAllows(anyAttribute, name.namespace))) {
      const declaration = anyAttribute?.process === "skip" ? undefined : model.attribute(name.namespace, name.local);
      if (declaration || anyAttribute?.process !== "strict") return declaration;
      if (model.schema(name.namespace) || isClosed(node, type, name.namespace))
        this.#found(node, "unknown-attribute", `${subject} one that a schema declares`);
      else this.#reportUnchecked(node, name.namespace);
      return undefined;
    }
    const names = attributes.map(({ declaration }) => declaration.name);
    const nearest = nearestName(
      name.local,
      names.map(({ local }) => local),
    );
    const meant = names.find((each) => each.local === nearest && !sameName(each, name));
    const suggestion =
      meant && (spelt(meant) === spelt(name) ? `the one in the namespace ${meant.namespace}` : spelt(meant));
    this.#found(node, "unknown-attribute", `${subject} ${oneOf(names.map(spelt)) || "none"}${didYouMean(suggestion)}`);
    return undefined;
  }

  /** Whether the text of an attribute, or else of the element, is a value of its type. */
  #checkValue(
    node: DataNode,
    attribute: QualifiedName | undefined,
    text: string,
    value: SimpleType,
    declaration: Declaration | undefined,
  ): boolean {
    const problem = value.problem(text, this.#scope);
    if (problem) {
      const isGmlId = attribute?.local === "id" && isGmlNamespace(attribute.namespace);
      const fault = isGmlId
        ? `found ${quote(text)}, expected an XML name, which begins with a letter`
        : describeProblem(text, problem);
      this.#found(node, isGmlId ? "id-invalid" : problem.code, `${subjectOf(node, attribute)}: ${fault}`);
      return false;
    }
    if (declaration?.fixed) {
      const { fixed = "", bindings } = declaration.definition;
      const isSame =
        (text === fixed && !bindings) || value.key(text, this.#scope) === value.keyOfLiteral(fixed, bindings);
      if (!isSame) this.#reportFixed(node, attribute, quote(text), declaration);
    }
    if (value.type.builtIn === "ID") this.#checkName(node, attribute, text.trim(), "ID");
    else if (value.hasNames)
      for (const atom of value.atoms(text)) this.#checkName(node, attribute, atom.text, atom.type.type.builtIn);
    if (value.isPartial)
      this.#reportUnchecked(
        node,
        value,
        `a pattern or a bound of the type ${value.type.name} cannot be read, and is not checked`,
      );
    return true;
  }

  #checkName(node: DataNode, attribute: QualifiedName | undefined, name: string, builtIn: string): void {
    if (builtIn === "ID" && this.#ids.repeats(name))
      this.#found(
        node,
        "id-repeated",
        `${subjectOf(node, attribute)}: found ${quote(name)} a second time, expected a unique id`,
      );
    else if (builtIn === "IDREF" && !this.#ids.has(name))
      this.#references.push({ id: name, subject: subjectOf(node, attribute), location: node.location });
    else if (builtIn === "ENTITY" && !mayBeEntity(name, node.document?.info.doctype ?? ""))
      this.#found(
        node,
        "reference-broken",
        `${subjectOf(node, attribute)}: found ${quote(name)}, expected an unparsed entity of the DTD`,
      );
  }

  #reportFixed(
    node: DataNode,
    attribute: QualifiedName | undefined,
    found: string,
    { defaultText = "" }: Declaration,
  ): void {
    this.#found(
      node,
      "value-not-listed",
      `${subjectOf(node, attribute)}: found ${found}, expected the fixed value ${quote(defaultText)}`,
    );
  }

  #field(text: string, value: SimpleType | undefined, isValid: boolean): FieldContent {
    return isValid ? { text, key: value?.key(text, this.#scope) ?? `string ${text}` } : "invalid";
  }
}

function subjectOf(node: DataNode, attribute: QualifiedName | undefined): string {
  return attribute ? `attribute ${spelt(attribute)} of ${spelt(node.name)}` : spelt(node.name);
}

function absent(node: DataNode, attributes: readonly Declaration[]): Declaration[] {
  return attributes.filter(({ name }) => node.attribute(name.local, name.namespace) === undefined);
}

/** An external subset is never read, so it may declare any name. */
function mayBeEntity(name: string, doctype: string): boolean {
  const declared = doctype.matchAll(/<!ENTITY\s+(\S+)\s+\w+(?:\s+(?:"[^"]*"|'[^']*'))+\s+NDATA/g);
  return /^<!DOCTYPE\s+\S+\s+(SYSTEM|PUBLIC)/.test(doctype) || [...declared].some((match) => match[1] === name);
}

function usersSchemas(node: DataNode): SchemaDefinition[] {
  const { schemas = [] }: DecodeOptions = node.document?.options ?? {};
  return schemas.flatMap((model) => model.schemas);
}

function isUsers(node: DataNode, namespace: string): boolean {
  return usersSchemas(node).some((schema) => schema.namespace === namespace);
}

/**
 * Whether a namespace with no schema is a fault where `type` demands a declaration. The user's own schemas are taken as
 * complete, unless the file names one for that namespace. GML's are open to application schemas that are not at hand.
 */
function isClosed(node: DataNode, type: DataType, namespace: string): boolean {
  const hints = node.root
    .attribute(namespace ? "schemaLocation" : "noNamespaceSchemaLocation", XSI)
    ?.trim()
    .split(/\s+/);
  const isNamed = hints?.some((hint, i) => i % 2 === 0 && (namespace === "" || hint === namespace));
  return !isNamed && isUsers(node, type.definition ? type.namespace : node.name.namespace);
}

/**
 * A file that does not say which GML it is has the model of 3.1, which lacks a few elements of GML 2. For one of those,
 * this is the element that took its place.
 */
function successorOf(node: DataNode): QualifiedName | undefined {
  const local = node.name.namespace === GML && node.type.generic ? SUCCESSORS.get(node.name.local) : undefined;
  if (local === undefined) return undefined;
  const locations = [
    node.root.attribute("schemaLocation", XSI),
    ...usersSchemas(node).map((each) => each.locations?.[GML]),
  ];
  return locations.some((location) => /gml\/3\.|wfs\/1\.1/.test(location ?? "")) ? undefined : { ...node.name, local };
}
