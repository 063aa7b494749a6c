import type { DiagnosticCode } from "../diagnostics/index.js";
import type { Reference } from "../geometry/index.js";

/**
 * A coordinate reference system. Shapes hold its coordinates as x (the longitude, easting or westing) and y, whatever
 * the order in the file: in degrees if it is geographic, and otherwise in its own unit.
 */
export interface Crs {
  /** The short name, as in `EPSG:4326` or `EPSG:25832+5783`. */
  readonly id: string;
  readonly kind: "geographic" | "projected" | "geocentric";
  readonly dimension: 2 | 3;
  /** Whether its authority puts the latitude or northing first. */
  readonly northFirst: boolean;
  /** The metric of its shapes: the ellipsoid if it is geographic, else the plane. */
  readonly reference: Reference;
  /** One unit of x and y in the file: in degrees if it is geographic (0.9 for grads), else in metres. */
  readonly unit: number;
  /** One unit of height, in metres; negative for a depth. */
  readonly heightUnit: number;
  readonly datum: Datum;
  /** West, south, east and north of where it is meant to be used. West is past east across the antimeridian. */
  readonly area?: readonly number[];
  /** The map projection as a PROJ string, in metres, without ellipsoid or prime meridian. */
  readonly projection?: string;
  /** Why it cannot be transformed, if it cannot. */
  readonly unsupported?: string;
  /** @internal Whether a turn from x to y is clockwise on the ground, as from Krovak's southing to its westing. */
  readonly mirrored?: boolean;
  /** @internal The PROJ string that it was registered with. */
  readonly definition?: string;
}

/** An ellipsoid, and where it lies relative to WGS 84. */
export interface Datum {
  readonly name: string;
  readonly semiMajorAxis: number;
  readonly flattening: number;
  /** Degrees east of Greenwich. */
  readonly primeMeridian: number;
  /** The ways to WGS 84, best first. Absent where the coordinates count as WGS 84's everywhere. */
  readonly shifts?: readonly DatumShift[];
  /** @internal The same datum as its 2D CRSs have it, if they take other shifts. */
  readonly plain?: Datum;
}

/** One way from a datum to WGS 84. With neither `offset` nor `helmert`, coordinates stay as they are. */
export interface DatumShift {
  /** West, south, east and north of where it applies. West is past east across the antimeridian. */
  readonly area: readonly number[];
  /** In metres; absent if unknown. */
  readonly accuracy?: number;
  /** The grid file that it needs. Such a shift is never applied, only named. */
  readonly grid?: string;
  /** Degrees added to the longitude and the latitude. They lead onto WGS 84's ellipsoid, before `helmert`. */
  readonly offset?: readonly number[];
  /** Metres along X, Y and Z, then arc seconds about them (position vector) and parts per million of scale. An eighth number marks turns too large for the linear form. */
  readonly helmert?: readonly number[];
}

/** A warning that still lacks its place in the input. */
export interface CrsNotice {
  readonly code: DiagnosticCode;
  readonly message: string;
}

/** What a spelling says about axis order. `contextual` leaves it to the format, and to `axisLabels`. */
export type SpelledOrder = "authority" | "xy" | "contextual";

/** `auto` goes by the spelling of the CRS's name; the others override it. */
export type AxisOrder = "auto" | "authority" | "xy";

/** A CRS as a file names it. */
export interface NamedCrs {
  /** The name as it was written. */
  readonly name: string;
  /** Absent if the CRS is unknown. */
  readonly crs?: Crs;
  readonly order: SpelledOrder;
  /** Set where the name was misspelt and read as meant. */
  readonly notice?: CrsNotice;
}

/** Whether the file's first coordinate is y: the latitude or northing. An unknown CRS is read as it is written. */
export function isNorthFirst({ crs, order }: NamedCrs, shortNamesToo: boolean, axisOrder: AxisOrder = "auto"): boolean {
  if (!crs?.northFirst || axisOrder === "xy") return false;
  return axisOrder === "authority" || order === "authority" || (order === "contextual" && shortNamesToo);
}

/** Two tables may define one name differently. */
export function isSameCrs(a: Crs, b: Crs): boolean {
  return a.id === b.id && a.definition === b.definition;
}
