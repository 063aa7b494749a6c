import { AerogmlError, diagnostic } from "../../diagnostics/index.js";
import { Bounds, checkPoint, finite, indexBelow, isCurve, listOf, Ring } from "../../geometry/index.js";
import type { ClosedCurve, Curve, Point, Reference, Surface } from "../../geometry/index.js";
import {
  objectOf,
  type DataInput,
  type DataObject,
  type DataValue,
  type PropertyKey,
  type ShapeInput,
} from "../../model/index.js";
import { shiftSegment, type SegmentDefinition } from "../segments/definition.js";
import { legsOf, outlineFault, outlineOf } from "../segments/outline.js";
import { coveredArea } from "../volumes/area.js";
import { heightOf, raised, type VerticalLimit, type VerticalLimits } from "../volumes/limits.js";
import { Volume, type Layer } from "../volumes/volume.js";
import { AirspaceVolume } from "./airspace-volume.js";
import { RingObject } from "./ring-object.js";
import { SegmentList, type AirspaceSegment, type SegmentFields } from "./segment.js";
import { compositeError, editError, frozenSource, LIMIT_FIELDS, TEXT_FIELDS, throwProblem } from "./source.js";
import type { AirspaceSource, LimitSide, TextField } from "./source.js";
import { nameOf, refusal, store, stored } from "./stored.js";

/** A point of an airspace's discretised outline. */
export interface OutlinePoint extends Point {
  /** The index of the segment that it starts, or lies on. */
  readonly segmentIndex: number;
}

/** Gives points along one leg, from its start to its end, both included. */
export type Discretizer = (leg: Curve, segment: AirspaceSegment) => readonly Point[];

/**
 * An airspace, built in code or read from any version of AIXM: a data object, and the ring of its segments. An edit
 * of one that was read reaches its XML. One that is made of several volumes is edited through its `volumes`.
 * @example
 * ```ts
 * import { ais } from "aerogml";
 *
 * const zone = ais.create("Airspace", { lowerLimit: { value: "GND" }, upperLimit: { value: 95, uom: "FL" } });
 * zone.addSegment({ kind: "circle", center: { x: -4, y: 57 }, radius: 9260 });
 * console.log(zone.area(), zone.contains3D({ x: -4, y: 57, z: 1000 }));
 * ```
 */
export class Airspace extends RingObject implements Iterable<OutlinePoint> {
  declare identifier: string | undefined;
  declare designator: string | undefined;
  declare name: string | undefined;
  /** As AIXM 5 spells it: `TMA`, `R`, `D_OTHER`. */
  declare type: string | undefined;
  /** `A` to `G`; undefined also where it differs by level or time. */
  declare class: string | undefined;
  declare lowerLimit: VerticalLimit | undefined;
  declare upperLimit: VerticalLimit | undefined;
  /** Takes the place of the lower limit wherever it is the higher of the two. */
  declare minimumLimit: VerticalLimit | undefined;
  /** Takes the place of the upper limit wherever it is the higher of the two. */
  declare maximumLimit: VerticalLimit | undefined;

  readonly #list = new SegmentList(this);
  #volumes: readonly AirspaceVolume[] | undefined;
  #readAt: { texts?: number; limits?: number } = {};
  #discretizer: Discretizer = (leg) => leg.linearize(1);
  #points: { revision: number; list: readonly OutlinePoint[] } | undefined;

  /** @internal Makes it the view of an airspace in a file. */
  bind(source: AirspaceSource): this {
    this.#list.source = source;
    return this;
  }

  /**
   * The `Ase` or the time slice that it was read from, for all its other properties. Where deltas are in force, such
   * as a NOTAM's, each property is read from, and written to, the slice that has the last word on it.
   */
  get source(): DataObject | undefined {
    const { source } = this.#list;
    const node = source?.node();
    return source?.properties?.() ?? (node && objectOf(node));
  }

  /** The time slices in force, in the order in which they apply; for AIXM 4.5 the `Ase`. None if it was built in code. */
  get sources(): DataObject[] {
    return this.#list.source?.slices?.() ?? (this.source ? [this.source] : []);
  }

  /** Undefined bounds if it has no segments, or the data gives it no geometry. */
  override get bounds(): Bounds {
    const isAbsent = this.volume.problem?.code === "geometry-absent";
    return isAbsent ? new Bounds({ reference: this.reference }) : super.bounds;
  }

