import { findFeatures, identifierKey, isNode, parseHref } from "../../model/index.js";
import type { DataDocument, DataNode } from "../../model/index.js";
import { isLegacy, legacyKeys } from "../legacy/index.js";
import { addTo } from "../nodes.js";

/** The features and link targets of some documents as they are now. A member is decoded only if a key may be in it. */
export class DocumentIndex {
  /** Every feature element, in the order of the input. */
  readonly nodes: readonly DataNode[];

  readonly #documents: readonly DataDocument[];
  readonly #groups = new Map<string, readonly DataNode[]>();
  #members: Set<DataNode> | undefined;
  #candidates: Map<string, DataNode[]> | undefined;
  #holders: Map<string, DataDocument[]> | undefined;

  constructor(documents: readonly DataDocument[]) {
    this.#documents = documents;
    this.nodes = documents.flatMap(({ rootNode }) => findFeatures(rootNode));
  }

  isFeature(node: DataNode): boolean {
    return (this.#members ??= new Set(this.nodes)).has(node);
  }

  featureNodes(key: string): readonly DataNode[] {
    let group = this.#groups.get(key);
    if (!group) {
      this.#candidates ??= candidatesByKey(this.nodes);
      const holds = (node: DataNode): boolean => isLegacy(node) || identifierKey(node.identifier ?? "") === key;
      group = this.#candidates.get(key)?.filter(holds) ?? [];
      this.#groups.set(key, group);
    }
    return group;
  }

  /** The feature element that a link names by its identifier. */
  identified(href: string): DataNode | undefined {
    for (const key of parseHref(href).identifiers) {
      const nodes = this.featureNodes(key);
      if (nodes.length > 0) return nodes.find(holdsWholeState) ?? nodes[0];
    }
    return undefined;
  }

  /** The target in a document other than the link's own. A `gml:id` that several of them use names nothing. */
  resolveElsewhere(href: string, from: DataNode): DataNode | undefined {
    const identified = this.identified(href);
    if (identified) return identified;
    const target = parseHref(href);
    const holders = (this.#holders ??= documentsByKey(this.#documents));
    const documents = new Set([...target.identifiers, ...target.ids].flatMap((key) => holders.get(key) ?? []));
    const found = [...documents].flatMap((document) => document.links.resolve(href, from) ?? []);
    const identifier = found.at(0)?.identifier;
    if (found.length > 1 && (!identifier || found.some((node) => node.identifier !== identifier))) return undefined;
    return found.find(holdsWholeState) ?? found.at(0);
  }
}

/** Of the elements of one feature, a link best leads to one that has more than deltas. */
export function holdsWholeState(feature: DataNode): boolean {
  const kinds = feature
    .childrenNamed("timeSlice")
    .map((holder) => holder.child()?.child("interpretation")?.text.trim());
  return kinds.includes("BASELINE") || kinds.includes("SNAPSHOT");
}

function candidatesByKey(nodes: readonly DataNode[]): Map<string, DataNode[]> {
  const candidates = new Map<string, DataNode[]>();
  for (const node of nodes) {
    for (const key of new Set(possibleKeys(node))) if (key !== "") addTo(candidates, key, node);
  }
  return candidates;
}

function possibleKeys(node: DataNode): readonly string[] {
  if (isLegacy(node)) return legacyKeys(node);
  const identifiers = node.decoded ? undefined : node.source?.linkKeys?.().identifiers;
  return (identifiers ?? [node.identifier ?? ""]).map(identifierKey);
}

/** The documents that may hold each id or identifier. */
function documentsByKey(documents: readonly DataDocument[]): Map<string, DataDocument[]> {
  const holders = new Map<string, DataDocument[]>();
  for (const document of documents.length > 1 ? documents : []) {
    const add = (key: string | undefined): void => {
      if (key && holders.get(key)?.at(-1) !== document) addTo(holders, key, document);
    };
    const visit = (node: DataNode): void => {
      const keys = node.decoded ? undefined : node.source?.linkKeys?.();
      for (const id of keys?.ids ?? [node.id]) add(id);
      for (const identifier of keys?.identifiers ?? [node.identifier]) add(identifier && identifierKey(identifier));
      if (!keys) for (const item of node.content) if (isNode(item)) visit(item);
    };
    visit(document.rootNode);
  }
  return holders;
}
