import { misfitIn, transformation, transformLine, unknownCrsError } from "../crs/index.js";
import type { Crs, CrsNotice, NamedCrs } from "../crs/index.js";
import type { Curve, FlatPoints } from "../geometry/index.js";

/** What is the same for every CRS of one input. */
export interface OutputCrsOptions {
  /** The CRS of the output; undefined to keep that of the input. */
  readonly target: NamedCrs | undefined;
  /** In metres, or in coordinates where there is no CRS. */
  readonly tolerance: number;
  readonly maxPoints: number;
  notify(notice: CrsNotice): void;
}

/** How shapes in one CRS become coordinates of the output. */
export class OutputCrs {
  /** Whether the output is longitude and latitude in degrees. */
  readonly geographic: boolean;
  /** Whether shapes keep their coordinates. */
  readonly isIdentity: boolean;
  /** How far a chord may lie from its curve, in the lengths of the shapes' reference. */
  readonly tolerance: number;
  readonly maxPoints: number;
  /** The CRS that the coordinates come out in; undefined if the input names none. */
  readonly srs: NamedCrs | undefined;

  readonly #options: OutputCrsOptions;
  readonly #change: readonly [from: Crs, to: Crs] | undefined;
  /** Degrees in the output's angular unit. Shapes hold degrees, whatever the unit of their CRS. */
  readonly #unit: number;
  /** The CRS whose area of use the positions should lie in. Those that are kept as they are can do no harm. */
  readonly #checked: Crs | undefined;

  /** Throws an `AerogmlError` if shapes in `srs` must be transformed and cannot be. */
  constructor(srs: NamedCrs | undefined, options: OutputCrsOptions) {
    const { target, tolerance } = (this.#options = options);
    if (srs && !srs.crs && target) throw unknownCrsError(srs.name);
    const from = srs?.crs;
    const to = from && (target?.crs ?? from);
    this.srs = srs && (target ?? srs);
    this.#change = from && to && from !== to && !transformation(from, to).isIdentity ? [from, to] : undefined;
    this.#checked = target && from;
    this.#unit = to?.kind === "geographic" ? to.unit : 1;
    this.geographic = to?.kind === "geographic" && this.#unit === 1;
    this.isIdentity = !this.#change && this.#unit === 1;
    // Half the tolerance goes to the chords of the curve, and half to their bending.
    this.tolerance = (from && from.kind !== "geographic" ? tolerance / from.unit : tolerance) / (this.#change ? 2 : 1);
    this.maxPoints = options.maxPoints;
  }

  /** A curve's points in the output. They may be the shape's own storage. */
  readonly trace = (curve: Curve): FlatPoints => this.place(curve.linearizeFlat(this.tolerance, this.maxPoints));

  /** A point, or a line whose edges are straight in its own CRS, in the output. */
  readonly place = (given: FlatPoints): FlatPoints => {
    let points = given;
    if (this.#change) {
      const line = transformLine(given, ...this.#change, this.#options.tolerance / 2, this.maxPoints);
      if (line.notice) this.#options.notify(line.notice);
      points = line;
    }
    const misfit = this.#checked && misfitIn(this.#checked, given);
    if (misfit) this.#options.notify(misfit);
    if (this.#unit === 1) return points;
    const { coordinates, dimension } = points;
    return { dimension, coordinates: coordinates.map((c, i) => (i % dimension < 2 ? c / this.#unit : c)) };
  };
}
