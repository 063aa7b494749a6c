import { projParameters, type Crs } from "../../crs/index.js";

/** The commonest projections, by the names of OGC 01-009. */
const METHODS: Partial<Record<string, string>> = {
  tmerc: "Transverse_Mercator",
  lcc: "Lambert_Conformal_Conic_2SP",
  aea: "Albers_Conic_Equal_Area",
  laea: "Lambert_Azimuthal_Equal_Area",
  sterea: "Oblique_Stereographic",
};
const PARAMETERS: Partial<Record<string, string>> = {
  lat_0: "latitude_of_origin",
  lon_0: "central_meridian",
  lat_1: "standard_parallel_1",
  lat_2: "standard_parallel_2",
  k_0: "scale_factor",
  x_0: "false_easting",
  y_0: "false_northing",
};
const DEGREE = 'UNIT["degree",0.0174532925199433]';

/** A CRS in WKT 1, for a reader that cannot look it up. It has no heights, and a geographic one is in degrees. */
export function wktOf(crs: Crs): string {
  const { name, semiMajorAxis, flattening, primeMeridian, shifts = [] } = crs.datum;
  const usable = shifts.filter(({ grid }) => !grid);
  // WKT has room for one shift, which then holds everywhere.
  const helmert = usable.length === 1 && !usable[0].offset ? usable[0].helmert : undefined;
  const toWgs84 = helmert && Array.from({ length: 7 }, (_, i) => helmert[i] ?? 0).join();
  const spheroid = `SPHEROID["unnamed",${semiMajorAxis},${flattening && 1 / flattening}]`;
  const datum = `DATUM[${quoted(name)},${spheroid}${toWgs84 ? `,TOWGS84[${toWgs84}]` : ""}]`;
  const earth = `${datum},PRIMEM["${primeMeridian ? "unnamed" : "Greenwich"}",${primeMeridian}]`;
  const unit = `UNIT["${crs.unit === 1 ? "metre" : "unnamed"}",${crs.unit}]`;
  if (crs.kind === "geographic") return `GEOGCS[${quoted(crs.id)},${earth},${DEGREE}]`;
  if (crs.kind === "geocentric") return `GEOCCS[${quoted(crs.id)},${earth},${unit}]`;
  if (!crs.projection) return "undefined";
  const start = `PROJCS[${quoted(crs.id)},GEOGCS[${quoted(name)},${earth},${DEGREE}]`;
  const standard = standardProjection(crs.projection, crs.unit);
  if (standard) return `${start},${standard},${unit}]`;
  const figure = `+a=${semiMajorAxis} +f=${flattening} +pm=${primeMeridian}${toWgs84 ? ` +towgs84=${toWgs84}` : ""}`;
  return `${start},PROJECTION["custom_proj4"],${unit},EXTENSION["PROJ4","${crs.projection} ${figure} +to_meter=${crs.unit}"]]`;
}

/** Undefined for what only a PROJ string can say, which GDAL reads from an extension. */
function standardProjection(projection: string, unit: number): string | undefined {
  const given = projParameters(projection);
  const key = given.get("proj") ?? "";
  given.delete("proj");
  if (key === "lcc" && given.get("k_0") === "1") given.delete("k_0");
  const isScaledCone = key === "lcc" && (given.has("k_0") || !given.has("lat_2"));
  if (!METHODS[key] || isScaledCone || [...given.keys()].some((each) => !PARAMETERS[each])) return undefined;
  const parameters = [...given].map(([each, value]) => {
    const centre = key.endsWith("aea") && { lat_0: "latitude_of_center", lon_0: "longitude_of_center" }[each];
    return `PARAMETER["${centre || PARAMETERS[each]}",${Number(value) / (/^[xy]_0/.test(each) ? unit : 1)}]`;
  });
  return [`PROJECTION["${METHODS[key]}"]`, ...parameters].join();
}

function quoted(text: string): string {
  return `"${text.replaceAll('"', "'")}"`;
}
