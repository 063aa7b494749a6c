const NAMESPACES =
  'xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xlink="http://www.w3.org/1999/xlink" ' +
  'xmlns:aixm="http://www.aixm.aero/schema/5.1.1" xmlns:app="http://example.org/app"';
const CRS = 'srsName="urn:ogc:def:crs:EPSG::4326"';

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join("\n");

export const collection = (members) =>
  `<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs/2.0" ${NAMESPACES} timeStamp="2026-01-01T00:00:00Z" numberMatched="unknown" numberReturned="0">\n${members}\n</wfs:FeatureCollection>\n`;

export const feature = (id, body) => `<wfs:member><app:Thing gml:id="${id}">${body}</app:Thing></wfs:member>`;

/** One polygon, a wavy ring of `count` points. */
export function largePolygon(count) {
  const position = (i) => {
    const angle = (2 * Math.PI * (i % count)) / count;
    const radius = 2 + 0.01 * Math.sin(angle * 500);
    return `${(48 + radius * Math.sin(angle)).toFixed(8)} ${(7 + radius * Math.cos(angle)).toFixed(8)}`;
  };
  const ring = `<gml:LinearRing><gml:posList>${times(count + 1, position).replaceAll("\n", " ")}</gml:posList></gml:LinearRing>`;
  return collection(
    feature(
      "f",
      `<app:outline><gml:Polygon gml:id="g" ${CRS}><gml:exterior>${ring}</gml:exterior></gml:Polygon></app:outline>`,
    ),
  );
}

export const siblings = (count) =>
  collection(
    feature(
      "f",
      times(count, (i) => `<app:tag>${i}</app:tag>`),
    ),
  );

/** Each feature takes its point from one half the file away. */
export function links(count) {
  const point = (i) => `<gml:Point gml:id="p${i}" ${CRS}><gml:pos>48 ${i % 170}</gml:pos></gml:Point>`;
  const line = (i) =>
    `<gml:LineString gml:id="l${i}" ${CRS}><gml:pos>48.001 ${i % 170}</gml:pos><gml:pointProperty xlink:href="#p${i}"/></gml:LineString>`;
  const lines = times(count, (i) => feature(`a${i}`, `<app:axis>${line(i)}</app:axis>`));
  return collection(lines + times(count, (i) => feature(`b${i}`, `<app:at>${point(i)}</app:at>`)));
}

export const circle = (radius) =>
  `<gml:Curve gml:id="c" ${CRS}><gml:segments><gml:CircleByCenterPoint numArc="1"><gml:pos>48 7</gml:pos><gml:radius uom="km">${radius}</gml:radius></gml:CircleByCenterPoint></gml:segments></gml:Curve>`;

export function airspace(n, volumes) {
  const components = volumes.map(
    (volume, i) =>
      `<aixm:geometryComponent><aixm:AirspaceGeometryComponent gml:id="c${n}.${i}"><aixm:operation>${i ? "UNION" : "BASE"}</aixm:operation><aixm:operationSequence>${i + 1}</aixm:operationSequence><aixm:theAirspaceVolume><aixm:AirspaceVolume gml:id="v${n}.${i}">${volume(`d${n}.${i}`)}</aixm:AirspaceVolume></aixm:theAirspaceVolume></aixm:AirspaceGeometryComponent></aixm:geometryComponent>`,
  );
  const time = `<gml:validTime><gml:TimePeriod gml:id="t${n}"><gml:beginPosition>2026-01-01T00:00:00Z</gml:beginPosition><gml:endPosition indeterminatePosition="unknown"/></gml:TimePeriod></gml:validTime>`;
  return `<wfs:member><aixm:Airspace gml:id="a${n}"><gml:identifier codeSpace="urn:uuid:">${uuid(n)}</gml:identifier><aixm:timeSlice><aixm:AirspaceTimeSlice gml:id="s${n}">${time}<aixm:interpretation>BASELINE</aixm:interpretation>${components.join("")}</aixm:AirspaceTimeSlice></aixm:timeSlice></aixm:Airspace></wfs:member>`;
}

const uuid = (n) => `5a3e1c00-0000-4000-8000-${String(n).padStart(12, "0")}`;

const contributor = (n) => (id) =>
  `<aixm:contributorAirspace><aixm:AirspaceVolumeDependency gml:id="${id}"><aixm:dependency>FULL_GEOMETRY</aixm:dependency><aixm:theAirspace xlink:href="urn:uuid:${uuid(n)}"/></aixm:AirspaceVolumeDependency></aixm:contributorAirspace>`;

const square = (id) =>
  `<aixm:upperLimit uom="FL">100</aixm:upperLimit><aixm:upperLimitReference>STD</aixm:upperLimitReference><aixm:lowerLimit>GND</aixm:lowerLimit><aixm:horizontalProjection><aixm:Surface gml:id="${id}" ${CRS}><gml:patches><gml:PolygonPatch><gml:exterior><gml:LinearRing><gml:posList>48 7 48 7.1 48.1 7.1 48.1 7 48 7</gml:posList></gml:LinearRing></gml:exterior></gml:PolygonPatch></gml:patches></aixm:Surface></aixm:horizontalProjection>`;

/** A ladder: each airspace is the union of the next two, so that the paths to the last double with each rung. */
export const contributors = (count) =>
  collection(times(count, (n) => airspace(n, n < count - 2 ? [contributor(n + 1), contributor(n + 2)] : [square])));
