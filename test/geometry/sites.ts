import fc from "fast-check";
import { Ellipsoid, PLANE, WGS84, type Point, type Reference } from "../../src/geometry/index.js";

/** A place and a size for a test shape. */
export interface Site {
  readonly reference: Reference;
  readonly center: Point;
  /** From 1 m to 5,000 km. */
  readonly size: number;
  /** The point that is east and north of the centre by these shares of half the size. */
  at(east: number, north: number): Point;
}

export const MARS = new Ellipsoid({ a: 3396190, f: 1 / 169.894447, name: "Mars" });
export const SPHERE = new Ellipsoid({ a: 6371000 });

/** Numbers spread evenly over a range. fast-check's doubles crowd round zero. */
export function between(low: number, high: number) {
  return fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((i) => low + ((high - low) * i) / 1e6);
}

export function site(reference: Reference, center: Point, size: number): Site {
  const at = (east: number, north: number) => {
    const { x, y } = reference.direct(
      center,
      (Math.atan2(east, north) * 180) / Math.PI,
      (Math.hypot(east, north) * size) / 2,
    );
    return { x, y };
  };
  return { reference, center, size, at };
}

const sizes = fc.oneof(
  { weight: 4, arbitrary: between(0, Math.log(5e6)).map(Math.exp) },
  { weight: 1, arbitrary: fc.constantFrom(1, 5e6) },
);

/** Sites in the plane, at the origin and at the large coordinates of a map grid. */
export const planeSites = fc
  .tuple(fc.constantFrom(0, 1e3, 5e6), between(-1, 1), between(-1, 1), sizes)
  .map(([reach, x, y, size]) => site(PLANE, { x: reach * x + 0, y: reach * y + 0 }, size));

/** Sites on ellipsoids: anywhere, on the equator, on the antimeridian, on a pole and beside one. */
export const globeSites = fc
  .tuple(
    fc.constantFrom(WGS84, WGS84, WGS84, SPHERE, MARS),
    fc.noBias(fc.constantFrom("anywhere", "anywhere", "equator", "antimeridian", "pole", "beside a pole")),
    between(-180, 180),
    between(-1, 1),
    sizes,
  )
  .map(([reference, where, x, share, wanted]) => {
    const size = reference === MARS ? Math.max(1, wanted / 2) : wanted;
    const pole = share < 0 ? -90 : 90;
    if (where === "pole") return site(reference, { x, y: pole }, size);
    if (where === "beside a pole") return site(reference, { x, y: pole - (share * size) / 2e5 }, size);
    return site(reference, { x: where === "antimeridian" ? 180 : x, y: where === "equator" ? 0 : 80 * share }, size);
  });

/** Offsets for `Site.at` that go once round the centre, so that they are the corners of a simple polygon. */
export function corners(least: number, most: number) {
  return fc.array(fc.tuple(between(0.1, 0.6), between(0.3, 1)), { minLength: least, maxLength: most }).map((spokes) =>
    spokes.map(([jitter, reach], i): [number, number] => {
      const angle = (2 * Math.PI * (i + jitter)) / spokes.length;
      return [reach * Math.cos(angle), reach * Math.sin(angle)];
    }),
  );
}
