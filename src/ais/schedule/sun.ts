import { getPosition, getTimes } from "suncalc";
import type { Point } from "../../geometry/index.js";
import { DAY, HOUR, MINUTE } from "./calendar.js";

const HORIZON = -0.833;
/** Enough for the days round one moment, which is asked for again and again. */
const KEPT_TIMES = 40;

/** For each event, the true altitude of the sun's centre in degrees, and whether the sun is then rising. */
export const SUN_EVENTS: ReadonlyMap<string, { readonly altitude: number; readonly rising: boolean }> = new Map([
  ["SR", { altitude: HORIZON, rising: true }],
  ["SS", { altitude: HORIZON, rising: false }],
  ["BMCT", { altitude: -6, rising: true }],
  ["EECT", { altitude: -6, rising: false }],
]);

/** When an event is. One that does not occur stands at noon if the sun stays down, and at midnight if it stays up. */
export interface SunTime {
  readonly time: number;
  readonly stays?: "up" | "down";
}

/**
 * The sun at one place. The library's own times go by the declination at noon, which misjudges the days on which the
 * midnight sun begins and ends; so the events are found from its positions.
 */
export class Sun {
  /** What the library adds to each altitude below the horizon. */
  readonly #refraction = getPosition(getTimes(new Date(0), 0, 0).sunrise as Date, 0, 0).altitude - HORIZON;

  readonly #times = new Map<string, SunTime>();

  constructor(private readonly place: Point) {}

  /** An event of `SUN_EVENTS`, to the minute, in the solar day whose noon is nearest to `midday`. */
  timeOf(event: string, midday: number): SunTime {
    const day = Math.round((midday - 12 * HOUR) / DAY + this.place.x / 360.001);
    const time = this.#times.get(event + day) ?? this.#find(event, day);
    if (this.#times.size > KEPT_TIMES) this.#times.clear();
    this.#times.set(event + day, time);
    return time;
  }

  #find(event: string, day: number): SunTime {
    const { altitude = HORIZON, rising = true } = SUN_EVENTS.get(event) ?? {};
    const { x, y } = this.place;
    const isUp = (time: number): boolean => getPosition(new Date(time), y, x).altitude - this.#refraction > altitude;
    let [up, down] = [this.#noon(day), this.#noon(rising ? day : day + 1) - 12 * HOUR];
    if (!isUp(up)) return { time: up, stays: "down" };
    if (isUp(down)) return { time: down, stays: "up" };
    while (Math.abs(up - down) > 4000) {
      const middle = (up + down) / 2;
      if (isUp(middle)) up = middle;
      else down = middle;
    }
    return { time: toMinute((up + down) / 2) };
  }

  #noon(day: number): number {
    const { x, y } = this.place;
    return toMinute(+getTimes(new Date((day + 0.5 - x / 360) * DAY), y, x).solarNoon);
  }
}

function toMinute(time: number): number {
  return Math.round(time / MINUTE) * MINUTE;
}
