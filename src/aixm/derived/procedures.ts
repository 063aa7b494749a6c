import type { DerivedGeometry, Reached } from "../../dataset/index.js";
import {
  ArcByCenter,
  Circle,
  ComplexPolygon,
  CompositeCurve,
  positiveDegrees,
  RADIANS,
  Ring,
  WGS84,
} from "../../geometry/index.js";
import type { Curve, Point, Surface } from "../../geometry/index.js";
import { away, geodesic, type Derivation } from "./derivation.js";

const KNOT = 1852 / 3600;
const METRES_PER_SECOND = new Map([
  ["KT", KNOT],
  ["KM_H", 1 / 3.6],
  ["M_SEC", 1],
  ["MPH", 0.44704],
]);
const SECONDS = new Map([
  ["HR", 3600],
  ["MIN", 60],
  ["SEC", 1],
]);
/** A holding's turns are at 3° a second or with 25° of bank, whichever is the gentler (ICAO Doc 8168). */
const [TURN_RATE, BANK, GRAVITY] = [3, 25, 9.80665];
/** For the turns of a holding that gives its length and no speed: the usual limit up to 14,000 ft. */
const USUAL_SPEED = 230 * KNOT;
/** The share of its radius by which an arc's end may miss its fix, since fixes are rounded. */
const ARC_MISS = 0.03;

const CHOICES = [
  "fixDesignatedPoint",
  "navaidSystem",
  "position",
  "runwayPoint",
  "aimingPoint",
  "airportReferencePoint",
];
const PROCEDURES = "<InstrumentApproachProcedure|StandardInstrumentDeparture|StandardInstrumentArrival";
const LEGS = "flightTransition.transitionLeg.theSegmentLeg";

/** Why a kind of leg of ARINC 424 has no fixed path, by the pattern of its code. */
const OPEN_LEGS: readonly [RegExp, string][] = [
  [/^[CFV]A$|^HA$/, "it ends at an altitude"],
  [/^[CV]I$|^PI$/, "it ends at an intercept"],
  [/^[FV]M$|^HM$/, "it ends on instruction"],
  [/^[CFV][DR]$|^FC$/, "it ends at a distance or a radial"],
  [/^IF$/, "it is only an initial fix"],
  [/^HF$/, "it is a holding"],
];

/** A leg that runs from one known fix to another, straight or on an arc. */
export function legOf(work: Derivation): DerivedGeometry {
  const type = work.text("legTypeARINC") ?? "";
  if (!/^[TDCRA]F$/.test(type))
    return { reason: OPEN_LEGS.find(([codes]) => codes.test(type))?.[1] ?? "its type is not given" };
  const to = work.point(fixAt(work, "endPoint/pointChoice_"));
  const from = work.has("startPoint") ? work.point(fixAt(work, "startPoint/pointChoice_")) : endOfLegBefore(work);
  if (!from || !to) return { reason: to ? "it starts at no known fix" : "it ends at no known fix" };
  if (type !== "RF" && type !== "AF") return work.curves(geodesic(from, to));
  const center = work.point(
    fixAt(work, "arcCentre/pointChoice_") ?? (type === "AF" ? fixAt(work, "distance/pointChoice_") : undefined),
  );
  const side = sideOf(work);
  if (!center || !side) return { reason: "its arc has no centre or no direction" };
  const [start, end] = [WGS84.inverse(center, from), WGS84.inverse(center, to)];
  if (Math.abs(end.distance - start.distance) > ARC_MISS * start.distance)
    return { reason: "its fixes are not on one arc" };
  const arc = arcOf(
    center,
    start.distance,
    start.startAzimuth,
    side * positiveDegrees(side * (end.startAzimuth - start.startAzimuth)),
  );
  return work.curves(new CompositeCurve({ curves: [arc, geodesic(arc.end, to)] }));
}

/** The racetrack, in still air, from the start of the inbound leg. */
export function holdingOf(work: Derivation): DerivedGeometry {
  const holdingPoint = fixAt(work, "holdingPoint/pointChoice_");
  const [fix, side] = [work.point(holdingPoint), sideOf(work)];
  const given = work.has("inboundCourse") ? work.number("inboundCourse") : work.number("outboundCourse") + 180;
  if (!fix || !side || Number.isNaN(given)) return { reason: "no fix, course or turn" };
  const speed = work.measure("speedLimit", undefined, (uom) => METRES_PER_SECOND.get(uom));
  const end = work.point(fixAt(work, "outboundLegSpan_endPoint/pointChoice_"));
  const timed = speed * work.measure("outboundLegSpan_endTime/duration", undefined, (uom) => SECONDS.get(uom));
  const turning = speed || USUAL_SPEED;
  const radius = Math.max(turning / (TURN_RATE * RADIANS), turning ** 2 / (GRAVITY * Math.tan(BANK * RADIANS)));
  const toEnd = end && Math.sqrt(WGS84.distance(fix, end) ** 2 - (2 * radius) ** 2);
  const length = work.measure("outboundLegSpan_endDistance/length") || timed || toEnd;
  if (!length) return { reason: work.has("outboundLegSpan_endTime") ? "a timed leg with no speed" : "no leg" };
  if (!speed)
    work.context.warn(
      work.state.node,
      "derived-geometry-assumed",
      "the holding has no speed, so its turns are drawn for 230 KT",
    );
  const inbound = given + variationOf(work, work.text("outboundCourseType"), holdingPoint);
  const far = WGS84.direct(fix, inbound + 180, length);
  const halfTurn = (from: Point, course: number): Curve => {
    const center = WGS84.direct(from, course + 90 * side, radius);
    return arcOf({ x: center.x, y: center.y }, radius, center.azimuth + 180, 180 * side);
  };
  const first = halfTurn(fix, inbound);
  const beside = WGS84.direct(far, far.azimuth - 90 * side, 2 * radius);
  const second = halfTurn({ x: beside.x, y: beside.y }, beside.azimuth + 90 * side);
  const curves = [geodesic(second.end, fix), first, geodesic(first.end, second.start), second];
  return work.curves(new CompositeCurve({ curves }));
}

