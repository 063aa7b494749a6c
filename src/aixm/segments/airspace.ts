import { ais, AirspaceVolume, compositeError, editError, formatLimit, lineThrough } from "../../ais/index.js";
import { referenceOf, throwProblem, type Airspace, type AirspaceSource } from "../../ais/index.js";
import type { LimitSide, SegmentDefinition, TextField, VerticalLimit } from "../../ais/index.js";
import type { Volume, VolumeKind, VolumeOperation, VolumeSource } from "../../ais/index.js";
import { metresPerUnit } from "../../crs/index.js";
import { childText, givenChild, givenNamed, type EvaluationContext, type FeatureState } from "../../dataset/index.js";
import { AerogmlError, quote } from "../../diagnostics/index.js";
import { isCurve, patchesWithin, type Curve } from "../../geometry/index.js";
import { GeometryFault } from "../../gml/index.js";
import { objectOf, type DataNode, type DataObject, type PropertyKey } from "../../model/index.js";
import { componentNodes, orderedComponents, volumeIn, type Component } from "../geometry/components.js";
import { follow } from "../geometry/links.js";
import { volumeOf } from "../geometry/volume.js";
import { legsOf, piecesOf, ringIn, type Leg } from "./legs.js";
import { runsOf } from "./runs.js";
import { writeLine, writeRing } from "./write-ring.js";

/** An AIXM 5 airspace, as one whose edits reach the elements in force at that time. */
export function aixm5Airspace(state: FeatureState, context: EvaluationContext): Airspace {
  return ais.create("Airspace").bind(new SliceSource(state, context));
}

/** An airspace in its time slices; with `component`, that one volume of it. */
class SliceSource implements AirspaceSource, VolumeSource {
  readonly #volumes = new WeakMap<DataNode, AirspaceVolume>();

  constructor(
    private readonly first: FeatureState,
    private readonly context: EvaluationContext,
    private readonly component?: DataNode,
  ) {}

