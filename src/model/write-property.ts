import { AerogmlError, describeValue, didYouMean, nearestName, quote } from "../diagnostics/index.js";
import { DataNode, isNode } from "./data-node.js";
import { declaredForm, leavesOf, type DataProperty, type Declaration } from "./descriptors.js";
import { freshId, LinkIndex } from "./link-index.js";
import {
  aixmVersionConflict,
  copyFor,
  detach,
  isOtherGml,
  gmlNamespaceIn,
  HREF,
  Import,
  isAixmContent,
  isLocalLink,
} from "./import-node.js";
import { formatValue, illegalCharacter, parseValue } from "./lexical.js";
import { Link } from "./link.js";
import { Memo } from "./memo.js";
import { addTo, GML, GML32, isGmlNamespace, sameName, XLINK, XMLNS, XSI, type QualifiedName } from "./names.js";
import { elementsFor, elementsIn } from "./properties.js";
import { formOf, holdersOf, readProperty, readUndeclared, schemaFormOf, valuesIn } from "./read-property.js";
import { isGeometryType } from "./roles.js";
import { Transaction } from "./transaction.js";
import { ANY_SIMPLE_TYPE, type ValueType } from "./value-type.js";
import { nodeOf, objectOf, type DataFields, type ShapeInput, type SingleValue } from "./values.js";

const NIL: QualifiedName = { namespace: XSI, local: "nil", prefix: "xsi" };
const XML_NAME = /^(?!xmlns$)[\p{L}_][\p{L}\p{N}._-]*$/u;
/** Attributes that describe one value, and so do not outlive it. A unit or a code space does. */
const DESCRIBES_VALUE = new Set(["nilReason", "indeterminatePosition", "count"]);
const COUNTS = new Set(["numberReturned", "numberOfFeatures", "numberMatched"]);

/** One element of a property as it is to be: the objects in it, and the change that makes it so. */
interface Occurrence {
  readonly holder: DataNode;
  readonly objects: readonly DataNode[];
  readonly fill?: () => void;
}

type AttributeEdit = readonly [QualifiedName, string | undefined];

/** The elements that `createNode` made. */
const built = new Memo<DataNode, true>();

/** Builds an element from its property values. It gets a `gml:id`, and the fixed attributes that it requires. */
export function createNode(declaration: Declaration, fields: DataFields): DataNode {
  const { type } = declaration;
  const node = new DataNode(declaration.name, type);
  for (const { declaration: attribute, required } of type.attributes) {
    const { namespace, local } = attribute.name;
    // GML 3.2.1 requires the id that 3.2.2, at the same URL, leaves optional.
    if (local === "id" && isGmlNamespace(namespace) && (required || namespace === GML32)) {
      node.setAttribute(attribute.name, freshId());
    } else if (required) node.setAttribute(attribute.name, attribute.defaultText);
  }
  built.set(node, true);
  const object = objectOf(node);
  const written: string[] = [];
  for (const [name, value] of Object.entries(fields)) {
    if (value === undefined) continue;
    object.set(name, value);
    const property = type.property(name);
    if (property?.kind === "attribute") {
      // `set` leaves a default unwritten.
      if (!object.has(name)) node.setAttribute(property.declaration.name, attributeText(node, property, value));
    } else if (property && object.has(name)) written.push(name);
  }
  const displaced = written.find((name) => !object.has(name));
  if (displaced) refuse(node, displaced, "and another of the given properties are alternatives; give only one");
  return node;
}

/** Sets a property, or content that has no descriptor. The value that it has already changes nothing. */
export function writeProperty(node: DataNode, property: DataProperty | string, value: unknown): void {
  const declared = typeof property !== "string";
  if (sameValue(declared ? readProperty(node, property) : readUndeclared(node, property), value)) return;
  const attribute = declared
    ? property.kind === "attribute" && property.declaration.name
    : !node.child(property) && attributeNamed(node, property);
  if (!attribute) return PropertyEdit.of(node, property).set(value);
  node.setAttribute(attribute, attributeText(node, property, value));
  if (attribute.local.startsWith("srs") && isInGeometry(node)) node.type.model.registry.geometry?.updateEnvelopes(node);
}

