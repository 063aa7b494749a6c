import type {
  AttributeGroupDefinition,
  ElementDefinition,
  ParticleDefinition,
  TypeDefinition,
  ValueDeclaration,
} from "../../model/index.js";
import { expandedName, freeName, isBuiltInType, splitName, type ExpandedName } from "./names.js";
import type { XsdNode } from "./node.js";
import { expansion, RENAMERS, type ProvidedSchemas } from "./stored.js";
import type { Space, Symbols } from "./symbols.js";

/** How many definitions may stand one upon another. It bounds the stack, here and wherever the model is used. */
export const MAX_NESTING = 128;
/** How many particles and attributes there may be once groups are inlined, since groups of groups can double them. */
const MAX_INLINED = 1_000_000;

export interface Definitions {
  elements: ElementDefinition;
  attributes: ValueDeclaration;
  types: TypeDefinition;
  groups: ParticleDefinition;
  attributeGroups: AttributeGroupDefinition;
}

/** Makes the definition of a top-level declaration. Its anonymous types are named after `place`. */
export type Translators = { [S in Space]: (node: XsdNode, place: string, components: Components) => Definitions[S] };

const NOUNS = {
  elements: "element",
  attributes: "attribute",
  types: "type",
  groups: "group",
  attributeGroups: "attribute group",
};

/** The third stage: definitions with expanded names, each made on first need. */
export class Components {
  readonly made: { [S in Space]: Map<ExpandedName, Definitions[S]> } = {
    elements: new Map(),
    attributes: new Map(),
    types: new Map(),
    groups: new Map(),
    attributeGroups: new Map(),
  };
  private readonly underWay = new Set<XsdNode>();
  private readonly anonymous = new Map<ExpandedName, number>();
  /** The length of the longest chain of definitions beneath each. */
  private readonly heights = new Map<XsdNode, number>();
  /** Work that is left until no definition is under way. */
  private readonly deferred: (() => void)[] = [];
  private height = 0;
  private inlined = 0;

  constructor(
    private readonly symbols: Symbols,
    private readonly provided: ProvidedSchemas,
    private readonly incomplete: ReadonlySet<string>,
    private readonly translators: Translators,
  ) {}

  makeAll(): void {
    for (const space of Object.keys(this.made) as Space[]) {
      for (const name of this.symbols.nodes[space].keys()) this.get(space, name);
    }
    for (const define of this.deferred) define();
  }

  /** The name of the component that `node` means by `name`. If there is none, reports that and gives undefined. */
  resolve(space: Space, written: ExpandedName, node: XsdNode): ExpandedName | undefined {
    const name = this.symbols.meaning(space, written, node);
    if (this.symbols.nodes[space].has(name) || (space === "types" && isBuiltInType(name))) return name;
    const { namespace, local } = splitName(name);
    if (Object.hasOwn(this.provided.schema(namespace)?.[space] ?? {}, local)) return name;
    if (!this.incomplete.has(namespace)) {
      const message = `there is no ${NOUNS[space]} ${local} in ${namespace || "no namespace"}`;
      node.report("error", "schema-unresolved", `${message}; its content is read as generic`);
    }
    return undefined;
  }

  /** The definition that another one is built upon. Undefined for a built-in type. Throws on a circle. */
  get<S extends Space>(space: S, name: ExpandedName): Definitions[S] | undefined {
    const node = this.symbols.nodes[space].get(name);
    if (!node) return this.made[space].get(name) ?? this.getProvided(space, name);
    if (!this.made[space].has(name)) this.make(space, name, node);
    this.height = Math.max(this.height, (this.heights.get(node) ?? 0) + 1);
    return this.made[space].get(name);
  }

  /** Defines a type that has no name, in `node`'s namespace, and gives the name that it got. */
  addType(node: XsdNode, place: string, make: (place: string) => TypeDefinition): ExpandedName {
    const wanted = expandedName(node.document.namespace, place);
    const uses = (this.anonymous.get(wanted) ?? 0) + 1;
    const isTaken = (name: string): boolean => this.symbols.nodes.types.has(name) || this.anonymous.has(name);
    const name = freeName(uses > 1 ? `${wanted}.${uses}` : wanted, isTaken, ".");
    this.anonymous.set(name, 1).set(wanted, uses);
    const define = (): void => void this.made.types.set(name, make(splitName(name).local));
    // An element's type may derive from the type that holds the element, so it waits until that one is whole.
    if (node.kind === "complexType") this.deferred.push(define);
    else define();
    return name;
  }

  /** Counts the particles or attributes that a reference to a group brings in. */
  countInlined(count: number, node: XsdNode): void {
    this.inlined += count;
    if (this.inlined > MAX_INLINED)
      node.fail("schema-too-large", `groups expand to more than ${MAX_INLINED} declarations`);
  }

  private make<S extends Space>(space: S, name: ExpandedName, node: XsdNode): void {
    const { local } = splitName(name);
    if (this.underWay.has(node))
      node.fail("schema-circular", `the ${NOUNS[space]} ${local} is defined by way of itself`);
    const tooDeep = (): never =>
      node.fail("schema-too-large", `more than ${MAX_NESTING} definitions stand one upon another`);
    if (this.underWay.size > MAX_NESTING) tooDeep();
    const outer = this.height;
    this.height = 0;
    this.underWay.add(node);
    this.made[space].set(name, this.translators[space](node, local, this));
    this.underWay.delete(node);
    if (this.height > MAX_NESTING) tooDeep();
    this.heights.set(node, this.height);
    this.height = outer;
  }

  private getProvided<S extends Space>(space: S, name: ExpandedName): Definitions[S] | undefined {
    const { namespace, local } = splitName(name);
    const schema = isBuiltInType(name) ? undefined : this.provided.schema(namespace);
    const definitions = schema?.[space] as Record<string, Definitions[S]> | undefined;
    if (!schema || !definitions || !Object.hasOwn(definitions, local)) return undefined;
    return RENAMERS[space](definitions[local], expansion(schema));
  }
}
