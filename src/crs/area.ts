import { positiveDegrees, type FlatPoints } from "../geometry/index.js";
import type { Projection } from "./common-projections.js";
import type { Crs, CrsNotice } from "./crs.js";
import { projParameters } from "./proj-string.js";
import { roughProjectionOf } from "./projection.js";

/** CRSs are used well beyond their areas, as a country uses one UTM zone. In degrees. */
const MARGIN = 10;

/** Areas are stored in whole degrees, and data runs a little past them. */
const NEAR = 1;
const METRES_PER_DEGREE = 111e3;

/** No map of the Earth has a coordinate of more metres, though some put a pole at a quarter of this. */
const LARGEST = 1e9;

/** Some grids write the number of the zone in front of an easting of six digits. */
const ZONE = 1e6;

/** Why a position does not fit its CRS. */
export interface Misfit extends CrsNotice {
  /** What would make it fit. */
  readonly cure?: "axes" | "zone" | "degrees";
  /** Whether it is no place on Earth at all. */
  readonly nowhere: boolean;
}

const projections = /* @__PURE__ */ new WeakMap<Crs, Projection | undefined>();

/** Why positions do not fit their CRS, going by the first and by the one furthest from it. */
export function misfitIn(crs: Crs, { coordinates: c, dimension }: FlatPoints): Misfit | undefined {
  const geographic = crs.kind === "geographic";
  if (geographic && !crs.area) return undefined;
  let furthest = 0;
  let most = geographic ? NEAR : (NEAR * METRES_PER_DEGREE) / crs.unit;
  for (let i = dimension; i < c.length; i += dimension) {
    const distance = Math.abs(c[i] - c[0]) + Math.abs(c[i + 1] - c[1]);
    if (distance > most) [furthest, most] = [i, distance];
  }
  const far = furthest > 0 ? misfitOf(crs, c[furthest], c[furthest + 1]) : undefined;
  return far?.nowhere ? far : (misfitOf(crs, c[0], c[1]) ?? far);
}

/** Undefined for a position in or near the CRS's area. It loads nothing, so its answer is always the same. */
export function misfitOf(crs: Crs, x: number, y: number): Misfit | undefined {
  const off = degreesFromArea(crs, x, y);
  // Zeros stand for an unknown place, and tell nothing of the CRS.
  if (off <= NEAR || (x === 0 && y === 0)) return undefined;
  // A transverse Mercator map runs on over the pole, where no northing of its area lies.
  const isOverPole = off > MARGIN && Math.abs(y) * crs.unit > 11 * ZONE && crs.projection?.includes("tmerc");
  const nowhere = off === Infinity || isOverPole === true;
  const lead = `positions lie ${nowhere ? "outside the range" : "far outside the area"} of ${crs.id}`;
  const fits = (east: number, north: number, within: number): boolean =>
    crs.area !== undefined && degreesFromArea(crs, east, north) <= within;
  if (fits(y, x, off > MARGIN ? NEAR : 0)) {
    const message = `${lead}, and inside it with their axes exchanged; see --axis-order`;
    return { code: "crs-axes-suspect", message, cure: "axes", nowhere };
  }
  if (off <= MARGIN) return undefined;
  const misfit = { code: "crs-area-suspect", nowhere } as const;
  if (crs.kind !== "projected") return { ...misfit, message: lead };
  if (Math.abs(x) <= 180 && Math.abs(y) <= 180) {
    return { ...misfit, message: `${lead}, and look like degrees; check srsName`, cure: "degrees" };
  }
  const withZone = (east: number, north: number): string | undefined => {
    const parameters = projParameters(crs.projection ?? "");
    const [own, given] = [Number(parameters.get("x_0")), east].map((each) => Math.floor(each / ZONE));
    const meridian = Number(parameters.get("lon_0"));
    const zones = [0, (meridian + 183) / 6, ((meridian + 183) / 6) % 10, meridian / 3, (meridian + 3) / 6];
    if (!zones.includes(given) || !fits(own * ZONE + (east % ZONE), north, MARGIN / 2)) return undefined;
    return `${own === 0 ? `without the zone number ${given}` : `with the zone number ${own}`} in front of the easting`;
  };
  const [plain, exchanged] = crs.projection?.includes("tmerc") ? [withZone(x, y), withZone(y, x)] : [];
  const change = plain ?? (exchanged && `with their axes exchanged and ${exchanged}`);
  return {
    ...misfit,
    message: change ? `${lead}, and inside it ${change}; check srsName` : lead,
    cure: change ? "zone" : undefined,
  };
}

/** Infinite for a position that is no place, and 0 where there is no telling. */
export function degreesFromArea(crs: Crs, x: number, y: number): number {
  const { kind, unit, area, projection = "" } = crs;
  const p = { x, y, z: 0 };
  if (kind !== "geographic") {
    if (Math.max(Math.abs(x), Math.abs(y)) * unit > LARGEST) return Infinity;
    if (!projections.has(crs)) projections.set(crs, roughProjectionOf(crs));
    const rough = projections.get(crs);
    if (!rough) return 0;
    p.x *= unit;
    p.y *= unit;
    rough.inverse(p);
  }
  if (!(Math.abs(p.y) <= 90 + 1e-7 && Math.abs(p.x) <= 540)) return Infinity;
  p.x += crs.datum.primeMeridian;
  if (Math.abs(p.y) > 89.5 && /=(web)?merc/.test(projection)) return 2 * MARGIN;
  return area ? degreesOutside(area, p) : 0;
}

/** How far a longitude and a latitude lie outside a box of west, south, east and north. */
export function degreesOutside(area: readonly number[], { x, y }: { x: number; y: number }): number {
  const width = area[2] - area[0] + (area[2] < area[0] ? 360 : 0);
  const pastWest = positiveDegrees(x - area[0]);
  return Math.max(0, Math.min(pastWest - width, 360 - pastWest), area[1] - y, y - area[3]);
}
