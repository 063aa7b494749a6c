import {
  givenChild,
  namedText,
  type Feature,
  type FeatureState,
  type Period,
  type TimeSlice,
} from "../../dataset/index.js";
import { quote } from "../../diagnostics/index.js";
import { WGS84, type Point } from "../../geometry/index.js";
import { addTo, headsOf, identifierKey, subtreeOf, type DataNode } from "../../model/index.js";
import { labelOf, periodOf, slicesOf } from "../time/slice.js";
import { formatTime, nameOf, permanentStates, pointOf, propertyOf, targetsOf } from "./states.js";

/** A slice may outlast the event that brought it about. */
const HISTORICAL_LINK = /^(theEvent|parentEvent|causeEvent)$/;

/** Each link leads to the type that its property asks for, and to a feature that lives as long as the link. */
export function checkLinks(slice: TimeSlice, feature: Feature): void {
  const { store } = feature;
  for (const link of subtreeOf(slice.node)) {
    const targets = targetsOf(link, store);
    if (targets.length === 0) continue;
    const subject = (): string => `${link.name.local} links to ${nameOf(targets[0])}`;
    const wanted = link.type.content ? undefined : link.property?.linkTarget;
    if (wanted && !targets.some((target) => isKind(target, wanted))) {
      store.warn(
        link,
        "link-wrong-type",
        `${subject()}, expected ${wanted.replace(/^Abstract/, "a kind of ")}`,
        "error",
      );
    } else if (slice.period && !HISTORICAL_LINK.test(link.name.local)) {
      const faults = targets.map((target) => absenceOf(target, timeOf(slice, feature)));
      if (faults.every(Boolean)) store.warn(link, "link-outlives", `${subject()}, ${faults[0]}`, "error");
    }
  }
}

function isKind({ nodes: [{ name, type }] }: Feature, local: string): boolean {
  const declaration = type.model.element(name.namespace, name.local);
  return !declaration || [declaration, ...headsOf(declaration)].some((each) => each.name.local === local);
}

/** The time for which a slice is known to hold. That of a snapshot or a permanent delta is its first moment. */
function timeOf({ interpretation, period }: TimeSlice, { timeline }: Feature): Period {
  const { begin = NaN, end = NaN } = period ?? {};
  const lasts = interpretation === "BASELINE" || interpretation === "TEMPDELTA";
  return { begin, end: lasts ? Math.min(end, timeline?.endOfLife ?? Infinity) : begin + 1 };
}

/** Why a feature does not exist for all of a period. Its lifetime tells, since the data may lack some of its slices. */
function absenceOf({ timeline, store }: Feature, { begin, end }: Period): string | undefined {
  if (!timeline || !(begin < end)) return undefined;
  const births = timeline.slices.flatMap(({ node }) => {
    const lifetime = givenChild(node, "featureLifetime");
    return (lifetime && periodOf(lifetime, store)?.begin) ?? [];
  });
  const [birth, death = Infinity] = [births.reduce((a, b) => Math.min(a, b), Infinity), timeline.endOfLife];
  if (timeline.slices.length === 0)
    return timeline.at(undefined).at(0)?.interpretation === "BASELINE"
      ? "whose baselines are all cancelled"
      : undefined;
  if (Number.isFinite(birth + begin) && begin < birth)
    return `which exists only from ${formatTime(birth)}, but the link holds from ${formatTime(begin)}`;
  const until = Number.isFinite(end) ? `holds until ${formatTime(end)}` : "has no end";
  return end > death ? `which ceases to exist at ${formatTime(death)}, but the link ${until}` : undefined;
}

/** Each kind of slice is numbered without gaps, and the lasting kinds in order of time. */
export function checkSequences({ nodes, timeline, store }: Feature): void {
  if (!timeline) return;
  const all = nodes.flatMap((node) => slicesOf(node, store));
  for (const kind of ["BASELINE", "PERMDELTA", "TEMPDELTA"]) {
    const inOrder = (slices: readonly TimeSlice[]): TimeSlice[] =>
      slices
        .filter((each) => each.interpretation === kind && each.sequence >= 0)
        .sort((a, b) => a.sequence - b.sequence);
    inOrder(all).forEach((slice, i, list) => {
      const [first, last] = [(list[i - 1] ?? slice).sequence + 1, slice.sequence - 1];
      if (first > last) return;
      const message = `${labelOf(slice)} follows ${labelOf(list[i - 1])}: the data has no ${kind} ${first}${last > first ? ` to ${last}` : ""}`;
      store.warn(slice.node.child("sequenceNumber") ?? slice.node, "sequence-gap", message);
    });
    if (kind === "TEMPDELTA") continue;
    inOrder(timeline.slices.filter(({ period }) => period && period.begin < period.end)).forEach((slice, i, list) => {
      if (i === 0 || !(Number(slice.period?.begin) < Number(list[i - 1].period?.begin))) return;
      const message = `${labelOf(slice)} begins before ${labelOf(list[i - 1])}, which has a lower number`;
      store.warn(slice.node.child("sequenceNumber") ?? slice.node, "sequence-disorder", message);
    });
  }
}

