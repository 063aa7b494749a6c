import { namedText, type Feature, type FeatureState, type FeatureStore, type TimeSlice } from "../../dataset/index.js";
import { QUIETLY } from "../../dataset/query/index.js";
import { WGS84, type Curve, type Point } from "../../geometry/index.js";
import { GeometryFault, isGeometryNode } from "../../gml/index.js";
import { addTo, subtreeOf, type DataNode } from "../../model/index.js";
import { linkedEnds } from "../geometry/placement.js";
import { formatDistance, formatPoint, linkedState, metresIn, nameOf, permanentStates } from "./states.js";
import { pointOf, propertyOf, shapesOf, stateFrom, targetsOf } from "./states.js";

/** In metres: how far a point that is given to the second of arc may be from where it is meant. */
const ROUNDING = 22;
/** In metres: the parts of the largest aerodromes lie well within this of the reference point. */
const AERODROME_REACH = 20_000;
/** In metres: the farthest that a navaid is taken to serve an aerodrome. */
const SERVICE_REACH = 200_000;
/** In metres: a new survey, or a relocation on the same site, moves a feature less than this. */
const LARGEST_MOVE = 10_000;

/** The links that lead from a part of an aerodrome towards the aerodrome. */
const PART_OF =
  /^(associated(AirportHeliport|Runway|Taxiway|Apron|GuidanceLine)|(used|on|protected|connected|marked|lighted)[A-Z]|apronLocation$|runwayDirection$|airportHeliport$)/;

/** An arc by its centre passes through the ends of its neighbours, as far as a rounded radius allows. */
export function checkArcs(slice: TimeSlice, feature: Feature): void {
  const outlines = new Set<DataNode>();
  for (const node of subtreeOf(slice.node)) if (node.name.local === "ArcByCenterPoint") outlines.add(outlineOf(node));
  const context = outlines.size > 0 ? stateFrom(slice, feature)?.context(QUIETLY) : undefined;
  const curveOf = (node: DataNode | undefined): Curve | undefined => {
    const found = node && node.href === undefined ? context?.evaluator.attempt(node) : undefined;
    return found && !(found instanceof GeometryFault) && found.kind === "curve" ? found.shape : undefined;
  };
  for (const outline of outlines) {
    const segments = segmentsOf(outline);
    const wraps = outline.name.local === "Ring" && segments.length > 1;
    for (const [i, node] of segments.entries()) {
      const arc = node.name.local === "ArcByCenterPoint" ? curveOf(node)?.plain : undefined;
      if (arc?.kind !== "arcByCenter") continue;
      const { center, radius, reference } = arc;
      const neighbour = (at: number): Curve | undefined => {
        const other = wraps ? segments.at(at % segments.length) : segments[at];
        return other?.name.local === "ArcByCenterPoint" ? undefined : curveOf(other);
      };
      const slack = Math.max(radius / 100, Math.min(100, radius / 10));
      for (const [side, point] of [
        ["begins", neighbour(i - 1)?.end],
        ["ends", neighbour(i + 1)?.start],
      ] as const) {
        const distance = point ? reference.distance(center, point) : NaN;
        if (!(Math.abs(distance - radius) > slack)) continue;
        const message = `the radius is ${formatDistance(radius)}, but the point at which the arc ${side} is ${formatDistance(distance)} from its centre`;
        feature.store.warn(node.child("radius") ?? node, "arc-radius", message, "error");
      }
    }
  }
}

/** The ring that a segment is part of, or else its curve. */
function outlineOf(segment: DataNode): DataNode {
  const curve = segment.parent?.parent ?? segment;
  return curve.parent?.parent?.name.local === "Ring" ? curve.parent.parent : curve;
}

/** A member that is no plain curve stands for itself. */
function segmentsOf(node: DataNode): DataNode[] {
  if (node.name.local === "Ring") return node.children.flatMap((member) => segmentsOf(member.child() ?? member));
  return node.child("segments")?.children ?? [node];
}

/** The middle of a state's geometry, and how far that reaches from there. */
function extentOf(state: FeatureState | undefined): { center: Point; reach: number } | undefined {
  const boxes = (state ? shapesOf(state) : []).map(({ shape }) => shape.bounds);
  if (boxes.length === 0) return undefined;
  const center = boxes[0].focus;
  const reaches = boxes.map(
    ({ focus, width, height }) => WGS84.distance(center, focus) + Math.hypot(width, height) * 56_000,
  );
  return { center, reach: reaches.reduce((a, b) => Math.max(a, b)) };
}

function geometryIn({ node }: TimeSlice): DataNode | undefined {
  return subtreeOf(node).find(isGeometryNode);
}

