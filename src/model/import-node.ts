/**
 * An object means the same wherever it goes. What it had from its surroundings is written on it: the CRS and the
 * namespaces that its values use. Its ids are kept unique, and its `#id` links keep their targets or say that they cannot.
 */
import { diagnostic, quote } from "../diagnostics/index.js";
import { DataNode, isNode, type NodeAttribute, type NodeContent } from "./data-node.js";
import type { DataType } from "./data-type.js";
import type { DataDocument } from "./document.js";
import { freshId, idAttribute, LinkIndex, subtreeOf } from "./link-index.js";
import { resolveHref } from "./link.js";
import { parseHref, targetsFile } from "./link-target.js";
import { Memo } from "./memo.js";
import { addTo, GML, GML32, isGmlNamespace, sameName, XLINK, XMLNS, XSI, type QualifiedName } from "./names.js";
import { isGeometryType } from "./roles.js";

export const HREF: QualifiedName = { namespace: XLINK, local: "href", prefix: "xlink" };

/** What a `#id` link meant where it stood. */
export interface LinkOrigin {
  /** Undefined if it was out of reach, as in a stream. */
  readonly target: DataNode | undefined;
  readonly from: DataNode;
  readonly document: DataDocument | undefined;
}

/** For a tree that is in no document: the links that lead out of it, by `href`. */
const outwardLinks = new Memo<DataNode, Map<string, LinkOrigin>>();

/** Carries objects into one tree. `add` each of them, put them in place, and then mend their ids and links. */
export class Import {
  readonly #copies: [copy: DataNode, original: DataNode][] = [];
  /** The copied nodes by the id that they had, with the object that they came in. */
  readonly #byId = new Map<string, { readonly node: DataNode; readonly original: DataNode }[]>();
  readonly #links = new Map<DataNode, LinkOrigin>();