/** A number that may have a unit has one, and a height that may have a reference has one unless its unit implies it. */
export function checkMeasures({ node: slice, interpretation }: TimeSlice, { store }: Feature): void {
  for (const node of subtreeOf(slice)) {
    const { name, parent, type } = node;
    // The units of a Q line are fixed.
    if (!parent || !type.valueType || !type.attribute("", "uom") || parent.name.local === "NOTAM") continue;
    const [text, uom] = [node.text.trim(), node.attribute("uom")?.trim()];
    if (text === "" || Number.isNaN(Number(text))) continue;
    if (!uom) store.warn(node, "unit-missing", `${name.local} is ${text}, with no uom`, "error");
    const reference = `${name.local.replace(/LimitAltitude$/, "Limit")}Reference`;
    const isInherited = parent === slice && interpretation.endsWith("DELTA") && !slice.child(reference);
    if (uom === "FL" || uom === "SM" || isInherited || !parent.type.property(reference)) continue;
    if (!givenChild(parent, reference))
      store.warn(
        node,
        "reference-missing",
        `${name.local} is ${`${text} ${uom ?? ""}`.trim()}, with no ${reference}`,
        "error",
      );
  }
}

/** What makes a name unique: the properties that spell it, and those that say among which features. */
interface Naming {
  readonly name: readonly string[];
  readonly among?: readonly string[];
  /** In metres: the name may be used again farther away. */
  readonly within?: number;
  applies?(state: FeatureState): boolean;
}

const onAerodrome = (name: string): Naming[] => [{ name: [name], among: ["associatedAirportHeliport"] }];
/** ICAO keeps the coded designators of navaids 600 NM apart. Those of one or two letters serve locators and markers. */
const BEACON: Naming = {
  name: ["designator"],
  within: 1_100_000,
  applies: (state) => /^\w{3}/.test(state.designator ?? ""),
};

const NAMINGS = new Map<string, readonly Naming[]>([
  ["AirportHeliport", [{ name: ["designator"] }, { name: ["locationIndicatorICAO"] }]],
  ["Airspace", [{ name: ["designator"], among: ["type"] }]],
  [
    "DesignatedPoint",
    [{ name: ["designator"], applies: (state) => namedText(state.propertyNodes, "type") === "ICAO" }],
  ],
  [
    "Route",
    [
      {
        name: ["designatorPrefix", "designatorSecondLetter", "designatorNumber", "multipleIdentifier"],
        among: ["locationDesignator"],
      },
    ],
  ],
  ["Runway", onAerodrome("designator")],
  ["Taxiway", onAerodrome("designator")],
  ["TouchDownLiftOff", onAerodrome("designator")],
  ["Apron", onAerodrome("name")],
  ["RunwayDirection", [{ name: ["designator"], among: ["usedRunway"] }]],
  ["AircraftStand", [{ name: ["designator"], among: ["apronLocation"] }]],
  // The two ends of a runway may share the designator of their ILS.
  [
    "Navaid",
    [
      {
        ...BEACON,
        among: ["type"],
        applies: (state) =>
          /^(VOR|NDB|DME|TACAN)/.test(namedText(state.propertyNodes, "type") ?? "") && !!BEACON.applies?.(state),
      },
    ],
  ],
  ["VOR", [BEACON]],
  ["NDB", [BEACON]],
  ["TACAN", [BEACON]],
]);

/** A feature's use of a name. */
interface Use extends Period {
  readonly id: string | undefined;
  readonly place: string;
  readonly point: Point | undefined;
}

/** No two features of one type have one designator at one time, where that must be unique. */
export class DesignatorRule {
  readonly #uses = new Map<string, Use[]>();

  check(feature: Feature): void {
    const { featureType, store } = feature;
    const states = NAMINGS.has(featureType) ? permanentStates(feature) : [];
    const found: [string, Use][] = [];
    for (const [i, state] of states.entries()) {
      const ends = [states[i + 1]?.time, state.slices[0].period?.end, feature.timeline?.endOfLife];
      const [begin, end] = [state.time ?? -Infinity, Math.min(...ends.map((each) => each ?? Infinity))];
      for (const { name, among = [], within = Infinity, applies } of NAMINGS.get(featureType) ?? []) {
        const parts = name.flatMap((each) => propertyOf(state, each) ?? []);
        const scope = among.map((each) => scopeKey(propertyOf(state, each), feature));
        if (parts.length === 0 || applies?.(state) === false || scope.includes(undefined)) continue;
        const text = parts.map((part) => part.text.trim()).join("");
        const key = [featureType, name[0], text, ...scope].join("\n");
        const point = within < Infinity ? pointOf(state) : undefined;
        const isNear = (use: Use): boolean =>
          within === Infinity || (!!point && !!use.point && WGS84.distance(point, use.point) < within);
        const isRival = (use: Use): boolean =>
          use.id !== feature.id && use.begin < end && begin < use.end && isNear(use);
        const rival = this.#uses.get(key)?.find(isRival);
        if (rival) {
          const message = `${featureType} ${quote(text)} has the ${name.length > 1 ? "designator" : name[0]} of ${rival.place}, which is live at the same time`;
          store.warn(parts[0], "designator-repeated", message, "error");
        } else {
          const { file, line } = parts[0].location;
          found.push([
            key,
            { begin, end, id: feature.id, point, place: `${feature.id ?? "another"} (${file}:${line})` },
          ]);
        }
      }
    }
    for (const [key, use] of found) addTo(this.#uses, key, use);
  }
}

function scopeKey(property: DataNode | undefined, { store }: Feature): string | undefined {
  const href = property?.href;
  return href === undefined ? property?.text.trim() : identifierKey(targetsOf(property, store).at(0)?.id ?? href);
}
