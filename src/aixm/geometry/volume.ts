import { isRelative, limitFaults, Volume, type VerticalLimits } from "../../ais/index.js";
import { noGeometry, childText, givenChild, titleOf } from "../../dataset/index.js";
import type { EvaluationContext, Feature, FeatureState } from "../../dataset/index.js";
import { diagnostic, quote, type Diagnostic } from "../../diagnostics/index.js";
import type { Surface } from "../../geometry/index.js";
import { attemptGeometry, GeometryFault, type Geometry } from "../../gml/index.js";
import { Memo, type DataNode } from "../../model/index.js";
import { componentNodes, limitsIn, orderedComponents, volumeIn } from "./components.js";
import { DependencyChain, type Built } from "./dependencies.js";
import { corridorSurfaces, projectionSurfaces } from "./footprint.js";
import { follow } from "./links.js";

/** The volume of an airspace. What costs it its footprint is in the volume's `problem`, and is not reported here. */
export function volumeOf(state: FeatureState, context: EvaluationContext): Volume {
  return context.together(() => context.instanceOf(VolumeBuilder).build(state));
}

/** The geometry of a `horizontalProjection`, read once. */
export function projectionOf(node: DataNode, context: EvaluationContext): Geometry | GeometryFault {
  const { projections } = context.instanceOf(VolumeBuilder);
  const geometry = projections.get(node) ?? context.geometry(node);
  projections.set(node, geometry);
  return geometry;
}

/** Builds each airspace once, so that contributors with shared ancestors cost no more than their number. */
class VolumeBuilder {
  readonly projections = new Memo<DataNode, Geometry | GeometryFault>();
  readonly #built = new Memo<Feature, Built>();
  readonly #chain = new DependencyChain();

  constructor(readonly context: EvaluationContext) {}

  build(state: FeatureState): Volume {
    const { feature, node } = state;
    const link = { node, key: feature, title: () => titleOf(state) };
    const built = this.#chain.build(link, this.#built.get(feature), () => this.#combine(state));
    this.#built.set(feature, built);
    return built.volume;
  }

  #combine(state: FeatureState): Volume {
    const nodes = componentNodes(state.propertyNodes);
    if (nodes.length === 0) return Volume.prism(noGeometry(state, noComponents(state)), {});
    const ordered = orderedComponents(nodes);
    if (ordered instanceof GeometryFault) {
      return Volume.prism(
        noGeometry(state, ordered.diagnostic),
        limitsIn(nodes.length === 1 ? volumeIn(nodes[0]) : undefined),
      );
    }
    const steps = ordered.map(({ node, operation }) => {
      const limits = limitsIn(volumeIn(node));
      for (const { code, side, message } of limitFaults(limits))
        this.context.warn(volumeIn(node)?.child(`${side}Limit`) ?? node, code, message);
      const result = attemptGeometry(node, () => this.#volume(node, limits));
      return {
        operation,
        volume: result instanceof GeometryFault ? Volume.prism(noGeometry(state, result.diagnostic), limits) : result,
      };
    });
    return Volume.combine(steps, state.node);
  }

  /** A surface that is given stands for the corridor or the contributor that it was worked out from. */
  #volume(component: DataNode, limits: VerticalLimits): Volume | GeometryFault {
    const { context } = this;
    const volume = volumeIn(component);
    if (!volume) return new GeometryFault("geometry-absent", "a component has no volume", component);
    const projection = givenChild(volume, "horizontalProjection");
    if (projection) return prisms(projectionSurfaces(projectionOf(projection, context), context), limits, volume);
    const centreline = givenChild(volume, "centreline");
    if (centreline) return prisms(corridorSurfaces(volume, centreline, context), limits, volume);
    const dependency = givenChild(volume, "contributorAirspace")?.child();
    if (!dependency)
      return new GeometryFault(
        "geometry-absent",
        "a volume has no horizontalProjection, centreline or contributor",
        volume,
      );
    const whole = takesWhole(dependency, limits, context);
    if (whole instanceof GeometryFault) return whole;
    const contributor = this.#contributor(dependency);
    return whole || contributor instanceof GeometryFault ? contributor : Volume.prism(contributor, limits);
  }

  #contributor(dependency: DataNode): Volume | GeometryFault {
    const link = givenChild(dependency, "theAirspace");
    if (!link) return new GeometryFault("geometry-link-broken", "a contributorAirspace names no airspace", dependency);
    const state = follow(link, "volume", this.context);
    if (state instanceof GeometryFault) return state;
    if (!state.isAirspace)
      return new GeometryFault(
        "geometry-link-broken",
        `its contributor is ${titleOf(state)}, and not an airspace`,
        link,
      );
    const cycle = this.#chain.cycleTo(state.feature);
    if (cycle)
      return new GeometryFault("airspace-cycle", `a cycle of contributors leads from ${cycle.join(" to ")}`, link);
    return this.build(state);
  }
}

function prisms(
  surfaces: readonly Surface[] | GeometryFault,
  limits: VerticalLimits,
  node: DataNode,
): Volume | GeometryFault {
  if (surfaces instanceof GeometryFault) return surfaces;
  return Volume.combine(
    surfaces.map((surface) => ({ operation: "UNION", volume: Volume.prism(surface, limits) })),
    node,
  );
}

/** Whether the contributor's own limits count, and not only its footprint. */
function takesWhole(
  dependency: DataNode,
  { lower, upper }: VerticalLimits,
  context: EvaluationContext,
): boolean | GeometryFault {
  const kind = childText(dependency, "dependency");
  const limited = [lower, upper].some((limit) => limit && !isRelative(limit));
  if (kind === undefined) {
    const taken = limited ? "HORZ_PROJECTION, as the volume has limits" : "FULL_GEOMETRY, as the volume has no limits";
    context.warn(dependency, "airspace-dependency", `the dependency is not given, and is taken as ${taken}`);
    return !limited;
  }
  if (kind === "HORZ_PROJECTION") return false;
  if (kind !== "FULL_GEOMETRY")
    return new GeometryFault("airspace-dependency", `the dependency ${quote(kind)} is unknown`, dependency);
  const ignored = "FULL_GEOMETRY takes the contributor's limits, and not this volume's";
  if (limited) context.warn(dependency, "airspace-dependency", ignored, "info");
  return true;
}

/** A delta is not expected to repeat the geometry, nor a cancellation to have any. */
function noComponents({ interpretation, node, feature }: FeatureState): Diagnostic {
  const partial = interpretation?.endsWith("DELTA") === true;
  const cancelled = interpretation !== undefined && feature.timeline?.slices.length === 0;
  const cause = cancelled
    ? "it is cancelled"
    : partial
      ? "the data has only its deltas"
      : "it has no geometryComponent";
  return diagnostic(partial || cancelled ? "info" : "warning", "geometry-absent", cause, node.location);
}
