import { didYouMean, diagnostic, nearestName, quote, type Reporter } from "../../diagnostics/index.js";
import { isNode, XSI, type DataNode, type DataType, type Declaration } from "../../model/index.js";
import { ChildrenChecker } from "./children.js";
import type { Leaf } from "./content-model.js";
import { successorOf } from "./gml2.js";
import { spelt, type Finding } from "./messages.js";
import { TextChecker } from "./texts.js";

/** An element whose children are being checked. */
interface OpenElement {
  readonly node: DataNode;
  readonly declaration: Declaration | undefined;
  children: ChildrenChecker | undefined;
  /** The schema says that nothing here is to be checked. */
  readonly isSkipped: boolean;
}

/**
 * Checks one document against its schemas, in document order. Give it the root to `check`; or, so as not to hold the
 * document, `open` each container, `check` each member, and `close` the container.
 */
export class SchemaChecker {
  private readonly path: OpenElement[] = [];
  private readonly unchecked = new Set<string>();
  private readonly texts: TextChecker;
  private readonly found: Finding;

  constructor(report: Reporter) {
    this.found = (node, code, message, severity = "error") =>
      report(diagnostic(severity, code, message, node.location));
    this.texts = new TextChecker(this.found);
  }

  check(node: DataNode): void {
    this.open(node);
    for (const item of node.content) if (isNode(item)) this.check(item);
    this.close();
  }

  open(node: DataNode): void {
    const parent = this.path.at(-1);
    const leaf = parent && this.childrenOf(parent)?.take(node);
    const isSkipped = parent?.isSkipped === true || (leaf?.kind === "any" && leaf.wildcard.process === "skip");
    const { declaration } = (parent?.node.type ?? node.type.model.anyType).child(node.name);
    this.path.push({ node, declaration, children: undefined, isSkipped });
    if (isSkipped) return;
    if (declaration?.global && node.type.model !== (parent?.node.type.model ?? node.document?.model))
      this.checkVersion(node, !parent || leaf?.kind === "element");
    if (declaration) this.checkUse(node, declaration);
    else if (leaf || !parent?.children) this.checkUndeclared(node, leaf, parent?.node);
    this.texts.attributes(node);
  }

  /** `text` is the element's own, for a container that has not kept it. */
  close(text?: string): void {
    const open = this.path.pop();
    if (!open || open.isSkipped) return;
    const { node, declaration } = open;
    if (!node.nil) {
      if (node.type.content) this.childrenOf(open)?.end();
      this.texts.text(node, text ?? node.text, declaration);
    } else if (declaration && ((text ?? node.text) !== "" || node.child())) {
      this.found(node, "nil-invalid", `${spelt(node.name)} is nil: found content, expected none`);
    }
  }

  /** Undefined where any children will do. */
  private childrenOf(open: OpenElement): ChildrenChecker | undefined {
    if (open.children || open.isSkipped || open.node.type.generic || open.node.nil) return open.children;
    return (open.children = new ChildrenChecker(open.node, this.found));
  }

  /** Reading takes an element that the file's version of a schema lacks from the newest one. Validation does not. */
  private checkVersion(node: DataNode, mustBeDeclared: boolean): void {
    const { namespace, local } = node.name;
    const elements = node.document?.model.schema(namespace)?.elements;
    if (!mustBeDeclared || !elements || Object.hasOwn(elements, local)) return;
    const expected = `an element of the version of ${namespace} that the file names`;
    this.found(node, "unknown-element", `found ${spelt(node.name)}, which is of another version; expected ${expected}`);
  }

  private checkUse(node: DataNode, declaration: Declaration): void {
    const { type } = node;
    const name = (): string => spelt(node.name);
    const named = node.attributes.length > 0 ? node.attribute("type", XSI)?.trim() : undefined;
    const isUnknown = named !== undefined && named.slice(named.indexOf(":") + 1) !== type.name;
    if (isUnknown) this.reportUnknownType(node, named);
    else if (named !== undefined && !derives(type, declaration.type)) {
      this.found(
        node,
        "type-invalid",
        `${name()}: found xsi:type ${quote(named)}, expected a type derived from ${declaration.type.name}`,
      );
    }
    if (declaration.abstract)
      this.found(node, "type-invalid", `found the abstract element ${name()}, expected one that substitutes for it`);
    else if (type.abstract && !isUnknown) {
      this.found(
        node,
        "type-invalid",
        `${name()}: found the abstract type ${type.name}, expected an xsi:type that derives from it`,
      );
    }
    if (!declaration.nillable && node.attributes.length > 0 && node.attribute("nil", XSI) !== undefined) {
      this.found(node, "nil-invalid", `${name()} is not nillable: found xsi:nil, expected a value or no element`);
    }
  }

  private reportUnknownType(node: DataNode, named: string): void {
    const colon = named.indexOf(":");
    const namespace = node.namespaceOf(named.slice(0, Math.max(colon, 0)));
    const schema = node.type.model.schema(namespace ?? "");
    if (namespace && !schema && !namespace.endsWith("/XMLSchema")) return this.reportUnchecked(node, namespace);
    const suggestion = didYouMean(nearestName(named.slice(colon + 1), Object.keys(schema?.types ?? {})));
    this.found(
      node,
      "unknown-type",
      `${spelt(node.name)}: found xsi:type ${quote(named)}, expected a type of the schema${suggestion}`,
    );
  }

  /** An element that may stand where it does, but has no declaration. */
  private checkUndeclared(node: DataNode, leaf: Leaf | undefined, parent: DataNode | undefined): void {
    const { namespace, local } = node.name;
    const schema = node.type.model.schema(namespace);
    if (!schema) return this.reportUnchecked(node, namespace);
    if (successorOf(node) && this.unchecked.size < this.unchecked.add(namespace).size) {
      this.found(
        node,
        "unchecked",
        `${spelt(node.name)} is GML 2, which the file does not say that it is, and is unchecked`,
        "warning",
      );
    }
    const mustBeDeclared = !parent || (leaf?.kind === "any" && leaf.wildcard.process === "strict");
    if (!mustBeDeclared || !node.type.generic) return;
    const suggestion = didYouMean(nearestName(local, Object.keys(schema.elements)));
    this.found(
      node,
      "unknown-element",
      `found ${spelt(node.name)}, expected a global element of ${namespace || "the schema"}${suggestion}`,
    );
  }

  private reportUnchecked(node: DataNode, namespace: string): void {
    if (this.unchecked.has(namespace)) return;
    this.unchecked.add(namespace);
    const what = namespace ? `the namespace ${namespace}` : "elements in no namespace";
    this.found(
      node,
      "unchecked",
      `there is no schema for ${what}, so ${spelt(node.name)} and the like are unchecked`,
      "warning",
    );
  }
}

function derives(type: DataType, base: DataType): boolean {
  const members = base.valueType?.members ?? [];
  return base.generic || type.isA(base.namespace, base.name) || members.some(({ name }) => name === type.name);
}
