import { membersOf } from "../../src/gml/index.js";
import { DataSet, decode, type FeatureState } from "../../src/index.js";
import type { Surface } from "../../src/geometry/index.js";
import { NAMESPACES } from "../support/fixtures.js";

let ids = 0;
const id = () => `gml:id="i${++ids}"`;
const SRS = 'srsName="urn:ogc:def:crs:EPSG::4326"';

export const uuid = (n: number) => `00000000-0000-4000-8000-${String(n).padStart(12, "0")}`;
export const link = (n: number) => `xlink:href="urn:uuid:${uuid(n)}"`;
export const text = (name: string, value: string | number | undefined, attributes = "") =>
  value === undefined ? "" : `<aixm:${name} ${attributes}>${value}</aixm:${name}>`;
export const object = (property: string, name: string, content: string) =>
  `<aixm:${property}><aixm:${name} ${id()}>${content}</aixm:${name}></aixm:${property}>`;

export function period(from: string, to?: string) {
  const end = to ? `<gml:endPosition>${to}</gml:endPosition>` : '<gml:endPosition indeterminatePosition="unknown"/>';
  return `<gml:TimePeriod ${id()}><gml:beginPosition>${from}</gml:beginPosition>${end}</gml:TimePeriod>`;
}

export interface Slice {
  kind?: string;
  /** Sequence and correction, as in `2/1`; empty for neither. */
  numbers?: string;
  from?: string;
  to?: string;
  /** In place of the period: the whole `validTime`. */
  validTime?: string;
  life?: [string, string?];
  body?: string;
}

export const CANCELLED = '<gml:validTime nilReason="inapplicable"/>';
export const instant = (at: string) =>
  `<gml:validTime><gml:TimeInstant ${id()}><gml:timePosition>${at}</gml:timePosition></gml:TimeInstant></gml:validTime>`;

/** A feature whose identifier is `uuid(n)`. A string is the body of a baseline from 2020 on. */
export function feature(name: string, n: number, ...slices: (Slice | string)[]) {
  const written = slices.map((each) => {
    const slice = typeof each === "string" ? { body: each } : each;
    const { kind = "BASELINE", numbers = "1/0", from = "2020-01-01T00:00:00Z", to, life, body = "" } = slice;
    const [sequence, correction] = numbers ? numbers.split("/") : [];
    const head = [
      slice.validTime ?? `<gml:validTime>${period(from, to)}</gml:validTime>`,
      text("interpretation", kind),
      text("sequenceNumber", sequence),
      text("correctionNumber", correction),
      text("featureLifetime", life && period(...life)),
    ];
    return object("timeSlice", `${name}TimeSlice`, head.join("") + body);
  });
  const identifier = `<gml:identifier codeSpace="urn:uuid:">${uuid(n)}</gml:identifier>`;
  return `<aixm:${name} ${id()}>${identifier}${written.join("")}</aixm:${name}>`;
}

/** A message with one member a line, from line 2 on. */
export function message(features: string[], version = "5.1.1") {
  const members = features.map((member) => `\n<m:hasMember>${member}</m:hasMember>`).join("");
  const namespaces = `${NAMESPACES.replace("5.1.1", version)} xmlns:m="http://www.aixm.aero/schema/${version}/message"`;
  const event = 'xmlns:event="http://www.aixm.aero/schema/5.1.1/event"';
  return `<m:AIXMBasicMessage ${namespaces} ${event} ${id()}>${members}\n</m:AIXMBasicMessage>`;
}

/** A data set with a file for each list of features. */
export function dataSet(...files: string[][]) {
  return new DataSet(files.map((features, i) => decode(message(features), { file: `${i}.xml` })));
}

export const diagnosticsOf = (data: DataSet) => data.documents.flatMap(({ diagnostics }) => diagnostics);
export const codesOf = (data: DataSet) => diagnosticsOf(data).map(({ code }) => code);

/** Positions are given longitude first, and written latitude first. */
const posList = (points: number[][]) => `<gml:posList>${points.map(([x, y]) => `${y} ${x}`).join(" ")}</gml:posList>`;

