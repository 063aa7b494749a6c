import type { VerticalLimits, Volume } from "../../ais/index.js";
import type { Geometry } from "../../gml/index.js";
import { isGmlNamespace, objectOf, valuesIn } from "../../model/index.js";
import type { DataNode, DataObject, DataValue } from "../../model/index.js";
import { geometryOf, type FeatureGeometry } from "../geometry/feature-geometry.js";
import { Scene, type GeometryOptions } from "../geometry/scene.js";
import { volumeOf } from "../geometry/volume.js";
import { applyDeltas } from "../time/deltas.js";
import type { TimeSlice } from "../time/slice.js";
import type { Feature } from "./feature.js";

const NOT_PROPERTIES = new Set(["timeSlice", "identifier", "boundedBy"]);

/** A feature at one time. It follows edits of values; after an edit of a slice's time or numbers, ask for it again. */
export class FeatureState {
  readonly feature: Feature;
  /** @internal The time slice that it rests on; the feature's own element if there is none. */
  readonly node: DataNode;
  /** Of that slice: `BASELINE` or `SNAPSHOT`, or a delta's if the data has nothing for the delta to change. */
  readonly interpretation: string | undefined;

  readonly #slices: readonly TimeSlice[];
  readonly #time: number | undefined;
  #properties: { readonly revision: number; readonly nodes: readonly DataNode[] } | undefined;

  /** @internal */
  constructor(feature: Feature, slices: readonly TimeSlice[], time: number | undefined) {
    this.feature = feature;
    this.node = slices.at(0)?.node ?? feature.nodes[0];
    this.interpretation = slices.at(0)?.interpretation;
    this.#slices = slices;
    this.#time = time;
  }

  /** The time slices that make it, in the order in which they apply. */
  get timeSlices(): DataObject[] {
    return this.#slices.map(({ node }) => objectOf(node));
  }

  /** @internal The property elements in force, in the schema's order: the feature's own, then its slice's with deltas applied. */
  get propertyNodes(): readonly DataNode[] {
    const element = this.#element;
    if (!element) return this.node.children;
    const deltas = this.#slices.slice(1).map(({ node }) => node);
    const revision = deltas.reduce((sum, delta) => sum + delta.revision, element.revision);
    if (this.#properties?.revision !== revision) {
      const own = element.children.filter(({ name }) => !NOT_PROPERTIES.has(name.local));
      this.#properties = { revision, nodes: [...own, ...applyDeltas(this.node, deltas)] };
    }
    return this.#properties.nodes;
  }

  get isAirspace(): boolean {
    const { format, featureType } = this.feature;
    return format !== "gml" && featureType === (format === "legacy" ? "Ase" : "Airspace");
  }

  /** An airspace's overall limits, also where it has no footprint. */
  get limits(): VerticalLimits | undefined {
    return this.volume()?.limits;
  }

  /** A property's value, as a data object's `get` gives it: null if nil, undefined if absent, a list if repeated. */
  get(name: string): DataValue {
    const property = this.node.type.property(name);
    const element = this.#element;
    if (!property && element && name !== "timeSlice" && element.type.property(name)) return objectOf(element).get(name);
    const { local, namespace } = property?.declaration.name ?? { local: name, namespace: undefined };
    const holders = this.#slices.length < 2 || property?.kind === "attribute" ? [] : this.propertyNodes;
    const inForce = holders.filter(
      (holder) =>
        holder.name.local === local && isGmlNamespace(holder.name.namespace) === isGmlNamespace(namespace ?? ""),
    );
    if (inForce.length === 0) return objectOf(this.node).get(name);
    const values = inForce.flatMap(valuesIn);
    return (property?.repeated ?? inForce.length > 1) ? values : (values[0] ?? null);
  }

  /**
   * Where it is: an airspace's footprint, an aerodrome's reference point, an obstacle's parts. Links lead to the
   * states at the same time. Bad data gives no parts and a warning; only input past a limit throws.
   */
  geometry(options?: GeometryOptions): FeatureGeometry {
    return geometryOf(this, Scene.of(this.feature.store, this.#time, options));
  }

  /** An airspace's volume on WGS 84, with its layers; undefined for any other feature. */
  volume(options?: GeometryOptions): Volume | undefined {
    return this.isAirspace ? volumeOf(this, Scene.of(this.feature.store, this.#time, options)) : undefined;
  }

  /** @internal Any geometry element or property of this state, with its links followed at the same time. */
  evaluate(node: DataNode, options?: GeometryOptions): Geometry | undefined {
    return Scene.of(this.feature.store, this.#time, options).evaluate(node);
  }

  /** The feature element around its time slice. */
  get #element(): DataNode | undefined {
    return this.#slices.length > 0 ? this.node.parent?.parent : undefined;
  }
}
