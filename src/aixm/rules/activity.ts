import {
  formatLimit,
  heightOf,
  isAboveTerrain,
  limitFaults,
  resolveLimits,
  type VerticalLimits,
} from "../../ais/volumes/limits.js";
import type { Feature, FeatureState } from "../../dataset/index.js";
import { notamsOf, QUIETLY, slicesOfEvent, stateUnder, statusOverlaps, type Notam } from "../../dataset/query/index.js";
import { WGS84, type Point } from "../../geometry/index.js";
import type { SingleGeometry } from "../../gml/index.js";
import { formatDistance, formatPoint, formatTime, nameOf, shapesOf } from "./states.js";

/** In metres: the centre of a Q line is rounded to a minute of arc. */
const Q_LINE_ROUNDING = 1852;
/** In km: a radius of 999 NM stands for a whole region. */
const WHOLE_REGION = 998.5 * 1.852;
const METRES_PER_LEVEL = 30.48;

/** Statuses of one feature that contradict each other. */
export function checkOverlaps(feature: Feature): void {
  const told = new Set<string>();
  for (const { first, second, begin } of statusOverlaps(feature)) {
    // A limit that cannot be read is taken as no limit, which proves nothing.
    if ([...first.levels, ...second.levels].some((layer) => limitFaults(layer).length > 0)) continue;
    const [one, other] = [first, second].map(({ source }) => source.dataNode);
    // Digital NOTAM repeats the usual availability beside the closure or limitation that overrides it.
    const isDelta = one.parent?.parent?.child("interpretation")?.text.trim() === "TEMPDELTA";
    if (isDelta && feature.featureType !== "Airspace") continue;
    if (told.size === told.add(`${one.location.path} ${other.location.path}`).size) continue;
    const message = `${nameOf(feature)} is both ${second.status} and, by line ${one.location.line}, ${first.status}, first at ${formatTime(begin)}`;
    feature.store.warn(other, "schedule-overlap", message, "error");
  }
}

/** The Q lines of an event, of which there may be one for each aerodrome or region, together hold what it changes. */
export function checkCoverage(event: Feature): void {
  const notams = notamsOf(event);
  for (const during of new Map(notams.map(({ begin, end }) => [`${begin} ${end}`, [begin, end]])).values()) {
    const [begin = -Infinity, end = Infinity] = during.map((time) => time?.getTime());
    const issued = notams.filter(
      (each) => (each.begin?.getTime() ?? begin) < end && begin < (each.end?.getTime() ?? end),
    );
    if (issued.length === 0) continue;
    const {
      number = "the NOTAM",
      source: { dataNode },
    } = issued[0];
    for (const changed of slicesOfEvent(event, { begin, end })) {
      const state = stateUnder(changed, begin);
      const faults = { coordinates: placeFault(state, issued), maximumFL: levelFault(state, issued) };
      for (const [field, fault] of Object.entries(faults)) {
        const message = `the Q line of ${number} does not cover ${nameOf(state.feature)}: ${fault}`;
        if (fault) event.store.warn(dataNode.child(field) ?? dataNode, "notam-coverage", message, "error");
      }
    }
  }
}

function placeFault(state: FeatureState, notams: readonly Notam[]): string | undefined {
  const circles = notams.flatMap(({ circle }) => circle ?? []);
  if (circles.length < notams.length || circles.some(({ radiusKm }) => radiusKm > WHOLE_REGION)) return undefined;
  let worst = { miss: Q_LINE_ROUNDING, point: undefined as Point | undefined };
  for (const point of shapesOf(state).flatMap(pointsOf)) {
    const miss = Math.min(...circles.map(({ center, radiusKm }) => WGS84.distance(center, point) - radiusKm * 1000));
    if (miss > worst.miss) worst = { miss, point };
  }
  return worst.point && `${formatPoint(worst.point)} lies ${formatDistance(worst.miss)} outside its circle`;
}

function pointsOf({ kind, shape }: SingleGeometry): Point[] {
  if (kind === "surface") return shape.patches.flatMap(({ exterior }) => exterior.linearize(100));
  return kind === "curve" ? shape.linearize(100) : [shape.focus];
}

/** Only the levels at which the event makes an airspace active count. Terrain can only raise a height above ground. */
function levelFault(state: FeatureState, notams: readonly Notam[]): string | undefined {
  const whole = (): VerticalLimits => state.volume(QUIETLY)?.limits ?? {};
  const active = state.isAirspace
    ? state.activations.filter(({ status }) => /^(ACTIVE|IN_USE|INTERMITTENT)$/.test(status))
    : [];
  // Of several, some only repeat the baseline.
  const own = active.length === 1 ? active : [];
  const lowest = Math.min(...notams.map(({ minimumFL = 0 }) => minimumFL));
  const highest = Math.max(...notams.map(({ maximumFL = 999 }) => maximumFL));
  for (const layer of own.flatMap(({ levels }) => (levels.length > 0 ? levels : [whole()]))) {
    const { lower, upper } = resolveLimits(layer, whole);
    const [bottom, top] = [lower, upper].map((limit) => (heightOf(limit) ?? NaN) / METRES_PER_LEVEL);
    if (highest < 999 && top > highest + 1) return `it is active up to ${formatLimit(upper)}, above FL${highest}`;
    if (typeof lower?.value === "number" && !isAboveTerrain(lower) && bottom < lowest - 1)
      return `it is active from ${formatLimit(lower)}, below FL${lowest}`;
  }
  return undefined;
}