/** Each sector of a safe altitude area. */
export function sectorsOf(work: Derivation): DerivedGeometry {
  const centrePoint = fixAt(work, "centrePoint_");
  const center = work.point(centrePoint);
  const definitions = work.all("sector/sectorDefinition");
  if (!center || definitions.length === 0) return { reason: center ? "no sectors" : "no centre" };
  const sectors = definitions.map((sector): Surface | undefined => {
    const [outer, inner] = [work.measure("outerDistance", sector), work.measure("innerDistance", sector) || 0];
    const [from, to] = [work.number("fromAngle", sector), work.number("toAngle", sector)];
    const isWhole = Number.isNaN(from) ? Number.isNaN(to) : positiveDegrees(to - from) === 0;
    if (!(outer > inner) || (!isWhole && Number.isNaN(from + to))) return undefined;
    const circle = (radius: number): Circle => new Circle({ center, radius, reference: WGS84 });
    if (isWhole) return new ComplexPolygon({ exterior: circle(outer), holes: inner > 0 ? [circle(inner)] : [] });
    const side = work.text("arcDirection", sector) === "CCA" ? -1 : 1;
    const towards = work.text("angleDirectionReference", sector) === "TO" ? 180 : 0;
    const start = from + towards + variationOf(work, work.text("angleType", sector), centrePoint);
    const sweep = side * positiveDegrees(side * (to - from));
    const arc = arcOf(center, outer, start, sweep);
    const back = inner > 0 ? [arcOf(center, inner, start + sweep, -sweep)] : [];
    const curves = [
      arc,
      geodesic(arc.end, away(center, start + sweep, inner)),
      ...back,
      geodesic(away(center, start, inner), arc.start),
    ];
    return new Ring({ curves });
  });
  return sectors.every((sector) => sector !== undefined)
    ? work.surfaces(...sectors)
    : { reason: "a sector with no angles or no radius" };
}

function fixAt(work: Derivation, prefix: string, from?: Reached): Reached | undefined {
  return CHOICES.flatMap((choice) => work.all(prefix + choice, from)).at(0);
}

/** Where the legs before this one end, if that is one place in every transition that has it. */
function endOfLegBefore(work: Derivation): Point | undefined {
  const transitions = work.all(`${PROCEDURES}.${LEGS}/flightTransition`);
  const ends = transitions.flatMap((transition) => {
    const inOrder = work
      .all("transitionLeg", transition)
      .sort((a, b) => work.number("seqNumberARINC", a) - work.number("seqNumberARINC", b) || 0);
    const legs = inOrder.map((each) => work.all("theSegmentLeg", each).at(0));
    const place = legs.findIndex((leg) => leg?.state.feature.id === work.state.feature.id);
    const before = legs[place - 1];
    const isInitial = before && work.text("legTypeARINC", before) === "IF";
    const fix =
      before &&
      (fixAt(work, "endPoint/pointChoice_", before) ??
        (isInitial ? fixAt(work, "startPoint/pointChoice_", before) : undefined));
    return place < 0 ? [] : [work.point(fix)];
  });
  return ends.every((end) => end?.x === ends[0]?.x && end?.y === ends[0]?.y) ? ends.at(0) : undefined;
}

/** What turns a course of this type into a true one. Where the data has no variation that is 0, with a warning. */
function variationOf(work: Derivation, type: string | undefined, fix: Reached | undefined): number {
  if (type?.startsWith("TRUE")) return 0;
  const equipment = "navaidEquipment/theNavaidEquipment";
  const paths = [
    ...(type === "RDL" ? [`${equipment}/declination`] : []),
    "magneticVariation",
    `${equipment}/magneticVariation`,
    "airportHeliport/magneticVariation",
  ];
  const variation = fix && paths.map((path) => work.number(path, fix)).find(Number.isFinite);
  const message =
    "the course is not known to be true, and its fix has no magnetic variation; it is drawn as if it were true";
  if (variation === undefined) work.context.warn(work.state.node, "derived-geometry-assumed", message);
  return variation ?? 0;
}

/** 1 for a turn to the right, and -1 for one to the left. */
function sideOf(work: Derivation): number | undefined {
  const direction = work.text("turnDirection");
  return direction === "RIGHT" ? 1 : direction === "LEFT" ? -1 : undefined;
}

function arcOf(center: Point, radius: number, startAzimuth: number, sweep: number): Curve {
  return new ArcByCenter({ center, radius, startAzimuth, sweep, reference: WGS84 });
}
