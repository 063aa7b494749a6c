import geographiclib from "geographiclib-geodesic";
import { azimuthOf, cosDegrees, RADIANS, signedDegrees, sinDegrees } from "../angles.js";
import { positive, within } from "../arguments.js";
import type { Point } from "../point.js";
import { Meridian } from "./meridian.js";
import type { Arrival, Course, Reference, Separation } from "./reference.js";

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

/** An ellipsoid of revolution, or a sphere. */
export class Ellipsoid implements Reference {
  readonly name: string;
  readonly geographic = true;
  /** The equatorial radius in metres. */
  readonly a: number;
  /** The flattening. */
  readonly f: number;
  readonly #meridian: Meridian;
  #solver: Solver | undefined;

  constructor({ a, f = 0, name }: EllipsoidOptions) {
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
    return "a" in other && "f" in other && other.a === this.a && other.f === this.f;
  }

  distance(from: Point, to: Point): number {
    return this.#geodesics.Inverse(from.y, from.x, to.y, to.x, geographiclib.Geodesic.DISTANCE).s12 as number;
  }

  inverse(from: Point, to: Point): Separation {
    const { DISTANCE, AZIMUTH, REDUCEDLENGTH } = geographiclib.Geodesic;
    const found = this.#geodesics.Inverse(from.y, from.x, to.y, to.x, DISTANCE | AZIMUTH | REDUCEDLENGTH);
    const { s12, azi1, azi2, m12 } = found as Required<typeof found>;
    return { distance: s12, startAzimuth: azi1, endAzimuth: azi2, reducedLength: m12 };
  }

  direct(from: Point, azimuth: number, distance: number): Arrival {
    return this.#walk(distance === 0 ? undefined : this.#line(from, azimuth), from, azimuth, distance);
  }

  geodesic(from: Point, azimuth: number): (distance: number) => Arrival {
    const line = this.#line(from, azimuth);
    return (distance) => this.#walk(line, from, azimuth, distance);
  }

  rhumbInverse(from: Point, to: Point): Course {
    const east = this.deltaX(from.x, to.x) * this.#meridian.rhumbScale(from.y, to.y);
    const north = this.#meridian.arc(from.y, to.y);
    return { distance: Math.hypot(east, north), azimuth: azimuthOf(east, north) };
  }

  rhumbDirect(from: Point, azimuth: number, distance: number): Point {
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
