import type { Airspace, Volume } from "../../ais/index.js";
import type { Point } from "../../geometry/index.js";
import type { Feature } from "../features/feature.js";
import type { FeatureState } from "../features/state.js";
import { blame } from "../geometry/fault.js";
import type { GeometryOptions, Scene } from "../geometry/scene.js";
import { volumeOf } from "../geometry/volume.js";
import { legacyAirspace } from "../legacy/index.js";
import { aixm5Airspace } from "../segments/index.js";
import { covers } from "../time/period.js";
import { BoundsIndex } from "./bounds-index.js";
import type { UntestedAirspace } from "./query.js";

const features = new WeakMap<object, Feature>();

/** The feature behind an airspace that a query gave. */
export function featureBehind(airspace: object): Feature | undefined {
  return features.get(airspace);
}

/** One airspace in a scene. Its volume and its public face are made when first asked for. */
export class Candidate {
  #volume: Volume | undefined;
  #airspace: Airspace | undefined;

  constructor(
    readonly state: FeatureState,
    readonly scene: Scene,
  ) {}

  get volume(): Volume {
    return (this.#volume ??= volumeOf(this.state, this.scene));
  }

  get airspace(): Airspace {
    this.#airspace ??= airspaceOf(this.state, this.scene);
    features.set(this.#airspace, this.state.feature);
    return this.#airspace;
  }
}

/** The airspaces of one scene, on a spatial index. */
export class Survey {
  readonly revision: number | undefined;
  readonly all: readonly Candidate[];

  readonly #scene: Scene;
  #sorted: { readonly sound: Candidate[]; readonly broken: UntestedAirspace[] } | undefined;
  #index: BoundsIndex | undefined;

  constructor(airspaces: readonly Feature[], scene: Scene) {
    this.revision = scene.store.revision;
    this.#scene = scene;
    const states = airspaces.flatMap((feature) => scene.stateOf(feature) ?? []);
    this.all = states.filter((state) => state.isAirspace).map((state) => new Candidate(state, scene));
  }

  /** Those that have an outline. */
  get sound(): readonly Candidate[] {
    return this.#sort().sound;
  }

  /** Those that have none, with the reason. */
  get broken(): readonly UntestedAirspace[] {
    return this.#sort().broken;
  }

  /** Those whose bounds hold a point. */
  around(point: Point): Candidate[] {
    const { sound } = this;
    this.#index ??= new BoundsIndex(sound.map(({ volume }) => volume.bounds));
    return this.#index.holding(point).map((place) => sound[place]);
  }

  /** Whether it holds for another time too. That is known only once every link has been followed. */
  serves(time: number | undefined, options: GeometryOptions): boolean {
    const scene = this.#scene;
    if (!scene.matches(options)) return false;
    if (time === scene.time) return true;
    return time !== undefined && scene.time !== undefined && this.#sorted !== undefined && covers(scene.stable, time);
  }

  #sort(): { readonly sound: Candidate[]; readonly broken: UntestedAirspace[] } {
    if (this.#sorted) return this.#sorted;
    const sound = this.all.filter(({ volume }) => !volume.problem);
    const broken = this.all.flatMap((candidate) => {
      const { state, volume } = candidate;
      if (!volume.problem) return [];
      const reason = blame(state, volume.problem);
      this.#scene.report(reason, state.node);
      return { airspace: candidate.airspace, reason };
    });
    return (this.#sorted = { sound, broken });
  }
}

/** The airspace follows edits, and so asks for the scene of the moment each time. */
function airspaceOf(first: FeatureState, scene: Scene): Airspace {
  const { feature } = first;
  if (feature.format === "legacy") return legacyAirspace(first.node, scene.store);
  const state = (): FeatureState => scene.current.stateOf(feature) ?? first;
  return aixm5Airspace({
    state,
    volume: () => volumeOf(state(), scene.current),
    get context() {
      return scene.current.context;
    },
    revision: () => scene.store.revision ?? 0,
  });
}
