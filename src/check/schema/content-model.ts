import { didYouMean, nearestName, type DiagnosticCode } from "../../diagnostics/index.js";
import { Automaton, headsOf, isObjectName, leavesOf, NameMap, sameName, wildcardAllows } from "../../model/index.js";
import type { DataNode, DataType, Declaration, Derivation, Particle, QualifiedName, State } from "../../model/index.js";
import { qualifiedName as spelt } from "../../xml/index.js";
import { oneOf } from "./messages.js";

export type Leaf = Extract<Particle, { kind: "element" | "any" }>;

/** Where a child element leads, and what it is there. */
export interface Step {
  /** Undefined for a child that is out of place, and in a type that takes any. */
  readonly leaf: Leaf | undefined;
  readonly declaration: Declaration | undefined;
  readonly next: Position;
  /** It stands for an element that forbids such a substitute. */
  readonly isBlocked?: boolean;
}

/** The step for a child that does not fit, after which the content model has found its place again. */
export interface Recovery extends Step {
  readonly code: DiagnosticCode;
  /** What should have come before it. It is no second fault if that comes late. */
  readonly overdue?: readonly Leaf[];
}

const MAX_CACHED_STEPS = 100_000;
/** How many states are searched for a place where a child would fit. */
const MAX_SEARCHED = 300;

/** A place in a content model, with the steps that have been taken from it. */
export class Position {
  steps = new NameMap<Step | null>();
  recoveries = new NameMap<Recovery & { readonly hint: string }>();

  constructor(readonly state: State<Leaf>) {}
}

/** The order, choices and counts of a type's child elements, as an automaton. */
export class ContentModel {
  readonly start: Position;
  readonly #automaton: Automaton<Leaf>;
  readonly #positions = new Map<State<Leaf>, Position>();
  #cached = 0;

  constructor(readonly type: DataType) {
    this.#automaton = new Automaton<Leaf>(type.content ?? { kind: "all", particles: [], minOccurs: 1, maxOccurs: 1 });
    this.start = this.#positionOf(this.#automaton.start);
  }

