import { quote, type DiagnosticCode } from "../diagnostics/index.js";
import { DataNode, XSI, type DataModel, type NodeAttribute, type NodeContent } from "../model/index.js";
import type { ContentLoader, QualifiedName, Role } from "../model/index.js";
import type { ElementFrame, XmlElement } from "../xml/index.js";
import { checkConformance, type Finding } from "./conformance.js";
import { MemberSource } from "./sources.js";

interface Tag {
  readonly name: QualifiedName;
  readonly attributes: readonly NodeAttribute[];
}

/** A node for a start tag, typed by its place under `parent` or by `xsi:type`. The caller adds it to the parent's content. */
export function nodeForTag(
  tag: Tag,
  parent: DataNode | undefined,
  model: DataModel,
  content: NodeContent[] | ContentLoader,
): DataNode {
  const { name, attributes } = tag;
  const match = (parent?.type ?? model.anyType).child(name);
  const named = attributes.length > 0 ? namedType(tag) : undefined;
  const type = (named && resolveType(named, tag, parent, model)) || match.type;
  const node = new DataNode(name, type, attributes, content);
  node.parent = parent;
  node.property = match.property;
  return node;
}

function namedType({ attributes }: Tag): string | undefined {
  for (const { name, value } of attributes) if (name.local === "type" && name.namespace === XSI) return value.trim();
  return undefined;
}

function resolveType(
  name: string,
  tag: Tag,
  parent: DataNode | undefined,
  model: DataModel,
): DataNode["type"] | undefined {
  const colon = name.indexOf(":");
  const scope = new DataNode(tag.name, model.anyType, tag.attributes);
  scope.parent = parent;
  return model.type(scope.namespaceOf(name.slice(0, Math.max(colon, 0))) ?? "", name.slice(colon + 1));
}

/**
 * A node for a whole element, which is parsed and decoded when its content is first used.
 * `ids` collects the document's `gml:id`s; without it, a repeat is noticed only within the member.
 */
export function nodeForMember(
  frame: ElementFrame<Role>,
  parent: DataNode | undefined,
  model: DataModel,
  ids?: Set<string>,
): DataNode {
  const member = nodeForTag(frame, parent, model, (node, content) => {
    const decoder = new ElementDecoder(model, ids ?? new Set());
    decoder.fill(node, content, frame.parse());
    decoder.report();
  });
  member.source = new MemberSource(frame);
  return member;
}

/** Decodes one parsed member. What it finds waits until the member is whole, for a path needs all siblings. */
class ElementDecoder {
  readonly #findings: [DataNode, DiagnosticCode, string][] = [];
  readonly #found: Finding = (node, code, message) => this.#findings.push([node, code, message]);

  constructor(
    readonly model: DataModel,
    readonly ids: Set<string>,
  ) {}

  fill(node: DataNode, content: NodeContent[], element: XmlElement): void {
    for (let i = 0; i < element.content.length; i++) {
      const item = element.content[i];
      if (typeof item === "string" || item.kind !== "element") {
        content[i] = item;
        continue;
      }
      const inner = new Array<NodeContent>(item.content.length);
      const child = nodeForTag(item, node, this.model, inner);
      child.source = node.source;
      child.ordinal = item.ordinal;
      content[i] = child;
      this.fill(child, inner, item);
    }
    const named = node.attributes.length > 0 ? namedType(node) : undefined;
    if (named !== undefined && named.slice(named.indexOf(":") + 1) !== node.type.name && !node.type.generic) {
      this.#found(node, "unknown-type", `xsi:type ${quote(named)} is in no schema at hand; read as ${node.type.name}`);
    }
    checkConformance(node, this.ids, false, this.#found);
  }

  report(): void {
    for (const [node, code, message] of this.#findings) node.report(code, message);
  }
}