/** One edit of the elements of one property. All is checked before the first change, so a refusal changes nothing. */
export class PropertyEdit {
  readonly #import = new Import();
  /** The objects to take in, with what each was, unless it was built for this place. */
  readonly #incoming = new Map<DataNode, { readonly original?: DataNode; readonly parent: DataNode }>();

  /** `name` is that of the property's elements. */
  constructor(
    private readonly owner: DataNode,
    private readonly name: QualifiedName,
    private readonly property: DataProperty | undefined = owner.type.child(name).property,
  ) {}

  /** A new element with no descriptor takes its parent's namespace. */
  static of(owner: DataNode, property: DataProperty | string): PropertyEdit {
    if (typeof property === "string") {
      if (!XML_NAME.test(property)) refuse(owner, property, "is not a name that XML allows");
      return new PropertyEdit(owner, owner.child(property)?.name ?? { ...owner.name, local: property });
    }
    const { name } = property.declaration;
    if (property.kind === "attribute") refuse(owner, property.name, "is not repeated");
    return new PropertyEdit(
      owner,
      name.namespace === owner.name.namespace ? { ...owner.name, local: name.local } : name,
      property,
    );
  }

  set(value: unknown): void {
    const { property } = this;
    const old = this.#holders();
    const isList = Array.isArray(value);
    if (property?.repeated && !property.head && !isList && value !== undefined && value !== null)
      this.#refuse("is repeated, and takes a list");
    const spread = isList && (property?.repeated ?? true) && !this.#holdsMany(old.length === 1 ? old[0] : undefined);
    const values: readonly unknown[] = value === undefined ? [] : spread ? value : [value];
    if (property && values.length > property.maxOccurs) this.#refuse(`takes at most ${property.maxOccurs} values`);

    // A value that is there already keeps its element. Others take over the free element at their index.
    const byValue = new Map<unknown, DataNode[]>();
    for (const holder of spread ? old.toReversed() : []) addTo(byValue, keyOf(valuesIn(holder)[0] ?? null), holder);
    const kept = values.map((each) => {
      const holder = byValue.get(keyOf(each))?.pop();
      return holder && sameValue(valuesIn(holder)[0] ?? null, each) ? holder : undefined;
    });
    const taken = new Set(kept);
    const next = values.map((each, i): Occurrence => {
      const holder = kept[i];
      if (holder) return { holder, objects: objectsIn(holder) };
      return this.#plan(i < old.length && !taken.has(old[i]) ? old[i] : this.#newHolder(), each);
    });
    this.#replace(old, next, value !== null);
  }

  /** Appends a value: before `next` if that is given, and else where the schema puts it. */
  add(value: unknown, next?: DataNode | null): SingleValue {
    const { property } = this;
    if (property && !property.repeated) this.#refuse("is not repeated");
    if (value === undefined || value === null) this.#refuse(`cannot be given ${value} as one of its values`);
    const last = this.#lastHolder();
    const holdsMany = this.#holdsMany(last);
    if (holdsMany && last && !last.nil && last.href === undefined) return this.addInside(last, value);
    const old = last?.nil || (property && property.maxOccurs < Infinity) ? this.#holders() : [];
    const nil = old.filter((holder) => holder.nil);
    if (property && old.length - nil.length >= property.maxOccurs)
      this.#refuse(`takes at most ${property.maxOccurs} values`);
    const occurrence = this.#plan(this.#newHolder(), holdsMany ? [value] : value);
    this.#replace(nil.length === old.length ? nil : [], [occurrence], !last, next);
    return occurrence.objects.length > 0 ? valueOf(occurrence.objects[0]) : valuesIn(occurrence.holder)[0];
  }

  /** Appends an object to a wrapper that holds many. */
  addInside(holder: DataNode, value: unknown): SingleValue {
    const node = this.#objectIn(holder, value);
    this.#commit([], [node], () => holder.insert(node));
    return valueOf(node);
  }

