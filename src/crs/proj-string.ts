import { AerogmlError, quote } from "../diagnostics/index.js";
import { createCrs, crs84 } from "./built-in.js";
import type { Crs, Datum } from "./crs.js";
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
  sphere: [6370997, Infinity],
};

const DATUM_ELLIPSOIDS: Readonly<Record<string, string>> = { WGS84: "WGS84", NAD83: "GRS80" };
const MERIDIANS: Readonly<Record<string, string>> = { greenwich: "0", paris: "2d20'14.025", ferro: "17d40W" };

/**
 * The methods that agree with PROJ, and the parameters that each reads besides `lon_0`, `x_0` and `y_0`. PROJ passes
 * over the others.
 */
const METHODS: Readonly<Record<string, string>> = {
  tmerc: "lat_0 k_0",
  merc: "lat_ts k_0",
  webmerc: "",
  lcc: "lat_0 lat_1 lat_2 k_0",
  laea: "lat_0",
  stere: "lat_0 lat_ts k_0",
  sterea: "lat_0 k_0",
  somerc: "lat_0 k_0",
  omerc: "lat_0 lonc alpha gamma k_0 no_uoff",
  krovak: "lat_0 k_0",
  aea: "lat_0 lat_1 lat_2",
  eqdc: "lat_0 lat_1 lat_2",
  aeqd: "lat_0",
  cass: "lat_0",
  poly: "lat_0",
  cea: "lat_ts",
  bonne: "lat_1",
  col_urban: "lat_0 h_0",
  nzmg: "lat_0",
  geos: "h",
  sinu: "",
  moll: "",
  eck6: "",
  mill: "",
  robin: "",
  vandg: "",
  eqearth: "",
  eqc: "lat_0 lat_ts",
  gnom: "lat_0",
  ortho: "lat_0",
};

const ANGLES = /^(lat_(0|1|2|ts)|lon_0|lonc|alpha|gamma|azi|pm)$/;
const NUMBERS = /^([xykh]_0|k|h|zone|a|b|R|rf|f|es|e|v?to_meter)$/;
const WORDS = /^(proj|datum|ellps|towgs84|nadgrids|v?units|axis|south|no_uoff|no_off)$/;
const NEUTRAL = /^(no_defs|type|wktext|title|over|approx|geoidgrids|geoid_crs)$/;
const WORLD = [-180, -90, 180, 90];

type Refusal = (cause: string) => never;
type Values = Partial<Record<string, number>>;

