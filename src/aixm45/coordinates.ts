/** How one axis is written: its digits of degrees, its greatest value and its hemispheres, positive first. */
export interface Axis {
  readonly digits: number;
  readonly limit: number;
  readonly hemispheres: string;
}

export const LATITUDE: Axis = { digits: 2, limit: 90, hemispheres: "NS" };
export const LONGITUDE: Axis = { digits: 3, limit: 180, hemispheres: "EW" };

const COORDINATE = /^(\d+)(?:\.(\d*))?\s*([NSEW])$/;

/** How many pairs of digits follow the degrees: none, minutes, or minutes and seconds. */
function pairsIn(whole: string, { digits }: Axis): number {
  return Math.max(0, whole.length - digits) / 2;
}

/** Degrees from `47.5N`, `4730.0N` or `473000.00N`; undefined for anything else. */
export function parseCoordinate(text: string, axis: Axis): number | undefined {
  const [, whole = "", decimals = "", hemisphere = "?"] = COORDINATE.exec(text.trim()) ?? [];
  const pairs = pairsIn(whole, axis);
  if (!axis.hemispheres.includes(hemisphere) || ![0, 1, 2].includes(pairs)) return undefined;
  const fields = [whole.slice(0, axis.digits), ...(whole.slice(axis.digits).match(/../g) ?? [])];
  const [degrees, minutes = 0, seconds = 0] = fields.map((field, i) =>
    Number(i === pairs ? `${field}.${decimals}` : field),
  );
  const value = degrees + minutes / 60 + seconds / 3600;
  // Sixty is what careless rounding makes of 59.996.
  if (minutes > 60 || seconds > 60 || value > axis.limit) return undefined;
  return hemisphere === axis.hemispheres[0] ? value : 0 - value;
}

/** Writes degrees in the notation of `model`, with more decimals than it has only where the value needs them. */
export function formatCoordinate(degrees: number, axis: Axis, model: string): string {
  const [, whole = "", decimals = ""] = COORDINATE.exec(model.trim()) ?? [];
  const pairs = Math.min(Math.floor(pairsIn(whole, axis)), 2);
  const places = pairs === 2 ? 4 : 8;
  const units = Math.round(Math.abs(degrees) * 60 ** pairs * 10 ** places);
  const fraction = String(units % 10 ** places)
    .padStart(places, "0")
    .replace(/0+$/, "");
  let rest = Math.floor(units / 10 ** places);
  let text = "";
  for (let i = 0; i < pairs; i++, rest = Math.floor(rest / 60)) text = String(rest % 60).padStart(2, "0") + text;
  const shown = fraction.padEnd(Math.min(decimals.length, places), "0");
  return `${String(rest).padStart(axis.digits, "0")}${text}${shown && `.${shown}`}${axis.hemispheres[degrees < 0 ? 1 : 0]}`;
}