  /** Undefined if no child of that name may stand here. */
  step(from: Position, name: QualifiedName): Step | undefined {
    const known = from.steps.get(name.namespace, name.local);
    if (known !== undefined) return known ?? undefined;
    if (++this.#cached % MAX_CACHED_STEPS === 0) this.#forget();
    return from.steps.add(name.namespace, name.local, this.#step(from, name) ?? null) ?? undefined;
  }

  /** Says what is wrong with a child that has no step, and finds the place to go on from. */
  recover(from: Position, parent: DataNode, child: DataNode, previous?: QualifiedName): [Recovery, string] {
    const { name } = child;
    const { property, expected: isKnown } = this.type.child(name);
    const isRepeat = property !== undefined && previous && this.type.child(previous).property === property;
    const recovery =
      from.recoveries.get(name.namespace, name.local) ??
      from.recoveries.add(name.namespace, name.local, this.#recovery(from, name));
    if (!isKnown) return [recovery, `found ${spelt(name)}, expected ${expectation(from, parent)}${recovery.hint}`];
    if (recovery.overdue && !(isRepeat && property.maxOccurs < Infinity)) {
      const code = recovery.overdue.some((leaf) => this.#isAmong(leaf, parent)) ? "element-order" : "content-missing";
      return [
        { ...recovery, code },
        `found ${spelt(name)}, expected ${recovery.hint} before it in ${spelt(parent.name)}`,
      ];
    }
    const what = isRepeat ? `one ${spelt(name)} too many` : spelt(name) + (previous ? ` after ${spelt(previous)}` : "");
    const code = isRepeat ? "element-repeated" : "element-order";
    return [{ ...this.stay(from, name), code }, `found ${what}, expected ${expectation(from, parent)}`];
  }

  /** A step that leaves the position as it is. */
  stay(next: Position, name: QualifiedName): Step {
    return { leaf: undefined, declaration: this.type.child(name).declaration, next };
  }

  /** What must come before the content may end. */
  missing({ state }: Position): string {
    const wanted = this.#shortestWay(state, ({ accepts }) => accepts)?.first ?? state.moves.map(({ leaf }) => leaf);
    return oneOf(wanted.map(describeLeaf)) || "content that its type cannot have";
  }

  takes(leaf: Leaf, name: QualifiedName): boolean {
    if (leaf.kind === "any") return wildcardAllows(leaf.wildcard, name.namespace);
    if (sameName(leaf.declaration.name, name)) return true;
    const heads = leaf.declaration.global ? headsOf(this.type.model.element(name.namespace, name.local)) : [];
    return heads.some((head) => sameName(head.name, leaf.declaration.name));
  }

  #step(from: Position, name: QualifiedName): Step | undefined {
    if (this.type.generic) return this.stay(from, name);
    const declared = from.state.moves.filter(({ leaf }) => this.takes(leaf, name));
    const global = (): Declaration | undefined => this.type.model.element(name.namespace, name.local);
    const isBlocked = (leaf: Leaf): boolean =>
      leaf.kind === "element" && !sameName(leaf.declaration.name, name) && !maySubstitute(global(), leaf.declaration);
    const allowed = declared.filter(({ leaf }) => !isBlocked(leaf));
    const possible =
      declared.length > 0 ? declared : from.state.moves.filter(({ leaf }) => this.#mightTake(leaf, name));
    const moves = allowed.length > 0 ? allowed : possible;
    const leaf = (moves.find((move) => move.leaf.kind === "element") ?? moves.at(0))?.leaf;
    if (!leaf) return undefined;
    return {
      leaf,
      declaration: leaf.kind === "element" && sameName(leaf.declaration.name, name) ? leaf.declaration : global(),
      next: this.#positionOf(this.#automaton.after(moves)),
      isBlocked: declared.length > 0 && allowed.length === 0,
    };
  }

  /** An element whose schema is not at hand may belong to the substitution group of an abstract head or a GML object. */
  #mightTake(leaf: Leaf, { namespace }: QualifiedName): boolean {
    if (leaf.kind === "any" || this.type.model.schema(namespace)) return false;
    const { global, abstract, name, type } = leaf.declaration;
    const isGml = type.isGml("AbstractGMLType") || /^http:\/\/www\.(opengis\.net|isotc211\.org)\//.test(name.namespace);
    return global && (isGml ? abstract || isObjectName(name.local) : abstract && namespace !== "");
  }

  /** A misspelt element takes the place of the one that was meant, so that this is not missed as well. */
  #recovery(from: Position, name: QualifiedName): Recovery & { hint: string } {
    if (this.type.child(name).expected) {
      const way = this.#shortestWay(from.state, (state) => this.step(this.#positionOf(state), name) !== undefined);
      const step = (way && this.step(this.#positionOf(way.end), name)) ?? this.stay(from, name);
      const hint = oneOf(way?.first.map(describeLeaf) ?? []);
      return { ...step, code: "element-order", overdue: way?.first, hint };
    }
    const leaves = new Set([...from.state.moves.map(({ leaf }) => leaf), ...(leavesOf(this.type.content) as Leaf[])]);
    const names = [...leaves].flatMap((leaf) => this.#candidates(leaf, name.namespace));
    const nearest = nearestName(
      name.local,
      names.map(({ local }) => local),
    );
    const meant = names.find(({ local }) => local === nearest);
    const elsewhere = `${nearest} in ${meant?.namespace ? `the namespace ${meant.namespace}` : "no namespace"}`;
    const hint = didYouMean(meant && (nearest === name.local ? elsewhere : spelt(meant)));
    return { ...this.stay((meant && this.step(from, meant)?.next) ?? from, name), code: "unknown-element", hint };
  }

  /** The elements that may stand for a leaf, as far as its own namespace and `namespace` tell. */
  #candidates(leaf: Leaf, namespace: string): QualifiedName[] {
    if (leaf.kind === "any") return [];
    const [{ declaration }, { model }] = [leaf, this.type];
    const namespaces = declaration.global ? [...new Set([declaration.name.namespace, namespace])] : [];
    const globals = namespaces.flatMap((each) =>
      Object.keys(model.schema(each)?.elements ?? {}).flatMap((local) => model.element(each, local) ?? []),
    );
    return [declaration, ...globals].flatMap(({ name, abstract }) => (!abstract && this.takes(leaf, name) ? name : []));
  }

  #isAmong(leaf: Leaf, parent: DataNode): boolean {
    const name = leaf.kind === "element" ? leaf.declaration.name : undefined;
    const property = name && this.type.child(name).property;
    return property?.maxOccurs === 1 && parent.children.some((child) => this.takes(leaf, child.name));
  }

  /** The fewest children that lead from `state` to a goal, each with its equally good alternatives. */
  #shortestWay(
    state: State<Leaf>,
    isGoal: (state: State<Leaf>) => boolean,
  ): { first: Leaf[]; end: State<Leaf> } | undefined {
    const seen = new Set([state]);
    let level = state.moves.map((move) => ({ first: move.leaf, end: this.#automaton.after([move]) }));
    while (level.length > 0 && seen.size < MAX_SEARCHED) {
      const arrived = level.filter(({ end }) => isGoal(end));
      if (arrived.length > 0) return { first: arrived.map(({ first }) => first), end: arrived[0].end };
      level = level
        .filter(({ end }) => seen.size < seen.add(end).size)
        .flatMap(({ first, end }) => end.moves.map((move) => ({ first, end: this.#automaton.after([move]) })));
    }
    return undefined;
  }

  #positionOf(state: State<Leaf>): Position {
    let position = this.#positions.get(state);
    if (!position) this.#positions.set(state, (position = new Position(state)));
    return position;
  }

  /** Counts, and names that wildcards take, make new steps without end. */
  #forget(): void {
    for (const position of [this.start, ...this.#positions.values()])
      [position.steps, position.recoveries] = [new NameMap(), new NameMap()];
    this.#positions.clear();
  }
}

/** The types from `type` up to `base`, which is left out; undefined if it does not derive from it. */
export function derivation(type: DataType, base: DataType): DataType[] | undefined {
  const chain: DataType[] = [];
  for (let step: DataType | undefined = type; step; step = step.base) {
    if (step.name === base.name && step.namespace === base.namespace) return chain;
    chain.push(step);
  }
  const { valueType } = base;
  if (base.generic) return chain;
  if (!valueType || isComplex(base)) return undefined;
  const isMember = ({ members = [] } = valueType): boolean =>
    members.some((member) => chain.some((step) => step.valueType === member) || isMember(member));
  return (base.name === "anySimpleType" && type.valueType) || isMember() ? chain : undefined;
}

/** The first way of deriving along `chain` that an element, or one of some types, blocks. */
export function blockedDerivation(
  chain: readonly DataType[],
  element: Declaration,
  types: readonly DataType[],
): Derivation | undefined {
  const blocked = [element, ...types].flatMap(({ definition: own }) => (own && "block" in own && own.block) || []);
  return chain
    .map(({ definition: own }) => (own && !own.simple && own.base && !own.restricts ? "extension" : "restriction"))
    .find((way) => blocked.includes(way));
}

function isComplex({ definition }: DataType): boolean {
  return definition !== undefined && !definition.simple;
}

function maySubstitute(member: Declaration | undefined, head: Declaration): boolean {
  const chain = (member && derivation(member.type, head.type)) ?? [];
  return (
    !head.definition.block?.includes("substitution") && !blockedDerivation(chain, head, [...chain.slice(1), head.type])
  );
}

function expectation({ state }: Position, parent: DataNode): string {
  const end = state.accepts ? [`the end of ${spelt(parent.name)}`] : [];
  return oneOf([...state.moves.map(({ leaf }) => describeLeaf(leaf)), ...end]) || "nothing";
}

function describeLeaf(leaf: Leaf): string {
  if (leaf.kind === "element") return `${leaf.declaration.abstract ? "a kind of " : ""}${spelt(leaf.declaration.name)}`;
  const { only, except } = leaf.wildcard;
  if (only) return `an element of ${only.join(" or ") || "no namespace"}`;
  return except ? "an element of another namespace" : "any element";
}
