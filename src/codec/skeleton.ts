import { DataDocument, isNode, NameMap, sameName, XML } from "../model/index.js";
import type { DataNode, DocumentFrame, DocumentOptions, NodeContent, NodeMisc } from "../model/index.js";
import type { QualifiedName, Role } from "../model/index.js";
import type { Frame, Prolog, TextEncoding } from "../xml/index.js";
import { checkConformance } from "./conformance.js";
import { nodeForMember, nodeForTag } from "./decode-element.js";
import { handleServiceError, isServiceError, type FeaturePolicy } from "./framing.js";
import { ContainerSource } from "./sources.js";

/** The names of what links point at, which the framer is to watch for. */
export const KEY_NAMES = ["id", "fid", "gid", "identifier"];

/** How many children a container of a stream keeps, besides its envelope. */
const MOST_SAMPLED = 32;

interface Container {
  readonly node: DataNode;
  readonly source: ContainerSource;
  readonly content: NodeContent[];
  firstChild: QualifiedName | undefined;
  /** How many children of each name it has had. Most containers have one child, and never need it. */
  counts: NameMap<{ count: number }> | undefined;
  /** Whether a kind of child is missing from `content`. */
  partial: boolean;
}

/**
 * Turns frames into the tree of a document's collections and wrappers, with an undecoded node for each member.
 * In a stream a node knows its parent, but a parent keeps only its envelope and enough children to be checked by.
 */
export class Skeleton {
  #document: DataDocument | undefined;
  readonly #open: Container[] = [];
  readonly #ids: Set<string> | undefined;
  #afterFeatures = false;

  constructor(
    private readonly policy: FeaturePolicy,
    private readonly options: DocumentOptions,
    private readonly streams: boolean,
  ) {
    this.#ids = streams ? undefined : new Set();
  }

  /** There once the first frame has been added. */
  get document(): DataDocument {
    if (!this.#document) throw new RangeError("no frame has been added");
    return this.#document;
  }

  /** Returns the node that the frame starts, is or ends. */
  add(frame: Frame<Role>): DataNode | undefined {
    const parent = this.#open.at(-1);
    if (parent && !this.streams) for (const item of frame.leadContent()) parent.content.push(item);
    if (frame.kind === "open") {
      const [content, source] = [[] as NodeContent[], new ContainerSource(frame)];
      const node = nodeForTag(frame, parent?.node, this.policy.model, content);
      node.source = source;
      this.#append(node, parent);
      this.#open.push({ node, source, content, firstChild: undefined, counts: undefined, partial: false });
      return node;
    }
    if (frame.kind === "element") {
      const node = nodeForMember(frame, parent?.node, this.policy.model, this.#ids);
      this.#append(node, parent);
      if (isServiceError(node.name)) handleServiceError(node, this.#afterFeatures);
      this.#afterFeatures ||= frame.role === "feature";
      return node;
    }
    if (frame.kind === "end" || !parent) return undefined;
    parent.source.close = frame;
    this.#close(parent);
    return parent.node;
  }

  #append(node: DataNode, parent: Container | undefined): void {
    node.occurrence = parent ? count(parent, node.name) : 1;
    if (!parent) {
      this.#document = new DataDocument(node, this.options);
      this.#document.model = this.policy.model;
    } else if (!this.streams) parent.content.push(node);
    else sample(parent, node);
  }

  #close({ node, content, partial }: Container): void {
    this.#open.pop();
    if (!this.streams) dropSpaceBetweenElements(node, content);
    checkConformance(node, this.#ids ?? new Set(), true, (at, code, message) => {
      if (!partial || code !== "content-missing") at.report(code, message);
    });
  }
}

/** What a document holds besides its root, from its first frame and, if that is known, its last. */
export function documentFrame(
  { encoding, prolog }: { encoding: TextEncoding; prolog: Prolog },
  first: Frame<Role>,
  last?: Frame<Role>,
): DocumentFrame {
  const misc = (frame?: Frame<Role>): NodeMisc[] =>
    frame?.leadContent().filter((item) => typeof item !== "string") ?? [];
  return { encoding, ...prolog, before: misc(first), after: misc(last) };
}

/** Whether this child of a collection may give its features their CRS: an envelope, or the German cadastre's list. */
export function mayGiveCrs({ name, occurrence }: DataNode): boolean {
  return name.local === "boundedBy"
    ? occurrence <= 2
    : name.local === "koordinatenangaben" && occurrence <= MOST_SAMPLED;
}

/** Counts a new child, and returns which of its name it is. */
function count(parent: Container, name: QualifiedName): number {
  if (!parent.firstChild) {
    parent.firstChild = name;
    return 1;
  }
  if (!parent.counts)
    (parent.counts = new NameMap()).add(parent.firstChild.namespace, parent.firstChild.local, { count: 1 });
  const { namespace, local } = name;
  return ++(parent.counts.get(namespace, local) ?? parent.counts.add(namespace, local, { count: 0 })).count;
}

/** Keeps a child if it may give a CRS, or is one of the first two of a run of its name. */
function sample(parent: Container, child: DataNode): void {
  const content = parent.content as DataNode[];
  const runs = content.length > 1 && content.slice(-2).every(({ name }) => sameName(name, child.name));
  if (mayGiveCrs(child) || (!runs && content.length < MOST_SAMPLED)) content.push(child);
  else if (!runs) parent.partial = true;
}

function dropSpaceBetweenElements(node: DataNode, content: NodeContent[]): void {
  const mixed = content.some((item) => typeof item === "string" && /[^ \t\r\n]/.test(item));
  if (mixed || !content.some(isNode) || preservesSpace(node)) return;
  let kept = 0;
  for (const item of content) if (typeof item !== "string") content[kept++] = item;
  content.length = kept;
}

function preservesSpace(node: DataNode | undefined): boolean {
  const mode = node?.attribute("space", XML);
  return mode === undefined ? node !== undefined && preservesSpace(node.parent) : mode === "preserve";
}
