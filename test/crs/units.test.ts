import { expect, test } from "vitest";
import { degreesPerUnit, metresPerUnit } from "../../src/crs/index.js";

test.each([
  [["m", "M", "#m", "metre", "units.xml#metres", "urn:ogc:def:uom:EPSG::9001", "urn:adv:uom:m"], 1],
  [["km", "KM", "http://www.opengis.net/def/uom/EPSG/0/9036", "urn:ogc:def:uom:UCUM::km"], 1000],
  [["NM", "[nmi_i]", "EPSG:9030"], 1852],
  [["FT", "ft", "[ft_i]"], 0.3048],
  [["MI", "[mi_i]"], 1609.344],
])("lengths %j", (names, metres) => {
  for (const name of names) expect(metresPerUnit(name), name).toBeCloseTo(metres, 10);
});

test.each([
  [["deg", "DEG", "urn:ogc:def:uom:EPSG::9102", "urn:ogc:def:uom:OGC:1.0:degree"], 1],
  [["rad", "urn:x-ogc:def:uom:EPSG:6.3:9101"], 57.29577951308232],
  [["gon"], 0.9],
])("angles %j", (names, degrees) => {
  for (const name of names) expect(degreesPerUnit(name), name).toBeCloseTo(degrees, 10);
});

test.each(["", " ", "cubit", "nm", "Mm", "FL", "SM", "OTHER", "deg", "9001", "m M", "constructor"])(
  "%j is no length",
  (name) => {
    expect(metresPerUnit(name)).toBeUndefined();
  },
);
