import geographiclib from "geographiclib-geodesic";
import { azimuthOf, cosDegrees, RADIANS, signedDegrees, sinDegrees } from "../angles.js";
import { checkNames, checkReference, finite, positive, within } from "../arguments.js";
import type { Point } from "../point.js";
import { checkEnds, checkWalk, type Arrival, type Course, type Reference, type Separation } from "./reference.js";

/** Terms of the Fourier series of the meridian's radius: enough for rounding to dominate at a flattening of 0.1. */
const TERMS = 12;

function square(value: number): number {
  return value * value;
}

/** `sin(to) - sin(from)`, with no cancellation. */
function sineDifference(from: number, to: number): number {
  return 2 * cosDegrees((from + to) / 2) * sinDegrees((to - from) / 2);
}

/** What depends on latitude alone. Differences are computed as such, so they keep their precision when small. */
class Meridian {
  readonly #a: number;
  readonly #e2: number;
  #series: number[] | undefined;

  constructor(a: number, f: number) {
    this.#a = a;
    this.#e2 = f * (2 - f);
  }

  /** The radius of curvature across the meridian. */
  normalRadius(latitude: number): number {
    return this.#a / Math.sqrt(1 - this.#e2 * square(Math.sin(latitude * RADIANS)));
  }

  /** Metres in a degree of latitude. */
  scale(latitude: number): number {
    const w = 1 - this.#e2 * square(Math.sin(latitude * RADIANS));
    return (RADIANS * this.#a * (1 - this.#e2)) / (w * Math.sqrt(w));
  }

  /** The signed length of the meridian between two latitudes. */
  arc(from: number, to: number): number {
    const series = (this.#series ??= this.#fourierSeries());
    let length = series[0] * (to - from);
    for (let k = 1; k < TERMS; k++) {
      length += (series[k] * Math.cos(k * (from + to) * RADIANS) * Math.sin(k * (to - from) * RADIANS)) / (k * RADIANS);
    }
    return length;
  }

  /** The latitude `length` metres north of `from`, at most a pole. */
  latitudeAfter(from: number, length: number): number {
    let latitude = from;
    for (let i = 0, step = length / this.scale(from); i < 12 && Math.abs(step) > 1e-15; i++) {
      latitude += step;
      step = (length - this.arc(from, latitude)) / this.scale(latitude);
    }
    return Math.max(-90, Math.min(90, latitude));
  }

  /** Metres in a degree of longitude, averaged as a rhumb line between the latitudes meets them; 0 from a pole. */
  rhumbScale(from: number, to: number): number {
    if (from === to) return RADIANS * this.normalRadius(from) * cosDegrees(from);
    const sines = sineDifference(from, to);
    const spherical = Math.asinh(sines / (cosDegrees(from) * cosDegrees(to)));
    const isometric = spherical - this.#e2 * this.#atanhDifference(from, to, sines);
    return isometric === 0 ? this.rhumbScale(from, from) : (RADIANS * this.arc(from, to)) / isometric || 0;
  }

  /** The signed area between two parallels, for each degree of longitude. */
  band(from: number, to: number): number {
    const e2 = this.#e2;
    const [s0, s1, sines] = [sinDegrees(from), sinDegrees(to), sineDifference(from, to)];
    const rational = (sines * (1 + e2 * s0 * s1)) / ((1 - e2 * s0 * s0) * (1 - e2 * s1 * s1));
    return (RADIANS * this.#a ** 2 * (1 - e2) * (rational + this.#atanhDifference(from, to, sines))) / 2;
  }

  /** The difference of `atanh(e sin(latitude)) / e`. */
  #atanhDifference(from: number, to: number, sines: number): number {
    const ratio = sines / (1 - this.#e2 * sinDegrees(from) * sinDegrees(to));
    const e = Math.sqrt(this.#e2);
    return e === 0 ? ratio : Math.atanh(e * ratio) / e;
  }

  #fourierSeries(): number[] {
    const count = 2 * TERMS;
    return Array.from({ length: TERMS }, (_, k) => {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        const latitude = (180 * i) / count;
        sum += (this.scale(latitude) - this.scale(0)) * cosDegrees(2 * k * latitude);
      }
      return k === 0 ? this.scale(0) + sum / count : (2 * sum) / count;
    });
  }
}

type Solver = typeof geographiclib.Geodesic.WGS84;
type Line = InstanceType<typeof geographiclib.GeodesicLine.GeodesicLine>;

/** The size and form of an ellipsoid of revolution. */
export interface EllipsoidOptions {
  /** The equatorial radius in metres. */
  readonly a: number;
  /** The flattening, in [0, 0.1]. Default 0, a sphere. */
  readonly f?: number;
  readonly name?: string;
}

function arrivalMask(): number {
  const { LATITUDE, LONGITUDE, AZIMUTH, REDUCEDLENGTH, GEODESICSCALE } = geographiclib.Geodesic;
  return LATITUDE | LONGITUDE | AZIMUTH | REDUCEDLENGTH | GEODESICSCALE;
}

/**
 * An ellipsoid of revolution, or a sphere.
 * @example
 * ```ts
 * import { Ellipsoid } from "aerogml/geometry";
 *
 * const moon = new Ellipsoid({ a: 1_737_400 });
 * console.log(moon.distance({ x: 0, y: 0 }, { x: 90, y: 0 }));
 * ```
 */
export class Ellipsoid implements Reference {
  readonly name: string;
  readonly geographic = true;
  /** The equatorial radius in metres. */
  readonly a: number;
  /** The flattening. */
  readonly f: number;
  readonly #meridian: Meridian;
  #solver: Solver | undefined;

  /**
   * @param options - The values that define it.
   * @throws `invalid-shape` for an `a` that is not positive, or an `f` out of range; `option-unknown` for a misspelt
   * option.
   */
  constructor({ a, f, name }: EllipsoidOptions);
  constructor(options: EllipsoidOptions) {
    const { a, f = 0, name } = checkNames("Ellipsoid", options, ["a", "f", "name"]);
    this.a = positive("a", a);
    this.f = within("f", f, 0, 0.1);
    this.name = name ?? `Ellipsoid(a = ${a}, f = ${f})`;
    this.#meridian = new Meridian(a, f);
  }

  get totalArea(): number {
    return 360 * this.band(-90, 90);
  }

  /** @internal */
  get reach(): number {
    return Math.PI * this.a * (1 - this.f);
  }

  get #geodesics(): Solver {
    return (this.#solver ??= new geographiclib.Geodesic.Geodesic(this.a, this.f));
  }

  equals(other: Reference): boolean {
    return checkReference(other).geographic && "a" in other && "f" in other && other.a === this.a && other.f === this.f;
  }

  distance(from: Point, to: Point): number {
    checkEnds("distance", from, to);
    return this.#geodesics.Inverse(from.y, from.x, to.y, to.x, geographiclib.Geodesic.DISTANCE).s12 as number;
  }

  inverse(from: Point, to: Point): Separation {
    checkEnds("inverse", from, to);
    const { DISTANCE, AZIMUTH, REDUCEDLENGTH } = geographiclib.Geodesic;
    const found = this.#geodesics.Inverse(from.y, from.x, to.y, to.x, DISTANCE | AZIMUTH | REDUCEDLENGTH);
    const { s12, azi1, azi2, m12 } = found as Required<typeof found>;
    return { distance: s12, startAzimuth: azi1, endAzimuth: azi2, reducedLength: m12 };
  }

  direct(from: Point, azimuth: number, distance: number): Arrival {
    checkWalk("direct", from, azimuth, distance);
    return this.#walk(distance === 0 ? undefined : this.#line(from, azimuth), from, azimuth, distance);
  }

  geodesic(from: Point, azimuth: number): (distance: number) => Arrival {
    checkWalk("geodesic", from, azimuth, 0);
    const line = this.#line(from, azimuth);
    return (distance) => this.#walk(line, from, azimuth, finite("distance", distance));
  }

  rhumbInverse(from: Point, to: Point): Course {
    checkEnds("rhumbInverse", from, to);
    const east = this.deltaX(from.x, to.x) * this.#meridian.rhumbScale(from.y, to.y);
    const north = this.#meridian.arc(from.y, to.y);
    return { distance: Math.hypot(east, north), azimuth: azimuthOf(east, north) };
  }

  rhumbDirect(from: Point, azimuth: number, distance: number): Point {
    checkWalk("rhumbDirect", from, azimuth, distance);
    const y = this.#meridian.latitudeAfter(from.y, distance * cosDegrees(azimuth));
    const scale = this.#meridian.rhumbScale(from.y, y);
    return { x: this.wrapX(scale === 0 ? from.x : from.x + (distance * sinDegrees(azimuth)) / scale), y };
  }

  /** @internal */
  chord(from: Point, to: Point): number {
    const n0 = this.#meridian.normalRadius(from.y);
    const n1 = this.#meridian.normalRadius(to.y);
    const r0 = n0 * Math.cos(from.y * RADIANS);
    const r1 = n1 * Math.cos(to.y * RADIANS);
    const rise = (n1 * Math.sin(to.y * RADIANS) - n0 * Math.sin(from.y * RADIANS)) * (1 - this.f) ** 2;
    return Math.sqrt((r1 - r0) ** 2 + 4 * r0 * r1 * Math.sin(((to.x - from.x) * RADIANS) / 2) ** 2 + rise ** 2);
  }

  /** @internal */
  scaleX(y: number): number {
    return RADIANS * this.#meridian.normalRadius(y) * cosDegrees(y);
  }

  /** @internal */
  scaleY(y: number): number {
    return this.#meridian.scale(y);
  }

  /** @internal */
  band(fromY: number, toY: number): number {
    return this.#meridian.band(fromY, toY);
  }

  /** @internal */
  areaUnder(from: Point, to: Point): number {
    return this.#geodesics.Inverse(from.y, from.x, to.y, to.x, geographiclib.Geodesic.AREA).S12 as number;
  }

  /** @internal */
  wrapX(x: number): number {
    return x >= -180 && x <= 180 ? x : signedDegrees(x);
  }

  /** @internal */
  deltaX(fromX: number, toX: number): number {
    return this.wrapX(toX - fromX);
  }

  #line(from: Point, azimuth: number): Line {
    const capabilities = arrivalMask() | geographiclib.Geodesic.DISTANCE_IN;
    return new geographiclib.GeodesicLine.GeodesicLine(this.#geodesics, from.y, from.x, azimuth, capabilities);
  }

  #walk(line: Line | undefined, from: Point, azimuth: number, distance: number): Arrival {
    if (!line || distance === 0)
      return { x: this.wrapX(from.x), y: from.y, azimuth, reducedLength: 0, geodesicScale: 1 };
    const found = line.Position(distance, arrivalMask());
    const { lon2, lat2, azi2, m12, M12 } = found as Required<typeof found>;
    return { x: lon2, y: lat2, azimuth: azi2, reducedLength: m12, geodesicScale: M12 };
  }
}

/** The ellipsoid of GPS and of aviation. */
export const WGS84: Ellipsoid = /* @__PURE__ */ new Ellipsoid({ a: 6378137, f: 1 / 298.257223563, name: "WGS84" });
