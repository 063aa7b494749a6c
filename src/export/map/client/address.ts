import type { Viewpoint } from "./map-view.js";

/** All that the user has chosen. It is kept in the page's address, so that Back, a reload and a link all restore it. */
export interface Choices {
  /** As typed. */
  readonly altitude?: string;
  readonly time?: number;
  /** The keys of layers. */
  readonly hidden?: readonly string[];
  readonly search?: string;
  /** Longitude, latitude, and the zoom at which it was picked. */
  readonly point?: readonly number[];
  /** The index of the feature that is shown alone, or open among the hits of a search. */
  readonly feature?: number;
  readonly view?: Viewpoint;
}

export function readAddress(): Choices {
  const values = new URLSearchParams(location.hash.slice(1));
  const numbers = (name: string, least: number): number[] | undefined => {
    const list = values.get(name)?.split(",").map(parseFloat);
    return list && list.length >= least && list.every(Number.isFinite) ? list : undefined;
  };
  const [point, time] = [numbers("point", 2), parseTime(values.get("time") ?? "")];
  return {
    altitude: values.get("altitude") ?? undefined,
    time,
    hidden: values.getAll("hide"),
    search: values.get("search") ?? undefined,
    point: point && Math.abs(point[1]) <= 90 ? point : undefined,
    feature: numbers("feature", 1)?.[0],
    view: numbers("view", 3) as Viewpoint | undefined,
  };
}

/** With `isStep`, Back leads to what was there before. */
export function writeAddress(
  { altitude, time, hidden = [], search, point, feature, view }: Choices,
  isStep: boolean,
): void {
  const joined = (list: readonly number[] | undefined): string | undefined =>
    list?.map((value) => Number(value.toFixed(7))).join(",");
  const entries = Object.entries({
    ...{ view: joined(view), point: joined(point), altitude, search, feature: feature?.toString() },
    time: time === undefined ? undefined : new Date(time).toISOString().replace(":00.000Z", "Z"),
  });
  const values = [...entries, ...hidden.map((key) => ["hide", key])].filter((entry): entry is string[] => !!entry[1]);
  const hash = `#${new URLSearchParams(values)}`.replace(/%2C|%3A/g, decodeURIComponent);
  try {
    if (hash !== location.hash) history[isStep ? "pushState" : "replaceState"](null, "", hash);
  } catch {
    // A sandboxed page has no history, and Safari limits how often it changes. The map works without.
  }
}

/** A date, perhaps with a time, which is in UTC unless it says otherwise. */
export function parseTime(text: string): number | undefined {
  const [, date, time = "00:00", zone = "Z"] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?))?(Z|[+-]\d\d:\d\d)?$/.exec(text.trim()) ?? [];
  const parsed = date ? Date.parse(`${date}T${time}${zone}`) : NaN;
  return Number.isNaN(parsed) ? undefined : parsed;
}
