import { headsOf, isObjectName, NameMap, sameName, wildcardAllows } from "../../model/index.js";
import type { DataModel, DataType, Declaration, Particle, QualifiedName } from "../../model/index.js";
import { Automaton, type State } from "../../model/automaton.js";
import { spelt } from "./messages.js";

export type Leaf = Extract<Particle, { kind: "element" | "any" }>;
export type ContentState = State<Leaf>;

/** Where a child element leads. */
export interface Step {
  readonly leaf: Leaf;
  readonly next: ContentState;
}

const MAX_CACHED_STEPS = 100_000;
/** How many states are searched for a place where a child would fit. */
const MAX_SEARCHED = 300;

const models = new WeakMap<DataType, ContentModel>();

/** The order, choices and counts of a type's child elements, as an automaton. */
export class ContentModel {
  readonly start: ContentState;
  private readonly automaton: Automaton<Leaf>;
  private readonly model: DataModel;
  private steps = new WeakMap<ContentState, NameMap<Step | null>>();
  private cached = 0;

  private constructor(type: DataType) {
    this.model = type.model;
    this.automaton = new Automaton<Leaf>(
      type.content ?? { kind: "sequence", particles: [], minOccurs: 1, maxOccurs: 1 },
    );
    this.start = this.automaton.start;
  }

  static of(type: DataType): ContentModel {
    let model = models.get(type);
    if (!model) models.set(type, (model = new ContentModel(type)));
    return model;
  }

  /** Undefined if no child of that name may stand here. */
  step(state: ContentState, name: QualifiedName): Step | undefined {
    let steps = this.steps.get(state);
    const known = steps?.get(name.namespace, name.local);
    if (known !== undefined) return known ?? undefined;
    if (++this.cached % MAX_CACHED_STEPS === 0) this.steps = new WeakMap();
    if (!steps) this.steps.set(state, (steps = new NameMap()));
    const declared = state.moves.filter(({ leaf }) => this.takes(leaf, name));
    const moves = declared.length > 0 ? declared : state.moves.filter(({ leaf }) => this.mightTake(leaf, name));
    const leaf = (moves.find((move) => move.leaf.kind === "element") ?? moves.at(0))?.leaf;
    return (
      steps.add(name.namespace, name.local, leaf ? { leaf, next: this.automaton.after(moves) } : null) ?? undefined
    );
  }

  /** The fewest children that lead from `state` to a goal, each with its equally good alternatives. */
  shortestWay(
    state: ContentState,
    isGoal: (state: ContentState) => boolean,
  ): { first: Leaf[]; end: ContentState } | undefined {
    const seen = new Set([state]);
    let level = state.moves.map((move) => ({ first: move.leaf, end: this.automaton.after([move]) }));
    while (level.length > 0 && seen.size < MAX_SEARCHED) {
      const arrived = level.filter(({ end }) => isGoal(end));
      if (arrived.length > 0) return { first: arrived.map(({ first }) => first), end: arrived[0].end };
      level = level
        .filter(({ end }) => seen.size < seen.add(end).size)
        .flatMap(({ first, end }) => end.moves.map((move) => ({ first, end: this.automaton.after([move]) })));
    }
    return undefined;
  }

  takes(leaf: Leaf, name: QualifiedName): boolean {
    if (leaf.kind === "any") return wildcardAllows(leaf.wildcard, name.namespace);
    if (sameName(leaf.declaration.name, name)) return true;
    const heads = leaf.declaration.global ? headsOf(this.model.element(name.namespace, name.local)) : [];
    return heads.some((head) => sameName(head.name, leaf.declaration.name));
  }

  /** An element whose schema is not at hand may belong to the substitution group of an object or an abstract head. */
  private mightTake(leaf: Leaf, { namespace }: QualifiedName): boolean {
    if (leaf.kind === "any" || this.model.schema(namespace)) return false;
    const { global, abstract, name } = leaf.declaration;
    return global && (abstract || isObjectName(name.local));
  }

  /** The elements that may stand for a leaf, as far as its own namespace and `namespace` tell. */
  candidates(leaf: Leaf, namespace: string): Declaration[] {
    if (leaf.kind === "any") return [];
    const { declaration } = leaf;
    const namespaces = declaration.global ? [...new Set([declaration.name.namespace, namespace])] : [];
    const globals = namespaces.flatMap((each) =>
      Object.keys(this.model.schema(each)?.elements ?? {}).flatMap((local) => this.model.element(each, local) ?? []),
    );
    return [declaration, ...globals.filter(({ name }) => this.takes(leaf, name))].filter(({ abstract }) => !abstract);
  }
}

export function describeLeaf(leaf: Leaf): string {
  if (leaf.kind === "element") return `${leaf.declaration.abstract ? "a kind of " : ""}${spelt(leaf.declaration.name)}`;
  const { only, except } = leaf.wildcard;
  return only
    ? `an element of ${only.join(" or ") || "no namespace"}`
    : except
      ? "an element of another namespace"
      : "any element";
}
