const FOOT = 0.3048;
const US_FOOT = 1200 / 3937;

/** Each row: the size of a unit, its EPSG codes and symbols (where case counts), and its names (where it does not). */
type UnitRow = readonly [size: number, symbols: string, names: string];

const LENGTHS: readonly UnitRow[] = [
  [1, "9001 m M", "metre metres meter meters"],
  [1000, "9036 km KM Km", "kilometre kilometres kilometer kilometers"],
  [0.01, "1033 cm CM", "centimetre centimetres centimeter centimeters"],
  [0.001, "1025 mm MM", "millimetre millimetres millimeter millimeters"],
  [1852, "9030 NM", "[nmi_i] nmi nauticalmile nauticalmiles"],
  [FOOT, "9002", "ft [ft_i] foot feet"],
  [US_FOOT, "9003", "[ft_us] ftus us-ft"],
  [3 * FOOT, "9096", "yd [yd_i] yard yards"],
  [5280 * FOOT, "9093", "mi [mi_i] statutemile statutemiles"],
  [5280 * US_FOOT, "9035", "[mi_us] us-mi"],
];

const ANGLES: readonly UnitRow[] = [
  [1, "9102 9122 °", "deg degree degrees"],
  [180 / Math.PI, "9101", "rad radian radians"],
  [180e-6 / Math.PI, "9109 urad", "microradian microradians"],
  [0.9, "9105 9106", "gon grad grads"],
  [1 / 60, "9103 '", "arcmin"],
  [1 / 3600, "9104 ''", "arcsec"],
];

/** The metres in a unit of length. Gives undefined for an unknown one, such as `nm`, which may be a nanometre. */
export function metresPerUnit(uom: string): number | undefined {
  return sizeOf(uom, LENGTHS);
}

/** The degrees in a unit of angle. Gives undefined for an unknown one. */
export function degreesPerUnit(uom: string): number | undefined {
  return sizeOf(uom, ANGLES);
}

function sizeOf(uom: string, rows: readonly UnitRow[]): number | undefined {
  const symbol = symbolOf(uom.trim());
  if (symbol === "" || symbol.includes(" ")) return undefined;
  const [exact, folded] = [` ${symbol} `, ` ${symbol.toLowerCase()} `];
  return rows.find(([, symbols, names]) => ` ${symbols} `.includes(exact) || ` ${names} `.includes(folded))?.[0];
}

/** The unit's own symbol or EPSG code, out of a URN, a URL or a reference into a dictionary. */
function symbolOf(uom: string): string {
  const code = /^(?:urn:(?:x-)?ogc:def:uom:|https?:\/\/www\.opengis\.net\/def\/uom\/)?EPSG[:/](?:[\d.]*[:/])?(\d+)$/i;
  const named =
    /^(?:urn:(?:x-)?ogc:def:uom:|https?:\/\/www\.opengis\.net\/def\/uom\/)(?:OGC|UCUM|SI)[:/](?:[\d.]*[:/])?/i;
  const epsg = code.exec(uom);
  if (epsg) return epsg[1];
  const symbol = uom
    .slice(uom.lastIndexOf("#") + 1)
    .replace(named, "")
    .replace(/^urn:adv:uom:/i, "");
  return /^\d+$/.test(symbol) ? "" : symbol;
}
