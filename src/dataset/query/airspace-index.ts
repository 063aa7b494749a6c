import Flatbush from "flatbush";
import type { Airspace, Volume } from "../../ais/index.js";
import type { GlobeBox } from "../../ais/route/index.js";
import type { Bounds } from "../../geometry/index.js";
import { addTo } from "../../model/index.js";
import type { EvaluationContext, GeometryOptions } from "../context.js";
import { noGeometry } from "../fault.js";
import type { Feature } from "../feature.js";
import type { Format } from "../format.js";
import type { FeatureState } from "../state.js";
import type { FeatureStore } from "../store.js";
import { covers } from "../time.js";
import type { UntestedAirspace } from "./query.js";

const states = new WeakMap<object, FeatureState>();

/** The state in which a query found an airspace. */
export function stateBehind(airspace: object): FeatureState | undefined {
  return states.get(airspace);
}

/** One airspace in a context. Its volume and its object are made when first asked for. */
export class Candidate {
  #volume: Volume | undefined;
  #airspace: Airspace | undefined;

  constructor(
    readonly state: FeatureState,
    readonly context: EvaluationContext,
  ) {}

  get volume(): Volume {
    return (this.#volume ??= airspacesOf(this.state).volume(this.state, this.context));
  }

  get airspace(): Airspace {
    return (this.#airspace ??= this.bind());
  }

  /** A new object, for an answer that has more to say of it. */
  bind(): Airspace {
    const airspace = airspacesOf(this.state).bind(this.state, this.context);
    states.set(airspace, this.state);
    return airspace;
  }
}

/** The airspaces of one context, on a spatial index. */
export class AirspaceIndex {
  readonly revision: number | undefined;
  readonly store: FeatureStore;
  readonly all: readonly Candidate[];

  readonly #context: EvaluationContext;
  #sorted: { readonly sound: Candidate[]; readonly broken: UntestedAirspace[] } | undefined;
  #index: BoundsIndex | undefined;

  constructor(
    private readonly airspaces: readonly Feature[],
    context: EvaluationContext,
  ) {
    this.store = context.store;
    this.revision = context.store.revision;
    this.#context = context;
    const alive = airspaces.flatMap((feature) => context.stateOf(feature) ?? []);
    this.all = alive.filter((state) => state.isAirspace).map((state) => new Candidate(state, context));
  }

  /** Those that have an outline. */
  get sound(): readonly Candidate[] {
    return this.#sort().sound;
  }

  /** Those that have none, with the reason. */
  get broken(): readonly UntestedAirspace[] {
    return this.#sort().broken;
  }

  /** Those whose bounds meet one of the boxes. */
  meeting(boxes: readonly GlobeBox[]): Candidate[] {
    const { sound } = this;
    this.#index ??= new BoundsIndex(sound.map(({ volume }) => volume.bounds));
    return this.#index.meeting(boxes).map((place) => sound[place]);
  }

  /** The times after `from` and before `until` at which airspaces change, or what they link to, with those that do. */
  changesBetween(from: number, until: number): Map<number, Feature[]> {
    const changes = new Map<number, Feature[]>();
    this.#sort();
    const { end } = this.#context.stable;
    if (end >= until) return changes;
    changes.set(end, []);
    for (const feature of this.airspaces)
      for (const time of feature.timeline?.changes ?? [])
        if (from < time && time < until) addTo(changes, time, feature);
    return changes;
  }

  /** Whether it holds for another time too. That is known only once every link has been followed. */
  serves(time: number | undefined, options: GeometryOptions): boolean {
    const context = this.#context;
    if (!context.matches(options)) return false;
    if (time === context.time) return true;
    return (
      time !== undefined && context.time !== undefined && this.#sorted !== undefined && covers(context.stable, time)
    );
  }

  #sort(): { readonly sound: Candidate[]; readonly broken: UntestedAirspace[] } {
    if (this.#sorted) return this.#sorted;
    const sound = this.all.filter(({ volume }) => !volume.problem);
    const broken = this.all.flatMap((candidate) => {
      const { state, volume } = candidate;
      if (!volume.problem) return [];
      const reason = noGeometry(state, volume.problem);
      this.#context.report(reason, state.node);
      return { airspace: candidate.airspace, reason };
    });
    return (this.#sorted = { sound, broken });
  }
}

function airspacesOf({ feature }: FeatureState): NonNullable<Format["airspaces"]> {
  if (!feature.adapter.airspaces) throw new RangeError("its format has no airspaces");
  return feature.adapter.airspaces;
}

/** About a centimetre, so that rounding in the bounds never hides a point on an outline. */
const MARGIN = 1e-7;

/** Finds the bounds on the globe that meet a box. */
class BoundsIndex {
  readonly #tree: Flatbush | undefined;
  readonly #owners: number[] = [];

  /** An entry may be missing; it is then never found. */
  constructor(entries: readonly (Bounds | undefined)[]) {
    const boxes: [number, number, number, number][] = [];
    entries.forEach((bounds, owner) => {
      if (!bounds?.isDefined) return;
      // At a pole every longitude is the same place.
      const polar = bounds.maxY > 90 - MARGIN || bounds.minY < MARGIN - 90;
      const [west, east] = polar ? [-180, 180] : [bounds.minX - MARGIN, bounds.maxX + MARGIN];
      for (const turn of [-360, 0, 360]) {
        if (east + turn < -180 || west + turn > 180) continue;
        boxes.push([west + turn, bounds.minY - MARGIN, east + turn, bounds.maxY + MARGIN]);
        this.#owners.push(owner);
      }
    });
    if (boxes.length === 0) return;
    this.#tree = new Flatbush(boxes.length);
    for (const box of boxes) this.#tree.add(...box);
    this.#tree.finish();
  }

  /** The places in `entries` of the bounds that meet one of the boxes, in order. */
  meeting(boxes: readonly GlobeBox[]): number[] {
    const owners = new Set<number>();
    for (const [west, south, east, north] of boxes) {
      for (const turn of [-360, 0, 360]) {
        if (east + turn < -180 || west + turn > 180) continue;
        for (const box of this.#tree?.search(west + turn, south, east + turn, north) ?? [])
          owners.add(this.#owners[box]);
      }
    }
    return [...owners].sort((a, b) => a - b);
  }
}
