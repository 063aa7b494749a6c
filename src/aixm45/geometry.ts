import { Derivation } from "../aixm/derived/index.js";
import { metresPerUnit, wgs84 } from "../crs/index.js";
import { childText, type DerivedGeometry, type EvaluationContext, type FeatureState } from "../dataset/index.js";
import { PointShape, Polyline, WGS84, type Point } from "../geometry/index.js";
import type { Geometry } from "../gml/index.js";
import type { DataNode } from "../model/index.js";
import { uidOf } from "./identity.js";
import { reportEarlyTime } from "./updates.js";
import { positionIn, PositionReader } from "./values.js";
import { borderOf, ringOf } from "./vertices.js";

/** The outlines of an apron, a helipad, its safe area, and the protection areas of a runway and a FATO. */
const AREAS = new Set(["Apg", "Tlg", "Tsg", "Rpg", "Fpg"]);

/** The parts that place a member with no position: a localizer, an azimuth station, the groups of a lighting system. */
const PLACING_PARTS = new Set(["Ilz", "Mah", "Apg", "Flg", "Rlg", "Tlg", "Tyg"]);

/** Where a member other than an airspace is. Throws a fault. */
export function legacyGeometry(node: DataNode, context: EvaluationContext): Geometry[] {
  reportEarlyTime(context);
  const [srs, { local }, positions] = [wgs84(), node.name, new PositionReader(context)];
  const line = (points: readonly Point[], interpolation?: "rhumb"): Geometry[] => [
    { kind: "curve", shape: new Polyline({ points, interpolation, reference: WGS84 }), srs, node },
  ];
  if (local === "Gbr") return line(borderOf(node, context).points);
  if (AREAS.has(local)) return [{ kind: "surface", shape: ringOf(node, context), srs, node }];
  const uid = uidOf(node);
  if (local === "Rsg" && uid) {
    // The `Uid` of a point has its position, but not its datum.
    const ends = uid.children.filter(({ name }) => /Uid(Sta|End)$/.test(name.local));
    const points = ends.map((end) => positionIn(end));
    return points.length === 2 ? line(points, childText(node, "codeTypePath") === "RHL" ? "rhumb" : undefined) : [];
  }
  const own = [node, uid].find(hasPosition);
  const parts = node.children.filter((part) => PLACING_PARTS.has(part.name.local) && hasPosition(part));
  const points = own ? [positions.read(own, "", node)] : parts.map((part) => positions.read(part));
  return points.map((position) => ({
    kind: "point",
    shape: new PointShape({ position, reference: WGS84 }),
    srs,
    node,
  }));
}

function hasPosition(node: DataNode | undefined): boolean {
  return (node?.child("geoLat") ?? node?.child("geoLong")) !== undefined;
}

/** A runway is the strip between its thresholds, and a route its segments. */
export function deriveLegacyGeometry(state: FeatureState, context: EvaluationContext): DerivedGeometry | undefined {
  const { featureType } = state.feature;
  if (featureType !== "Rwy" && featureType !== "Rte") return undefined;
  const work = new Derivation(state, context);
  if (featureType === "Rte") return work.chainOf("RteUid/<Rsg.RsgUid.RteUid");
  const ends = work.all("RwyUid/<Rdn.RdnUid.RwyUid").map((direction) => work.point(direction));
  return work.strip(ends, work.number("valWid") * (metresPerUnit(work.text("uomDimRwy") ?? "") ?? NaN));
}
