import { getPosition, getTimes, type SunTimeName, type SunTimes } from "suncalc";
import type { Point } from "../../geometry/index.js";
import { DAY, HOUR, MINUTE } from "./calendar.js";

const HORIZON = -0.833;
/** Enough for the days round one moment, which is asked for again and again. */
const KEPT_DAYS = 12;
/** Below this latitude the sun passes each event's altitude steeply, on every day. */
const ALWAYS_SETS = 58;

/** For each event, the true altitude of the sun's centre in degrees, whether the sun is then rising, and the library's name. */
export const SUN_EVENTS: ReadonlyMap<
  string,
  { readonly altitude: number; readonly rising: boolean; readonly name: SunTimeName }
> = new Map([
  ["SR", { altitude: HORIZON, rising: true, name: "sunrise" }],
  ["SS", { altitude: HORIZON, rising: false, name: "sunset" }],
  ["BMCT", { altitude: -6, rising: true, name: "dawn" }],
  ["EECT", { altitude: -6, rising: false, name: "dusk" }],
]);

/** When an event is. One that does not occur stands at noon if the sun stays down, and at midnight if it stays up. */
export interface SunTime {
  readonly time: number;
  readonly stays?: "up" | "down";
}

/**
 * The sun at one place. The library's own times go by the declination at noon, which misjudges the days on which the
 * midnight sun begins and ends; so near the poles the events are found from its positions.
 */
export class Sun {
  /** What the library adds to each altitude below the horizon. */
  readonly #refraction = getPosition(getTimes(new Date(0), 0, 0).sunrise as Date, 0, 0).altitude - HORIZON;

  readonly #days = new Map<number, SunTimes>();

  constructor(private readonly place: Point) {}

  /** An event of `SUN_EVENTS`, to the minute, in the solar day whose noon is nearest to `midday`. */
  timeOf(event: string, midday: number): SunTime {
    const { altitude = HORIZON, rising = true, name = "sunrise" } = SUN_EVENTS.get(event) ?? {};
    const { x, y } = this.place;
    const isUp = (time: number): boolean => getPosition(new Date(time), y, x).altitude - this.#refraction > altitude;
    const day = Math.round((midday - 12 * HOUR) / DAY + x / 360.001);
    const told = this.#timesOn(day)[name];
    if (told && Math.abs(y) < ALWAYS_SETS) return { time: toMinute(+told) };
    const noon = (offset: number): number => toMinute(+this.#timesOn(day + offset).solarNoon);
    let [up, down] = [noon(0), noon(rising ? 0 : 1) - 12 * HOUR];
    if (!isUp(up)) return { time: up, stays: "down" };
    if (isUp(down)) return { time: down, stays: "up" };
    while (Math.abs(up - down) > 4000) {
      const middle = (up + down) / 2;
      if (isUp(middle)) up = middle;
      else down = middle;
    }
    return { time: toMinute((up + down) / 2) };
  }

  #timesOn(day: number): SunTimes {
    const { x, y } = this.place;
    const times = this.#days.get(day) ?? getTimes(new Date((day + 0.5 - x / 360) * DAY), y, x);
    if (this.#days.size > KEPT_DAYS) this.#days.clear();
    this.#days.set(day, times);
    return times;
  }
}

function toMinute(time: number): number {
  return Math.round(time / MINUTE) * MINUTE;
}
