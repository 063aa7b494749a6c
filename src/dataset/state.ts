import type { VerticalLimits, Volume } from "../ais/index.js";
import type { Activation } from "../ais/schedule/index.js";
import { argumentError, checkOptions } from "../diagnostics/index.js";
import type { Geometry } from "../gml/index.js";
import { isGmlNamespace, objectOf, valuesIn, type DataNode, type DataObject, type DataValue } from "../model/index.js";
import { EvaluationContext, type GeometryOptions } from "./context.js";
import type { Feature } from "./feature.js";
import type { FeatureGeometry } from "./format.js";
import { givenNamed } from "./nodes.js";
import { rulesOf } from "./status.js";
import type { TimeSlice } from "./time.js";

export const GEOMETRY_OPTIONS = {
  tolerance: "number",
  corridorCap: ["round", "butt"],
  crs: "string",
  crsTable: "object",
  axisOrder: ["auto", "authority", "xy"],
} as const;

/** A feature at one time. It follows edits of values; after an edit of a slice's time or numbers, ask for it again. */
export class FeatureState {
  readonly feature: Feature;
  /** @internal The time slice that it rests on; the feature's own element if there is none. */
  readonly node: DataNode;
  /** Of that slice: `BASELINE` or `SNAPSHOT`, or a delta's if the data has nothing for the delta to change. */
  readonly interpretation: string | undefined;

  /** @internal In the order in which they apply. */
  readonly slices: readonly TimeSlice[];
  /** @internal */
  readonly time: number | undefined;

  #properties: { readonly revision: number; readonly nodes: readonly DataNode[] } | undefined;

  /** @internal */
  constructor(feature: Feature, slices: readonly TimeSlice[], time: number | undefined) {
    this.feature = feature;
    this.node = slices.length > 0 ? slices[0].node : feature.nodes[0];
    this.interpretation = slices.length > 0 ? slices[0].interpretation : undefined;
    this.slices = slices;
    this.time = time;
  }

  /** The time slices that make it, in the order in which they apply. */
  get timeSlices(): DataObject[] {
    return this.slices.map(({ node }) => objectOf(node));
  }

  /** @internal The property elements in force, in the schema's order: the feature's own, then its slice's with deltas applied. */
  get propertyNodes(): readonly DataNode[] {
    const element = this.#element;
    if (!element) return this.node.elements;
    const revision = this.slices.reduce((sum, { node }) => sum + node.revision, element.revision);
    if (this.#properties?.revision !== revision) {
      this.#properties = { revision, nodes: this.feature.timeline?.propertiesOf(this.slices) ?? [] };
    }
    return this.#properties.nodes;
  }

  /** What the feature is called, as in `EAR2`. */
  get designator(): string | undefined {
    const { adapter } = this.feature;
    return adapter.designatorOf?.(this) ?? givenNamed(this.propertyNodes, "designator").at(0)?.text.trim();
  }

  /** When the feature ceases to exist, if the data says so. */
  get endOfLife(): Date | undefined {
    const end = this.feature.timeline?.endOfLife;
    return end === undefined ? undefined : new Date(end);
  }

  /** The ids of the NOTAM events that shape it. */
  get events(): string[] {
    const { adapter, store } = this.feature;
    const ids: string[] = [];
    for (const slice of this.slices)
      for (const { id } of adapter.schedules?.events?.of(slice, store) ?? []) ids.push(id);
    return ids.length > 1 ? [...new Set(ids)] : ids;
  }

  /** An airspace's activations, or another feature's availabilities, with their hours and levels. */
  get activations(): readonly Activation[] {
    return rulesOf(this).source.activations;
  }

  /** An airspace's classes, with their hours and levels. The class is in each one's `status`. */
  get classes(): readonly Activation[] {
    return rulesOf(this).source.classes;
  }

  get isAirspace(): boolean {
    return this.feature.featureType === this.feature.adapter.airspaces?.type;
  }

  /** An airspace's overall limits, also where it has no footprint. */
  get limits(): VerticalLimits | undefined {
    return this.volume()?.limits;
  }

  /**
   * A property's value, as a data object's `get` gives it: null if nil, undefined if absent, a list if repeated.
   * @param name The property's name, as in `designator`.
   * @throws `property-unknown` for one that its type does not have.
   */
  get(name: string): DataValue {
    if (typeof name !== "string") throw argumentError("get", "name", "the name of a property", name);
    const property = this.node.type.property(name);
    const element = this.#element;
    if (!property && element && name !== "timeSlice" && element.type.property(name)) return objectOf(element).get(name);
    const { local, namespace } = property?.declaration.name ?? { local: name, namespace: undefined };
    const holders = this.slices.length < 2 || property?.kind === "attribute" ? [] : this.propertyNodes;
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
   * @param options The tolerance, and how the geometry is read.
   * @throws `limit-exceeded`, and `option-unknown` or `argument-invalid` for wrong options.
   */
  geometry(options?: GeometryOptions): FeatureGeometry {
    checkOptions("geometry", options, GEOMETRY_OPTIONS);
    return this.feature.adapter.geometry(this, this.context(options));
  }

  /**
   * An airspace's volume on WGS 84, with its layers; undefined for any other feature.
   * @param options As for `geometry`.
   * @throws As `geometry` does.
   */
  volume(options?: GeometryOptions): Volume | undefined {
    checkOptions("volume", options, GEOMETRY_OPTIONS);
    return this.isAirspace ? this.feature.adapter.airspaces?.volume(this, this.context(options)) : undefined;
  }

  /** Its feature's id and type, and the properties in force by name, for `JSON.stringify`. */
  toJSON(): Record<string, unknown> {
    const { id, featureType } = this.feature;
    const names = [this.node, ...this.slices.slice(1).map(({ node }) => node)].flatMap((node) =>
      Object.keys(objectOf(node).toJSON()),
    );
    const isKnown = (name: string): boolean =>
      this.node.type.property(name) !== undefined || this.propertyNodes.some((each) => each.name.local === name);
    const properties = names.filter((name) => name !== "id" && isKnown(name)).map((name) => [name, this.get(name)]);
    return { id, featureType, ...Object.fromEntries(properties) };
  }

  /** @internal For `console.log`. */
  [Symbol.for("nodejs.util.inspect.custom")](): object {
    return this.toJSON();
  }

  /** @internal Any geometry element or property of this state, with its links followed at the same time. */
  evaluate(node: DataNode, options?: GeometryOptions): Geometry | undefined {
    return this.context(options).evaluate(node);
  }

  /** @internal */
  context(options?: GeometryOptions): EvaluationContext {
    return EvaluationContext.of(this.feature.store, this.time, options ?? undefined);
  }

  /** The feature element around its time slice. */
  get #element(): DataNode | undefined {
    return this.slices.length > 0 ? this.node.parent?.parent : undefined;
  }
}