  /** The present one, also after an edit. */
  get #state(): FeatureState {
    return this.context.current.stateOf(this.first.feature) ?? this.first;
  }

  revision(): number {
    return this.context.store.revision;
  }

  node(): DataNode {
    return this.component ? (volumeIn(this.component) ?? this.component) : this.#state.node;
  }

  properties(): DataObject {
    return this.component ? objectOf(this.node()) : propertiesInForce(this.#state);
  }

  slices(): DataObject[] {
    return this.#state.timeSlices;
  }

  volumes(): AirspaceVolume[] {
    return this.#components().map(({ node }) => {
      let volume = this.#volumes.get(node);
      if (!volume) {
        const source = new SliceSource(this.first, this.context, node);
        this.#volumes.set(node, (volume = new AirspaceVolume(ais.create("Airspace").bind(source), source)));
      }
      return volume;
    });
  }

  operation(): VolumeOperation {
    return this.#components()[this.#place()].operation;
  }

  kind(): VolumeKind {
    if (this.#given("horizontalProjection")) return "outline";
    return this.#given("centreline") ? "corridor" : "contributor";
  }

  width(): number | undefined {
    const width = this.kind() === "corridor" ? this.#given("width") : undefined;
    const unit = metresPerUnit(width?.attribute("uom") ?? "");
    return width && unit ? Number(width.text) * unit : undefined;
  }

  writeWidth(metres: number): void {
    const old = this.#given("width")?.attribute("uom") ?? "";
    const uom = metresPerUnit(old) ? old : "M";
    objectOf(this.node()).set("width", { value: Number((metres / (metresPerUnit(uom) ?? 1)).toFixed(6)), uom });
  }

  contributor(): Airspace | undefined {
    const dependency = this.kind() === "contributor" ? this.#given("contributorAirspace")?.child() : undefined;
    const link = dependency && givenChild(dependency, "theAirspace");
    const state = link && follow(link, "volume", this.context.current);
    return !state || state instanceof GeometryFault || !state.isAirspace
      ? undefined
      : aixm5Airspace(state, this.context);
  }

  texts(): Partial<Record<TextField, string>> {
    const text = (local: string): string | undefined => this.#inForce(local).at(0)?.text.trim();
    const classes = new Set(this.#classLayers().map((layer) => childText(layer, "classification")));
    return {
      identifier: this.#state.feature.id,
      designator: text("designator"),
      name: text("name"),
      type: text("type"),
      class: classes.size === 1 ? [...classes][0] : undefined,
    };
  }

  volume(): Volume {
    const whole = volumeOf(this.#state, this.context.current);
    if (!this.component) return whole;
    const [{ definition }, place] = [whole, this.#place()];
    return definition.kind === "composite" && this.#components().length > 1 ? definition.steps[place].volume : whole;
  }

  segmentsAre(): "computed" | "centreline" | undefined {
    if (this.kind() === "outline") return undefined;
    return this.component && this.kind() === "corridor" ? "centreline" : "computed";
  }

  segments(): SegmentDefinition[] {
    const form = this.segmentsAre();
    if (form === "computed") return computedSegments(this.volume(), () => compositeError(this.#madeOf(), this.node()));
    return (form ? this.#centreline() : this.#outline().legs).map(({ definition }) => definition);
  }

  writeText(field: TextField, text: string | undefined): void {
    if (field === "identifier") throw editError("the identifier of a feature is what links to it rest on", this.node());
    const owner = this.#owner(field);
    const layers = field === "class" ? this.#classLayers() : [];
    if (field !== "class") owner.set(field, text);
    else if (layers.length > 1) throw editError("the airspace has a class for each of several layers", layers[0]);
    else if (layers.length === 1 && text !== undefined) objectOf(layers[0]).set("classification", text);
    else owner.set("class", text === undefined ? undefined : [{ classification: text }]);
  }

  writeLimit(side: LimitSide, limit: VerticalLimit | undefined): void {
    const volume = this.#loneVolume();
    const dependency = volume?.child("contributorAirspace")?.child();
    if (!volume || (dependency && childText(dependency, "dependency") === "FULL_GEOMETRY")) {
      throw editError("the airspace's limits are those of the volumes that it is made of", this.node());
    }
    const { value, uom } = limit ?? {};
    if (limit && (typeof value === "number" ? !uom : !/^(GND|UNL|FLOOR|CEILING)$/.test(value ?? ""))) {
      throw editError(`the limit ${quote(formatLimit(limit))} needs a number and a unit`, volume);
    }
    const text = typeof value === "number" ? String(Number(value.toFixed(4))) : value;
    objectOf(volume).set(`${side}Limit`, limit && { value: text, uom });
    objectOf(volume).set(`${side}LimitReference`, limit && referenceOf(limit));
  }

  writeSegments(segments: readonly SegmentDefinition[]): void {
    const form = this.segmentsAre();
    if (form === "computed") throw compositeError(this.#madeOf(), this.node());
    if (form === "centreline") return this.#writeCentreline(lineThrough(segments));
    const { ring, legs } = this.#outline();
    if (!ring) throw editError("the airspace's outline is a link to a surface that others may share", this.node());
    writeRing(ring, runsOf(legs, segments));
  }

  #outline(): { ring: DataNode | undefined; legs: Leg[] } {
    const volume = this.volume();
    const projection = this.#given("horizontalProjection") as DataNode;
    throwProblem(volume);
    const { footprint } = volume.definition.kind === "prism" ? volume.evaluate() : {};
    if (!footprint || footprint.holes.length > 0) throw compositeError("bounded by more than one ring", projection);
    const [ring, curve] = [ringIn(projection), footprint.exterior];
    return { ring, legs: ring ? legsOf(piecesOf(ring, this.context.current.gml), curve) : legsAlong(curve) };
  }

  /** The last leg only marks the end of the line. */
  #centreline(): Leg[] {
    const { footprint, problem } = this.volume().evaluate();
    throwProblem({ problem });
    const axis = footprint?.plain.kind === "geoBuffer" ? footprint.plain.base : undefined;
    if (!axis || !isCurve(axis)) throw compositeError("a corridor of several lines", this.node());
    const legs = legsAlong(axis);
    return legs.at(-1)?.piece ? [...legs, { definition: { kind: "geodesic", start: axis.end }, end: axis.end }] : legs;
  }

  #writeCentreline(line: Curve): void {
    const container = this.#given("centreline")?.child()?.child("segments");
    const pieces = container?.children.flatMap((segment) => piecesOf(segment, this.context.current.gml));
    if (!pieces || !writeLine(pieces, line)) {
      throw editError(
        "the centre line is a link, is not in degrees of WGS 84, or would have a rhumb line",
        this.node(),
      );
    }
  }

  #madeOf(): string {
    if (!this.#loneVolume()) return "made of several volumes";
    return this.kind() === "corridor" ? "a corridor" : "derived from another";
  }

  #components(): Component[] {
    const nodes = componentNodes(this.#state.propertyNodes);
    const ordered = nodes.length === 0 ? [] : orderedComponents(nodes);
    if (ordered instanceof GeometryFault) throw new AerogmlError(ordered.code, ordered.message, ordered.node.location);
    return ordered;
  }

  #place(): number {
    const place = this.#components().findIndex(({ node }) => node === this.component);
    if (place < 0) throw editError("the volume is no longer one of its airspace's", this.node());
    return place;
  }

  #given(local: string): DataNode | undefined {
    const volume = this.#loneVolume();
    return volume && givenChild(volume, local);
  }

  #loneVolume(): DataNode | undefined {
    const components = this.component ? [this.component] : componentNodes(this.#state.propertyNodes);
    return components.length === 1 ? volumeIn(components[0]) : undefined;
  }

  #classLayers(): DataNode[] {
    return this.#inForce("class").flatMap(({ children }) => children);
  }

  /** `gml:name` is not the airspace's own `name`. */
  #inForce(local: string): DataNode[] {
    const { propertyNodes, node } = this.#state;
    return givenNamed(propertyNodes, local).filter(({ name }) => name.namespace === node.name.namespace);
  }

  /** The time slice whose value of a property is in force: a delta's, if one replaces it. */
  #owner(local: string): DataObject {
    const { propertyNodes, node } = this.#state;
    const property = propertyNodes.find(({ name }) => name.local === local && name.namespace === node.name.namespace);
    return objectOf(property?.parent ?? node);
  }
}

