import { flatten, patchesWithin, type Curve, type FlatPoints } from "../../geometry/index.js";
import { membersOf, type Geometry, type SingleGeometry } from "../../gml/index.js";
import { ByteWriter } from "../byte-writer.js";
import type { SimpleGeometry } from "../simple-geometry.js";

/** The geometry types of ISO 13249-3, each at its code. */
export const WKB_TYPES = [
  "GEOMETRY",
  "POINT",
  "LINESTRING",
  "POLYGON",
  "MULTIPOINT",
  "MULTILINESTRING",
  "MULTIPOLYGON",
  "GEOMETRYCOLLECTION",
  "CIRCULARSTRING",
  "COMPOUNDCURVE",
  "CURVEPOLYGON",
  "MULTICURVE",
  "MULTISURFACE",
] as const;

export type WkbType = (typeof WKB_TYPES)[number];

/** A geometry as well-known text and binary have it. A polygon's members are its rings. */
export type WellKnown =
  | { readonly type: "POINT" | "LINESTRING" | "CIRCULARSTRING"; readonly points: FlatPoints }
  | { readonly type: WkbType; readonly members: readonly WellKnown[] };

const [ARCS, CIRCLES] = [/^arcBy/, /^circle/];

export function wellKnownOf({ polygons, lines, points, multi }: SimpleGeometry): WellKnown {
  const line = (each: FlatPoints): WellKnown => ({ type: "LINESTRING", points: each });
  return collect(multi, [
    ["MULTIPOLYGON", polygons.map((rings) => ({ type: "POLYGON", members: rings.map(line) }))],
    ["MULTILINESTRING", lines.map(line)],
    ["MULTIPOINT", points.map((each) => ({ type: "POINT", points: each }))],
  ]);
}

/** Shapes of a plane with their circular arcs kept; undefined if they have none. `tolerance` is for other curves. */
export function curvedOf(parts: readonly Geometry[], multi: boolean, tolerance: number): WellKnown | undefined {
  const members = parts.flatMap(membersOf);
  if (members.some(({ kind, shape }) => kind === "bounds" || shape.reference.geographic)) return undefined;
  const of = (kind: SingleGeometry["kind"]): WellKnown[] =>
    members.flatMap((member): WellKnown | WellKnown[] => {
      if (member.kind !== kind || member.kind === "bounds") return [];
      if (member.kind === "point") return { type: "POINT", points: flatten([member.shape.position]) };
      if (member.kind === "curve") return curveOf(member.shape, tolerance, false);
      return patchesWithin(member.shape, tolerance).map(({ exterior, holes }) => ({
        type: "CURVEPOLYGON",
        members: [exterior, ...holes].map((ring) => curveOf(ring, tolerance, true)),
      }));
    });
  const curved = collect(multi, [
    ["MULTISURFACE", of("surface")],
    ["MULTICURVE", of("curve")],
    ["MULTIPOINT", of("point")],
  ]);
  return typesIn(curved).includes("CIRCULARSTRING") ? curved : undefined;
}

/** Its own type, and those inside it. */
export function typesIn(geometry: WellKnown): WkbType[] {
  return "points" in geometry ? [geometry.type] : [geometry.type, ...geometry.members.flatMap(typesIn)];
}

function collect(multi: boolean, groups: readonly [WkbType, WellKnown[]][]): WellKnown {
  const members = groups
    .filter(([, each]) => each.length > 0)
    .map(([type, each]) => (each.length === 1 && !multi ? each[0] : { type, members: each }));
  return members.length === 1 ? members[0] : { type: "GEOMETRYCOLLECTION", members };
}

