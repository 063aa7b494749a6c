import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { EPSG } from "../../src/crs/epsg-table.js";
import { CrsTable, isNorthFirst } from "../../src/crs/index.js";
import { PLANE, WGS84 } from "../../src/geometry/index.js";

const table = new CrsTable(EPSG);
const resolveCrs = (name: string) => table.resolve(name);

/** A spelling, its CRS, and whether it is north first in plain GML and in AIXM. */
const SPELLINGS: [string, string, boolean, boolean][] = [
  ["urn:ogc:def:crs:EPSG::4326", "EPSG:4326", true, true],
  ["urn:ogc:def:crs:EPSG:4326", "EPSG:4326", true, true],
  ["urn:x-ogc:def:crs:EPSG:6.11.2:4326", "EPSG:4326", true, true],
  ["urn:EPSG:geographicCRS:4326", "EPSG:4326", true, true],
  [" URN:OGC:DEF:CRS:OGC:1.3:CRS84\n", "OGC:CRS84", false, false],
  ["urn:ogc:def:crs:OGC:2:84", "OGC:CRS84", false, false],
  ["http://www.opengis.net/def/crs/OGC/1.3/CRS84", "OGC:CRS84", false, false],
  ["CRS:84", "OGC:CRS84", false, false],
  ["urn:ogc:def:crs:OGC::CRS83", "EPSG:4269", false, false],
  ["https://www.opengis.net/def/crs/EPSG/0/3035", "EPSG:3035", true, true],
  ["urn:ogc:def:crs:EPSG::2180", "EPSG:2180", true, true],
  ["urn:ogc:def:crs:EPSG::32661", "EPSG:32661", true, true],
  ["urn:ogc:def:crs:EPSG::3031", "EPSG:3031", false, false],
  ["http://www.opengis.net/gml/srs/epsg.xml#4326", "EPSG:4326", false, false],
  ["EPSG:4326", "EPSG:4326", false, true],
  ["epsg::4326", "EPSG:4326", false, true],
  ["25832", "EPSG:25832", false, false],
  ["EPSG:900913", "EPSG:3857", false, false],
  ["urn:ogc:def:crs:EPSG::EPSG:2180", "EPSG:2180", true, true],
  ["http://www.opengis.net/gml/srs/epsg.xml#EPSG:4326", "EPSG:4326", false, false],
  ["SDO:8307", "OGC:CRS84", false, false],
  ["JGD2000 / (B, L)", "EPSG:4612", true, true],
  ["osgb:BNG", "EPSG:27700", false, false],
  ["fguuid:jgd2011.bl", "EPSG:6668", true, true],
  ["urn:adv:crs:ETRS89_UTM32", "EPSG:25832", false, false],
  ["urn:adv:crs:DE_DHDN_3GK3_HE100", "EPSG:31467", false, false],
  ["urn:adv:crs:ETRS89_UTM33*DE_DHHN2016_NH", "EPSG:25833+height", false, false],
  ["urn:ogc:def:crs,crs:EPSG:6.12:3068,crs:EPSG:6.12:5783", "EPSG:3068+5783", true, true],
  ["EPSG:3067, EPSG:5717", "EPSG:3067+5717", false, false],
  ["EPSG:25832+5783", "EPSG:25832+5783", false, false],
  [
    "http://www.opengis.net/def/crs-compound?2=http://www.opengis.net/def/crs/EPSG/0/5783&1=http://www.opengis.net/def/crs/EPSG/0/4258",
    "EPSG:4258+5783",
    true,
    true,
  ],
];

describe("CRS names", () => {
  test.each(SPELLINGS)("%s", (name, id, inGml, inAixm) => {
    const named = resolveCrs(name);
    expect([named.crs?.id, isNorthFirst(named, false), isNorthFirst(named, true)]).toEqual([id, inGml, inAixm]);
    expect(named.notice).toBeUndefined();
  });

  test("the axis order can be overridden", () => {
    expect(isNorthFirst(resolveCrs("EPSG:4326"), false, "authority")).toBe(true);
    expect(isNorthFirst(resolveCrs("urn:ogc:def:crs:EPSG::4326"), true, "xy")).toBe(false);
    expect(isNorthFirst(resolveCrs("CRS:84"), true, "authority")).toBe(false);
  });

  test("def/ers is read as meant, with a notice", () => {
    const { crs, notice } = resolveCrs("http://www.opengis.net/def/ers/EPSG/0/4326");
    expect([crs?.id, notice?.code]).toEqual(["EPSG:4326", "crs-misspelt"]);
  });

  test.each([
    "",
    "constructor",
    "__proto__",
    "EPSG:99999",
    "urn:ogc:def:crs:0812",
    "EPSG:5783",
    "EPSG:4326+4326",
    "X:4326",
  ])("%j is unknown", (name) => expect(resolveCrs(name).crs).toBeUndefined());

  test("a CRS knows its dimension, unit and reference", () => {
    expect(resolveCrs("EPSG:4979").crs).toMatchObject({ kind: "geographic", dimension: 3, reference: WGS84 });
    expect(resolveCrs("EPSG:5555").crs).toMatchObject({ kind: "projected", dimension: 3, reference: PLANE });
    expect(resolveCrs("EPSG:4978").crs).toMatchObject({ kind: "geocentric", dimension: 3 });
    expect(resolveCrs("EPSG:4807").crs?.unit).toBe(0.9);
    expect(resolveCrs("EPSG:2263").crs?.unit).toBeCloseTo(1200 / 3937, 12);
    // A degree of the equator on the International ellipsoid of 1924.
    expect(resolveCrs("EPSG:4230").crs?.reference.scaleX(0)).toBeCloseTo((6378388 * Math.PI) / 180, 6);
  });

  test("a mutated name never throws, and never gives an EPSG code that it does not hold", () => {
    const mutated = fc
      .tuple(fc.constantFrom(...SPELLINGS.map(([name]) => name)), fc.nat(60), fc.nat(4), fc.string({ maxLength: 4 }))
      .map(([name, at, cut, text]) => name.slice(0, at) + text + name.slice(at + cut));
    const property = fc.property(fc.oneof(mutated, fc.string({ unit: "binary" })), (name) => {
      const code = resolveCrs(name).crs?.id.match(/^EPSG:(\d+)/)?.[1];
      return !code || name.includes(code) || /900913|bng|jgd|etrs|dhdn|crs8|crs27/i.test(name);
    });
    fc.assert(property, { seed: 1, numRuns: 5000 });
  });
});
