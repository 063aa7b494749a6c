import type { Converter } from "proj4";
import { AerogmlError } from "../diagnostics/index.js";
import { WEB_MERCATOR, WORLD_MERCATOR } from "./built-in.js";
import type { Crs } from "./crs.js";
import type { Position } from "./geocentric.js";
import { projParameters } from "./proj-parameters.js";

const RADIAN = Math.PI / 180;

/** Maps between degrees and metres, in place. A position out of its range comes back as NaN or infinite. */
export interface Projection {
  forward(p: Position): void;
  inverse(p: Position): void;
}

let proj4: ((from: string, to: string) => Converter) | undefined;

/** Thrown by a transformation that needs proj4 before it is loaded. Await `loadProjections()`, and try again. */
export class ProjectionsNotLoadedError extends AerogmlError {
  constructor(id: string) {
    super("crs-projections-not-loaded", `transforming ${id} needs the map projections; await loadProjections() first`);
  }
}

/** Loads proj4. Only synchronous transformations of projected CRSs need this beforehand; the Mercators do not. */
export async function loadProjections(): Promise<void> {
  proj4 ??= (await import("proj4")).default;
}

/** Whether transforming a CRS needs proj4, and that is not yet loaded. */
export function awaitsProjections({ projection, unsupported }: Crs): boolean {
  return !proj4 && !unsupported && ![undefined, WEB_MERCATOR, WORLD_MERCATOR].includes(projection);
}

/** Runs `work`, and once more after loading proj4 if it needed that. */
export async function withProjections<T>(work: () => T): Promise<T> {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ProjectionsNotLoadedError)) throw error;
    await loadProjections();
    return work();
  }
}

/** The map projection of a projected CRS. */
export function projectionOf({ id, projection = "", datum }: Crs): Projection {
  const { semiMajorAxis, flattening } = datum;
  if (projection === WEB_MERCATOR) return mercator(semiMajorAxis, 0);
  if (projection === WORLD_MERCATOR) return mercator(semiMajorAxis, Math.sqrt(flattening * (2 - flattening)));
  if (!proj4) throw new ProjectionsNotLoadedError(id);
  // proj4's Swiss projection reads only the inverse flattening.
  const figure = `+a=${semiMajorAxis} ${flattening ? `+rf=${1 / flattening}` : `+b=${semiMajorAxis}`}`;
  let converter: Converter;
  try {
    converter = proj4(`+proj=longlat ${figure}`, `${projection.replace(/\+axis=\S*/, "")} ${figure}`);
  } catch {
    throw new AerogmlError("crs-unsupported", `cannot transform ${id}: proj4 does not know its projection`);
  }
  const step = (direction: "forward" | "inverse") => (p: Position) => {
    let result: { x: number; y: number } | undefined;
    try {
      result = converter[direction]({ x: p.x, y: p.y });
    } catch {
      // proj4 throws, or gives null, for a position out of range.
    }
    p.x = result?.x ?? NaN;
    p.y = result?.y ?? NaN;
  };
  return oriented({ forward: step("forward"), inverse: step("inverse") }, projParameters(projection).get("axis"));
}

/** Turns a projection's easting and northing to the axes of `+axis`: `swu` is a southing, then a westing. */
function oriented(plain: Projection, axes = "enu"): Projection {
  if (axes === "enu") return plain;
  const swapped = "ns".includes(axes[0]);
  const east = axes.includes("w") ? -1 : 1;
  const north = axes.includes("s") ? -1 : 1;
  return {
    forward(p) {
      plain.forward(p);
      [p.x, p.y] = swapped ? [north * p.y, east * p.x] : [east * p.x, north * p.y];
    },
    inverse(p) {
      [p.x, p.y] = swapped ? [east * p.y, north * p.x] : [east * p.x, north * p.y];
      plain.inverse(p);
    },
  };
}

function mercator(radius: number, e: number): Projection {
  return {
    forward(p) {
      const sin = Math.sin(p.y * RADIAN);
      p.x *= radius * RADIAN;
      p.y = radius * (Math.atanh(sin) - e * Math.atanh(e * sin));
    },
    inverse(p) {
      const isometric = p.y / radius;
      let spherical = isometric;
      // Each round gains a factor of e squared, so seven reach the precision of a double.
      for (let round = 0; round < 7 && e > 0; round++) spherical = isometric + e * Math.atanh(e * Math.tanh(spherical));
      // Dividing by half the equator first puts the map's edge at exactly 180.
      p.x = (p.x / (radius * Math.PI)) * 180;
      p.y = Math.atan(Math.sinh(spherical)) / RADIAN;
    },
  };
}
