import { AerogmlError, quote } from "../diagnostics/index.js";
import { createCrs, crs84 } from "./built-in.js";
import type { Crs, Datum } from "./crs.js";
import { projParameters } from "./proj-parameters.js";
import { metresPerUnit } from "./units.js";

/** A CRS of the user's own. */
export interface CrsDefinition {
  /** A PROJ string, as in `+proj=utm +zone=32 +ellps=intl +towgs84=-87,-98,-121`. */
  readonly proj: string;
  /** Whether files give the latitude or northing first. Default false. */
  readonly northFirst?: boolean;
  /** Default 2. */
  readonly dimension?: 2 | 3;
}

/** Semi-major axis and inverse flattening, by PROJ's name. */
const ELLIPSOIDS: Readonly<Record<string, readonly [number, number]>> = {
  WGS84: [6378137, 298.257223563],
  GRS80: [6378137, 298.257222101],
  WGS72: [6378135, 298.26],
  GRS67: [6378160, 298.247167427],
  airy: [6377563.396, 299.3249646],
  aust_SA: [6378160, 298.25],
  bessel: [6377397.155, 299.1528128],
  clrk66: [6378206.4, 294.9786982139],
  clrk80: [6378249.145, 293.4663],
  clrk80ign: [6378249.2, 293.4660212936269],
  intl: [6378388, 297],
  krass: [6378245, 298.3],
};

const DATUM_ELLIPSOIDS: Readonly<Record<string, string>> = { WGS84: "WGS84", NAD83: "GRS80" };
const CONSUMED = /^(datum|ellps|a|b|rf|f|R|pm|towgs84|units|to_meter|no_defs|type|wktext|nadgrids)$/;
const WORLD = [-180, -90, 180, 90];

/** Builds a CRS from a PROJ string, and refuses one that leaves the ellipsoid or the unit in doubt. */
export function crsFromDefinition(id: string, { proj, northFirst = false, dimension = 2 }: CrsDefinition): Crs {
  const refuse = (cause: string): never => {
    throw new AerogmlError("crs-bad-definition", `cannot register the CRS ${quote(id)}: ${cause}`);
  };
  const parameters = projParameters(proj);
  const method = parameters.get("proj") ?? refuse("its definition has no +proj");
  const datum = readDatum(id, parameters, refuse);
  if (/^(longlat|latlong|lonlat|latlon)$/.test(method)) {
    return createCrs(id, "geographic", datum, { northFirst, dimension });
  }
  const toMetre = parameters.get("to_meter");
  const unit = toMetre === undefined ? metresPerUnit(parameters.get("units") ?? "m") : Number(toMetre);
  if (!unit || unit < 0) return refuse("its unit is not known; give +to_meter");
  if (method === "geocent") return createCrs(id, "geocentric", datum, { unit, heightUnit: unit, dimension: 3 });
  const projection = [...parameters]
    .filter(([key]) => !CONSUMED.test(key))
    .map(([key, value]) => `+${key}${value && `=${value}`}`)
    .join(" ");
  return createCrs(id, "projected", datum, { northFirst, dimension, unit, projection });
}

function readDatum(name: string, parameters: Map<string, string>, refuse: (cause: string) => never): Datum {
  const number = (key: string): number => Number(parameters.get(key) || NaN);
  const entry = <T>(table: Readonly<Record<string, T>>, key = ""): T | undefined =>
    Object.hasOwn(table, key) ? table[key] : undefined;
  const datumEllipsoid = entry(DATUM_ELLIPSOIDS, parameters.get("datum"));
  if (parameters.has("datum") && !datumEllipsoid) refuse("its +datum is not known; give +ellps and +towgs84");
  const [a, inverseFlattening] = entry(ELLIPSOIDS, parameters.get("ellps") ?? datumEllipsoid) ?? [NaN, NaN];
  const semiMajorAxis = number("R") || number("a") || a;
  const flattenings = [number("f"), 1 / number("rf"), 1 - number("b") / semiMajorAxis, 1 / inverseFlattening, 0];
  const flattening = parameters.has("R") ? 0 : (flattenings.find(Number.isFinite) ?? 0);
  if (!(semiMajorAxis > 0 && flattening >= 0 && flattening < 1)) refuse("its ellipsoid is not known; give +a and +rf");
  const primeMeridian = parameters.has("pm") ? number("pm") : 0;
  if (Number.isNaN(primeMeridian)) refuse("give +pm in degrees");
  const datum = { name, semiMajorAxis, flattening, primeMeridian };

  const helmert = parameters.get("towgs84")?.split(",").map(Number);
  const grid = parameters.get("nadgrids");
  if (helmert && !([3, 7].includes(helmert.length) && helmert.every(Number.isFinite))) {
    refuse("+towgs84 needs 3 or 7 numbers");
  }
  if (grid && grid !== "@null") return { ...datum, shifts: [{ area: WORLD, grid }] };
  if (helmert) return { ...datum, shifts: [{ area: WORLD, accuracy: 0, helmert }] };
  return grid || semiMajorAxis === crs84().datum.semiMajorAxis ? datum : { ...datum, shifts: [] };
}
