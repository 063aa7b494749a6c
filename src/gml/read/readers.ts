import type { DataNode } from "../../model/index.js";
import { GeometryFault } from "../geometry.js";
import type { GmlKind } from "../kinds.js";
import { readArcString, readByCenter, readCircle } from "./arcs.js";
import { readBulges } from "./bulges.js";
import { readChain, readOrientableCurve, readRing } from "./curves.js";
import { readEnvelope } from "./envelopes.js";
import { readGeodesic, readLine, readLinearRing, readPoint, readSimpleMultiPoint, readSimplePolygon } from "./lines.js";
import type { Reader } from "./reading.js";
import { readBSpline, readClothoid, readCubicSpline, readOffsetCurve } from "./splines.js";
import { readAggregate, readOrientableSurface, readPolygon, readSurface } from "./surfaces.js";

export const READERS: Readonly<Record<GmlKind, Reader>> = {
  point: readPoint,
  line: readLine,
  geodesic: readGeodesic,
  arcString: readArcString,
  arc: readArcString,
  circle: readCircle,
  bulgeString: readBulges,
  bulge: readBulges,
  centerArc: readByCenter,
  centerCircle: readByCenter,
  cubicSpline: readCubicSpline,
  bSpline: readBSpline,
  bezier: readBSpline,
  clothoid: readClothoid,
  offset: readOffsetCurve,
  curve: readChain,
  compositeCurve: readChain,
  orientableCurve: readOrientableCurve,
  linearRing: readLinearRing,
  ring: readRing,
  polygon: readPolygon,
  rectangle: readPolygon,
  simplePolygon: readSimplePolygon,
  surface: readSurface,
  orientableSurface: readOrientableSurface,
  multiPoint: (node, context, reading) => readAggregate(node, "point", context, reading),
  simpleMultiPoint: readSimpleMultiPoint,
  multiCurve: (node, context, reading) => readAggregate(node, "curve", context, reading),
  multiSurface: (node, context, reading) => readAggregate(node, "surface", context, reading),
  solid: (node, context, reading) => readAggregate(node, "surface", context, reading),
  multiGeometry: (node, context, reading) => readAggregate(node, "mixed", context, reading),
  envelope: readEnvelope,
  unsupported: refuse,
};

function refuse(node: DataNode): never {
  throw new GeometryFault("geometry-unsupported", `${node.name.local} is kept as data, and has no shape`, node);
}