  /** Removes a value, or the one at an index. */
  remove(which: unknown): void {
    if (this.property && !this.property.repeated) this.#refuse("is not repeated; set it to undefined to remove it");
    const node = nodeOf(which);
    const holder = [node, node?.parent].find((each) => each?.parent === this.owner && this.#isHolder(each));
    if (node && holder) return this.removeFrom(holder, node);
    const entries = this.#holders().flatMap((each) => {
      const objects = objectsIn(each);
      return valuesIn(each).map((value, i) => ({ holder: each, value, node: objects.at(i) }));
    });
    const key = keyOf(which);
    const isMeant = ({ value }: { value: SingleValue }): boolean =>
      keyOf(value) === key ||
      (isFields(value) && keyOf(value.value) === key) ||
      (value instanceof Link && isFields(which) && value.href === which.href);
    const entry = typeof which === "number" ? entries[which] : entries.find(isMeant);
    if (!entry)
      this.#refuse(`has no value ${typeof which === "number" ? `at index ${which}` : `that is ${describe(which)}`}`);
    this.removeFrom(entry.holder, entry.node);
  }

  /** Removes an object from its wrapper, and the wrapper with its last. Warns of the links that this breaks. */
  removeFrom(holder: DataNode, node: DataNode | undefined): void {
    const isRequired = this.#holdsMany(holder) && (this.property?.minOccurs ?? 0) > 0;
    const alone =
      node && node !== holder && (isRequired || holder.content.some((item) => item !== node && isNode(item)));
    this.#commit(node ? [node] : [], [], () => {
      if (node !== holder) node?.remove();
      if (!alone) holder.remove();
    });
    for (const link of node && this.owner.document ? LinkIndex.of(this.owner).linksInto(node) : []) {
      const removed = [node?.name.local, node?.id].filter(Boolean).join(" ");
      link.report("link-broken", `the link ${quote(link.href ?? "")} leads nowhere, now that ${removed} is removed`);
    }
  }

  #isHolder(node: DataNode): boolean {
    if (this.property?.head) return sameName(node.name, this.name);
    return this.property ? node.property === this.property : node.name.local === this.name.local;
  }

  #holders(): DataNode[] {
    return this.property ? holdersOf(this.owner, this.property) : this.owner.childrenNamed(this.name.local);
  }

  #lastHolder(): DataNode | undefined {
    return this.owner.content.findLast((item): item is DataNode => isNode(item) && this.#isHolder(item));
  }

  /** Whether one element holds the whole list. With no schema, only an element that is there can show that. */
  #holdsMany(holder: DataNode | undefined): boolean {
    return (this.property ? declaredForm(this.property.declaration) : holder && formOf(holder)) === "array";
  }

  /** It knows its parent before it is put in, so that its content can be fitted to its place. */
  #newHolder(): DataNode {
    const { type, property } = this.owner.type.child(this.name);
    const holder = new DataNode(this.name, type);
    [holder.parent, holder.property] = [this.owner, property];
    return holder;
  }

  #refuse(reason: string): never {
    return refuse(this.owner, this.property?.name ?? this.name.local, reason);
  }

  /** Puts `next` in the places of `old`. With `displaces`, the other alternatives of its choice go. */
  #replace(old: readonly DataNode[], next: readonly Occurrence[], displaces: boolean, before?: DataNode | null): void {
    const { owner } = this;
    const alternatives = (displaces && next.length > 0 && this.property?.alternatives) || [];
    const rivals = alternatives.flatMap((other) => holdersOf(owner, other));
    const [had, has] = [
      new Set([...old, ...rivals].flatMap(objectsIn)),
      new Set(next.flatMap(({ objects }) => objects)),
    ];
    const holders = next.map(({ holder }) => holder);
    this.#commit(
      [...had].filter((node) => !has.has(node)),
      [...has].filter((node) => !had.has(node)),
      () => {
        owner.replace(rivals, []);
        if (old.length > 0) owner.replace(old, holders);
        else {
          const follower = before === undefined ? this.#follower() : (before ?? undefined);
          for (const holder of holders) owner.insert(holder, follower);
        }
        for (const { fill } of next) fill?.();
      },
    );
  }

  #commit(removed: readonly DataNode[], added: readonly DataNode[], change: () => void): void {
    for (const [node, { original, parent }] of this.#incoming) {
      if (node === original) keepSrsOfFree(node, parent);
      this.#import.add(node, original ?? node, parent);
    }
    const { geometry } = this.owner.type.model.registry;
    // An envelope may give the geometry beside it its CRS, which must not change with the envelope.
    if (geometry && [...added, ...removed].some(isEnvelope))
      geometry.keepInherited(this.owner, () => detach(removed, change));
    else detach(removed, change);
    this.#import.renewTakenIds();
    this.#import.mendLinks();
    if (/^(feature)?members?$/i.test(this.name.local)) updateCounts(this.owner, added.length - removed.length);
    const placed = added.filter(holdsGeometry);
    for (const node of placed) geometry?.updateEnvelopes(this.owner, node);
    const reshaped = removed.some(holdsGeometry) || (isGmlNamespace(this.name.namespace) && isInGeometry(this.owner));
    if (reshaped && placed.length === 0) geometry?.updateEnvelopes(this.owner);
  }

  /** The first child that the schema puts after this property. */
  #follower(): DataNode | undefined {
    const { property, owner } = this;
    if (!property) return undefined;
    const endsOpen = leavesOf(owner.type.content).at(-1)?.kind === "any";
    const { content } = owner;
    let follower: DataNode | undefined;
    for (let i = content.length - 1; i >= 0; i--) {
      const item = content[i];
      if (!isNode(item) || (!item.property && !endsOpen)) continue;
      if (item.property && item.property.index <= (property.head ?? property).index) break;
      follower = item;
    }
    return follower;
  }

  /** Checks `value` as one occurrence of the property, to be written into `holder`. */
  #plan(holder: DataNode, value: unknown): Occurrence {
    if (value === null) return this.#planNil(holder);
    const form = schemaFormOf(holder);
    if (form === "simple" || form === "qualified") return this.#planText(holder, value);
    const given = nodeOf(value);
    if (form === "object" || (form === "generic" && given?.name.local === this.name.local)) {
      const node = this.#object(value, this.owner, this.property?.declaration);
      return { holder: node, objects: [node] };
    }
    const isLink = value instanceof Link || (isFields(value) && "href" in value && !("value" in value));
    if (isLink || form === "reference") return this.#planLink(holder, value);
    const values: readonly unknown[] = Array.isArray(value) && form !== "wrapper" ? value : [value];
    if (form === "generic" && !nodeOf(values[0]) && !isShape(values[0])) return this.#planText(holder, value);
    const objects = values.map((each) => {
      const node = nodeOf(each);
      return node?.parent === holder ? node : this.#objectIn(holder, each);
    });
    if (new Set(objects).size < objects.length) this.#refuse("cannot hold one object twice");
    const fill = (): void => {
      dropAttributes(holder, ({ namespace }) => namespace === XLINK && holder.href !== undefined);
      if (holder.text !== "") holder.setText("");
      holder.replace(holder.children, objects);
    };
    return { holder, objects, fill };
  }

  #planNil(holder: DataNode): Occurrence {
    const nillable = this.owner.type.child(holder.name).declaration?.nillable ?? true;
    // GML says "no value" with an empty wrapper, where it has no `xsi:nil`.
    const mayBeEmpty = holder.type.form === "wrapper" && holder.type.content?.minOccurs === 0;
    if (!nillable && !mayBeEmpty) this.#refuse("is not nillable; set it to undefined to remove it");
    if (holder.nil) return { holder, objects: [] };
    // An object that is its own element lives on, so the nil is a new one.
    const target = formOf(holder) === "object" ? this.#newHolder() : holder;
    const fill = (): void => {
      dropAttributes(target, ({ namespace }) => namespace === XLINK);
      target.setText("");
      if (nillable) target.setAttribute(NIL, "true");
    };
    return { holder: target, objects: [], fill };
  }

  /** A bare value keeps the unit or code space that is there. `{ value, uom }` replaces all attributes. */
  #planText(holder: DataNode, input: unknown): Occurrence {
    const { value, ...given } = isFields(input) ? input : { value: input };
    const attributes = this.#attributes(holder, given);
    const attributesOnly = (value === undefined || value === "") && attributes.length > 0;
    const label = this.property?.name ?? this.name.local;
    const text = attributesOnly ? "" : textFor(this.owner, label, value, holder.type.valueType, holder.text);
    const fill = (): void => {
      const isReplaced = ({ namespace }: QualifiedName): boolean =>
        isFields(input) ? namespace !== XMLNS && namespace !== XSI : namespace === XLINK && holder.text === "";
      dropAttributes(holder, isReplaced, attributes);
      holder.setText(text);
    };
    return { holder, objects: [], fill };
  }

  /** Where only a reference can stand, an object means a link to it. */
  #planLink(holder: DataNode, value: unknown): Occurrence {
    const given = value instanceof Link ? { href: value.href, title: value.title } : (linkTo(nodeOf(value)) ?? value);
    if (!isFields(given) || given.href === undefined)
      this.#refuse(`takes a link, or an object that has an id, not ${describe(value)}`);
    if (!holder.type.generic && !holder.type.attribute(XLINK, "href")) this.#refuse("cannot be a link");
    const { href: address, title, ...others } = given;
    const href = textFor(this.owner, this.name.local, address, undefined);
    const attributes: AttributeEdit[] = [...this.#attributes(holder, others), [HREF, href]];
    if (title !== undefined) attributes.push([{ ...HREF, local: "title" }, attributeText(holder, "title", title)]);
    const target = isLocalLink(href) ? nodeOf(value instanceof Link ? value.resolve() : value) : undefined;
    if (target) this.#import.addLink(holder, target);
    const fill = (): void => {
      const describesTarget = ({ namespace, local }: QualifiedName): boolean =>
        namespace === XLINK && (local === "title" || local === "role") && href !== holder.href;
      dropAttributes(holder, describesTarget, attributes);
      holder.setText("");
    };
    return { holder, objects: [], fill };
  }

  #attributes(holder: DataNode, fields: Readonly<Record<string, unknown>>): AttributeEdit[] {
    return Object.entries(fields).map(([key, value]): AttributeEdit => {
      const local = key.replace(/^@/, "");
      const property = holder.type.property(key) ?? holder.type.property(local);
      if (property?.kind === "attribute") return [property.declaration.name, attributeText(holder, property, value)];
      const present = attributeNamed(holder, local);
      if (!present && !(holder.type.generic && XML_NAME.test(local))) {
        const names = holder.type.properties.map(({ name }) => name);
        this.#refuse(`has no attribute ${quote(key)}${didYouMean(nearestName(key, ["value", ...names]))}`);
      }
      return [present ?? { namespace: "", local, prefix: "" }, attributeText(holder, local, value)];
    });
  }

  #objectIn(wrapper: DataNode, value: unknown): DataNode {
    return this.#object(value, wrapper, wrapper.type.properties.find(({ kind }) => kind === "element")?.declaration);
  }

  /** The element for an object value, free to be put into `parent`, where the schema declares `expected`. */
  #object(value: unknown, parent: DataNode, expected: Declaration | undefined): DataNode {
    const given = nodeOf(value);
    if (given || isShape(value)) {
      const node = this.#fitted(value as object, given, parent, expected);
      this.#incoming.set(node, { original: given, parent });
      return node;
    }
    if (expected && !expected.abstract && expected.type.valueType) {
      const { holder, fill } = this.#planText(createNode(expected, {}), value);
      fill?.();
      return holder;
    }
    if (!expected || expected.abstract || !isFields(value)) {
      this.#refuse(
        `takes an object${expected?.abstract ? ` of a kind of ${expected.name.local}` : ""}, not ${describe(value)}`,
      );
    }
    const node = createNode(expected, value);
    this.#incoming.set(node, { parent });
    return node;
  }

  /** The object itself if it is free, a copy if it stands somewhere, and a new element if it does not fit as it is. */
  #fitted(value: object, given: DataNode | undefined, parent: DataNode, expected: Declaration | undefined): DataNode {
    const { owner } = this;
    const isForeign = given && given.root !== owner.root;
    const conflict = isForeign && aixmVersionConflict(given, parent);
    if (conflict) this.#refuse(conflict);
    const fits = given && this.#fits(given, parent);
    const sameGml = !isForeign || !isOtherGml(given, parent);
    // GML 2 has the namespace of 3.1, and few of its elements.
    const hasCurves = ({ type }: DataNode): boolean => type.model.type(GML, "CurveType") !== undefined;
    const intoGml2 = isForeign && gmlNamespaceIn(given) === GML && !hasCurves(parent) && hasCurves(given);
    if (!given || ((!fits || !sameGml || intoGml2) && !isAixmContent(given))) {
      const { namespace } = owner.type;
      const choices =
        parent !== owner ? elementsIn(parent.type, namespace) : expected ? elementsFor(expected, namespace) : [];
      const node = parent.type.model.registry.geometry?.elementFor(
        value,
        fits && given.type.generic ? [] : choices,
        parent,
      );
      if (node) return node;
    }
    if (!given || !fits || !sameGml) {
      const version = sameGml ? "" : " of another version of GML";
      this.#refuse(
        `takes ${expected ? displayName(expected.name, given) : "another element"}, not ${describe(value)}${version}`,
      );
    }
    const isFree = !given.parent && !given.owner && isForeign && !Transaction.holds(given, owner.root);
    return isFree && !this.#incoming.has(given) ? given : copyFor(given, parent);
  }

  #fits({ name, type }: DataNode, parent: DataNode): boolean {
    const { property, expected } = parent.type.child(name);
    // An element with no schema may belong to a group that we cannot know.
    if (parent !== this.owner) return expected || (type.generic && !isGmlNamespace(name.namespace));
    return this.property?.head ? sameName(name, this.name) : property === this.property;
  }
}