/** The parameters of a PROJ string. A flag has the empty string as its value. Of two alike, the first counts. */
export function projParameters(proj: string): Map<string, string> {
  const found = [...proj.replace(/\s*([=,])\s*/g, "$1").matchAll(/\+?([^\s=]+)(?:=("[^"]*"|\S*))?/g)];
  return new Map(found.map(([, key]) => [key, found.find((first) => first[1] === key)?.[2] ?? ""]));
}

/** Builds a CRS from a PROJ string. Refuses one of which any part would not be read as PROJ reads it. */
export function crsFromDefinition(id: string, { proj, northFirst = false, dimension = 2 }: CrsDefinition): Crs {
  const refuse: Refusal = (cause) => {
    throw new AerogmlError("crs-bad-definition", `cannot register the CRS ${quote(id)}: ${cause}`);
  };
  const words = projParameters(proj);
  const method = words.get("proj") ?? refuse("its definition has no +proj");
  const values = readValues(words, refuse);
  const datum = readDatum(id, words, values, refuse);
  const unitOf = (prefix: string): number => {
    const unit = values[`${prefix}to_meter`] ?? metresPerUnit(words.get(`${prefix}units`) ?? "m") ?? 0;
    return unit > 0 ? unit : refuse(`its unit is not known; give +${prefix}to_meter`);
  };
  const axis = words.get("axis") ?? "enu";
  const geographic = /^(longlat|latlong|lonlat|latlon)$/.test(method);
  if (!(geographic ? /^(en|ne)[ud]$/ : /^([ew][ns]|[ns][ew])[ud]$/).test(axis))
    refuse(`+axis=${axis} is not supported`);
  const traits = {
    northFirst: northFirst || axis.startsWith("ne"),
    dimension,
    heightUnit: unitOf("v") * (axis.endsWith("d") ? -1 : 1),
    definition: proj,
  };
  if (geographic) {
    return values.lon_0 ? refuse("+lon_0 is not supported here; give +pm") : createCrs(id, "geographic", datum, traits);
  }
  const unit = unitOf("");
  if (method === "geocent")
    return createCrs(id, "geocentric", datum, { unit, heightUnit: unit, dimension: 3, definition: proj });
  const turned = /^(en|ne)/.test(axis) ? "" : ` +axis=${axis}`;
  const projection = readProjection(method, words, values, datum, refuse) + turned;
  return createCrs(id, "projected", datum, { ...traits, unit, projection, mirrored: /^(es|wn|sw)/.test(axis) });
}

function entry<T>(table: Readonly<Record<string, T>>, key = ""): T | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}

/** The numbers, with angles in degrees. */
function readValues(words: Map<string, string>, refuse: Refusal): Values {
  const values: Values = {};
  for (const [key, text] of words) {
    if (WORDS.test(key) || NEUTRAL.test(key)) continue;
    const [numerator, denominator = 1] = text.split("/").map((part) => Number(part || NaN));
    if (ANGLES.test(key)) values[key] = degreesIn((key === "pm" && entry(MERIDIANS, text)) || text);
    else if (NUMBERS.test(key)) values[key] = numerator / denominator;
    else refuse(`${quote(`+${key}`)} is not supported`);
    if (!Number.isFinite(values[key]) || (key.startsWith("lat") && Math.abs(values[key] ?? 0) > 90)) {
      refuse(`+${key} cannot be ${quote(text)}${key === "pm" ? "; give it in degrees" : ""}`);
    }
  }
  return values;
}

/** As in `9.5`, `9d30`, `75d10'30"W` and `0.5r`. NaN for anything else. */
function degreesIn(text: string): number {
  const match = /^([+-]?)([\d.]+(?:e[+-]?\d+)?)(?:(r)|[d°](?:([\d.]+)(?:'(?:([\d.]+)"?)?)?)?)?([nesw]?)$/i.exec(text);
  if (!match) return NaN;
  const [, sign, whole, radians, minutes = 0, seconds = 0, side] = match;
  const size = radians
    ? (Number(whole) * 180) / Math.PI
    : Number(whole) + Number(minutes) / 60 + Number(seconds) / 3600;
  return (side ? /[sw]/i.test(side) : sign === "-") ? -size : size;
}

/** The projection with PROJ's defaults spelt out, since proj4 has others. */
function readProjection(
  name: string,
  words: Map<string, string>,
  given: Values,
  datum: Datum,
  refuse: Refusal,
): string {
  const method = name === "utm" || name === "etmerc" ? "tmerc" : name;
  const keys = entry(METHODS, method) ?? refuse(`the projection ${quote(name)} is not supported`);
  const values: Values = { ...given, k_0: given.k_0 ?? given.k ?? 1 };
  const { zone = 0, lat_0 = 0, lat_1 = 0, lat_2, lat_ts } = given;
  const only = (holds: boolean, limit: string): unknown => holds || refuse(`+proj=${name} is supported only ${limit}`);
  only((values.k_0 ?? 0) > 0, "with a positive scale");
  if (name === "utm") {
    only(Number.isInteger(zone) && zone >= 1 && zone <= 60, "with a +zone from 1 to 60");
    Object.assign(values, {
      lat_0: 0,
      lon_0: 6 * zone - 183,
      k_0: 0.9996,
      x_0: 5e5,
      y_0: words.has("south") ? 1e7 : 0,
    });
  }
  // PROJ's programs differ on the origin of a cone that has one parallel.
  if (method === "lcc") only((given.lat_0 ?? lat_2) !== undefined, "with +lat_0 or +lat_2");
  if (method === "lcc") values.lat_2 ??= lat_1;
  if (method === "eqdc") only(Boolean(lat_1 && lat_2), "with +lat_1 and +lat_2 off the equator");
  if (method === "bonne") only(lat_1 > 0, "with +lat_1 north of the equator");
  if (method === "ortho") only(values.k_0 === 1 && !given.alpha, "without +k_0 and +alpha");
  if (/^(mill|vandg|gnom|ortho)$/.test(method)) only(datum.flattening === 0, "on a sphere; give +R");
  if (/^(somerc|col_urban)$/.test(method))
    only(datum.flattening > 0 && Math.abs(lat_0) < 90, "on an ellipsoid, off the poles");
  if (/^(lcc|aea|eqdc)$/.test(method))
    only(lat_1 + (values.lat_2 ?? 0) !== 0, "with +lat_1 and +lat_2 that make a cone");
  if (method === "stere") values.lat_ts = lat_ts ?? lat_0;
  const polar = method === "stere" && Math.abs(lat_0) === 90 && Math.abs(lat_ts ?? 90) !== 90;
  if (polar || (method === "merc" && lat_ts !== undefined)) values.k_0 = 1;
  if (method === "cea") only(lat_ts !== undefined || values.k_0 === 1, "with +lat_ts in place of +k_0");
  if (method === "omerc") {
    only(given.alpha !== undefined && !given.lon_0, "with +lonc and +alpha");
    values.gamma ??= given.alpha;
  }
  if (method === "krovak") {
    only(datum.semiMajorAxis === ELLIPSOIDS.bessel[0], "on Bessel's ellipsoid");
    only(Boolean(given.lat_0 && given.lon_0 && (given.k_0 ?? given.k)), "with +lat_0, +lon_0 and +k_0");
    only(!given.x_0 && !given.y_0, "with no false origin");
  }
  if (method === "nzmg") {
    only(datum.semiMajorAxis === ELLIPSOIDS.intl[0], "on the International ellipsoid");
    Object.assign(values, { lat_0: -41, lon_0: 173, x_0: 2510000, y_0: 6023150 });
  }
  const parameters = `${keys} lon_0 x_0 y_0`
    .trim()
    .split(" ")
    .map((key) => {
      if (key === "no_uoff") return words.has(key) || words.has("no_off") ? ` +${key}` : "";
      return ` +${key}=${values[key] ?? 0}`;
    });
  return `+proj=${method}${parameters.join("")}`;
}

function readDatum(name: string, words: Map<string, string>, values: Values, refuse: Refusal): Datum {
  const datumEllipsoid = entry(DATUM_ELLIPSOIDS, words.get("datum"));
  if (words.has("datum") && !datumEllipsoid) refuse("its +datum is not known; give +ellps and +towgs84");
  const named = entry(ELLIPSOIDS, words.get("ellps") ?? datumEllipsoid);
  const { R, a, rf = NaN, f = NaN, e = NaN, es = e * e, b = NaN, pm = 0 } = values;
  const semiMajorAxis = R ?? a ?? named?.[0] ?? NaN;
  const otherwise = named ? 1 / named[1] : words.has("ellps") ? NaN : 0;
  const shapes = [1 / rf, f, 1 - Math.sqrt(1 - es), 1 - b / semiMajorAxis, otherwise];
  const flattening = R === undefined ? (shapes.find((each) => !Number.isNaN(each)) ?? NaN) : 0;
  if (!(semiMajorAxis > 0 && flattening >= 0 && flattening < 0.01) || es >= 1)
    refuse("its ellipsoid is not known; give +a and +rf");
  const datum = { name, semiMajorAxis, flattening, primeMeridian: pm };

  const helmert = words
    .get("towgs84")
    ?.split(",")
    .map((term) => Number(term || NaN));
  const grid = words.get("nadgrids");
  if (helmert && !([3, 7].includes(helmert.length) && helmert.every(Number.isFinite))) {
    refuse("+towgs84 needs 3 or 7 numbers");
  }
  const shifts = helmert ? [{ area: WORLD, accuracy: grid ? undefined : 0, helmert }] : [];
  if (grid) return grid === "@null" ? datum : { ...datum, shifts: [{ area: WORLD, grid }, ...shifts] };
  return !helmert && semiMajorAxis === crs84().datum.semiMajorAxis ? datum : { ...datum, shifts };
}
