import { didYouMean, limitError, nearestName, quote, type Limits } from "../../diagnostics/index.js";
import { DataNode, namedType, NameMap, XML, XMLNS, XSI, type DataType } from "../../model/index.js";
import type {
  DataModel,
  DataProperty,
  NodeAttribute,
  NodeContent,
  NodeMisc,
  QualifiedName,
} from "../../model/index.js";
import { prefixDeclaration } from "../namespace-scope.js";
import { checkElementCount } from "../options.js";
import { isList, isMisc, isObject, mayBeList, miscFromJson, textAt, Unread, type Place } from "./form.js";
import { inSchemaOrder, occurrenceKey, propertyOf, UNBOUND, VALUE, type KeyScope, type Owner } from "./keys.js";

const HINTS = ["$content", "$lexical", "$misc", "$nil", "$prefix", "$text"];

/** An element that is being filled. */
interface Parent {
  readonly node: DataNode;
  readonly scope: KeyScope;
  readonly depth: number;
}

interface KeyedChild {
  readonly node: DataNode;
  readonly anchor: string;
  readonly property: DataProperty | undefined;
}

/** Builds nodes from elements in the JSON form. */
export class ElementReader {
  /** For each item that was left `Unread`: what reads it. An empty element named NUL, with its number, stands for it. */
  readonly unread: (() => { readonly node: DataNode; readonly scope: KeyScope })[] = [];
  private elements = 0;

  constructor(
    readonly model: DataModel,
    private readonly limits: Limits,
  ) {}

  /** `scope` has the element's own declarations. `hint` is the lexical form of a bare value. */
  element(name: QualifiedName, place: Place, hint: Place, scope: KeyScope, parent?: Parent): DataNode {
    const depth = (parent?.depth ?? 0) + 1;
    const at = (): { file: string; path: string } => ({ file: place.file, path: place.pointer });
    if (depth > this.limits.maxDepth) throw limitError("maxDepth", this.limits.maxDepth, "the depth of elements", at());
    checkElementCount(++this.elements, this.limits.maxBytes, at);
    const retyping = attributesAt(place, scope, undefined, false).filter((each) => each.name.namespace === XSI);
    const { type } = this.node(name, [...declarationsAt(place), ...retyping], parent?.node, []);
    const keys = keysAt(place).filter((key) => !/^[@$]/.test(key) && propertyOf(key, type)?.kind !== "attribute");
    const hasContent = [...keys, "$content", "$text"].some(
      (key) => (place.at(key).value ?? null) !== null || (key !== VALUE && keys.includes(key)),
    );
    const isNil =
      !hasContent &&
      (place.at("$nil").value === true || (type.valueType !== undefined && place.at(VALUE).value === null));
    const attributes = attributesAt(place, scope, type, isNil);
    if (attributes.length > this.limits.maxAttributes) {
      throw limitError("maxAttributes", this.limits.maxAttributes, "the number of attributes", at());
    }
    const content: NodeContent[] = [];
    const node = this.node(name, attributes, parent?.node, content);
    const items = isObject(place.value)
      ? this.content(place, keys, { node, scope, depth })
      : bareContent(place, hint, node);
    for (const item of items) if (item !== "") content.push(item);
    return node;
  }

  private node(
    name: QualifiedName,
    attributes: NodeAttribute[],
    parent: DataNode | undefined,
    content: NodeContent[],
  ): DataNode {
    const outer = parent?.type ?? this.model.anyType;
    const { type, property } = outer.child(name);
    const node = new DataNode(name, namedType(attributes, parent, outer) ?? type, attributes, content);
    return Object.assign(node, { parent, property });
  }

