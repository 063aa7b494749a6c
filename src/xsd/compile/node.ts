import { AerogmlError, diagnostic, quote } from "../../diagnostics/index.js";
import type { DiagnosticCode, Location, Reporter, Severity } from "../../diagnostics/index.js";
import { expandedName, isLocalName, XML, XSD, type ExpandedName } from "./names.js";
import type { ParsedElement } from "./parse.js";

/** One XSD file, as read into one namespace. */
export interface SchemaDocument {
  readonly location: string;
  readonly namespace: string;
  /** It has no namespace of its own, and takes that of the schema which includes it. */
  readonly isChameleon: boolean;
  readonly report: Reporter;
}

/** An element of an XSD file, with what is needed to resolve the names in it and to say where it is. */
export class XsdNode {
  readonly kind: string;
  readonly root: XsdNode;

  constructor(
    private readonly element: ParsedElement,
    readonly document: SchemaDocument,
    readonly parent?: XsdNode,
  ) {
    this.kind = element.local;
    this.root = parent?.root ?? this;
  }

  /** The child elements in the XML Schema namespace, without annotations. */
  children(): XsdNode[] {
    return this.elements().filter(({ element, kind }) => element.namespace === XSD && kind !== "annotation");
  }

  child(...kinds: string[]): XsdNode | undefined {
    return this.children().find(({ kind }) => kinds.includes(kind));
  }

  /** What its annotations hold under this name: `documentation`, or an element inside `appinfo`. */
  annotations(local: string): XsdNode[] {
    const within = (node: XsdNode): XsdNode[] => node.elements().flatMap((each) => [each, ...each.elements()]);
    const annotations = this.elements().filter(({ kind }) => kind === "annotation");
    return annotations.flatMap(within).filter(({ kind }) => kind === local);
  }

  /** All the text inside it. */
  text(): string {
    const textOf = ({ content }: ParsedElement): string =>
      content.map((item) => (typeof item === "string" ? item : textOf(item))).join("");
    return textOf(this.element);
  }

  /** An attribute's value as written. */
  raw(local: string): string | undefined {
    return this.element.attributes.get(local);
  }

  token(local: string): string | undefined {
    return this.raw(local)?.trim();
  }

  tokens(local: string): string[] {
    return this.raw(local)?.match(/\S+/g) ?? [];
  }

  flag(local: string): true | undefined {
    const value = this.token(local);
    return value === "true" || value === "1" ? true : undefined;
  }

  count(local: string): number | undefined {
    const value = this.token(local);
    if (value === undefined) return undefined;
    if (!/^\+?\d+$/.test(value)) this.fail("schema-invalid", `${local} must be a whole number, not ${quote(value)}`);
    return Math.min(Number(value), Number.MAX_SAFE_INTEGER);
  }

  /** The `name` attribute, which must be there. */
  name(): string {
    const name = this.token("name") ?? this.fail("schema-invalid", `this ${this.kind} has no name`);
    return isLocalName(name) ? name : this.fail("schema-invalid", `${quote(name)} is not a valid name`);
  }

  /** The component that an attribute names. */
  reference(local: string): ExpandedName | undefined {
    const value = this.token(local);
    return value === undefined ? undefined : this.expand(value);
  }

  expand(qualifiedName: string): ExpandedName {
    const colon = qualifiedName.indexOf(":");
    const [prefix, local] = [qualifiedName.slice(0, Math.max(colon, 0)), qualifiedName.slice(colon + 1)];
    if (!isLocalName(local)) this.fail("schema-invalid", `${quote(qualifiedName)} is not a valid name`);
    // No namespace has spaces in it, so the reference is reported as leading nowhere.
    const namespace = this.namespaceOf(prefix) ?? `the namespace of the undeclared prefix ${quote(prefix)}`;
    return expandedName(namespace === "" && this.document.isChameleon ? this.document.namespace : namespace, local);
  }

  /** The prefixes declared on this element, each with its namespace. */
  declarations(): [prefix: string, namespace: string][] {
    return [...this.element.attributes]
      .filter(([name]) => /^xmlns(:|$)/.test(name))
      .map(([name, value]) => [name.slice("xmlns:".length), value]);
  }

  /** The namespace of a local element or attribute, by its `form` or the file's default. */
  localNamespace(): string {
    const form = this.token("form") ?? this.root.token(`${this.kind}FormDefault`);
    return form === "qualified" ? this.document.namespace : "";
  }

  report(severity: Severity, code: DiagnosticCode, message: string): void {
    this.document.report(diagnostic(severity, code, message, this.location()));
  }

  fail(code: DiagnosticCode, message: string): never {
    throw new AerogmlError(code, message, this.location());
  }

  namespaceOf(prefix: string): string | undefined {
    const declared = this.raw(prefix ? `xmlns:${prefix}` : "xmlns");
    if (declared !== undefined) return declared;
    if (this.parent) return this.parent.namespaceOf(prefix);
    return prefix === "" ? "" : prefix === "xml" ? XML : undefined;
  }

  private elements(): XsdNode[] {
    return this.element.content.flatMap((child) =>
      typeof child === "string" ? [] : new XsdNode(child, this.document, this),
    );
  }

  private location(): Location {
    const { line, column } = this.element.position();
    return { file: this.document.location, line, column, path: this.path() };
  }

  private path(): string {
    const name = this.token("name");
    return `${this.parent?.path() ?? ""}/${this.kind}${name === undefined ? "" : `[@name=${quote(name)}]`}`;
  }
}
