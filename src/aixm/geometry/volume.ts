import { isRelative, limitFaults, Volume, type VerticalLimits } from "../../ais/index.js";
import { diagnostic, quote, type Diagnostic } from "../../diagnostics/index.js";
import type { Surface } from "../../geometry/index.js";
import { Memo, type DataNode } from "../../model/index.js";
import type { Feature } from "../features/feature.js";
import type { FeatureState } from "../features/state.js";
import { legacyVolume } from "../legacy/index.js";
import { childText, givenChild } from "../nodes.js";
import { componentNodes, limitsIn, orderedComponents, volumeIn } from "./components.js";
import { DependencyChain, type Built } from "./dependencies.js";
import { attempt, blame, fault, titleOf } from "./fault.js";
import { corridorSurfaces, projectionSurfaces } from "./footprint.js";
import type { Scene } from "./scene.js";

const builders = new WeakMap<Scene, VolumeBuilder>();

/** The volume of an airspace. What costs it its footprint is in the volume's `problem`, and is not reported here. */
export function volumeOf(state: FeatureState, scene: Scene): Volume {
  if (state.feature.format === "legacy") return legacyVolume(state.node, scene.store);
  let builder = builders.get(scene);
  if (!builder) builders.set(scene, (builder = new VolumeBuilder(scene)));
  return scene.together(() => builder.build(state));
}

/** Builds each airspace once, so that contributors with shared ancestors cost no more than their number. */
class VolumeBuilder {
  readonly #built = new Memo<Feature, Built>();
  readonly #chain = new DependencyChain();

  constructor(readonly scene: Scene) {}

  build(state: FeatureState): Volume {
    const { feature, node } = state;
    const link = { node, key: feature, title: () => titleOf(state) };
    const built = this.#chain.build(link, this.#built.get(feature), () => this.#combine(state));
    this.#built.set(feature, built);
    return built.volume;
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
      for (const { code, side, message } of limitFaults(limits))
        this.scene.say("warning", code, message, volumeIn(node)?.child(`${side}Limit`) ?? node);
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
    const cycle = this.#chain.cycleTo(state.feature);
    if (cycle) throw fault("airspace-cycle", `a cycle of contributors leads from ${cycle.join(" to ")}`, link);
    return this.build(state);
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
  const limited = [lower, upper].some((limit) => limit && !isRelative(limit));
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
