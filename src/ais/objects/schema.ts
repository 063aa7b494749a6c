import type { LocalElementDefinition, ParticleDefinition, SchemaDefinition } from "../../model/index.js";
import { SEGMENT_KINDS } from "../segments/definition.js";

export const AIS_NAMESPACE = "urn:aerogml:ais:1";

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
export function aisSchema(): SchemaDefinition {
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