  private content(place: Place, keys: readonly string[], parent: Parent): NodeContent[] {
    for (const key of keysAt(place).filter((each) => each.startsWith("$") && !HINTS.includes(each))) {
      place.at(key).fail(`${quote(key)} is no key of the JSON form${didYouMean(nearestName(key, HINTS))}`);
    }
    const { valueType } = parent.node.type;
    const value = place.at(VALUE);
    const elementKeys = keys.filter((key) => !valueType || key !== VALUE);
    const children = inSchemaOrder(elementKeys.flatMap((key) => this.keyed(key, place, parent)));
    const listed = place
      .at("$content")
      .unreadItems()
      .map((item) =>
        item.value instanceof Unread && !isMisc(item.read())
          ? this.standIn(parent, () => this.listed(item.read(), parent) as DataNode)
          : this.listed(item.read(), parent),
      );
    const hasValue = valueType !== undefined && (value.value ?? null) !== null;
    if (listed.length > 0 && (children.length > 0 || hasValue)) {
      place.at(keys[0]).fail("beside $content its place is not known; move it into that list");
    }
    if (hasValue && place.at("$text").value !== undefined) place.at("$text").fail("the text is given twice");
    const text = hasValue
      ? textAt(value, place.at("$lexical").at(VALUE), valueType)
      : (place.at("$text").optionalString() ?? "");
    const misc = place.at("$misc").items();
    if (children.length === 0) return [...listed, ...textWithMisc(text, misc)];
    return [text.trim() && text, ...childrenWithMisc(children, misc)];
  }

  private keyed(key: string, owner: Place, parent: Parent): KeyedChild[] {
    const place = owner.at(key);
    const occurrences = this.isOneOccurrence(key, place, parent) ? [place] : place.unreadItems();
    return occurrences.map((occurrence, index) => {
      const anchor = occurrenceKey(key, index);
      const hint = owner.at("$lexical").at(anchor);
      if (!(occurrence.value instanceof Unread)) {
        const node = this.child(key, occurrence, hint, parent);
        return { node, anchor, property: node.property };
      }
      const read = occurrence.read();
      const name = childName(key, read, parent.node, parent.scope.with(declarationsAt(read)));
      const node = this.standIn(parent, () => this.child(key, occurrence.read(), hint, parent));
      return { node, anchor, property: parent.node.type.child(name).property };
    });
  }

  private standIn({ node, scope }: Parent, read: () => DataNode): DataNode {
    const number = this.unread.push(() => {
      this.elements = 0;
      return { node: read(), scope };
    });
    return new DataNode({ ...node.name, local: `\0${number - 1}` }, this.model.anyType);
  }

  /** A list under a key is its occurrences, unless it is the value of an element that occurs once. */
  private isOneOccurrence(key: string, { value }: Place, { node, scope }: Parent): boolean {
    if (!isList(value)) return true;
    const name = value.some((item) => typeof item === "object") ? undefined : scope.element(key, node);
    const match = name && node.type.child(name);
    return match !== undefined && mayBeList(match.type.valueType) && (match.property?.maxOccurs ?? 1) <= 1;
  }

  private listed(place: Place, parent: Parent): NodeContent {
    if (typeof place.value === "string") return place.string();
    if (isMisc(place)) return miscFromJson(place);
    const keys = keysAt(place).filter((key) => key !== "$lexical");
    if (keys.length !== 1) place.expected("text, or an object with one element under its name");
    return this.child(keys[0], place.at(keys[0]), place.at("$lexical").at(keys[0]), parent);
  }

  private child(key: string, place: Place, hint: Place, parent: Parent): DataNode {
    const scope = parent.scope.with(declarationsAt(place));
    return this.element(childName(key, place, parent.node, scope), place, hint, scope, parent);
  }
}

function bareContent(place: Place, hint: Place, { type, name }: DataNode): string[] {
  if (place.value === null) return [];
  if (!type.valueType && !type.mixed) place.expected(`an object for ${name.local}`);
  if (type.valueType?.kind === "list" && typeof place.value === "number")
    place.expected(`a list for each ${name.local}`);
  return [textAt(place, hint, type.valueType)];
}

/** A comment whose element is gone goes to the end. */
function childrenWithMisc(children: readonly KeyedChild[], misc: readonly Place[]): NodeContent[] {
  if (misc.length === 0) return children.map(({ node }) => node);
  const before = new Map(children.map(({ anchor }): [unknown, NodeMisc[]] => [anchor, []]));
  const last: NodeMisc[] = [];
  for (const place of misc) (before.get(place.at("$before").value) ?? last).push(miscFromJson(place));
  return [...children.flatMap(({ node, anchor }) => [...(before.get(anchor) ?? []), node]), ...last];
}

function textWithMisc(text: string, misc: readonly Place[]): NodeContent[] {
  const content: NodeContent[] = [];
  let done = 0;
  for (const place of misc) {
    const { value: offset } = place.at("$offset");
    const fits = typeof offset === "number" && offset >= done && !/[\udc00-\udfff]/.test(text.charAt(offset));
    const end = fits ? offset : text.length;
    content.push(text.slice(done, end), miscFromJson(place));
    done = end;
  }
  return [...content, text.slice(done)];
}