  /** The volumes that it is made of, in the order in which they apply, each with its own segments and limits. */
  get volumes(): readonly AirspaceVolume[] {
    return this.#list.source?.volumes?.() ?? (this.#volumes ??= Object.freeze([new AirspaceVolume(this)]));
  }

  override get revision(): number {
    return this.#list.source?.revision() ?? super.revision;
  }

  override get reference(): Reference {
    return super.reference;
  }

  override set reference(reference: Reference) {
    if (this.#list.source) throw editError("an airspace in a file stays on WGS 84; change the reference of a clone");
    super.reference = reference;
  }

  /**
   * The segments of its outline. Where AIXM 5 gives it as a corridor, by a contributor or in several volumes, they are
   * worked out to 1 m and can only be read: edit those of its `volumes`.
   * @throws `airspace-composite` if the airspace is not one ring.
   */
  get segments(): readonly AirspaceSegment[] {
    return this.#list.all;
  }

  set segments(segments: readonly SegmentFields[]) {
    this.#list.replace(segments);
  }

  /** For each segment, the curve from its start to the next one's. */
  get legs(): readonly Curve[] {
    return this.derived("legs", () => legsOf(this.#list.definitions, this.reference));
  }

  /** What turns legs into `points`. By default their chords stay within 1 m of the outline. */
  get discretizer(): Discretizer {
    return this.#discretizer;
  }

  set discretizer(discretizer: Discretizer) {
    if (typeof discretizer !== "function") throw refusal(this, "discretizer", "takes a function");
    this.#discretizer = discretizer;
    this.#points = undefined;
  }

  /** The discretised outline. Its first point is not repeated at the end. */
  get points(): readonly OutlinePoint[] {
    const { revision } = this;
    if (this.#points?.revision !== revision) {
      const { segments } = this;
      const list = this.legs.flatMap((leg, segmentIndex) =>
        listOf("what the discretizer gives", this.#discretizer(leg, segments[segmentIndex]))
          .slice(0, -1)
          .map((p) => ({ ...p, segmentIndex })),
      );
      this.#points = { revision, list: Object.freeze(list) };
    }
    return this.#points.list;
  }

  get pointCount(): number {
    return this.points.length;
  }

  /** The airspace in three dimensions, as it is now. */
  get volume(): Volume {
    return this.#list.source?.volume() ?? this.derived("volume", () => this.#ownVolume());
  }

  override get(property: "timeSlice"): DataObject[];
  override get(property: PropertyKey): DataValue;
  override get(property: PropertyKey): DataValue {
    this.#refresh(nameOf(this, property));
    return super.get(property);
  }

  override has(property: PropertyKey): boolean {
    this.#refresh(nameOf(this, property));
    return super.has(property);
  }

  override set(property: PropertyKey, value: DataInput): void {
    const name = nameOf(this, property);
    if (name === "segments" && (value === undefined || Array.isArray(value))) {
      return this.#list.replace((value ?? []) as SegmentFields[]);
    }
    const { source } = this.#list;
    this.#refresh(name);
    super.set(property, value);
    if (!source) return;
    // Whatever the source makes of it, or if it refuses, the next read shows the source again.
    this.#readAt = {};
    const side = sideOf(name);
    if (side) source.writeLimit(side, stored(this, name) as VerticalLimit | undefined);
    else source.writeText(name as TextField, stored(this, name) as string | undefined);
  }

  override add(property: PropertyKey, value: DataInput | ShapeInput): DataObject;
  override add(property: PropertyKey, value: DataInput): void;
  override add(property: PropertyKey, value: unknown): DataObject {
    if (nameOf(this, property) === "segments") return this.addSegment(value as SegmentFields);
    return super.add(property, value as DataObject);
  }

  override remove(property: PropertyKey, valueOrIndex: DataInput): void {
    const isRemoved = nameOf(this, property) === "segments" && this.removeSegment(valueOrIndex as AirspaceSegment);
    if (!isRemoved) super.remove(property, valueOrIndex);
  }

  /** Its properties by name. One that is made of several volumes has no `segments`. */
  override toJSON(): Record<string, unknown> {
    try {
      for (const name of ["name", "lowerLimit", "segments"]) this.#refresh(name);
    } catch (error) {
      if (!(error instanceof AerogmlError)) throw error;
    }
    return super.toJSON();
  }

  /**
   * Adds a last segment, and gives it.
   * @param segment - Its values, or a segment; one that stands in an airspace already is copied.
   * @throws `segment-invalid` if it lacks what its kind needs, and `airspace-composite` as `segments` says.
   */
  addSegment(segment: SegmentFields): AirspaceSegment {
    return this.#list.insert(segment);
  }

  /**
   * Adds a segment so that it has `index`, and gives it.
   * @param index - From 0 to the count of segments.
   * @param segment - As for `addSegment`, whose errors it has too.
   */
  insertSegment(index: number, segment: SegmentFields): AirspaceSegment {
    return this.#list.insert(segment, indexBelow(index, this.segments.length + 1));
  }

  /**
   * Takes out a segment. Gives false, and changes nothing, for a segment of another airspace.
   * @param segment - The segment, or its index.
   * @throws `segment-invalid` if an airspace in a file would be left with no area.
   */
  removeSegment(segment: AirspaceSegment | number): boolean {
    return this.#list.remove(segment);
  }

  /** The segment at `index`, counted from 0. */
  getSegment(index: number): AirspaceSegment {
    return this.segments[indexBelow(index, this.segments.length)];
  }

  /** The first segment with that `number`. */
  getSegmentByNumber(number: number): AirspaceSegment | undefined {
    finite("number", number);
    return this.segments.find((segment) => segment.number === number);
  }

  /** The point of the discretised outline at `index`, counted from 0. */
  getPoint(index: number): OutlinePoint {
    return this.points[indexBelow(index, this.pointCount)];
  }

  [Symbol.iterator](): Iterator<OutlinePoint> {
    return this.points[Symbol.iterator]();
  }

  /**
   * The exact shape of a lone volume, or else polygons.
   * @param tolerance - The metres by which polygons may stray from the true outline.
   * @throws The reason, if there is none: that of `volume.problem`, or `airspace-empty`.
   */
  footprint(tolerance = 1): Surface {
    const { footprint, problem } = this.volume.evaluate(tolerance);
    throwProblem({ problem });
    return footprint as Surface;
  }

  /**
   * Footprints with limits, whose union is the airspace.
   * @param tolerance - As for `footprint`, whose errors it has too.
   */
  layers(tolerance = 1): Layer[] {
    this.footprint(tolerance);
    return this.volume.layers(tolerance);
  }

  /** The square metres that it covers, also where its outline crosses itself. */
  override area(): number {
    return this.derived("area", () => coveredArea(this.surface(), 1, this.dataNode.document?.limits.maxPoints));
  }

  override contains2D(p: Point): boolean {
    return this.#holds(p, undefined);
  }

  /** `z` is metres above sea level, on a standard day over ground at sea level. `volume.contains` takes better. */
  contains3D(p: Point): boolean {
    return this.#holds(p, { value: p?.z ?? 0, uom: "M", reference: "MSL" });
  }

  /** A deep copy, which no longer belongs to a file. */
  override clone(): this;
  override clone(): Airspace;
  override clone(): Airspace {
    const { source } = this.#list;
    let frozen: AirspaceSource | undefined;
    for (const name of ["name", "lowerLimit"]) this.#refresh(name);
    try {
      const { definitions } = this.#list;
      if (source?.segmentsAre?.()) frozen = frozenSource(source, () => definitions);
    } catch (error) {
      if (!source || !(error instanceof AerogmlError)) throw error;
      frozen = frozenSource(source, () => {
        throw error;
      });
    }
    const copy = objectOf(this.dataNode.clone()) as Airspace;
    copy.reference = this.reference;
    copy.discretizer = this.#discretizer;
    if (frozen) return copy.bind(frozen);
    copy.#list.replace(copy.segments);
    return copy;
  }

  moveTo2D(p: Point): void {
    const { reference } = this;
    checkPoint("p", p, reference);
    let definitions = this.#list.definitions;
    // An outline changes its form as it goes north or south, so its focus needs a few steps to arrive.
    for (let step = 0; ; step++) {
      const { focus } = outlineOf(definitions, reference);
      if (reference.distance(focus, p) < (step < 8 ? 1e-4 : 1)) break;
      if (step === 40) throw new AerogmlError("invalid-shape", "no translation brings the airspace's focus to p");
      definitions = this.#shifted(definitions, reference.deltaX(focus.x, p.x), p.y - focus.y);
    }
    this.#list.redefine(definitions);
  }

  /** As `moveTo2D`, and brings the lower limit to `z` metres above sea level. */
  moveTo3D(p: Point): void {
    const raise = this.#raising((p?.z ?? 0) - (heightOf(this.lowerLimit) ?? NaN));
    this.moveTo2D(p);
    raise();
  }

  translate2D(dx: number, dy: number): void {
    this.#list.redefine(this.#shifted(this.#list.definitions, finite("dx", dx), finite("dy", dy)));
  }

  /** As `translate2D`, and adds `dz` metres to each limit that is a number. */
  translate3D(dx: number, dy: number, dz: number): void {
    const raise = this.#raising(dz);
    this.translate2D(dx, dy);
    raise();
  }

  protected surface(): Surface {
    return this.#isEmpty ? new Ring({ reference: this.reference }) : this.footprint();
  }

  protected ring(): ClosedCurve {
    const footprint = this.surface();
    const { patches, holes, exterior } = footprint;
    if (isCurve(footprint) || (patches.length === 1 && holes.length === 0)) return exterior;
    throw compositeError("bounded by more than one ring", this.#list.source?.node());
  }

  /** Whether it was built in code, and has no segment yet. */
  get #isEmpty(): boolean {
    return !this.#list.source && this.segments.length === 0;
  }

  #ownVolume(): Volume {
    const { definitions } = this.#list;
    const fault = outlineFault(definitions);
    const limits: VerticalLimits = Object.fromEntries(
      Object.entries(LIMIT_FIELDS).flatMap(([name, side]) => (this.has(name) ? [[side, this.get(name)]] : [])),
    );
    return Volume.prism(
      fault ? diagnostic("warning", "segment-invalid", fault) : outlineOf(definitions, this.reference),
      limits,
    );
  }

  #holds(p: Point, altitude: VerticalLimit | undefined): boolean {
    checkPoint("p", p, this.reference);
    if (this.#isEmpty) return false;
    const { volume } = this;
    throwProblem(volume);
    const { inside } = volume.contains(p, altitude);
    if (inside !== undefined) return inside;
    const message = "whether the point is inside depends on a vertical limit that is unknown";
    throw new AerogmlError("airspace-limit-unknown", message, this.#list.source?.node()?.location);
  }

  #shifted(definitions: readonly SegmentDefinition[], dx: number, dy: number): SegmentDefinition[] {
    const shift = (p: Point): Point => ({ ...p, x: this.reference.wrapX(p.x + dx), y: p.y + dy });
    return definitions.map((definition) => shiftSegment(definition, shift));
  }

  /** Checks the height first, and gives the edit to make once the outline has moved. */
  #raising(dz: number): () => void {
    if (!Number.isFinite(dz))
      throw new AerogmlError("invalid-shape", "the change of height must be a known, finite number");
    return () => {
      for (const name of Object.keys(LIMIT_FIELDS)) {
        const limit = this.get(name) as VerticalLimit | undefined;
        if (limit && dz !== 0) this.set(name, { ...raised(limit, dz) });
      }
    };
  }

  /** Reads from the source the group of properties that `name` belongs to. The limits may cost a boolean. */
  #refresh(name: string): void {
    const { source } = this.#list;
    if (!source) return;
    if (name === "segments") return this.#list.refresh();
    const [group, revision] = [sideOf(name) ? "limits" : "texts", source.revision()] as const;
    if (this.#readAt[group] === revision) return;
    if (group === "texts") {
      const texts = source.texts();
      for (const field of TEXT_FIELDS) store(this, field, texts[field]);
    } else {
      const { limits } = source.volume();
      for (const [field, side] of Object.entries(LIMIT_FIELDS)) store(this, field, limits[side] && { ...limits[side] });
    }
    this.#readAt[group] = revision;
  }
}

function sideOf(name: string): LimitSide | undefined {
  return Object.hasOwn(LIMIT_FIELDS, name) ? LIMIT_FIELDS[name as keyof typeof LIMIT_FIELDS] : undefined;
}