function refuse(node: DataNode, property: string, reason: string): never {
  throw new AerogmlError("value-refused", `property ${quote(property)} of ${node.name.local} ${reason}`, node.location);
}

function valueOf(node: DataNode): SingleValue {
  return node.type.valueType ? valuesIn(node)[0] : objectOf(node);
}

/** The objects of one occurrence: the element itself, or those that it wraps. */
function objectsIn(holder: DataNode): DataNode[] {
  return formOf(holder) === "object" && !holder.nil ? [holder] : holder.children;
}

/** Equal for equal values. An object equals only itself. */
function keyOf(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return `${typeof value} ${String(value)}`;
  if (value instanceof Link) return `link ${value.href} ${value.title}`;
  const entries = isFields(value) ? Object.entries(value).sort().flat() : Array.isArray(value) && value;
  const keys = entries && entries.map(keyOf);
  return keys && keys.every((key) => typeof key === "string") ? JSON.stringify([isFields(value), keys]) : value;
}

/** Two `#id` links are the same only if their targets are. */
function sameValue(a: unknown, b: unknown): boolean {
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((each, i) => sameValue(each, b[i]));
  if (a instanceof Link && b instanceof Link && isLocalLink(a.href) && a.resolve() !== b.resolve()) return false;
  if (isFields(a) && isFields(b)) {
    return Object.keys({ ...a, ...b }).every((key) => sameValue(a[key], b[key]));
  }
  return Object.is(a, b) || (a instanceof Link && keyOf(a) === keyOf(b));
}

