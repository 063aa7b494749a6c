import type { EdgeInterpolation, Point } from "../../geometry/index.js";
import { DataModel, ObjectRegistry, Vocabulary } from "../../model/index.js";
import type { LocalElementDefinition, ParticleDefinition, SchemaDefinition } from "../../model/index.js";
import { SEGMENT_KINDS } from "../segments/definition.js";
import type { VerticalLimit } from "../volumes/limits.js";
import { Airspace } from "./airspace.js";
import { AisPolygon, AreaMinimumAltitude, Ortca } from "./polygon.js";
import { AirspaceSegment, type SegmentFields } from "./segment.js";
import type { LIMIT_FIELDS, TextField } from "./source.js";

const AIS_NAMESPACE = "urn:aerogml:ais:1";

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

/** A sequence of optional elements, from their names and types. */
function optional(types: Record<string, string>, ...more: ParticleDefinition[]): ParticleDefinition {
  const elements = Object.entries(types).map(([name, type]): LocalElementDefinition & { min: 0 } => ({
    name,
    type,
    min: 0,
  }));
  return { sequence: [...elements, ...more] };
}

/** The AIS model. A position is a longitude, a latitude and perhaps a height in metres. */
function aisSchema(): SchemaDefinition {
  const text = "xs:string";
  const withAltitude = { base: "AisPolygonType", content: optional({ altitude: "LimitType" }) };
  return {
    namespace: AIS_NAMESPACE,
    prefix: "ais",
    prefixes: {},
    attributes: {},
    elements: {
      AisPolygon: { type: "AisPolygonType" },
      AreaMinimumAltitude: { type: "AreaMinimumAltitudeType", substitutes: "AisPolygon" },
      Ortca: { type: "OrtcaType", substitutes: "AisPolygon" },
      Airspace: { type: "AirspaceType" },
      AirspaceSegment: { type: "AirspaceSegmentType" },
    },
    types: {
      Numbers: { simple: true, list: "xs:double" },
      Height: { simple: true, union: ["xs:double", text] },
      Interpolation: { simple: true, base: text, facets: { enumeration: SEGMENT_KINDS.slice(0, 3) } },
      SegmentKind: { simple: true, base: text, facets: { enumeration: SEGMENT_KINDS } },
      LimitType: {
        base: "Height",
        attributes: [
          { name: "uom", type: text },
          { name: "reference", type: text },
        ],
      },
      BorderType: {
        base: "Numbers",
        attributes: [
          { name: "name", type: text },
          { name: "interpolation", type: "Interpolation" },
        ],
      },
      AisPolygonType: {
        content: optional({ identifier: text, name: text, interpolation: "Interpolation", points: "Numbers" }),
      },
      AreaMinimumAltitudeType: withAltitude,
      OrtcaType: withAltitude,
      AirspaceType: {
        content: optional(
          {
            identifier: text,
            designator: text,
            name: text,
            type: text,
            class: text,
            lowerLimit: "LimitType",
            upperLimit: "LimitType",
            minimumLimit: "LimitType",
            maximumLimit: "LimitType",
          },
          { name: "segments", type: "AirspaceSegmentType", min: 0, max: -1 },
        ),
      },
      AirspaceSegmentType: {
        content: optional({
          number: "xs:integer",
          kind: "SegmentKind",
          start: "Numbers",
          center: "Numbers",
          radius: "xs:double",
          edge: "Numbers",
          border: "BorderType",
        }),
      },
    },
  };
}
