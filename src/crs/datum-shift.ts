import { degreesOutside } from "./area.js";
import { crs84 } from "./built-in.js";
import type { CrsNotice, Datum, DatumShift } from "./crs.js";
import { applyHelmert, fromGeocentric, toGeocentric, type Position } from "./geocentric.js";

/** Metres. A shift that may be further off is reported. EPSG's figure includes a metre for WGS 84 itself. */
const GOOD_ENOUGH = 1.5;

/** Metres. A datum that needs no shift at this accuracy counts as WGS 84, which is itself only good to 2 m. */
const AS_GOOD_AS_WGS84 = 4;

/** Degrees. A datum that counts as WGS 84 still does so this far outside its country. */
const OVER_THE_BORDER = 2;

/** Degrees. Further outside its area than this, a shift is no better than none. */
const FARTHEST = 20;

/**
 * Moves a position (degrees from Greenwich) from `datum` to WGS 84, or back with `sign` -1, and keeps its height.
 * Like PROJ it takes the best shift whose area holds the point; outside them all, the nearest. Gives what there is to
 * warn of.
 */
export function shiftDatum(p: Position, datum: Datum, sign: 1 | -1): CrsNotice | undefined {
  let used: DatumShift | undefined;
  let better: DatumShift | undefined;
  let least = FARTHEST;
  for (const shift of datum.shifts ?? []) {
    const distance = degreesOutside(shift.area, p);
    if (shift.grid) {
      if (distance === 0) better ??= shift;
    } else if (distance < least) {
      used = shift;
      least = distance;
      if (distance === 0) break;
    }
  }
  if (used) applyShift(p, datum, used, sign);
  const holds = least <= (used?.helmert || used?.offset ? 0 : OVER_THE_BORDER);
  return noticeOf(datum, holds ? used : undefined, better);
}

function applyShift(p: Position, datum: Datum, { offset, helmert }: DatumShift, sign: 1 | -1): void {
  if (offset && sign > 0) addOffset(p, offset, sign);
  if (helmert) {
    const { x, z } = p;
    const wgs84 = crs84().datum;
    const local = offset ? wgs84 : datum;
    p.z = 0;
    toGeocentric(p, sign > 0 ? local : wgs84);
    applyHelmert(p, helmert, sign);
    fromGeocentric(p, sign > 0 ? wgs84 : local);
    p.x += 360 * Math.round((x - p.x) / 360);
    p.z = z;
  }
  if (offset && sign < 0) addOffset(p, offset, sign);
}

function addOffset(p: Position, offset: readonly number[], sign: number): void {
  p.x += sign * offset[0];
  p.y += sign * offset[1];
}

const notices = new WeakMap<object, Map<DatumShift | undefined, CrsNotice>>();

function noticeOf(datum: Datum, used?: DatumShift, better?: DatumShift): CrsNotice | undefined {
  if ((used?.accuracy ?? Infinity) <= (used?.helmert || used?.offset ? GOOD_ENOUGH : AS_GOOD_AS_WGS84))
    return undefined;
  let known = notices.get(used ?? datum);
  if (!known) notices.set(used ?? datum, (known = new Map()));
  let notice = known.get(better);
  if (!notice) known.set(better, (notice = describe(datum, used, better)));
  return notice;
}

function describe({ name }: Datum, used?: DatumShift, better?: DatumShift): CrsNotice {
  const subject = `the shift from ${name} to WGS 84`;
  const error = used?.accuracy
    ? `about ${used.accuracy} m`
    : "an unknown distance, for an old datum hundreds of metres";
  const effect = `positions may be off by ${error}`;
  if (better) {
    return { code: "crs-grid-missing", message: `${subject} needs the grid ${better.grid}; without it ${effect}` };
  }
  const cause = used ? "is approximate" : "is not known for this place";
  return { code: "crs-shift-approximate", message: `${subject} ${cause}; ${effect}` };
}