/** The keys of an element that is written as an object. */
function keysAt(place: Place): string[] {
  return isObject(place.value) ? Object.keys(place.value) : [];
}

/** The namespace declarations of an element, which decide what its other keys, and its own, mean. */
export function declarationsAt(place: Place): NodeAttribute[] {
  return keysAt(place).flatMap((key) => declaration(key, place.at(key)) ?? []);
}

function declaration(key: string, place: Place): NodeAttribute | undefined {
  if (key !== "@xmlns" && !key.startsWith("@xmlns:")) return undefined;
  const prefix = key === "@xmlns" ? "" : place.localName(key.slice("@xmlns:".length));
  const value = place.string();
  if ((prefix === "xml") !== (value === XML) || prefix === "xmlns" || value === XMLNS || (prefix && !value)) {
    place.fail(`XML does not allow the prefix ${quote(prefix)} for the namespace ${quote(value)}`);
  }
  return prefixDeclaration(prefix, value);
}

/** The name of the child element at `place`, whose key is `key`. `scope` has the child's own declarations. */
function childName(key: string, place: Place, owner: Owner, scope: KeyScope): QualifiedName {
  const name = scope.element(key, owner);
  if (!name) {
    if (key.includes(":")) place.fail(`the prefix of ${quote(key)} is not declared`);
    const known = [...owner.type.properties.map((property) => property.name), ...(owner.type.valueType ? [VALUE] : [])];
    return place.fail(`${owner.name.local} has no element ${quote(key)}${didYouMean(nearestName(key, known))}`);
  }
  if (name.namespace === XMLNS) place.fail("an element cannot be in the namespace of declarations");
  place.localName(name.local);
  place.xmlText(name.namespace);
  const prefix = place.at("$prefix").optionalString();
  return prefix !== undefined && scope.prefixes.namespaceOf(prefix) === name.namespace ? { ...name, prefix } : name;
}

/** The attributes among an element's keys, in their order. With no `type`, only those whose keys begin with `@`. */
export function attributesAt(
  place: Place,
  scope: KeyScope,
  type: DataType | undefined,
  isNil: boolean,
): NodeAttribute[] {
  const nil = (): NodeAttribute => ({ name: scope.nil(), value: "true" });
  if (place.value === null) return [nil()];
  const seen = new NameMap<true>();
  return keysAt(place).flatMap((key) => {
    const member = place.at(key);
    const marksNil = isNil && (key === "$nil" || (key === VALUE && type?.valueType !== undefined));
    const attribute = marksNil ? nil() : (declaration(key, member) ?? attributeAt(key, place, scope, type));
    if (!attribute) return [];
    const { namespace, local } = attribute.name;
    if (seen.get(namespace, local)) member.fail(`the attribute ${local} is given twice`);
    seen.add(namespace, local, true);
    return [attribute];
  });
}

function attributeAt(
  key: string,
  element: Place,
  scope: KeyScope,
  type: DataType | undefined,
): NodeAttribute | undefined {
  const place = element.at(key);
  const property = type && propertyOf(key, type);
  if (property ? property.kind !== "attribute" : !key.startsWith("@")) return undefined;
  const name = property ? scope.attribute(property.declaration.name) : writtenName(key.slice(1), place, scope);
  if (place.value === null) return undefined;
  const valueType = type?.attribute(name.namespace, name.local)?.type.valueType;
  return { name, value: type ? textAt(place, element.at("$lexical").at(key), valueType) : String(place.value) };
}

function writtenName(written: string, place: Place, scope: KeyScope): QualifiedName {
  if (written.startsWith(UNBOUND)) {
    const [, prefix = "", local] = /^(?:([^:]+):)?(.*)$/s.exec(place.localName(written.slice(UNBOUND.length))) ?? [];
    return { namespace: "", prefix, local };
  }
  if (written.indexOf(":") < 1) return { namespace: "", prefix: "", local: place.localName(written) };
  const name = scope.qualified(written) ?? place.fail(`the prefix of ${quote(written)} is not declared`);
  place.localName(name.local);
  return name;
}
