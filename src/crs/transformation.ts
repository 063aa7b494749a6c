import { AerogmlError } from "../diagnostics/index.js";
import { misfitOf } from "./area.js";
import { isSameCrs, type Crs, type CrsNotice } from "./crs.js";
import { shiftDatum } from "./datum-shift.js";
import { fromGeocentric, toGeocentric, type Position } from "./geocentric.js";
import { projectionOf } from "./projection.js";

/** Carries coordinates from one CRS to another, both in the form that shapes hold: see `Crs`. */
export interface Transformation {
  /** True where the numbers stay as they are. */
  readonly isIdentity: boolean;
  /**
   * Transforms flat coordinates in place, and gives what there is to warn of. A height changes only its unit.
   * Throws an `AerogmlError` for a position out of a projection's range.
   */
  apply(coordinates: Float64Array | number[], dimension: number): CrsNotice | undefined;
}

type Step = ((p: Position) => CrsNotice | undefined) | ((p: Position) => void);

const known = new WeakMap<Crs, WeakMap<Crs, Transformation>>();

/**
 * The transformation between two CRSs, built once. Throws an `AerogmlError` for a CRS that cannot be transformed, or
 * that needs proj4 before that is loaded.
 */
export function transformation(from: Crs, to: Crs): Transformation {
  let targets = known.get(from);
  if (!targets) known.set(from, (targets = new WeakMap()));
  let found = targets.get(to);
  if (!found) targets.set(to, (found = create(from, to)));
  return found;
}

function create(from: Crs, to: Crs): Transformation {
  const steps = isSameCrs(from, to) ? [] : [...towardsDegrees(from, 1), ...shifts(from, to), ...towardsDegrees(to, -1)];
  const p = { x: 0, y: 0, z: 0 };
  return {
    isIdentity: steps.length === 0,
    apply(coordinates, dimension) {
      let notice: CrsNotice | undefined;
      for (let i = 0; steps.length > 0 && i < coordinates.length; i += dimension) {
        p.x = coordinates[i];
        p.y = coordinates[i + 1];
        p.z = dimension > 2 ? coordinates[i + 2] : 0;
        for (let k = 0; k < steps.length; k++) notice = steps[k](p) ?? notice;
        if (!Number.isFinite(p.x + p.y) || (to.kind === "geographic" && Math.abs(p.y) > 90 + 1e-9)) {
          const position = `${coordinates[i]} ${coordinates[i + 1]}`;
          const misfit = misfitOf(from, coordinates[i], coordinates[i + 1]);
          const message = `the position ${position} in ${from.id} has no place in ${to.id}`;
          throw new AerogmlError("crs-out-of-range", misfit?.cure ? `${message}: ${misfit.message}` : message);
        }
        coordinates[i] = p.x;
        coordinates[i + 1] = p.y;
        if (dimension > 2) coordinates[i + 2] = p.z;
      }
      return notice;
    },
  };
}

/** The steps from a CRS to degrees from Greenwich and metres of height on its own datum, or back with `sign` -1. */
function towardsDegrees(crs: Crs, sign: 1 | -1): Step[] {
  const { id, kind, datum, unsupported, heightUnit } = crs;
  if (unsupported) throw new AerogmlError("crs-unsupported", `cannot transform ${id}: ${unsupported}`);
  const moves: Step[] = [];
  const unit = kind === "geographic" ? 1 : crs.unit ** sign;
  if (unit !== 1 || heightUnit !== 1) {
    moves.push((p) => {
      p.x *= unit;
      p.y *= unit;
      p.z *= heightUnit ** sign;
    });
  }
  if (kind === "projected") moves.push(projectionOf(crs)[sign > 0 ? "inverse" : "forward"]);
  if (kind === "geocentric") moves.push((p) => (sign > 0 ? fromGeocentric : toGeocentric)(p, datum));
  if (datum.primeMeridian !== 0) moves.push((p) => void (p.x += sign * datum.primeMeridian));
  return sign > 0 ? moves : moves.reverse();
}

function shifts({ datum: from }: Crs, { datum: to }: Crs): Step[] {
  const steps: Step[] = [];
  if ((from.plain ?? from) === (to.plain ?? to)) return steps;
  if (from.shifts) steps.push((p) => shiftDatum(p, from, 1));
  if (to.shifts) steps.push((p) => shiftDatum(p, to, -1));
  return steps;
}
