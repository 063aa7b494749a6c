import { isNode, XML, XMLNS, XSI, type DataNode, type NodeAttribute, type QualifiedName } from "../model/index.js";

/** The prefixes in force at a place in the output. */
export class NamespaceScope {
  static readonly EMPTY = new NamespaceScope(undefined, new Map([["xml", XML]]));

  private constructor(
    private readonly outer: NamespaceScope | undefined,
    private readonly bindings: ReadonlyMap<string, string>,
  ) {}

  /** The scope inside an element with these attributes. */
  with(attributes: readonly NodeAttribute[]): NamespaceScope {
    let bindings: Map<string, string> | undefined;
    for (const { name, value } of attributes) {
      if (name.namespace === XMLNS) (bindings ??= new Map()).set(declaredPrefix(name), value);
    }
    return bindings ? new NamespaceScope(this, bindings) : this;
  }

  /** The default namespace is `""` where none is declared; any other prefix is then undefined. */
  namespaceOf(prefix: string): string | undefined {
    return this.bindings.get(prefix) ?? (this.outer ? this.outer.namespaceOf(prefix) : prefix ? undefined : "");
  }

  /** A prefix that means `name`'s namespace here, its own if it can be. An attribute cannot use the default. */
  prefixFor({ namespace, prefix }: QualifiedName, kind: "element" | "attribute"): string | undefined {
    if (namespace === XMLNS || (kind === "attribute" && namespace === "")) return prefix;
    const serves = (each: string): boolean =>
      (each !== "" || kind === "element") && this.namespaceOf(each) === namespace;
    return serves(prefix) ? prefix : [...this.prefixes(), ""].find(serves);
  }

  private prefixes(): string[] {
    return [...this.bindings.keys(), ...(this.outer?.prefixes() ?? [])];
  }
}

function declaredPrefix(name: QualifiedName): string {
  return name.prefix === "" ? "" : name.local;
}

export function prefixDeclaration(prefix: string, namespace: string): NodeAttribute {
  return { name: { namespace: XMLNS, prefix: prefix && "xmlns", local: prefix || "xmlns" }, value: namespace };
}

/** An element's name and attributes as they must be written in a scope, and the scope inside it. */
export class BoundTag {
  readonly name: QualifiedName;
  readonly attributes: readonly NodeAttribute[];
  scope: NamespaceScope;
  readonly #added: NodeAttribute[] = [];

  /** Declares what is missing. With `hoist`, that includes what the nodes inside need, so that it is declared once. */
  constructor(node: DataNode, outer: NamespaceScope, hoist = false, inherited: readonly NodeAttribute[] = []) {
    this.#added.push(...inherited);
    this.scope = outer.with(inherited).with(node.attributes);
    this.#bindTypeName(node);
    this.name = this.#bind(node.name, "element");
    const own = node.attributes.map((attribute) => {
      const name = this.#bind(attribute.name, "attribute");
      return name === attribute.name ? attribute : { name, value: attribute.value };
    });
    if (hoist) for (const child of node.children) this.#hoist(child);
    this.attributes = this.#added.length > 0 ? [...this.#added, ...own] : own;
  }

  #bind(name: QualifiedName, kind: "element" | "attribute"): QualifiedName {
    const prefix = this.scope.prefixFor(name, kind) ?? this.#declare(name);
    return prefix === name.prefix ? name : { ...name, prefix };
  }

  /** A prefix that is in force is never bound again: text or a name further in may rely on it. */
  #declare({ namespace, prefix: wish }: QualifiedName): string {
    let prefix = namespace === "" ? "" : wish || "ns";
    for (let n = 2; prefix && this.scope.namespaceOf(prefix) !== undefined; n++) prefix = `${wish || "ns"}${n}`;
    this.#add(prefix, namespace);
    return prefix;
  }

  #add(prefix: string, namespace: string): void {
    const attribute = prefixDeclaration(prefix, namespace);
    this.#added.push(attribute);
    this.scope = this.scope.with([attribute]);
  }

  /** The value of `xsi:type` uses a prefix too, which a copied node may have left behind. */
  #bindTypeName(node: DataNode): void {
    const [prefix, local] = node.attribute("type", XSI)?.trim().split(":") ?? [];
    if (local === node.type.name && this.scope.namespaceOf(prefix) !== node.type.namespace) {
      this.#add(prefix, node.type.namespace);
    }
  }

  #hoist(node: DataNode): void {
    if (node.attributes.some(({ name }) => name.namespace === XMLNS)) return;
    if (node.name.namespace !== "") this.#bind(node.name, "element");
    for (const { name } of node.attributes) this.#bind(name, "attribute");
    for (const item of node.content) if (isNode(item)) this.#hoist(item);
  }
}

/** The declarations that a node has from its ancestors, and that its copy lacks. */
export function inheritedDeclarations(node: DataNode, copy = node): NodeAttribute[] {
  const byPrefix = new Map<string, NodeAttribute>();
  for (let at: DataNode | undefined = node; at; at = at.parent) {
    for (const attribute of at.attributes) {
      const prefix = declaredPrefix(attribute.name);
      if (attribute.name.namespace === XMLNS && !byPrefix.has(prefix)) byPrefix.set(prefix, attribute);
    }
  }
  return [...byPrefix.values()].filter(({ name }) => copy.attribute(name.local, XMLNS) === undefined);
}

/** Those of them that a scope does not have. */
export function missingDeclarations(node: DataNode, scope: NamespaceScope, copy = node): NodeAttribute[] {
  return inheritedDeclarations(node, copy).filter(
    ({ name, value }) => scope.namespaceOf(declaredPrefix(name)) !== value,
  );
}