function isFields(value: unknown): value is DataFields {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

function isShape(value: unknown): value is ShapeInput {
  return typeof value === "object" && value !== null && !isFields(value) && "kind" in value && "plain" in value;
}

function linkTo(target: DataNode | undefined): DataFields | undefined {
  const { identifier, id } = target ?? {};
  const codeSpace = target?.child("identifier")?.attribute("codeSpace");
  if (identifier && codeSpace === "urn:uuid:") return { href: codeSpace + identifier };
  return id === undefined ? undefined : { href: `#${id}` };
}

/** Drops what described the old value, and those attributes that `isStale` picks. Then it sets `attributes`. */
function dropAttributes(
  holder: DataNode,
  isStale: (name: QualifiedName) => boolean,
  attributes: readonly AttributeEdit[] = [],
): void {
  const stale = holder.attributes.filter(
    ({ name }) =>
      (DESCRIBES_VALUE.has(name.local) || sameName(name, NIL) || isStale(name)) &&
      !attributes.some(([given]) => sameName(given, name)),
  );
  for (const { name } of stale) holder.setAttribute(name, undefined);
  for (const [name, text] of attributes) holder.setAttribute(name, text);
}

/** The text for an attribute of `node`, given by its descriptor or, if it has none, its name. Undefined removes it. */
function attributeText(node: DataNode, attribute: DataProperty | string, value: unknown): string | undefined {
  if (value === undefined) return undefined;
  if (typeof attribute === "string") return textFor(node, attribute, value, undefined);
  const { local, namespace } = attribute.declaration.name;
  return textFor(node, attribute.name, value, attribute.type.valueType, node.attribute(local, namespace));
}

/** The old text stays if it spells the same value, so that setting 1.5 leaves `1.50` alone. */
function textFor(
  node: DataNode,
  name: string,
  value: unknown,
  type: ValueType = ANY_SIMPLE_TYPE,
  old?: string,
): string {
  const text = formatValue(value, type);
  // Text that does not fit its type is read as a string, and may be given back.
  if (text === undefined && old !== undefined && value === old && parseValue(old, type) === undefined) return old;
  if (text === undefined) refuse(node, name, `takes ${describeType(type)}, not ${describe(value)}`);
  const illegal = illegalCharacter(text);
  if (illegal) refuse(node, name, `cannot hold ${illegal}, which XML does not allow`);
  const isSame = old !== undefined && typeof value !== "bigint" && formatValue(parseValue(old, type), type) === text;
  return isSame ? old : text;
}

function describeType({ members, item, kind, builtIn }: ValueType): string {
  if (members) return [...new Set(members.map(describeType))].join(" or ");
  if (item) return `a list, each item ${describeType(item)}`;
  if (kind === "integer") return "an integer";
  return kind === "double" || kind === "decimal" ? "a number" : `a ${kind === "temporal" ? builtIn : kind}`;
}

function describe(value: unknown): string {
  const node = nodeOf(value);
  if (node) return `a ${node.name.local}`;
  if (isShape(value)) return `a shape of the kind ${value.kind}`;
  return typeof value === "string"
    ? `the string ${quote(value)}`
    : Array.isArray(value)
      ? "this list"
      : describeValue(value);
}

/** With its prefix, where the other has the same local name. */
function displayName({ prefix, local }: QualifiedName, other: DataNode | undefined): string {
  return prefix && other?.name.local === local ? `${prefix}:${local}` : local;
}

/** A WFS collection says how many members it has, and one that holds collections says the sum. */
function updateCounts(collection: DataNode | undefined, gain: number): void {
  const counts = collection?.attributes.filter(
    ({ name, value }) => COUNTS.has(name.local) && /^\s*\d+\s*$/.test(value),
  );
  if (!collection || !counts?.length || gain === 0) return;
  for (const { name, value } of counts) collection.setAttribute(name, String(Math.max(Number(value) + gain, 0)));
  updateCounts(collection.parent?.parent, gain);
}

function isEnvelope({ type, name }: DataNode): boolean {
  return type.isGml("EnvelopeType") || (name.local === "Box" && isGmlNamespace(name.namespace));
}

function holdsGeometry(node: DataNode): boolean {
  return isGeometryType(node.type) ? !isEnvelope(node) : node.elements.some(holdsGeometry);
}

/** Whether a node is a geometry or a part of one, and no envelope. */
function isInGeometry(node: DataNode | undefined): boolean {
  return node !== undefined && !isEnvelope(node) && (isGeometryType(node.type) || isInGeometry(node.parent));
}

/** What a program built, and gave no CRS, takes that of the place where it is put. */
function keepSrsOfFree(node: DataNode, parent: DataNode, isBuilt = built.has(node)): void {
  if (!isBuilt || node.attribute("srsName")) node.type.model.registry.geometry?.keepSrs(node, node, parent);
  else for (const child of node.children) keepSrsOfFree(child, parent, true);
}

function attributeNamed(node: DataNode, local: string): QualifiedName | undefined {
  return node.attributes.find(({ name }) => name.local === local && name.namespace !== XMLNS)?.name;
}
