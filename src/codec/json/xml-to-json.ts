import { HashedSet } from "../../diagnostics/hashed-set.js";
import { AerogmlError, DEFAULT_LIMITS, diagnostic, type Reporter } from "../../diagnostics/index.js";
import { DataDocument, DataNode, isNode, XMLNS } from "../../model/index.js";
import type { NodeContent, SchemaCatalog } from "../../model/index.js";
import { isBlank, XmlReader, type ByteSource, type Tape, type TextEncoding, type XmlPart } from "../../xml/index.js";
import { checkMember } from "../conformance.js";
import { decodeWith } from "../decode.js";
import { MemberReader, type Part } from "../members.js";
import type { DecodeOptions } from "../options.js";
import { documentToJson, JsonWriter, toJSON, type Run } from "./to-json.js";

/** Small, so that what is made of each piece is let go while it is young, and never waits for a full collection. */
const PIECE = 1 << 14;

/** A container of more bytes than this is written child by child. */
const LARGE = 1 << 16;

export interface XmlToJsonOptions extends DecodeOptions {
  /** As the first pass found it. */
  readonly encoding: TextEncoding;
  /** Takes the members' departures from the schema. What the first pass found is not told again. */
  readonly onDiagnostic: Reporter;
  /** As `JSON.stringify` with indentation. */
  readonly format: (value: unknown) => string;
}

/**
 * The text of `toJSON` for a document that has been scanned, in pieces, holding one member at a time. One pass finds
 * the shape of the large containers, which the keys depend on, and a second writes the members into that.
 */
export function* xmlToJson(catalog: SchemaCatalog, source: ByteSource, options: XmlToJsonOptions): Generator<string> {
  const { file, limits, schemas, encoding, format } = options;
  const quiet = { file, limits, schemas, onDiagnostic: (): void => undefined };
  const skeleton = new Skeleton(options);
  const reader = new MemberReader(catalog, quiet, (part) => skeleton.add(part), encoding);
  for (let at = 0; at < source.size; at += PIECE) {
    reader.push(source.read(at, PIECE));
    yield "";
  }
  reader.end();
  const { root, writer } = skeleton;
  if (!root) return yield format(toJSON(decodeWith(catalog, source.read(0, source.size), quiet)));

  new DataDocument(root, quiet).info = reader.document.info;
  const members = membersOf(source, root, writer, options);
  const [head, ...rest] = format(documentToJson(root, writer)).split(/"\\u0000(\d+)"/);
  let text = head;
  for (let i = 0; i < rest.length; i += 2) {
    const before = rest[i - 1] ?? head;
    const [margin] = /\n */.exec(before.slice(before.lastIndexOf("\n"))) ?? ["\n"];
    const { count, parent, write }: Run = writer.runs[Number(rest[i])];
    for (let left = count; left > 0; left--) {
      const { tape, element } = members.next().value as XmlPart<boolean>;
      const value = write(DataNode.read(tape, element, parent, parent.type));
      text += format(value).trimEnd().replaceAll("\n", margin) + (left > 1 ? `,${margin}` : "");
      if (text.length < PIECE) continue;
      yield text;
      text = "";
    }
    text += rest[i + 1];
  }
  yield text;
}

/** Builds the tree of the large containers. Each run of like children that are not large has one node to stand for it. */
class Skeleton {
  readonly writer: JsonWriter;
  /** Undefined if the root is not large. */
  root: DataNode | undefined;
  readonly #open: { readonly offset: number; readonly content: NodeContent[]; hasText: boolean }[] = [];
  readonly #ids = new HashedSet();

  constructor(private readonly options: XmlToJsonOptions) {
    this.writer = new JsonWriter({ ...DEFAULT_LIMITS, ...options.limits });
  }

  add({ kind, node, lead, offset }: Part): void {
    const around = this.#open.at(-1);
    for (const item of lead) {
      if (typeof item !== "string") around?.content.push(item);
      else if (around && !isBlank(item)) around.hasText = true;
    }
    if (kind === "open") {
      this.writer.namespaces.add(node.name.namespace).add(node.type.namespace);
      const hasText = node.type.valueType !== undefined || (node.source as Tape).preservesSpace(node.ordinal);
      return void this.#open.push({ offset, content: [], hasText });
    }
    if (kind === "member") return this.#addMember(node);
    const { content, hasText, offset: start } = this.#open.pop() as NonNullable<typeof around>;
    if (!hasText && offset - start > LARGE && content.some(isNode)) return void this.#append(node, content);
    for (const item of content) if (isNode(item)) this.writer.standIns.delete(item);
    this.#addStandIn(node);
  }

  #addMember(node: DataNode): void {
    node.onFirstUse = undefined;
    checkMember(node, this.#ids, (at, code, message) => {
      this.options.onDiagnostic(diagnostic("warning", code, message, at.location));
    });
    const visit = (each: DataNode): void => {
      this.writer.namespaces.add(each.name.namespace).add(each.type.namespace);
      for (const child of each.elements) visit(child);
    };
    this.writer.begin(node);
    visit(node.view());
    // The spelling of a value is kept beside its key, so the skeleton needs the value itself.
    if (node.type.valueType && node.parent) this.#open.at(-1)?.content.push(node.clone());
    else this.#addStandIn(node);
  }

  #addStandIn(node: DataNode): void {
    const { standIns } = this.writer;
    const last = this.#open.at(-1)?.content.at(-1);
    const count = last && isNode(last) && standIns.get(last);
    const declarations = node.attributes.filter(({ name }) => name.namespace === XMLNS);
    const isLike = count && last.name === node.name && JSON.stringify(last.attributes) === JSON.stringify(declarations);
    if (isLike) standIns.set(last, count + 1);
    else if (node.parent) standIns.set(this.#append(node, [], declarations), 1);
  }

  #append(node: DataNode, content: NodeContent[], attributes = node.attributes): DataNode {
    const copy = new DataNode(node.name, node.type, attributes, content);
    copy.property = node.property;
    for (const item of content) if (isNode(item)) item.parent = copy;
    this.#open.at(-1)?.content.push(copy);
    if (!node.parent) this.root = copy;
    return Object.assign(copy, { container: content.length > 0 });
  }
}

/** The elements that the skeleton's stand-ins stand for, in order. */
function* membersOf(
  source: ByteSource,
  root: DataNode,
  { standIns }: JsonWriter,
  options: XmlToJsonOptions,
): Generator<XmlPart<boolean>> {
  function* inOrder(node: DataNode): Generator<DataNode> {
    for (let left = standIns.get(node) ?? 1; left > 0; left--) yield node;
    if (node.container) for (const child of node.elements) yield* inOrder(child);
  }
  const nodes = inOrder(root);
  const parts: XmlPart<boolean>[] = [];
  let next: DataNode | undefined = nodes.next().value;
  const take = (part: XmlPart<boolean>): void => {
    if (part.kind === "close") return;
    if (next && standIns.has(next)) parts.push(part);
    next = nodes.next().value;
  };
  const reader = new XmlReader({ roleOf: () => next?.container ?? false, opens: (role) => role }, take, options);
  for (let at = 0; at < source.size; at += PIECE) {
    reader.push(source.read(at, PIECE));
    if (at + PIECE >= source.size) reader.end();
    yield* parts.splice(0);
  }
  throw new AerogmlError("input-changed", "the input is not what it was when it was first read", options);
}
