import type { DataNode } from "../model/index.js";
import { addTo, formOf } from "../model/index.js";
import type { EvaluationContext } from "./context.js";
import { givenNamed } from "./nodes.js";
import type { FeatureState } from "./state.js";

/** Where a path has led: to a value or an object inside a state, or to the state itself if `node` is its own. */
export interface Reached {
  readonly node: DataNode;
  readonly state: FeatureState;
}

/**
 * What a path leads to from a state or an object, at the context's time. Its steps are separated by `/`.
 * - `name` is each value of a property: its text, the object in it, or the state of the feature that it links to.
 * - `:VOR|NDB` keeps only the features of those types.
 * - `<Runway|Apron.name` is each feature of those types whose property `name`, or `name.inner`, leads back here.
 */
export function follow(from: FeatureState | Reached, path: string, context: EvaluationContext): Reached[] {
  const start = "feature" in from ? { node: from.node, state: from } : from;
  return path.split("/").reduce((places, step) => places.flatMap((each) => stepFrom(each, step, context)), [start]);
}

/** The state that a link leads to, or the element if that is no feature. Undefined if there is none at the time. */
export function targetOf(link: DataNode, context: EvaluationContext): Reached | undefined {
  const { store } = context;
  const target = store.resolve(link.href ?? "", link);
  const [feature] = store.featuresAround(target);
  const state = feature?.stateWhen(context.time);
  if (!target || !state) return undefined;
  const isMember = target.parent === undefined || store.placeOf(target.parent) === undefined;
  return { node: isMember ? state.node : target, state };
}

function stepFrom(from: Reached, step: string, context: EvaluationContext): Reached[] {
  if (step.startsWith("<")) return context.instanceOf(Backlinks).to(from, step);
  const { node, state } = from;
  if (step.startsWith(":")) return step.slice(1).split("|").includes(state.feature.featureType) ? [from] : [];
  return givenNamed(node === state.node ? state.propertyNodes : node.elements, step).flatMap((holder) => {
    if (!holder.child()) return holder.href === undefined ? { node: holder, state } : (targetOf(holder, context) ?? []);
    const form = formOf(holder);
    return (form === "wrapper" || form === "array" ? holder.elements : [holder]).map((each) => ({ node: each, state }));
  });
}

/** For each backward step that has been asked for, the features by what they lead to. It holds no member. */
class Backlinks {
  readonly #bySteps = new Map<string, Map<string, number[]>>();

  constructor(private readonly context: EvaluationContext) {}

  to(target: Reached, step: string): Reached[] {
    const places = this.#indexOf(step).get(this.#keyOf(target)) ?? [];
    return places.flatMap((place) => this.#statesAt(place)).map((state) => ({ node: state.node, state }));
  }

  #indexOf(step: string): Map<string, number[]> {
    let index = this.#bySteps.get(step);
    if (index) return index;
    this.#bySteps.set(step, (index = new Map()));
    const [names, ...path] = step.slice(1).split(".");
    for (const place of this.context.store.placesOf(...names.split("|"))) {
      const targets = this.#statesAt(place).flatMap((state) => follow(state, path.join("/"), this.context));
      for (const key of new Set(targets.map((target) => this.#keyOf(target)))) addTo(index, key, place);
    }
    return index;
  }

  #statesAt(place: number): FeatureState[] {
    return this.context.store.featuresAt(place).flatMap((feature) => feature.stateWhen(this.context.time) ?? []);
  }

  /** A feature is known by its place. Any other element is known by its values, as a `Uid` of AIXM 4.5 is. */
  #keyOf({ node, state }: Reached): string {
    return node === state.node ? `#${this.context.store.placeOf(state.feature.nodes[0])}` : valuesOf(node);
  }
}

function valuesOf(node: DataNode): string {
  return node.child() ? node.children.map(valuesOf).join("/") : node.text.trim();
}
