// The projections that nearly all GML is in, after Karney (2011) and Snyder (1987). They work on the ellipsoid whose
// semi-major axis is 1, in radians from the central meridian, and need nothing loaded.
import type { Position } from "./geocentric.js";

/** Maps positions in place. One that is out of range comes back as NaN or infinite. */
export interface Projection {
  forward(p: Position): void;
  inverse(p: Position): void;
}

/** A parameter in radians; undefined if it is not given. */
export type Angles = (key: string) => number | undefined;

const { PI, abs, asin, atan, atan2, atanh, cos, exp, log, sin, sinh, sqrt } = Math;

/** Further from the central meridian than this easting, Krüger's series is off by over a metre. */
const WIDEST_EASTING = 1.9;

/** Undefined for a method that is left to proj4. `e` is the eccentricity. */
export function commonProjection(method: string, e: number, angle: Angles): Projection | undefined {
  const origin = angle("lat_0") ?? 0;
  switch (method) {
    case "tmerc":
      return transverseMercator(e, origin);
    case "merc":
    case "webmerc":
      return mercator(method === "merc" ? e : 0, angle("lat_ts") ?? 0);
    case "lcc":
      return conformalCone(e, origin, angle("lat_1") ?? 0, angle("lat_2") ?? 0);
    case "stere":
      return abs(origin) === PI / 2 ? conformalCone(e, origin, angle("lat_ts") ?? origin) : undefined;
    case "laea":
      return azimuthalEqualArea(e, origin);
    default:
      return undefined;
  }
}

function isometricLatitude(latitude: number, e: number): number {
  const s = sin(latitude);
  return atanh(s) - e * atanh(e * s);
}

/** The coefficients of a series in the third flattening. Row `i` starts at its power `i + 1`. */
function series(e: number, ...rows: number[][]): Float64Array {
  const n = (1 - sqrt(1 - e * e)) / (1 + sqrt(1 - e * e));
  return Float64Array.from(rows, (row, i) => n ** (i + 1) * row.reduceRight((sum, c) => sum * n + c, 0));
}

/** Gives the latitude for the tangent of the conformal latitude, to a micrometre. */
function fromConformal(e: number): (tangent: number) => number {
  const [d1, d2, d3, d4] = series(
    e,
    [2, -2 / 3, -2, 116 / 45],
    [7 / 3, -8 / 5, -227 / 45],
    [56 / 15, -136 / 35],
    [4279 / 630],
  );
  return (t) => {
    // The sine and the cosine of twice the conformal latitude.
    const s = 2 / (t + 1 / t);
    const c = 2 / (1 + t * t) - 1;
    const third = d3 + 2 * c * d4;
    return atan(t) + s * (d1 + 2 * c * (d2 + 2 * c * third - d4) - third);
  };
}

function parallelRadius(latitude: number, e: number): number {
  return cos(latitude) / sqrt(1 - (e * sin(latitude)) ** 2);
}

function mercator(e: number, trueScale: number): Projection {
  const [k, latitudeOf] = [parallelRadius(trueScale, e), fromConformal(e)];
  return {
    forward(p) {
      p.x *= k;
      p.y = k * isometricLatitude(p.y, e);
    },
    inverse(p) {
      p.x /= k;
      p.y = latitudeOf(sinh(p.y / k));
    },
  };
}

function transverseMercator(e: number, origin: number): Projection {
  const n = (1 - sqrt(1 - e * e)) / (1 + sqrt(1 - e * e));
  const alpha = series(
    e,
    [1 / 2, -2 / 3, 5 / 16, 41 / 180, -127 / 288],
    [13 / 48, -3 / 5, 557 / 1440, 281 / 630],
    [61 / 240, -103 / 140, 15061 / 26880],
    [49561 / 161280, -179 / 168],
    [34729 / 80640],
  );
  const beta = series(
    e,
    [-1 / 2, 2 / 3, -37 / 96, 1 / 360, 81 / 512],
    [-1 / 48, -1 / 15, 437 / 1440, -46 / 105],
    [-17 / 480, 37 / 840, 209 / 4480],
    [-4397 / 161280, 11 / 504],
    [-4583 / 161280],
  );
  const latitudeOf = fromConformal(e);
  const radius = (1 + n ** 2 / 4 + n ** 4 / 64) / (1 + n);
  const start = { x: 0, y: atan(sinh(isometricLatitude(origin, e))), z: 0 };
  addSines(start, alpha);
  return {
    forward(p) {
      const t = sinh(isometricLatitude(p.y, e));
      p.y = atan2(t, cos(p.x));
      p.x = atanh(sin(p.x) / sqrt(1 + t * t));
      addSines(p, alpha);
      p.x = abs(p.x) <= WIDEST_EASTING ? radius * p.x : NaN;
      p.y = radius * (p.y - start.y);
    },
    inverse(p) {
      p.x /= radius;
      p.y = p.y / radius + start.y;
      if (abs(p.x) > WIDEST_EASTING || abs(p.y) > PI) p.x = NaN;
      addSines(p, beta);
      const grown = exp(p.x);
      const east = (grown - 1 / grown) / 2;
      const ahead = cos(p.y);
      p.x = atan2(east, ahead);
      p.y = latitudeOf(sin(p.y) / sqrt(east * east + ahead * ahead));
    },
  };
}