  /** `copy` is about to stand under `parent`, or alone. It may be `original` itself. */
  add(copy: DataNode, original: DataNode, parent: DataNode | undefined): void {
    const nodes = subtreeOf(copy);
    const ids = new Map<string, DataNode>();
    for (const node of nodes.toReversed()) {
      const id = idAttribute(node)?.value.trim();
      if (id !== undefined) ids.set(id, node);
    }
    if (ids.size > 0) this.#copies.push([copy, original]);
    for (const [id, node] of ids) addTo(this.#byId, id, { node, original });
    const { document, root } = original;
    for (const node of nodes) {
      const { href } = node;
      if (href === undefined || /^\s*#?urn:/i.test(href)) continue;
      const parsed = parseHref(href);
      const inner = targetsFile(parsed, document?.file ?? "#") ? ids.get(parsed.ids[0]) : undefined;
      if (!inner && !isLocalLink(href)) continue;
      const earlier = inner ? undefined : outwardLinks.get(root)?.get(href);
      const target = inner ?? earlier?.target ?? resolveHref(href, original);
      // A link that a program wrote into a new object is meant for the place where that is put.
      if (target || document || earlier) this.#links.set(node, earlier ?? { target, from: original, document });
    }
    declarePrefixes(nodes, original, parent);
  }

  /** `holder` is about to be a link to `target`. */
  addLink(holder: DataNode, target: DataNode): void {
    this.#links.set(holder, { target, from: holder, document: target.document });
  }

  /** Gives a new id for each that is taken. */
  renewTakenIds(): void {
    for (const [copy, original] of this.#copies.toReversed()) {
      const index = LinkIndex.of(copy);
      if (original.tape) index.read(original);
      renewIds(copy, (id) => (index.withId(id).some((other) => !isInside(other, copy)) ? index.freeId(id) : id));
    }
  }

  /** Makes each link lead to its target again. `leadOut` takes those whose target is not in the same tree. */
  mendLinks(leadOut: (holder: DataNode, origin: LinkOrigin) => void = linkOrKeep): void {
    for (const [holder, origin] of this.#links) {
      const [id] = parseHref(holder.href ?? "").ids;
      const target = origin.target && this.#counterpart(origin.target, id, holder);
      const newId = target && idAttribute(target)?.value.trim();
      if (newId !== undefined) linkById(holder, newId);
      else if (origin.target || origin.document !== holder.document) leadOut(holder, origin);
    }
  }

  /** Remembers the targets of the links, for objects that have left their tree and may come back. */
  keepLinks(): void {
    for (const [holder, origin] of this.#links) if (origin.target?.root !== holder.root) keep(holder, origin);
  }

  /** The target itself, its copy, or an equal element of that id, in the tree where `holder` now stands. */
  #counterpart(target: DataNode, id: string, holder: DataNode): DataNode | undefined {
    if (target.root === holder.root) return target;
    const copy = this.#byId.get(id)?.find(({ original }) => isInside(target, original));
    return (
      copy?.node ??
      LinkIndex.of(holder)
        .withId(id)
        .find((candidate) => sameContent(candidate, target))
    );
  }
}

/** A deep copy that means the same as a child of `parent`, or alone, but for its ids and links. */
export function copyFor(original: DataNode, parent: DataNode | undefined): DataNode {
  const declared = parent?.type.child(original.name).type;
  const copy = declared && declared.model !== original.type.model ? retyped(original, declared) : original.clone();
  original.type.model.registry.geometry?.keepSrs(copy, original, parent);
  return copy;
}

/** A deep copy that stands alone, with new ids. */
export function copyAlone(original: DataNode): DataNode {
  const [copy, moved] = [copyFor(original, undefined), new Import()];
  moved.add(copy, original, undefined);
  renewIds(copy, freshId);
  moved.mendLinks();
  return copy;
}

/** A copy to be written as a document of its own. It keeps its ids. */
export function standalone(original: DataNode): DataNode {
  const [copy, moved] = [copyFor(original, undefined), new Import()];
  moved.add(copy, original, undefined);
  moved.mendLinks((holder, origin) => linkByIdentifier(holder, origin) || reportLostLink(holder, origin));
  for (const { name, value } of schemaLocationsFor(original))
    copy.setAttribute(name, copy.attribute(name.local, XSI) ?? value);
  return copy;
}

/** Those of a node's root, if without them it would be read with other schemas. */
export function schemaLocationsFor({ root, type }: DataNode): NodeAttribute[] {
  const isLocation = ({ name }: NodeAttribute): boolean =>
    name.namespace === XSI && /schemaLocation$/i.test(name.local);
  return type.model.isSpecial ? root.attributes.filter(isLocation) : [];
}

/** Lets nodes keep their meaning when `remove` takes them out of their tree. */
export function detach(nodes: readonly DataNode[], remove: () => void): void {
  const moved = new Import();
  for (const node of nodes) {
    node.type.model.registry.geometry?.keepSrs(node, node, undefined);
    moved.add(node, node, undefined);
  }
  remove();
  moved.keepLinks();
}

export function isLocalLink(href: string): boolean {
  return /^\s*(#(?!urn:)|xpointer\(|\/\/)/i.test(href) && parseHref(href).ids.length > 0;
}

/** Gives false, and changes nothing, if the target has no identifier. */
export function linkByIdentifier(holder: DataNode, { target }: LinkOrigin): boolean {
  const identifier = target?.identifier;
  if (identifier === undefined) return false;
  holder.setAttribute(HREF, /^[0-9a-f-]{36}$/i.test(identifier) ? `urn:uuid:${identifier}` : identifier);
  return true;
}

/** Puts another id into a link, which keeps its spelling. */
export function linkById(holder: DataNode, id: string): void {
  const href = holder.href ?? "";
  holder.setAttribute(HREF, withId(href, parseHref(href).ids[0], id));
}

function withId(href: string, id: string, newId: string): string {
  if (id === newId) return href;
  const at = href.lastIndexOf(id);
  return at < 0 ? `#${newId}` : href.slice(0, at) + newId + href.slice(at + id.length);
}

/** Outside a document it is too early to say: the object may yet be put where its target is. */
function linkOrKeep(holder: DataNode, origin: LinkOrigin): void {
  if (linkByIdentifier(holder, origin)) return;
  if (holder.document) reportLostLink(holder, origin);
  else keep(holder, origin);
}

function keep({ root, href }: DataNode, origin: LinkOrigin): void {
  outwardLinks.set(root, (outwardLinks.get(root) ?? new Map<string, LinkOrigin>()).set(href ?? "", origin));
}

export function reportLostLink(holder: DataNode, { from, document }: LinkOrigin): void {
  const link = `the link ${quote(holder.href ?? "")} of ${holder.name.local}`;
  const message = `${link} no longer leads to its target, which was left behind`;
  if (holder.document) holder.report("link-left-behind", message);
  else document?.report(diagnostic("warning", "link-left-behind", message, from.location));
}

/** Links inside follow, and so does an `IDREF`, and a URI such as CityGML's `uri="#wall"`. */
export function renewIds(top: DataNode, renew: (id: string) => string): void {
  const nodes = subtreeOf(top);
  const renamed = new Map<string, string>();
  for (const node of nodes) {
    const attribute = idAttribute(node);
    const id = attribute?.value.trim();
    const newId = id && renew(id);
    if (!attribute || !newId || newId === id) continue;
    node.setAttribute(attribute.name, newId);
    if (!renamed.has(id)) renamed.set(id, newId);
  }
  const follow = (text: string, type: DataType | undefined): string => {
    if (type?.valueType?.builtIn.startsWith("IDREF")) return text.replace(/\S+/g, (id) => renamed.get(id) ?? id);
    const mayBeUri = !type?.valueType || type.valueType.builtIn === "anyURI";
    return mayBeUri ? text.replace(/(?<=^\s*#)\S+(?=\s*$)/, (id) => renamed.get(id) ?? id) : text;
  };
  for (const node of renamed.size > 0 ? nodes : []) {
    for (const { name, value } of node.attributes) {
      const id = sameName(name, HREF) && isLocalLink(value) ? parseHref(value).ids[0] : undefined;
      const type = node.type.attribute(name.namespace, name.local)?.type;
      node.setAttribute(name, id === undefined ? follow(value, type) : withId(value, id, renamed.get(id) ?? id));
    }
    if (!node.hasChildren) node.setText(follow(node.text, node.type));
  }
}

/** The writer declares the prefixes of names. Those in values, as in `xsi:type`, a QName or an XPath, are declared here. */
function declarePrefixes(nodes: readonly DataNode[], original: DataNode, parent: DataNode | undefined): void {
  const prefixes = new Set<string>();
  const scan = (text: string, isQName: boolean): void => {
    if (text.includes(":")) for (const [prefix] of text.matchAll(PREFIX)) prefixes.add(prefix);
    else if (isQName) prefixes.add("");
  };
  for (const node of nodes) {
    for (const { name, value } of node.hasAttributes ? node.attributes : []) {
      if (name.namespace === XMLNS) continue;
      const type = node.type.attribute(name.namespace, name.local)?.type.valueType;
      scan(value, type?.builtIn === "QName" || (name.namespace === XSI && name.local === "type"));
    }
    const { valueType } = node.type;
    if (valueType?.item?.kind !== "double") scan(node.text, (valueType?.item ?? valueType)?.builtIn === "QName");
  }
  for (const prefix of prefixes) {
    const namespace = original.namespaceOf(prefix) ?? (prefix ? undefined : "");
    if (namespace === undefined || namespace === (parent?.namespaceOf(prefix) ?? "")) continue;
    nodes[0].setAttribute({ namespace: XMLNS, prefix: prefix && "xmlns", local: prefix || "xmlns" }, namespace);
  }
}

const PREFIX = /(?<![\p{L}\p{N}_.:-])[\p{L}_][\p{L}\p{N}_.-]*(?=:[\p{L}_*])/gu;

/** A copy with the types that another model gives its elements, as decoding would. What that lacks keeps its own. */
function retyped(node: DataNode, declared: DataType): DataNode {
  const named =
    node.attribute("type", XSI) === undefined ? declared : declared.model.type(node.type.namespace, node.type.name);
  const type = named && !named.generic ? named : node.type.generic ? declared : node.type;
  const content = node.content.map((item) => (isNode(item) ? retyped(item, type.child(item.name).type) : item));
  return assemble(node.name, type, node.attributes, content);
}

/** A new element that takes the nodes in `content` as its children, each as the property that `type` makes it. */
export function assemble(
  name: QualifiedName,
  type: DataType,
  attributes: readonly NodeAttribute[],
  content: NodeContent[],
): DataNode {
  const node = new DataNode(name, type, attributes, content);
  for (const item of content) if (isNode(item)) [item.parent, item.property] = [node, type.child(item.name).property];
  return node;
}

export function isInside(node: DataNode | undefined, ancestor: DataNode): boolean {
  return node !== undefined && (node === ancestor || isInside(node.parent, ancestor));
}

/** Attributes are left out, as a copy may have been given its CRS. */
function sameContent(a: DataNode, b: DataNode): boolean {
  const [first, second] = [subtreeOf(a), subtreeOf(b)];
  const same = (node: DataNode, i: number): boolean =>
    sameName(node.name, second[i].name) && node.text === second[i].text;
  return first.length === second.length && first.every(same);
}

/** Why AIXM in `node` cannot stand under `parent`, if it is of another version. */
export function aixmVersionConflict(node: DataNode, parent: DataNode | undefined): string | undefined {
  const here = parent && aixmVersionOf(parent);
  if (!here) return parent && aixmVersionConflict(node, parent.parent);
  const other = subtreeOf(node)
    .map(aixmVersionOf)
    .find((version) => version && version !== here);
  return other && `is ${here}, and cannot take ${node.name.local} of ${other}: use convert to change its version first`;
}

/** AIXM has one version of GML, so only its geometry can be turned into another. */
export function isAixmContent(node: DataNode): boolean {
  return aixmVersionOf(node) !== undefined && !isGeometryType(node.type);
}

/** Whether a node holds another version of GML than is in use under `parent`. */
export function isOtherGml(node: DataNode, parent: DataNode): boolean {
  const from = isAixmContent(node) ? undefined : gmlNamespaceIn(node);
  return from !== undefined && from !== (gmlNamespaceAt(parent) ?? from);
}

/** The version of GML that an element shows by its name, its id or its type. */
function gmlNamespaceOf({ name, attributes, type }: DataNode): string | undefined {
  const namespaces = [name.namespace, ...attributes.map((attribute) => attribute.name.namespace)];
  for (let base: DataType | undefined = type; base; base = base.base) namespaces.push(base.namespace);
  return namespaces.find(isGmlNamespace) ?? (name.namespace.startsWith(`${GML}/3.3/`) ? GML32 : undefined);
}

/** The namespace of the first GML in a tree. */
export function gmlNamespaceIn(node: DataNode): string | undefined {
  let namespace = gmlNamespaceOf(node);
  for (const item of namespace ? [] : node.content) if (isNode(item) && (namespace = gmlNamespaceIn(item))) break;
  return namespace;
}

/** The namespace of the GML that is in use at a place. */
export function gmlNamespaceAt(node: DataNode): string | undefined {
  const own = gmlNamespaceOf(node);
  if (own || node.parent) return own ?? (node.parent && gmlNamespaceAt(node.parent));
  const declared = new Set(node.attributes.map(({ value }) => value).filter(isGmlNamespace));
  if (declared.size === 1) return [...declared][0];
  return gmlNamespaceIn(node) ?? (node.name.namespace.endsWith("/wfs/2.0") ? GML32 : undefined);
}

/** The version of AIXM that an element belongs to, as a message names it. */
export function aixmVersionOf({ name, type }: DataNode): string | undefined {
  if (name.namespace !== "") {
    const version = /^http:\/\/www\.aixm\.aero\/schema\/(5[\d.]*)(\/message|\/event)?$/.exec(name.namespace)?.[1];
    return version && `AIXM ${version}`;
  }
  if (type.namespace !== "") return undefined;
  return type.model.element("", "AIXM-Snapshot") ? "AIXM 4.5" : type.model.element("", "OFMX-Snapshot") && "OFMX";
}
