import type { Diagnostic } from "../diagnostics/index.js";
import { DataDocument, isNode, XML } from "../model/index.js";
import type { DataModel, DataNode, DocumentOptions, ModelDefinition, NodeContent, NodeMisc } from "../model/index.js";
import type { Role, SchemaCatalog } from "../model/index.js";
import { frameDocument, type Frame } from "../xml/index.js";
import { checkConformance } from "./conformance.js";
import { nodeForMember, nodeForTag } from "./decode-element.js";
import { FeaturePolicy, handleServiceError, isServiceError } from "./framing.js";
import { ContainerSource } from "./sources.js";

export interface DecodeOptions extends DocumentOptions {
  /** Compiled application schemas. They come before the bundled models. */
  readonly schemas?: readonly ModelDefinition[];
}

/** What a document was decoded from, beyond its root element. */
export interface DocumentSource {
  readonly input: Uint8Array | string;
  /** The text after the root. */
  readonly epilog: string;
}

const sources = new WeakMap<DataDocument, DocumentSource>();

export function sourceOf(document: DataDocument): DocumentSource | undefined {
  return sources.get(document);
}

/** Checks that the input is well formed, and frames its members. Each is parsed when it is first used. */
export function decodeWith(
  catalog: SchemaCatalog,
  given: Uint8Array | string,
  options: DecodeOptions = {},
): DataDocument {
  const input = ownCopy(given);
  const early: Diagnostic[] = [];
  const policy = new FeaturePolicy(catalog, options.schemas);
  const report = (diagnostic: Diagnostic): number => early.push(diagnostic);
  const { frames, encoding, prolog } = frameDocument(input, policy, {
    file: options.file,
    limits: options.limits,
    report,
  });

  const skeleton = new Skeleton(policy.model);
  const [first, last] = [frames[0], frames[frames.length - 1]];
  for (const frame of frames) skeleton.add(frame);
  const document = new DataDocument(skeleton.nodes[0], options);
  document.frame = { encoding, ...prolog, before: miscBefore(first), after: miscBefore(last) };
  sources.set(document, { input, epilog: last.lead });
  for (const diagnostic of early) document.report(diagnostic);
  skeleton.check();
  return document;
}

/** Members are read long after `decode` returns, by when the caller may have used its buffer again. */
function ownCopy(input: Uint8Array | string): Uint8Array | string {
  if (typeof input === "string") return input;
  if (ArrayBuffer.isView(input)) return new Uint8Array(input);
  throw new TypeError("decode takes a Uint8Array or a string");
}

function miscBefore(frame: Frame<Role>): NodeMisc[] {
  return frame.leadContent().filter((item) => typeof item !== "string");
}

/** The tree of a document's collections and wrappers, with an undecoded node for each member. */
class Skeleton {
  /** In document order, so the root is first. */
  readonly nodes: DataNode[] = [];
  readonly #open: { node: DataNode; source: ContainerSource; content: NodeContent[] }[] = [];
  readonly #ids = new Set<string>();
  #firstFeature = Infinity;

  constructor(readonly model: DataModel) {}

  add(frame: Frame<Role>): void {
    const parent = this.#open.at(-1);
    if (parent) for (const item of frame.leadContent()) parent.content.push(item);
    if (frame.kind === "open") {
      const [content, source] = [[] as NodeContent[], new ContainerSource(frame)];
      const node = nodeForTag(frame, parent?.node, this.model, content);
      node.source = source;
      this.#append(node);
      this.#open.push({ node, source, content });
    } else if (frame.kind === "element") {
      if (frame.role === "feature") this.#firstFeature = Math.min(this.#firstFeature, this.nodes.length);
      this.#append(nodeForMember(frame, parent?.node, this.model, this.#ids));
    } else if (frame.kind === "close" && parent) {
      parent.source.close = frame;
      dropSpaceBetweenElements(parent.node, parent.content);
      this.#open.pop();
    }
  }

  /** Needs the root to have its document, for that is where diagnostics go. */
  check(): void {
    this.nodes.forEach((node, i) => {
      if (node.source instanceof ContainerSource) {
        checkConformance(node, this.#ids, true, (at, code, message) => at.report(code, message));
      } else if (isServiceError(node.name)) handleServiceError(node, i > this.#firstFeature);
    });
  }

  #append(node: DataNode): void {
    this.nodes.push(node);
    this.#open.at(-1)?.content.push(node);
  }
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