export const point = (property: string, x: number, y: number, name = "Point") =>
  `<aixm:${property}><aixm:${name} ${id()} ${SRS}><gml:pos>${y} ${x}</gml:pos></aixm:${name}></aixm:${property}>`;
export const line = (...points: number[][]) => `<gml:LineStringSegment>${posList(points)}</gml:LineStringSegment>`;
export const curve = (property: string, segments: string, name = "Curve", own = id()) =>
  `<aixm:${property}><aixm:${name} ${own} ${SRS}><gml:segments>${segments}</gml:segments></aixm:${name}></aixm:${property}>`;
export const member = (segments: string) =>
  `<gml:curveMember><gml:Curve ${id()}><gml:segments>${segments}</gml:segments></gml:Curve></gml:curveMember>`;

export function surface(members: string, property = "horizontalProjection", name = "Surface") {
  const patch = `<gml:PolygonPatch><gml:exterior><gml:Ring>${members}</gml:Ring></gml:exterior></gml:PolygonPatch>`;
  return `<aixm:${property}><aixm:${name} ${id()} ${SRS}><gml:patches>${patch}</gml:patches></aixm:${name}></aixm:${property}>`;
}

export const boxRing = (west: number, south: number, east: number, north: number) =>
  member(line([west, south], [east, south], [east, north], [west, north], [west, south]));
export const box = (west: number, south: number, east: number, north: number) =>
  surface(boxRing(west, south, east, north));

/** A circle round a position, or round the feature with that number. */
export function circle(centre: [number, number] | number, km: number, uom = "km") {
  const at = Array.isArray(centre)
    ? `<gml:pos>${centre[1]} ${centre[0]}</gml:pos>`
    : `<gml:pointProperty ${link(centre)}/>`;
  const radius = `<gml:radius uom="${uom}">${km}</gml:radius>`;
  return surface(member(`<gml:CircleByCenterPoint numArc="1">${at}${radius}</gml:CircleByCenterPoint>`));
}

export const contributor = (n: number, dependency = "FULL_GEOMETRY") =>
  object(
    "contributorAirspace",
    "AirspaceVolumeDependency",
    `${text("dependency", dependency || undefined)}<aixm:theAirspace ${link(n)}/>`,
  );

/** A limit as in `100 FL STD` or `GND`. */
export function limit(side: string, given: string) {
  const [value, uom, reference] = given.split(" ");
  return text(`${side}Limit`, value, uom ? `uom="${uom}"` : "") + text(`${side}LimitReference`, reference);
}

export const between = (lower: string, upper: string) => limit("upper", upper) + limit("lower", lower);
export const levels = (lower: number, upper: number) => between(`${lower} FL STD`, `${upper} FL STD`);

/** A component; `step` is as in `SUBTR 2`. */
export function component(volume: string, step = "BASE 1") {
  const [operation, sequence] = step.split(" ");
  const head = text("operation", operation || undefined) + text("operationSequence", sequence);
  return object(
    "geometryComponent",
    "AirspaceGeometryComponent",
    head + object("theAirspaceVolume", "AirspaceVolume", volume),
  );
}

/** An airspace whose designator is `A` and its number. */
export const airspace = (n: number, ...components: string[]) =>
  feature("Airspace", n, text("designator", `A${n}`) + components.join(""));

export const stateOf = (data: DataSet, n: number, at?: string) => data.feature(uuid(n))!.stateAt(at);
export const shapeOf = (state: FeatureState | undefined) => membersOf(state!.geometry().parts[0])[0].shape;
export const footprintOf = (data: DataSet, n: number, at?: string) => shapeOf(stateOf(data, n, at)) as Surface;

const [A, E2] = [6378137, 6.69437999014e-3];

/** The area between two parallels and two meridians of WGS 84, in closed form. */
export function boxArea(degrees: number, south: number, north: number) {
  const e = Math.sqrt(E2);
  const zone = (latitude: number) => {
    const sine = Math.sin((latitude * Math.PI) / 180);
    return ((A * A * (1 - E2)) / 2) * (sine / (1 - E2 * sine * sine) + Math.atanh(e * sine) / e);
  };
  return ((zone(north) - zone(south)) * degrees * Math.PI) / 180;
}
