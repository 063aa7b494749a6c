import { readFileSync } from "node:fs";

export const NAMESPACES = [
  'xmlns:gml="http://www.opengis.net/gml/3.2"',
  'xmlns:xlink="http://www.w3.org/1999/xlink"',
  'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"',
  'xmlns:aixm="http://www.aixm.aero/schema/5.1.1"',
  'xmlns:app="http://example.org/app"',
].join(" ");

export function sampleText(name: string): string {
  return readFileSync(new URL(`../../samples/${name}`, import.meta.url), "utf8");
}

/** An airspace as root, whose one time slice holds `properties` from line 2 on. */
export function airspaceWith(properties: string): string {
  const head = `<aixm:Airspace ${NAMESPACES} gml:id="a"><aixm:timeSlice><aixm:AirspaceTimeSlice gml:id="s">`;
  const time = "<gml:validTime/><aixm:interpretation>BASELINE</aixm:interpretation>";
  return `${head}${time}\n${properties}</aixm:AirspaceTimeSlice></aixm:timeSlice></aixm:Airspace>`;
}

/** A GML collection with one member a line, from line 2 on. */
export function collectionOf(...features: string[]): string {
  const members = features.map((feature) => `\n<gml:featureMember>${feature}</gml:featureMember>`);
  return `<gml:FeatureCollection ${NAMESPACES} gml:id="all">${members.join("")}\n</gml:FeatureCollection>`;
}