/** A slice does not take its feature far from where it was the moment before. */
export function checkDisplacement(slice: TimeSlice, feature: Feature): void {
  const begin = slice.period?.begin ?? NaN;
  const geometry = Number.isFinite(begin) ? geometryIn(slice) : undefined;
  const was = geometry && extentOf(feature.stateWhen(begin - 1));
  const is = was && extentOf(stateFrom(slice, feature));
  if (!geometry || !was || !is) return;
  const distance = WGS84.distance(was.center, is.center);
  if (distance - was.reach - is.reach < LARGEST_MOVE) return;
  const message = `this slice moves ${nameOf(feature)} by ${formatDistance(distance)}, from ${formatPoint(was.center)} to ${formatPoint(is.center)}`;
  feature.store.warn(geometry, "position-moved", message);
}

/** A part of an aerodrome lies at it, and a navaid near one of those that it serves. */
export function checkSite(slice: TimeSlice, feature: Feature): void {
  const geometry = feature.featureType === "AirportHeliport" ? undefined : geometryIn(slice);
  const state = geometry && stateFrom(slice, feature);
  if (!geometry || !state) return;
  const served = state.propertyNodes.filter(({ name, nil }) => name.local === "servedAirport" && !nil);
  const own = aerodromeOf(state, 5);
  const aerodromes = own ? [own] : served.map((link) => linkedState(link, state));
  const center = aerodromes.length > 0 ? extentOf(state)?.center : undefined;
  const distances = aerodromes.map((each) => {
    const point = pointOf(each);
    return center && point ? WGS84.distance(center, point) : NaN;
  });
  const nearest = Math.min(...distances);
  const aerodrome = aerodromes[distances.indexOf(nearest)];
  if (center && aerodrome && nearest > (own ? AERODROME_REACH : SERVICE_REACH))
    feature.store.warn(
      geometry,
      "position-far",
      `${nameOf(feature)} is at ${formatPoint(center)}, ${formatDistance(nearest)} from ${nameOf(aerodrome.feature)}`,
    );
}

function aerodromeOf(state: FeatureState | undefined, steps: number): FeatureState | undefined {
  if (!state || state.feature.featureType === "AirportHeliport") return state;
  const link = state.propertyNodes.find(({ name, href }) => href !== undefined && PART_OF.test(name.local));
  return steps > 0 ? aerodromeOf(linkedState(link, state), steps - 1) : undefined;
}

/** Reports an angle that is not that of a way between two points, whose own rounding is allowed for. */
function checkBearing(
  state: FeatureState,
  local: string,
  azimuths: readonly number[],
  distance: number,
  code: "runway-bearing" | "route-track",
): void {
  const property = propertyOf(state, local);
  const slack = 1 + (Math.atan2(2 * ROUNDING, distance) * 180) / Math.PI;
  const off = (azimuth: number): number => Math.abs(((Number(property?.text) - azimuth + 900) % 360) - 180);
  if (!property || !azimuths.every((azimuth) => off(azimuth) > slack)) return;
  const message = `${local} is ${property.text.trim()}, but its points give ${((azimuths[0] + 360) % 360).toFixed(1)}`;
  state.feature.store.warn(property, code, message, "error");
}

/** A route segment's curve, length and true tracks suit the points at its ends. */
export function checkRouteSegment(feature: Feature): void {
  const states = permanentStates(feature);
  // The last state has the points as they last are, so a point that has moved since shows too.
  for (const state of feature.timeline?.endOfLife === undefined ? [...states, feature.stateAt()] : states) {
    const shapesIn = (node: DataNode | undefined): ReturnType<typeof shapesOf> =>
      shapesOf(state, [(node && state.evaluate(node, QUIETLY)) ?? []].flat());
    const extent = propertyOf(state, "curveExtent");
    const [line] = shapesIn(extent);
    const curve = line?.kind === "curve" ? line.shape : undefined;
    const ends = linkedEnds(state.propertyNodes)?.map((end) =>
      end.name.local.endsWith("_position") ? shapesIn(end).at(0)?.shape.focus : pointOf(linkedState(end, state)),
    );
    const [start = curve?.start, end = curve?.end] = ends ?? [];
    if (!start || !end) continue;
    if (extent && curve) {
      const miss = (a: Point, b: Point): number => Math.max(WGS84.distance(a, start), WGS84.distance(b, end));
      const distance = Math.min(miss(curve.start, curve.end), miss(curve.end, curve.start));
      if (distance > 1000)
        feature.store.warn(
          extent,
          "route-extent",
          `curveExtent ends ${formatDistance(distance)} from the segment's point`,
          "error",
        );
    }
    const [geodesic, rhumb] = [WGS84.inverse(start, end), WGS84.rhumbInverse(start, end)];
    const lengths = [geodesic.distance, rhumb.distance, ...(curve ? [curve.length()] : [])];
    const length = propertyOf(state, "length");
    const given = metresIn(length);
    // A length may be rounded to a whole unit, and have been measured on a sphere.
    const slack = (given / Number(length?.text) || 0) + given / 100 + 2 * ROUNDING;
    if (length && lengths.every((each) => Math.abs(each - given) > slack))
      feature.store.warn(
        length,
        "route-length",
        `length is ${length.text.trim()} ${length.attribute("uom")}, but its points are ${formatDistance(geodesic.distance)} apart`,
        "error",
      );
    if (curve && curve.length() > rhumb.distance * 1.001) continue;
    checkBearing(state, "trueTrack", [geodesic.startAzimuth, rhumb.azimuth], geodesic.distance, "route-track");
    checkBearing(
      state,
      "reverseTrueTrack",
      [geodesic.endAzimuth + 180, rhumb.azimuth + 180],
      geodesic.distance,
      "route-track",
    );
  }
}