/** The segments of a footprint that is worked out, to 1 m. Throws `refusal` if that is not one ring. */
export function computedSegments(volume: Volume, refusal: () => Error): SegmentDefinition[] {
  const { footprint, problem } = volume.evaluate();
  throwProblem({ problem });
  const [only, ...others] = footprint ? patchesWithin(footprint, 1) : [];
  if (!only || others.length + only.holes.length > 0) throw refusal();
  return legsAlong(only.exterior).map(({ definition }) => definition);
}

/** The legs of a curve that has no elements of its own. */
function legsAlong(curve: Curve): Leg[] {
  return legsOf([{ member: undefined, element: undefined, curve, srsName: undefined }], curve);
}

/** The time slice that a state rests on. Where deltas are in force, a property is that of the last to give it. */
function propertiesInForce(state: FeatureState): DataObject {
  const base = objectOf(state.node);
  if (state.slices.length < 2) return base;
  const ownerOf = (key: PropertyKey): DataObject => {
    const name = (typeof key === "string" || typeof key === "number" ? base.dataType.property(key) : key)?.declaration
      ?.name;
    const holder = state.propertyNodes.find(
      ({ name: { local, namespace } }) => local === name?.local && namespace === name.namespace,
    );
    return holder?.parent && state.slices.some(({ node }) => node === holder.parent) ? objectOf(holder.parent) : base;
  };
  const view = Object.create(base) as Record<string, unknown>;
  for (const method of ["get", "has", "set", "add", "remove"]) {
    const value = (key: PropertyKey, given: unknown): unknown => {
      const owner = ownerOf(key);
      return Reflect.apply(Reflect.get(owner, method), owner, [key, given]);
    };
    Object.defineProperty(view, method, { value });
  }
  return view as unknown as DataObject;
}
