import { PointShape, Polyline, WGS84 } from "../../geometry/index.js";
import type { Geometry } from "../../gml/index.js";
import type { DataNode } from "../../model/index.js";
import { commonCrs } from "../geometry/footprint.js";
import { uidOf } from "./identity.js";
import { PositionReader } from "./values.js";
import { borderOf } from "./vertices.js";

/** Where a member other than an airspace is: a border's line, or else its own position. Throws a fault. */
export function legacyGeometry(node: DataNode): Geometry[] {
  const srs = commonCrs();
  if (node.name.local === "Gbr") {
    return [{ kind: "curve", shape: new Polyline({ points: borderOf(node).points, reference: WGS84 }), srs, node }];
  }
  // An ILS is where its localizer is.
  const localizer = node.child("Ilz");
  const placed = [localizer, node, uidOf(node)].find((each) => each?.child("geoLat") ?? each?.child("geoLong"));
  if (!placed) return [];
  const position = new PositionReader().read(placed, "", localizer ?? node);
  return [{ kind: "point", shape: new PointShape({ position, reference: WGS84 }), srs, node }];
}
