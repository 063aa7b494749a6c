import { inBaseUnit } from "./database.js";

/** A row of PROJ's `conversion` view. */
export type Conversion = Record<string, number | string | null>;

/** PROJ strings by EPSG method code. A number in braces is the code of a parameter. */
const ORIGIN = "+lat_0={8801} +lon_0={8802} +x_0={8806} +y_0={8807}";
const SCALED = `${ORIGIN} +k_0={8805}`;
const CONE = "+lat_0={8821} +lon_0={8822} +lat_1={8823} +lat_2={8824} +x_0={8826} +y_0={8827}";
const CYLINDER = "+lat_ts={8823} +lon_0={8802} +x_0={8806} +y_0={8807}";
const OBLIQUE = "+lat_0={8811} +lonc={8812} +alpha={8813} +gamma={8814} +k_0={8815}";
const KROVAK = "+proj=krovak +lat_0={8811} +lon_0={8833} +alpha={1036} +k_0={8819} +x_0={8806} +y_0={8807}";
const TEMPLATES: Record<number, string> = {
  1024: "+proj=webmerc",
  1027: `+proj=laea ${ORIGIN}`,
  1041: KROVAK,
  1051: `+proj=lcc ${CONE} +k_0={1038}`,
  1052: `+proj=col_urban ${ORIGIN} +h_0={1039}`,
  1078: "+proj=eqearth +lon_0={8802} +x_0={8806} +y_0={8807}",
  1102: "+proj=lcc +lat_0={8821} +lon_0={8822} +lat_1={8801} +lat_2={8801} +k_0={8805} +x_0={8826} +y_0={8827}",
  1125: `+proj=aeqd ${ORIGIN}`,
  9801: `+proj=lcc +lat_1={8801} +lat_2={8801} ${SCALED}`,
  9802: `+proj=lcc ${CONE}`,
  9804: `+proj=merc ${SCALED}`,
  9805: `+proj=merc ${CYLINDER}`,
  9806: `+proj=cass ${ORIGIN}`,
  9807: `+proj=tmerc ${SCALED}`,
  9808: `+proj=tmerc ${SCALED}`,
  9809: `+proj=sterea ${SCALED}`,
  9810: `+proj=stere ${SCALED}`,
  9811: `+proj=nzmg ${ORIGIN}`,
  9812: `+proj=omerc +no_uoff ${OBLIQUE} +x_0={8806} +y_0={8807}`,
  9813: "+proj=labrd +lat_0={8811} +lon_0={8812} +azi={8813} +k_0={8815} +x_0={8806} +y_0={8807}",
  9815: `+proj=omerc ${OBLIQUE} +x_0={8816} +y_0={8817}`,
  9818: `+proj=poly ${ORIGIN}`,
  9819: KROVAK,
  9820: `+proj=laea ${ORIGIN}`,
  9822: `+proj=aea ${CONE}`,
  9829: "+proj=stere +lat_0={pole} +lat_ts={8832} +lon_0={8833} +x_0={8806} +y_0={8807}",
  9832: `+proj=aeqd ${ORIGIN}`,
  9834: `+proj=cea ${CYLINDER}`,
  9835: `+proj=cea ${CYLINDER}`,
  9841: `+proj=merc ${SCALED}`,
};
const SWISS = "+proj=somerc +lat_0={8811} +lon_0={8812} +k_0={8815} +x_0={8816} +y_0={8817}";

/** Methods defined on a sphere, which on an ellipsoid would need a radius that the registry leaves open. */
const SPHERICAL = [1027, 9834, 9841];

/** The PROJ string of a conversion; undefined for a method that proj4 lacks. */
export function projString(conversion: Conversion, onSphere: boolean): string | undefined {
  const method = Number(conversion.method_code);
  const values: Record<string, number> = {};
  for (let i = 1; conversion[`param${i}_code`]; i++) {
    const value = inBaseUnit(Number(conversion[`param${i}_value`]), Number(conversion[`param${i}_uom_code`]));
    values[String(conversion[`param${i}_code`])] = value;
  }
  values.pole = Math.sign(values[8832]) * 90;
  if (SPHERICAL.includes(method) && !onSphere) return undefined;
  const template = method === 9815 && values[8813] === 90 && values[8814] === 90 ? SWISS : TEMPLATES[method];
  const text = template?.replace(/\{(\w+)\}/g, (_, code: string) => String(values[code]));
  return text?.includes("undefined") ? undefined : text;
}
