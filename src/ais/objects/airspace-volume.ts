import { positive, type Surface } from "../../geometry/index.js";
import type { DataObject } from "../../model/index.js";
import type { VerticalLimit } from "../volumes/limits.js";
import type { VolumeOperation } from "../volumes/volume.js";
import type { Airspace } from "./airspace.js";
import type { AirspaceSegment, SegmentFields } from "./segment.js";
import { editError } from "./source.js";

/** How a volume's footprint is given. */
export type VolumeKind = "outline" | "corridor" | "contributor";

/** What a format knows of a volume, beside its segments and limits. */
export interface VolumeSource {
  operation(): VolumeOperation;
  kind(): VolumeKind;
  width(): number | undefined;
  writeWidth(metres: number): void;
  contributor(): Airspace | undefined;
}

/**
 * One of the volumes that an airspace is made of: a footprint between limits. An edit reaches its XML.
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { DataSet, decode } from "aerogml";
 *
 * for (const airspace of new DataSet([decode(readFileSync("samples/airspaces.xml"))]).airspaces()) {
 *   if (airspace.volume.problem) continue;
 *   for (const { operation, kind, segments } of airspace.volumes) console.log(operation, kind, segments.length);
 * }
 * ```
 */
export class AirspaceVolume {
  readonly #own: Airspace;
  readonly #source: VolumeSource | undefined;

  /** @internal `own` is an airspace of this volume alone. */
  constructor(own: Airspace, source?: VolumeSource) {
    this.#own = own;
    this.#source = source;
  }

  /** How it joins the volumes before it. */
  get operation(): VolumeOperation {
    return this.#source?.operation() ?? "BASE";
  }

  /** Whether its footprint is an outline, a corridor along a centre line, or that of another airspace. */
  get kind(): VolumeKind {
    return this.#source?.kind() ?? "outline";
  }

  /** The element that it was read from. */
  get source(): DataObject | undefined {
    return this.#own.source;
  }

  /** The airspace whose footprint it takes. Edit that one to change this. */
  get contributor(): Airspace | undefined {
    return this.#source?.contributor();
  }

  /** A corridor's metres from side to side. */
  get width(): number | undefined {
    return this.#source?.width();
  }

  set width(metres: number) {
    if (this.kind !== "corridor") throw editError("only a corridor has a width", this.source?.dataNode);
    this.#source?.writeWidth(positive("width", metres));
  }

  /** Its own lower limit, with `FLOOR` resolved. */
  get lowerLimit(): VerticalLimit | undefined {
    return this.#own.lowerLimit;
  }

  set lowerLimit(limit: VerticalLimit | undefined) {
    this.#own.lowerLimit = limit;
  }

  /** Its own upper limit, with `CEILING` resolved. */
  get upperLimit(): VerticalLimit | undefined {
    return this.#own.upperLimit;
  }

  set upperLimit(limit: VerticalLimit | undefined) {
    this.#own.upperLimit = limit;
  }

  /**
   * Its outline; for a corridor its centre line, which ends at the start of the last segment. A contributor's can only
   * be read.
   * @throws `airspace-composite` if an outline has holes or several pieces.
   */
  get segments(): readonly AirspaceSegment[] {
    return this.#own.segments;
  }

  set segments(segments: readonly SegmentFields[]) {
    this.#own.segments = segments;
  }

  /** As {@link Airspace.addSegment}. */
  addSegment(segment: SegmentFields): AirspaceSegment {
    return this.#own.addSegment(segment);
  }

  /** As {@link Airspace.insertSegment}. */
  insertSegment(index: number, segment: SegmentFields): AirspaceSegment {
    return this.#own.insertSegment(index, segment);
  }

  /** As {@link Airspace.removeSegment}. */
  removeSegment(segment: AirspaceSegment | number): boolean {
    return this.#own.removeSegment(segment);
  }

  /** As {@link Airspace.footprint}, for this volume alone. */
  footprint(tolerance?: number): Surface {
    return this.#own.footprint(tolerance);
  }
}
