import { colourOf } from "../../colours.js";
import type { MapFeature, MapState } from "../data.js";
import type { Marker } from "./painter.js";

/** Feature types that belong together, and how they are drawn. */
export interface LayerGroup {
  readonly name: string;
  /** In AIXM 5, and in AIXM 4.5 and OFMX. */
  readonly types: RegExp;
  /** With none, each layer has its own. */
  readonly colour?: string;
  /** Of its areas' fill, from 0 to 1. */
  readonly opacity: number;
  readonly width: number;
  readonly marker: Marker;
  readonly dashed?: boolean;
  /** From this zoom on its features are named. */
  readonly labelZoom: number;
}

/** What one check box shows and hides: a type of airspace, or any other type of feature. */
export interface Layer {
  readonly key: string;
  readonly type: string;
  readonly group: LayerGroup;
  readonly colour: string;
}

function group(name: string, types: RegExp, style: Partial<LayerGroup>): LayerGroup {
  return { name, types, opacity: 0.3, width: 1, marker: "dot", labelZoom: 0, ...style };
}

export const AIRSPACES = group("Airspaces", /^$/, { opacity: 0.14, width: 1.4 });
export const NOTAM = group("NOTAM", /^Event$/, {
  colour: "#d6009a",
  opacity: 0.06,
  width: 2.2,
  dashed: true,
  marker: "halo",
});
const AERODROMES = group("Aerodromes", /^(AirportHeliport|Ahp)$/, { colour: "#1d3f8f", marker: "aerodrome" });
const RUNWAYS = group(
  "Runways and taxiways",
  /^(Runway(Element|Direction|BlastPad)?|Taxiway(Element)?|TouchDownLiftOff|Rwy|Rdn|Twy|Swy|Tla|Fto)$/,
  { colour: "#39424e", opacity: 0.6, width: 0.8, marker: "speck", labelZoom: 12 },
);
const APRONS = group(
  "Aprons and stands",
  /^(Apron(Element)?|AircraftStand|DeicingArea|PassengerLoadingBridge|Apn|Gsd)$/,
  {
    ...{ colour: "#7c8796", opacity: 0.4, width: 0.8, marker: "speck", labelZoom: 15 },
  },
);
const GROUND_AREAS = group(
  "Other aerodrome areas",
  /^(RunwayProtectArea|TouchDownLiftOffSafeArea|WorkArea|NonMovementArea|AirportHotSpot|Rpa)$/,
  { colour: "#7d9a5c", opacity: 0.14, width: 0.7, marker: "speck", labelZoom: 17 },
);
const MARKINGS = group(
  "Markings and lights",
  /(Marking|Light(ing)?System)$|^(AeronauticalGroundLight|GuidanceLine|TaxiHoldingPosition|RunwayCentrelinePoint|RunwayVisualRange|VisualGlideSlopeIndicator|Checkpoint(INS|VOR)|ArrestingGear|Agl|Rcp|Rls)$/,
  { colour: "#d99e00", opacity: 0.7, width: 0.5, marker: "speck", labelZoom: 18 },
);
const NAVAIDS = group(
  "Navaids",
  /^(Navaid|VOR|DME|NDB|TACAN|MarkerBeacon|Localizer|Glidepath|SDF|DirectionFinder|Vor|Dme|Ndb|Tcn|Mkr|Ils)$/,
  { colour: "#0b6e6a", marker: "navaid", labelZoom: 6 },
);
const POINTS = group("Waypoints", /^(DesignatedPoint|ChangeOverPoint|Dpn)$/, {
  ...{ colour: "#46586d", marker: "waypoint", labelZoom: 7.5 },
});
const ROUTES = group("Routes", /^(Route(Segment)?|Rte|Rsg)$/, { colour: "#5f86ad", width: 1.1, labelZoom: 6.5 });
const PROCEDURES = group(
  "Procedures",
  /Leg$|^(HoldingPattern|SafeAltitudeArea|TerminalArrivalArea|CirclingArea|StandardInstrument\w+|InstrumentApproachProcedure)$/,
  { colour: "#6d4bb0", opacity: 0.05, width: 1.4, labelZoom: 10 },
);
const OBSTACLES = group("Obstacles", /^(VerticalStructure|Obs)$/, {
  colour: "#9a4a1c",
  marker: "obstacle",
  labelZoom: 15,
});
const BORDERS = group("Borders and obstacle areas", /^(GeoBorder|ObstacleArea|Gbr)$/, {
  ...{ colour: "#8b7f6e", opacity: 0, dashed: true, labelZoom: Infinity },
});
const OTHERS = group("Other features", /^/, { labelZoom: 11 });

/** As the panel lists them. */
export const GROUPS = [
  ...[AIRSPACES, NOTAM, AERODROMES, RUNWAYS, APRONS, MARKINGS, GROUND_AREAS],
  ...[NAVAIDS, POINTS, ROUTES, PROCEDURES, OBSTACLES, BORDERS, OTHERS],
];

/** From the bottom up. */
export const DRAWING_ORDER = [
  ...[BORDERS, AIRSPACES, OTHERS, GROUND_AREAS, APRONS, RUNWAYS, MARKINGS],
  ...[ROUTES, PROCEDURES, OBSTACLES, POINTS, NAVAIDS, NOTAM, AERODROMES],
];

/** The layer of a state, which is added to `known` if it is new. */
export function layerOf({ featureType }: MapFeature, { airspace }: MapState, known: Map<string, Layer>): Layer {
  const key = airspace ? `airspace:${airspace.type}` : featureType;
  let layer = known.get(key);
  if (layer) return layer;
  const found = airspace ? AIRSPACES : (GROUPS.find(({ types }) => types.test(featureType)) ?? OTHERS);
  const colour = found.colour ?? colourOf(featureType, airspace?.type);
  known.set(key, (layer = { key, type: airspace?.type ?? featureType, group: found, colour }));
  return layer;
}
