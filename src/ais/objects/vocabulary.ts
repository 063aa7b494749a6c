import type { EdgeInterpolation, Point } from "../../geometry/index.js";
import { DataModel, ObjectRegistry, Vocabulary } from "../../model/index.js";
import type { VerticalLimit } from "../volumes/limits.js";
import { Airspace } from "./airspace.js";
import { AisPolygon, AreaMinimumAltitude, Ortca } from "./polygon.js";
import { AIS_NAMESPACE, aisSchema } from "./schema.js";
import { AirspaceSegment, type SegmentFields } from "./segment.js";
import type { LIMIT_FIELDS, TextField } from "./source.js";

/** What builds an AIS polygon. */
export interface AisPolygonFields {
  readonly identifier?: string;
  readonly name?: string;
  readonly interpolation?: EdgeInterpolation;
  readonly points?: readonly Point[];
}

/** What builds an airspace. */
export type AirspaceFields = Partial<Record<TextField, string> & Record<keyof typeof LIMIT_FIELDS, VerticalLimit>> & {
  readonly segments?: readonly SegmentFields[];
};

/** The elements of the AIS model. */
export interface AisElements {
  Airspace: { object: Airspace; fields: AirspaceFields };
  AirspaceSegment: { object: AirspaceSegment; fields: SegmentFields };
  AisPolygon: { object: AisPolygon; fields: AisPolygonFields };
  AreaMinimumAltitude: {
    object: AreaMinimumAltitude;
    fields: AisPolygonFields & { readonly altitude?: VerticalLimit };
  };
  Ortca: { object: Ortca; fields: AisElements["AreaMinimumAltitude"]["fields"] };
}

let model: DataModel | undefined;

function aisModel(): DataModel {
  if (model) return model;
  const registry = new ObjectRegistry();
  const classes = { Airspace, AirspaceSegment, AisPolygon, AreaMinimumAltitude, Ortca };
  for (const [name, objectClass] of Object.entries(classes))
    registry.register(AIS_NAMESPACE, `${name}Type`, objectClass);
  return (model = new DataModel((namespace) => (namespace === AIS_NAMESPACE ? aisSchema() : undefined), registry));
}

/** Builds the objects of the AIS model, as in `ais.create("Airspace", { name, segments })`. */
export const ais = /* @__PURE__ */ new Vocabulary<AisElements>(aisModel, [AIS_NAMESPACE]);