/** Each piece starts exactly where the one before it ends, as the standard demands; a gap gets a line. */
function curveOf(curve: Curve, tolerance: number, isRing: boolean): WellKnown {
  const members: WellKnown[] = [];
  let end = curve.start;
  const bridge = (to: typeof end): void => {
    if (Math.hypot(to.x - end.x, to.y - end.y) <= tolerance / 1000) return;
    members.push({ type: "LINESTRING", points: flatten([end, to]) });
    end = to;
  };
  const pieces = piecesOf(curve);
  for (const piece of pieces) {
    bridge(piece.start);
    const { kind } = piece.plain;
    const shares = CIRCLES.test(kind) ? [0.25, 0.5, 0.75] : ARCS.test(kind) ? [0.5] : undefined;
    const inner = shares?.map((t) => piece.pointAt(t)) ?? piece.linearize(tolerance).slice(1, -1);
    const closes = isRing && piece === pieces.at(-1);
    const last = closes && Math.hypot(piece.end.x - curve.start.x, piece.end.y - curve.start.y) <= tolerance / 1000;
    const points = flatten([end, ...inner, (end = last ? curve.start : piece.end)]);
    members.push({ type: shares ? "CIRCULARSTRING" : "LINESTRING", points });
  }
  if (isRing) bridge(curve.start);
  return members.length === 1 ? members[0] : { type: "COMPOUNDCURVE", members };
}

/** The simple curves of a curve or a ring, in order. */
export function piecesOf(curve: Curve): Curve[] {
  const { plain } = curve;
  return plain.kind === "ring" || plain.kind === "compositeCurve" ? plain.curves.flatMap(piecesOf) : [curve];
}

/** 3 if any part has heights. The others are then at the height 0. */
export function dimensionOf(geometry: WellKnown): 2 | 3 {
  if ("points" in geometry) return geometry.points.dimension;
  return geometry.members.some((member) => dimensionOf(member) === 3) ? 3 : 2;
}

function coordinatesIn({ coordinates, dimension }: FlatPoints, wanted: 2 | 3): Float64Array {
  if (dimension === wanted) return coordinates;
  return Float64Array.from({ length: coordinates.length * 1.5 }, (_, i) =>
    i % 3 === 2 ? 0 : coordinates[i - Math.floor(i / 3)],
  );
}

export function wktOf(simple: SimpleGeometry, bytes = new ByteWriter(256)): string {
  const whole = wellKnownOf(simple);
  const dimension = dimensionOf(whole);
  const write = (geometry: WellKnown, isNamed: boolean): void => {
    bytes.ascii(isNamed ? `${geometry.type}${dimension === 3 ? " Z" : ""} (` : "(");
    if ("points" in geometry) bytes.positions(coordinatesIn(geometry.points, dimension), dimension, " ", ",");
    else {
      geometry.members.forEach((member, i) => {
        if (i > 0) bytes.ascii(",");
        write(member, geometry.type === "GEOMETRYCOLLECTION");
      });
    }
    bytes.ascii(")");
  };
  write(whole, true);
  return new TextDecoder().decode(bytes.take());
}

/** Little-endian, after `offset` bytes that are left for a header. It writes over `spare`, if that is large enough. */
export function wkbOf(whole: WellKnown, offset: number, spare: DataView): Uint8Array {
  const dimension = dimensionOf(whole);
  const sizeOf = (geometry: WellKnown): number =>
    "points" in geometry
      ? 9 + (8 * dimension * geometry.points.coordinates.length) / geometry.points.dimension
      : geometry.members.reduce((size, member) => size + sizeOf(member), 9);
  const size = offset + sizeOf(whole);
  const view = size <= spare.byteLength ? spare : new DataView(new ArrayBuffer(size));
  let at = offset;
  const count = (value: number): void => view.setUint32((at += 4) - 4, value, true);
  const write = (geometry: WellKnown, isRing: boolean): void => {
    if (!isRing) {
      view.setUint8(at++, 1);
      count(WKB_TYPES.indexOf(geometry.type) + (dimension === 3 ? 1000 : 0));
    }
    if ("points" in geometry) {
      const coordinates = coordinatesIn(geometry.points, dimension);
      if (geometry.type !== "POINT") count(coordinates.length / dimension);
      for (let i = 0; i < coordinates.length; i++, at += 8) view.setFloat64(at, coordinates[i], true);
    } else {
      count(geometry.members.length);
      for (const member of geometry.members) write(member, geometry.type === "POLYGON");
    }
  };
  write(whole, false);
  return new Uint8Array(view.buffer, 0, at);
}
