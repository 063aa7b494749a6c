import { decode } from "../../src/index.js";

export const aixm = (type, id, content) =>
  `<m:hasMember><a:${type} gml:id="${id}"><gml:identifier codeSpace="urn:uuid:">${id}</gml:identifier><a:timeSlice><a:${type}TimeSlice gml:id="s${id}"><gml:validTime/><a:interpretation>BASELINE</a:interpretation>${content}</a:${type}TimeSlice></a:timeSlice></a:${type}></m:hasMember>`;
export const object = (property, type, content) => `<a:${property}><a:${type}>${content}</a:${type}></a:${property}>`;
export const link = (property, id) => `<a:${property} xlink:href="urn:uuid:${id}"/>`;
export const message = (...members) =>
  decode(
    `<m:AIXMBasicMessage xmlns:m="http://www.aixm.aero/schema/5.1.1/message" xmlns:a="http://www.aixm.aero/schema/5.1.1" xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xlink="http://www.w3.org/1999/xlink" gml:id="m">${members.join("")}</m:AIXMBasicMessage>`,
  );
export const volume = (operation, sequence, limits, ring) =>
  object(
    "geometryComponent",
    "AirspaceGeometryComponent",
    `<a:operation>${operation}</a:operation><a:operationSequence>${sequence}</a:operationSequence>` +
      object(
        "theAirspaceVolume",
        "AirspaceVolume",
        `${limits}<a:horizontalProjection><a:Surface srsName="CRS:84"><gml:patches><gml:PolygonPatch><gml:exterior><gml:LinearRing><gml:posList>${ring}</gml:posList></gml:LinearRing></gml:exterior></gml:PolygonPatch></gml:patches></a:Surface></a:horizontalProjection>`,
      ),
  );

export const measure = (name, value, uom) => `<a:${name} uom="${uom}">${value}</a:${name}>`;
export const value = (name, text) => `<a:${name}>${text}</a:${name}>`;
export const located = (property, [x, y], content = "") =>
  `<a:${property}><a:ElevatedPoint srsName="CRS:84"><gml:pos>${x} ${y}</gml:pos>${content}</a:ElevatedPoint></a:${property}>`;
export const surface = (property, boundary) =>
  `<a:${property}><a:ElevatedSurface srsName="CRS:84"><gml:patches><gml:PolygonPatch>${boundary}</gml:PolygonPatch></gml:patches></a:ElevatedSurface></a:${property}>`;
export const ring = (side, numbers) =>
  `<gml:${side}><gml:LinearRing><gml:posList>${numbers}</gml:posList></gml:LinearRing></gml:${side}>`;
