import type { NamedCrs } from "../crs/index.js";
import { Polyline, WGS84, type Bounds, type Curve, type Point, type Rings } from "../geometry/index.js";
import type { Geometry } from "../gml/index.js";
import type { GeoJSONGeometry, GeoJSONPosition } from "./geojson-types.js";
import { linesOf, polygonsOf, polygonsOfBox } from "./outlines.js";
import type { OutputFrame } from "./output-frame.js";
import { validPolygons, type Note } from "./valid-polygons.js";

/** What the parts of one geometry come to, by dimension. */
interface Pieces {
  readonly points: GeoJSONPosition[];
  readonly lines: GeoJSONPosition[][];
  readonly polygons: Rings[];
}

/**
 * Evaluated geometry as one GeoJSON geometry; undefined if nothing is left of it. A collection gives a `Multi…` even
 * with one member, so that a layer has one type.
 */
export function geoJSONGeometry(
  parts: readonly Geometry[],
  frameOf: (srs: NamedCrs | undefined) => OutputFrame,
  note: Note,
): GeoJSONGeometry | undefined {
  const pieces: Pieces = { points: [], lines: [], polygons: [] };
  let geographic = false;
  for (const part of parts) {
    if (part.kind === "collection" && part.members.length === 0) {
      note("geometry-empty", `${part.node.name.local} has no members`, "info");
      continue;
    }
    const frame = frameOf(part.srs);
    geographic = frame.geographic;
    for (const member of part.kind === "collection" ? part.members : [part]) addPieces(pieces, member, frame, note);
  }
  const { points, lines } = pieces;
  const polygons = pieces.polygons.length > 0 ? validPolygons(pieces.polygons, geographic, note) : [];
  const isMulti = parts.some(({ kind, node }) => kind === "collection" && !node.name.local.endsWith("Patch"));
  const geometries: GeoJSONGeometry[] = [];
  if (polygons.length === 1 && !isMulti) geometries.push({ type: "Polygon", coordinates: polygons[0] });
  else if (polygons.length > 0) geometries.push({ type: "MultiPolygon", coordinates: polygons });
  if (lines.length === 1 && !isMulti) geometries.push({ type: "LineString", coordinates: lines[0] });
  else if (lines.length > 0) geometries.push({ type: "MultiLineString", coordinates: lines });
  if (points.length === 1 && !isMulti) geometries.push({ type: "Point", coordinates: points[0] });
  else if (points.length > 0) geometries.push({ type: "MultiPoint", coordinates: points });
  return geometries.length > 1 ? { type: "GeometryCollection", geometries } : geometries[0];
}

/** What turns evaluated geometry into GeoJSON. */
export type GeometryDrawer = typeof geoJSONGeometry;

function addPieces(pieces: Pieces, geometry: Geometry, frame: OutputFrame, note: Note): void {
  if (geometry.kind === "point") addPoint(pieces, geometry.shape.position, frame);
  else if (geometry.kind === "curve") addCurve(pieces, geometry.shape, frame, note);
  else if (geometry.kind === "bounds") addBox(pieces, geometry.shape, frame, note);
  else if (geometry.kind === "surface")
    for (const rings of polygonsOf(geometry.shape, frame)) pieces.polygons.push(rings);
}

function addPoint(pieces: Pieces, point: Point, frame: OutputFrame): void {
  const position = frame.place(point);
  if (frame.geographic) position[0] = WGS84.wrapX(position[0]);
  pieces.points.push(position);
}

function addCurve(pieces: Pieces, curve: Curve, frame: OutputFrame, note: Note): void {
  for (const line of linesOf(curve, frame)) {
    const [first] = line;
    if (line.some((position) => position.some((value, k) => value !== first[k]))) pieces.lines.push(line);
    else if (first) {
      note("geometry-degenerate", "the line has no length, and is written as a point");
      pieces.points.push(first);
    }
  }
}

function addBox(pieces: Pieces, box: Bounds, frame: OutputFrame, note: Note): void {
  if (!box.isDefined) return;
  const lower = { x: box.minX, y: box.minY };
  if (box.width > 0 && box.height > 0) pieces.polygons.push(...polygonsOfBox(box, frame));
  else if (box.width === 0 && box.height === 0) addPoint(pieces, lower, frame);
  else {
    const points = [lower, { x: box.east, y: box.maxY }];
    addCurve(pieces, new Polyline({ points, interpolation: "linear", reference: box.reference }), frame, note);
  }
}