/** Adds the sum of `terms[k] sin(2(k + 1)ζ)` to ζ = y + ix, by Clenshaw's recurrence. */
function addSines(p: Position, terms: Float64Array): void {
  const s = sin(2 * p.y);
  const c = cos(2 * p.y);
  const grown = exp(2 * p.x);
  const sh = (grown - 1 / grown) / 2;
  const ch = grown - sh;
  let re = 0;
  let im = 0;
  let reBefore = 0;
  let imBefore = 0;
  for (let k = terms.length - 1; k >= 0; k--) {
    const reNext = 2 * (c * ch * re + s * sh * im) - reBefore + terms[k];
    const imNext = 2 * (c * ch * im - s * sh * re) - imBefore;
    reBefore = re;
    imBefore = im;
    re = reNext;
    im = imNext;
  }
  p.y += s * ch * re - c * sh * im;
  p.x += s * ch * im + c * sh * re;
}

/** Lambert's cone through two parallels. With only one it is flat: the polar stereographic projection at `origin`. */
function conformalCone(e: number, origin: number, first: number, second?: number): Projection {
  const parallel = second === undefined ? Math.sign(origin) * abs(first) : first;
  const [m, psi] = [parallelRadius(parallel, e), isometricLatitude(parallel, e)];
  let n = Math.sign(origin);
  if (second === first) n = sin(first);
  else if (second !== undefined) n = log(m / parallelRadius(second, e)) / (isometricLatitude(second, e) - psi);
  const atEquator = Number.isFinite(psi)
    ? (m * exp(n * psi)) / n
    : (2 * n) / sqrt((1 + e) ** (1 + e) * (1 - e) ** (1 - e));
  const latitudeOf = fromConformal(e);
  const apex = atEquator * exp(-n * isometricLatitude(origin, e));
  return {
    forward(p) {
      const radius = atEquator * exp(-n * isometricLatitude(p.y, e));
      p.y = apex - radius * cos(n * p.x);
      p.x = radius * sin(n * p.x);
    },
    inverse(p) {
      const x = p.x / atEquator;
      const y = (apex - p.y) / atEquator;
      const longitude = atan2(x, y) / n;
      p.x = abs(longitude) <= PI + 1e-9 ? longitude : NaN;
      p.y = latitudeOf(sinh(-log(x * x + y * y) / (2 * n)));
    },
  };
}

function azimuthalEqualArea(e: number, origin: number): Projection {
  const e2 = e * e;
  const q = (s: number): number => (e > 0 ? (1 - e2) * (s / (1 - e2 * s * s) + atanh(e * s) / e) : 2 * s);
  const [atPole, radius] = [q(1), sqrt(q(1) / 2)];
  const sinOrigin = q(sin(origin)) / atPole;
  const cosOrigin = sqrt(1 - sinOrigin ** 2);
  const stretch = cosOrigin > 0 ? parallelRadius(origin, e) / (radius * cosOrigin) : 1;
  const first = e2 / 3 + (31 * e2 ** 2) / 180 + (517 * e2 ** 3) / 5040;
  const second = (23 * e2 ** 2) / 360 + (251 * e2 ** 3) / 3780;
  const third = (761 * e2 ** 3) / 45360;
  return {
    forward(p) {
      const s = q(sin(p.y)) / atPole;
      const c = sqrt(1 - s * s);
      const ahead = c * cos(p.x);
      const k = radius * sqrt(2 / (1 + sinOrigin * s + cosOrigin * ahead));
      p.x = k * stretch * c * sin(p.x);
      p.y = (k / stretch) * (cosOrigin * s - sinOrigin * ahead);
    },
    inverse(p) {
      const x = p.x / (stretch * radius);
      const y = (p.y * stretch) / radius;
      const c = 1 - (x * x + y * y) / 2;
      const k = sqrt((1 + c) / 2);
      const s = Math.max(-1, Math.min(1, c * sinOrigin + y * k * cosOrigin));
      p.x = atan2(x * k, c * cosOrigin - y * k * sinOrigin);
      const cosine = 1 - 2 * s * s;
      p.y = asin(s) + 2 * s * sqrt(1 - s * s) * (first - third + 2 * cosine * (second + 2 * cosine * third));
    },
  };
}
