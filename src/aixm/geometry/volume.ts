import { formatLimit, heightOf, Volume, type VerticalLimits } from "../../ais/index.js";
import { DEFAULT_LIMITS, diagnostic, limitError, quote, type Diagnostic } from "../../diagnostics/index.js";
import type { Surface } from "../../geometry/index.js";
import { Memo, type DataNode } from "../../model/index.js";
import type { Feature } from "../features/feature.js";
import type { FeatureState } from "../features/state.js";
import { legacyVolume } from "../legacy/index.js";
import { childText, givenChild } from "../nodes.js";
import { componentNodes, limitsIn, orderedComponents, volumeIn } from "./components.js";
import { attempt, blame, fault, titleOf } from "./fault.js";
import { corridorSurfaces, projectionSurfaces } from "./footprint.js";
import type { Scene } from "./scene.js";

const builders = new WeakMap<Scene, VolumeBuilder>();

/** The volume of an airspace. What costs it its footprint is in the volume's `problem`, and is not reported here. */
export function volumeOf(state: FeatureState, scene: Scene): Volume {
  if (state.feature.format === "legacy") return legacyVolume(state.node, scene.store);
  let builder = builders.get(scene);
  if (!builder) builders.set(scene, (builder = new VolumeBuilder(scene)));
  return scene.together(() => builder.build(state).volume);
}

interface Built {
  readonly volume: Volume;
  /** The length of the longest chain of contributors below it. */
  readonly depth: number;
}

/** Builds each airspace once, so that contributors with shared ancestors cost no more than their number. */
class VolumeBuilder {
  readonly #built = new Memo<Feature, Built>();
  /** The airspaces that are being built, each for the one before it. */
  readonly #chain: { readonly state: FeatureState; depth: number }[] = [];

  constructor(readonly scene: Scene) {}

  build(state: FeatureState): Built {
    let built = this.#built.get(state.feature);
    const limit = (state.node.document?.limits ?? DEFAULT_LIMITS).maxLinkDepth;
    if (this.#chain.length + (built?.depth ?? 0) > limit) {
      throw limitError("maxLinkDepth", limit, "the depth of airspace dependencies", this.#chain[0].state.node.location);
    }
    if (built) return built;
    const step = { state, depth: 0 };
    this.#chain.push(step);
    try {
      built = { volume: this.#combine(state), depth: step.depth };
    } finally {
      this.#chain.pop();
    }
    this.#built.set(state.feature, built);
    return built;
  }

  #combine(state: FeatureState): Volume {
    const nodes = componentNodes(state.propertyNodes);
    if (nodes.length === 0) return Volume.prism(blame(state, noComponents(state)), {});
    const ordered = attempt(state.node, () => orderedComponents(nodes));
    if ("problem" in ordered) {
      return Volume.prism(blame(state, ordered.problem), limitsIn(nodes.length === 1 ? volumeIn(nodes[0]) : undefined));
    }
    const steps = ordered.value.map(({ node, operation }) => {
      const limits = limitsIn(volumeIn(node));
      reportUnknownLimits(limits, node, this.scene);
      const result = attempt(node, () => this.#volume(node, limits));
      return {
        operation,
        volume: "value" in result ? result.value : Volume.prism(blame(state, result.problem), limits),
      };
    });
    return Volume.combine(steps, state.node);
  }

  /** A surface that is given stands for the corridor or the contributor that it was worked out from. */
  #volume(component: DataNode, limits: VerticalLimits): Volume {
    const { scene } = this;
    const volume = volumeIn(component);
    if (!volume) throw fault("geometry-absent", "a component has no volume", component);
    const projection = givenChild(volume, "horizontalProjection");
    if (projection) return prisms(projectionSurfaces(scene.projection(projection), scene), limits, volume);
    const centreline = givenChild(volume, "centreline");
    if (centreline) return prisms(corridorSurfaces(volume, centreline, scene), limits, volume);
    const dependency = givenChild(volume, "contributorAirspace")?.child();
    if (!dependency)
      throw fault("geometry-absent", "a volume has no horizontalProjection, centreline or contributor", volume);
    const whole = takesWhole(dependency, limits, scene);
    const contributor = this.#contributor(dependency);
    return whole ? contributor : Volume.prism(contributor, limits);
  }

  #contributor(dependency: DataNode): Volume {
    const link = givenChild(dependency, "theAirspace");
    if (!link) throw fault("geometry-link-broken", "a contributorAirspace names no airspace", dependency);
    const state = this.scene.follow(link, "volume");
    if (!state.isAirspace)
      throw fault("geometry-link-broken", `its contributor is ${titleOf(state)}, and not an airspace`, link);
    const start = this.#chain.findIndex((step) => step.state.feature === state.feature);
    if (start >= 0) {
      const members = [...this.#chain.slice(start).map((step) => step.state), state].map(titleOf);
      throw fault("airspace-cycle", `a cycle of contributors leads from ${members.join(" to ")}`, link);
    }
    const step = this.#chain[this.#chain.length - 1];
    const { volume, depth } = this.build(state);
    step.depth = Math.max(step.depth, depth + 1);
    return volume;
  }
}

function prisms(surfaces: readonly Surface[], limits: VerticalLimits, node: DataNode): Volume {
  return Volume.combine(
    surfaces.map((surface) => ({ operation: "UNION", volume: Volume.prism(surface, limits) })),
    node,
  );
}

/** Whether the contributor's own limits count, and not only its footprint. */
function takesWhole(dependency: DataNode, { lower, upper }: VerticalLimits, scene: Scene): boolean {
  const kind = childText(dependency, "dependency");
  const limited = [lower, upper].some((limit) => limit && limit.value !== "FLOOR" && limit.value !== "CEILING");
  if (kind === undefined) {
    const taken = limited ? "HORZ_PROJECTION, as the volume has limits" : "FULL_GEOMETRY, as the volume has no limits";
    scene.say("warning", "airspace-dependency", `the dependency is not given, and is taken as ${taken}`, dependency);
    return !limited;
  }
  if (kind === "HORZ_PROJECTION") return false;
  if (kind !== "FULL_GEOMETRY")
    throw fault("airspace-dependency", `the dependency ${quote(kind)} is unknown`, dependency);
  const ignored = "FULL_GEOMETRY takes the contributor's limits, and not this volume's";
  if (limited) scene.say("info", "airspace-dependency", ignored, dependency);
  return true;
}

function reportUnknownLimits(limits: VerticalLimits, component: DataNode, scene: Scene): void {
  for (const [name, limit] of Object.entries({ ...limits })) {
    if (!limit || limit.value === "FLOOR" || limit.value === "CEILING" || heightOf(limit) !== undefined) continue;
    const message = `the ${name} limit ${quote(formatLimit(limit))} has no known value or unit, so no altitude can be tested against it`;
    scene.say("warning", "airspace-limit-unreadable", message, volumeIn(component)?.child(`${name}Limit`) ?? component);
  }
}

/** A delta is not expected to repeat the geometry, nor a cancellation to have any. */
function noComponents({ interpretation, node, feature }: FeatureState): Diagnostic {
  const partial = interpretation?.endsWith("DELTA") === true;
  const cancelled = interpretation !== undefined && feature.timeline.slices.length === 0;
  const cause = cancelled
    ? "it is cancelled"
    : partial
      ? "the data has only its deltas"
      : "it has no geometryComponent";
  return diagnostic(partial || cancelled ? "info" : "warning", "geometry-absent", cause, node.location);
}
