import type { Converter } from "proj4";
import { AerogmlError } from "../diagnostics/index.js";
import { commonProjection, type Projection } from "./common-projections.js";
import type { Crs } from "./crs.js";
import type { Position } from "./geocentric.js";
import { projParameters } from "./proj-string.js";

const RADIAN = Math.PI / 180;

/** Metres. A position is out of range if proj4's inverse gives a place that does not project this near to it. */
const ROUND_TRIP = 1;

let proj4: ((from: string, to: string) => Converter) | undefined;

/**
 * Loads proj4, for synchronous code that transforms one of the rarer projections. Transverse Mercator, Mercator,
 * Lambert's conic and azimuthal projections and the polar stereographic need nothing, and asynchronous functions load
 * what they need.
 */
export async function loadProjections(): Promise<void> {
  proj4 ??= (await import("proj4")).default;
}

/** Whether transforming a CRS needs proj4, and that is not yet loaded. */
export function awaitsProjections(crs: Crs): boolean {
  return !proj4 && crs.projection !== undefined && !ownProjection(crs, projParameters(crs.projection));
}

/** The map projection of a projected CRS, between degrees and metres. */
export function projectionOf(crs: Crs): Projection {
  const parameters = projParameters(crs.projection ?? "");
  return placed(ownProjection(crs, parameters) ?? libraryProjection(crs, parameters), parameters);
}

/**
 * A projection that needs nothing loaded, and is near enough to tell whether a position lies in the CRS's area: a rare
 * one gives way to an azimuthal one at its origin. Undefined for a map of the world, or one whose origin is far off.
 */
export function roughProjectionOf(crs: Crs): Projection | undefined {
  const parameters = projParameters(crs.projection ?? "");
  const method = parameters.get("proj") ?? "";
  let projection = ownProjection(crs, parameters);
  if (
    !projection &&
    /^(aea|cass|col_urban|krovak|labrd|nzmg|s?omerc|sterea)$/.test(method) &&
    !parameters.has("no_uoff")
  ) {
    if (method === "krovak") parameters.set("lat_0", "59.76");
    parameters.set("proj", "laea").set("lon_0", parameters.get("lonc") ?? parameters.get("lon_0") ?? "0");
    projection = crs.area && ownProjection(crs, parameters);
  }
  return projection && placed(projection, parameters);
}

function ownProjection({ datum }: Crs, parameters: Map<string, string>): Projection | undefined {
  const angle = (key: string): number | undefined =>
    parameters.has(key) ? (Number(parameters.get(key)) / 180) * Math.PI : undefined;
  const e = Math.sqrt(datum.flattening * (2 - datum.flattening));
  const unit = commonProjection(parameters.get("proj") ?? "", e, angle);
  const scale = datum.semiMajorAxis * Number(parameters.get("k_0") ?? 1);
  const meridian = Number(parameters.get("lon_0") ?? 0);
  return (
    unit && {
      forward(p) {
        p.x = wrapped(p.x - meridian) * RADIAN;
        p.y *= RADIAN;
        unit.forward(p);
        p.x *= scale;
        p.y *= scale;
      },
      inverse(p) {
        p.x /= scale;
        p.y /= scale;
        unit.inverse(p);
        // A map of the world may run on for one turn.
        p.x = Math.abs(p.x) > 3 * Math.PI ? NaN : (p.x / Math.PI) * 180 + meridian;
        if (Math.abs(Math.abs(p.x) - 180) < 1e-11) p.x = Math.sign(p.x) * 180;
        if (meridian !== 0) p.x = wrapped(p.x);
        p.y /= RADIAN;
      },
    }
  );
}

function wrapped(longitude: number): number {
  return Math.abs(longitude) > 180 ? longitude - 360 * Math.round(longitude / 360) : longitude;
}

function libraryProjection({ id, datum }: Crs, parameters: Map<string, string>): Projection {
  if (!proj4) {
    throw new AerogmlError(
      "crs-projections-not-loaded",
      `transforming ${id} needs proj4; await loadProjections() first`,
    );
  }
  const { semiMajorAxis, flattening } = datum;
  // proj4's Swiss projection reads only the inverse flattening.
  const figure = `+a=${semiMajorAxis} ${flattening ? `+rf=${1 / flattening}` : `+b=${semiMajorAxis}`}`;
  const own = [...parameters].filter(([key]) => !/^(axis|x_0|y_0)$/.test(key));
  const definition = own.map(([key, value]) => `+${key}${value && `=${value}`}`).join(" ");
  let converter: Converter | undefined;
  const step = (direction: "forward" | "inverse", p: Position): void => {
    let result: { x: number; y: number } | undefined;
    try {
      converter ??= proj4?.(`+proj=longlat ${figure}`, `${definition} +x_0=0 +y_0=0 ${figure}`);
      result = converter?.[direction]({ x: p.x, y: p.y });
    } catch {
      // proj4 throws, or gives null, for a position out of range.
    }
    p.x = result?.x ?? NaN;
    p.y = result?.y ?? NaN;
  };
  const back = { x: 0, y: 0, z: 0 };
  return {
    forward: (p) => step("forward", p),
    inverse(p) {
      const { x, y } = p;
      step("inverse", p);
      step("forward", Object.assign(back, p));
      if (!(Math.hypot(back.x - x, back.y - y) < ROUND_TRIP)) p.x = NaN;
    },
  };
}

/** Adds the false origin, and turns the easting and northing to the axes of `+axis`: `swu` is a southing, then a westing. */
function placed(plain: Projection, parameters: Map<string, string>): Projection {
  const axes = parameters.get("axis") ?? "enu";
  const [x0, y0] = [Number(parameters.get("x_0") ?? 0), Number(parameters.get("y_0") ?? 0)];
  const swapped = "ns".includes(axes[0]);
  const east = axes.includes("w") ? -1 : 1;
  const north = axes.includes("s") ? -1 : 1;
  return {
    forward(p) {
      plain.forward(p);
      const x = east * (p.x + x0);
      const y = north * (p.y + y0);
      p.x = swapped ? y : x;
      p.y = swapped ? x : y;
    },
    inverse(p) {
      const { x, y } = p;
      p.x = east * (swapped ? y : x) - x0;
      p.y = north * (swapped ? x : y) - y0;
      plain.inverse(p);
    },
  };
}
