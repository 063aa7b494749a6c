import { cosDegrees, RADIANS, sinDegrees } from "../angles.js";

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
export class Meridian {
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