/** A runway's length and the bearings of its directions suit its centre line points. */
export class RunwayRule {
  /** For the place of each runway or direction, the places of the directions or points that have linked to it. */
  #parts: Map<number | undefined, number[]> | undefined;

  constructor(readonly store: FeatureStore) {}

  check(runway: Feature): void {
    const directions = this.#partsOf(runway);
    const all = [runway, ...directions, ...directions.flatMap((direction) => this.#partsOf(direction))];
    for (const time of new Set(all.flatMap(permanentStates).map((state) => state.time))) {
      const state = runway.stateWhen(time);
      const live = state ? this.#statesOf(state) : [];
      const points = live.map((direction) => this.#statesOf(direction));
      for (const [i, direction] of live.entries()) {
        const find = (among: FeatureState[] | undefined, ...roles: string[]): FeatureState | undefined =>
          roles.flatMap((role) => among?.find((point) => namedText(point.propertyNodes, "role") === role) ?? []).at(0);
        const first = find(points[i], "START", "THR", "DISTHR");
        const last = find(points[i], "END") ?? find(live.length === 2 ? points[1 - i] : [], "START", "THR", "DISTHR");
        const [from, to] = [pointOf(first), pointOf(last)];
        if (!state || !first || !last || !from || !to) continue;
        const { distance, startAzimuth } = WGS84.inverse(from, to);
        checkBearing(direction, "trueBearing", [startAzimuth], distance, "runway-bearing");
        this.#checkLength(
          state,
          distance,
          [first, last].map((point) => namedText(point.propertyNodes, "role") ?? ""),
        );
      }
    }
  }

  /** A threshold may be displaced, so that thresholds can only show a runway to be longer than it says. */
  #checkLength(runway: FeatureState, distance: number, roles: readonly string[]): void {
    const length = propertyOf(runway, "nominalLength");
    const given = metresIn(length);
    const slack = given / 100 + 2 * ROUNDING;
    const shortest = roles.includes("DISTHR") ? 0 : roles.includes("THR") ? given / 2 : given;
    if (!length || !(distance > given + slack || distance < shortest - slack)) return;
    const message = `nominalLength is ${length.text.trim()} ${length.attribute("uom")}, but its points ${roles.join(" and ")} are ${formatDistance(distance)} apart`;
    this.store.warn(length, "runway-length", message, "error");
  }

  /** Those of its parts that link to it at the time of this state. A NOTAM may move a point, and leave the rest. */
  #statesOf(whole: FeatureState): FeatureState[] {
    const states = this.#partsOf(whole.feature).flatMap((part) => part.stateWhen(whole.time) ?? []);
    const isLasting = ({ slices }: FeatureState): boolean =>
      slices.every((each) => each.interpretation !== "TEMPDELTA");
    return states.filter(
      (state) => isLasting(state) && this.#wholeOf(state.propertyNodes) === this.#placeOf(whole.feature),
    );
  }

  #partsOf(whole: Feature): Feature[] {
    const { store } = this;
    if (!this.#parts) {
      this.#parts = new Map();
      for (const place of store.placesOf("RunwayDirection", "RunwayCentrelinePoint")) {
        const slices = store.featuresAt(place).flatMap(({ timeline }) => timeline?.slices ?? []);
        for (const key of new Set(slices.map(({ node }) => this.#wholeOf(node.children))))
          addTo(this.#parts, key, place);
      }
    }
    return (this.#parts.get(this.#placeOf(whole)) ?? []).flatMap((place) => store.featuresAt(place));
  }

  #wholeOf(properties: readonly DataNode[]): number | undefined {
    const link = properties.find(({ name }) => /^(usedRunway|onRunway(Direction)?)$/.test(name.local));
    const [whole] = targetsOf(link, this.store);
    return whole && this.#placeOf(whole);
  }

  #placeOf({ nodes }: Feature): number {
    return this.store.placeOf(nodes[0]) ?? -1;
  }
}
