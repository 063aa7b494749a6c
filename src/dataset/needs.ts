import { isGeometryNode } from "../gml/index.js";
import type { DataNode } from "../model/index.js";
import type { EvaluationContext } from "./context.js";
import type { Feature } from "./feature.js";
import { linksIn } from "./referrers.js";

/**
 * Why a feature is in an extract, from the weakest reason to the strongest. One that is there for another's `geometry`
 * brings only what its own geometry needs. One that is there for another's `meaning` also brings what it is a part of.
 * One that is `chosen` brings all that it links to.
 */
const REASONS = ["geometry", "meaning", "chosen"] as const;
export type Reason = (typeof REASONS)[number];

/** @internal What a format knows of how its features depend on each other. */
export interface NeedHooks {
  /** What a link is followed for, if it serves more than to refer. */
  reasonFor?(link: DataNode, properties: readonly DataNode[]): Exclude<Reason, "chosen"> | undefined;
  /** The members that a feature needs, and does not link to. */
  unlinked?(feature: Feature, properties: readonly DataNode[], context: EvaluationContext): Need[];
  /** For a type, those of the features that it consists of, and that link to it. `*` stands for any. */
  readonly parts?: ReadonlyMap<string, readonly string[]>;
}

export type Need = readonly [target: DataNode, reason: Exclude<Reason, "chosen">];

/** Some features of a data set, with all that they need. It holds their places, and no member. */
export class Closure {
  /** For each member: 0 if it is left out, or else 1 more than the index of its reason. */
  readonly ranks: Uint8Array;
  readonly #queue: number[] = [];
  /** The types of which chosen features may have parts. */
  readonly #partTypes = new Set<string>();

  /** With a time in the context, only the states at that time count. */
  constructor(private readonly context: EvaluationContext) {
    this.ranks = new Uint8Array(context.store.size);
  }

  choose(feature: Feature, reason: Reason = "chosen"): void {
    this.#add(feature, reason);
    if (reason !== "chosen") return;
    for (const type of feature.adapter.needs?.parts?.get(feature.featureType) ?? []) this.#partTypes.add(type);
  }

  /** Adds what the chosen features need. Yields after each step, so that the caller may pause. */
  *complete(): Generator<void> {
    const { store } = this.context;
    for (let place = 0; this.#partTypes.size > 0 && place < store.size; place++) {
      if (!this.#partTypes.has("*") && !this.#partTypes.has(store.nameOf(place).local)) continue;
      for (const part of store.featuresAt(place)) if (this.#isPartOfChosen(part)) this.#add(part, "meaning");
      yield;
    }
    for (let place = this.#queue.pop(); place !== undefined; place = this.#queue.pop()) {
      const reason = REASONS[this.ranks[place] - 1];
      for (const feature of store.featuresAt(place))
        for (const need of this.#needsOf(feature, reason)) this.#follow(need);
      yield;
    }
  }

  #propertiesOf(feature: Feature): readonly DataNode[] {
    const { time } = this.context;
    if (time !== undefined) return feature.stateWhen(time)?.propertyNodes ?? [];
    const slices = feature.nodes.flatMap((node) => node.childrenNamed("timeSlice").flatMap(({ children }) => children));
    return feature.timeline
      ? slices.flatMap(({ children }) => children)
      : feature.nodes.flatMap(({ children }) => children);
  }

  #needsOf(feature: Feature, reason: Reason): Need[] {
    const { needs } = feature.adapter;
    const properties = this.#propertiesOf(feature);
    const linked = properties
      .flatMap((property) => linksIn(property))
      .flatMap((link): Need[] => {
        const href = link.href ?? "";
        const why = needs?.reasonFor?.(link, properties);
        // A link within the file that led nowhere would make it invalid.
        const isOwed = reason === "chosen" || href.trimStart().startsWith("#");
        const target = this.context.store.resolve(href, link);
        if (!target) return [];
        if (why === "geometry" || isInGeometry(link) || isGeometryNode(target) || isTopology(target))
          return [[target, "geometry"]];
        return isOwed || why ? [[target, reason === "geometry" && isOwed ? "geometry" : "meaning"]] : [];
      });
    const all = [...linked, ...(needs?.unlinked?.(feature, properties, this.context) ?? [])];
    return reason === "geometry" ? all.filter(([, why]) => why === "geometry") : all;
  }

  #follow([target, reason]: Need): void {
    const { store } = this.context;
    const place = store.placeOf(target);
    if (place === undefined || this.ranks[place] > REASONS.indexOf(reason)) return;
    const features = store.featuresAround(target);
    if (features.length === 0) this.ranks[place] = 1;
    for (const feature of features) this.#add(feature, reason);
  }

  #add(feature: Feature, reason: Reason): void {
    const rank = REASONS.indexOf(reason) + 1;
    const places = feature.nodes.flatMap((node) => feature.store.placeOf(node) ?? []);
    if (this.ranks[places[0]] < rank) this.#queue.push(places[0]);
    for (const place of places) this.ranks[place] = Math.max(this.ranks[place], rank);
  }

  #isPartOfChosen(part: Feature): boolean {
    const { store } = this.context;
    return this.#propertiesOf(part)
      .flatMap((property) => linksIn(property))
      .some((link) => {
        const whole = store.resolve(link.href ?? "", link);
        const types = whole && part.adapter.needs?.parts?.get(whole.name.local);
        const fits =
          types?.includes(part.featureType) || (types?.includes("*") && link.name.local === `the${whole?.name.local}`);
        return whole && fits && this.ranks[store.placeOf(whole) ?? -1] === REASONS.length;
      });
  }
}

function isInGeometry(node: DataNode | undefined): boolean {
  return node !== undefined && (isGeometryNode(node) || isInGeometry(node.parent));
}

function isTopology({ type }: DataNode): boolean {
  return type.isGml("AbstractTopologyType");
}
