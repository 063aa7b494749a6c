import { DataNode, defaultStyle, GML32, gmlNamespaceIn, schemaLocationsFor, XMLNS, XSI } from "../../model/index.js";
import { endTag, startTag } from "../../xml/index.js";
import { BoundTag, missingDeclarations, NamespaceScope, prefixDeclaration } from "../namespace-scope.js";
import { writeData, type TextSink } from "../write-data.js";
import { leadOf, startTagOf, writeEdited } from "../write-edited.js";
import type { StreamIds } from "./stream-ids.js";

const LAYOUT = { margin: "\n    ", step: "  " };

/** Writes members under the collections and wrappers that they were read in, and opens each of those when it is needed. */
export class CollectionWriter {
  readonly #open: { readonly node: DataNode; readonly scope: NamespaceScope }[] = [];
  /** The parent of the last feature that was written in its own place. */
  #lastParent: DataNode | undefined;

  constructor(
    readonly root: DataNode,
    private readonly ids: StreamIds,
    private readonly write: TextSink,
  ) {}

  /** Writes a member of the root's own document, or the tags of a container. */
  writeOwn(node: DataNode): void {
    this.ids.addOwn(node);
    if (node.container) return void this.#moveTo(node);
    const scope = this.#moveTo(node.parent);
    this.write(leadOf(node));
    writeEdited(node, scope, this.write);
    if (node.role === "feature") this.#lastParent = node.parent;
  }

  /** Writes a feature from anywhere else, wrapped as the document's own are. */
  writeForeign(feature: DataNode): void {
    const parent = this.#lastParent ?? firstFeatureParent(this.root) ?? emptyWrapperIn(this.root, feature);
    const copy = this.ids.copyOf(feature, parent);
    if (!parent.parent || !isSingleWrapper(parent.name.local)) {
      return writeCopy(feature, copy, this.#moveTo(parent), this.write);
    }
    const declarations = parent.attributes.filter(({ name }) => name.namespace === XMLNS);
    const tag = new BoundTag(new DataNode(parent.name, parent.type, declarations), this.#moveTo(parent.parent));
    this.write(`\n  ${startTag(tag.name, tag.attributes, false)}`);
    writeCopy(feature, copy, tag.scope, this.write);
    this.write(`\n  ${endTag(tag.name)}`);
  }

  close(): void {
    this.#moveTo(this.root);
    this.#moveTo(undefined);
  }

  /** Closes and opens containers until `container` is the innermost that is open, and returns the scope in it. */
  #moveTo(container: DataNode | undefined): NamespaceScope {
    const chain: DataNode[] = [];
    for (let node = container; node; node = node.parent) chain.unshift(node);
    const open = this.#open;
    while (open.length > 0 && open[open.length - 1].node !== chain[open.length - 1]) {
      const [{ node }] = open.splice(-1);
      this.write(node.closing ?? `\n${endTag(node.name)}`);
    }
    for (const node of chain.slice(open.length)) {
      const tag = new BoundTag(node, open.at(-1)?.scope ?? NamespaceScope.EMPTY);
      this.write(leadOf(node) + (node.original ? startTag(tag.name, tag.attributes, false) : startTagOf(node)));
      open.push({
        node,
        scope: node.original ? tag.scope : (open.at(-1)?.scope ?? NamespaceScope.EMPTY).with(node.attributes),
      });
    }
    return open.at(-1)?.scope ?? NamespaceScope.EMPTY;
  }
}

/** A `gml:FeatureCollection`, for features that bring no collection of their own. */
export class PlainCollectionWriter {
  /** Stands for the collection, and so for each wrapper. */
  #root: DataNode | undefined;

  constructor(
    private readonly ids: StreamIds,
    private readonly write: TextSink,
  ) {}

  writeForeign(feature: DataNode): void {
    const root = this.#root ?? (this.#begin(feature) as DataNode);
    this.write("\n  <gml:featureMember>");
    writeCopy(feature, this.ids.copyOf(feature, root), NamespaceScope.EMPTY.with(root.attributes), this.write);
    this.write("\n  </gml:featureMember>");
  }

  close(): void {
    if (!this.#root) this.#begin(undefined);
    this.write("\n</gml:FeatureCollection>\n");
  }

  /** It takes the version of GML that its first feature has. */
  #begin(first: DataNode | undefined): DataNode | undefined {
    const namespace = (first && gmlNamespaceIn(first)) ?? GML32;
    const locations = first ? schemaLocationsFor(first) : [];
    const attributes = [
      prefixDeclaration("gml", namespace),
      { name: { namespace, prefix: "gml", local: "id" }, value: "feature-collection" },
      ...(locations.length > 0 ? [prefixDeclaration("xsi", XSI)] : []),
      ...locations.map(({ name, value }) => ({ name: { ...name, prefix: "xsi" }, value })),
    ];
    const name = { namespace, prefix: "gml", local: "FeatureCollection" };
    const tag = startTag(name, attributes, false);
    this.write(`<?xml version="1.0" encoding="UTF-8"?>\n${tag}`);
    return (this.#root = first && new DataNode(name, first.type.model.anyType, attributes));
  }
}

function writeCopy(feature: DataNode, copy: DataNode, scope: NamespaceScope, write: TextSink): void {
  write(LAYOUT.margin);
  writeData(copy, new BoundTag(copy, scope, true, missingDeclarations(feature, scope, copy)), LAYOUT, write);
}

function firstFeatureParent(container: DataNode): DataNode | undefined {
  for (const child of container.children) {
    if (child.role === "feature") return container;
    const found = child.container ? firstFeatureParent(child) : undefined;
    if (found) return found;
  }
  return undefined;
}

function isSingleWrapper(local: string): boolean {
  return /member$/i.test(local);
}

/** What a feature goes into in a collection that has none to go by: the collection itself, if it has no wrappers. */
function emptyWrapperIn(root: DataNode, feature: DataNode): DataNode {
  const { wrapper: name, shared } = defaultStyle(root, feature.name);
  if (!name) return root;
  const wrapper = new DataNode(shared ? { ...name, local: name.local.slice(0, -1) } : name, root.type.model.anyType);
  wrapper.parent = root;
  return wrapper;
}
