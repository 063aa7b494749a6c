import { describe, expect, test } from "vitest";
import type { GmlAggregate, GmlLinearRing, GmlPoint, GmlPointCurve } from "../../src/gml/index.js";
import type { DecodeOptions } from "../../src/entries/gml.js";
import { pts } from "../geometry/support.js";
import { evaluated, LAT_LON, rootOf, xmlOf } from "./support.js";

const line = (content: string, attributes = "") => `<LineString${attributes}>${content}</LineString>`;
const point = (name: string, pos: string) => `<${name}><Point><pos>${pos}</pos></Point></${name}>`;
const coord = (x: string, y: string) => `<coord><X>${x}</X><Y>${y}</Y></coord>`;
const punctuated = (text: string) => `<coordinates cs=";" ts="|" decimal=",">${text}</coordinates>`;

/** The line (1.5 2), (3 4) in each form; then with its end moved to (5.5 4), and (7 8) appended. */
const FORMS = [
  ["posList", '<posList count="2">1.50 2\n 3 4.0</posList>', '<posList count="3">1.50 2\n 5.5 4.0\n 7 8</posList>'],
  ["pos", "<pos>1.50 2</pos><pos>3 4.0</pos>", "<pos>1.50 2</pos><pos>5.5 4.0</pos><pos>7 8</pos>"],
  ["coordinates", "<coordinates>1.50,2 3,4.0</coordinates>", "<coordinates>1.50,2 5.5,4.0 7,8</coordinates>"],
  ["coordinates with their own marks", punctuated("1,50;2|3;4,0"), punctuated("1,50;2|5,5;4,0|7;8")],
  ["coord", coord("1.50", "2") + coord("3", "4.0"), coord("1.50", "2") + coord("5.5", "4.0") + coord("7", "8")],
  ...["pointProperty", "pointRep"].map((name) => [
    name,
    point(name, "1.50 2") + point(name, "3 4.0"),
    point(name, "1.50 2") + point(name, "5.5 4.0") + point(name, "7 8"),
  ]),
];

describe.each(FORMS)("%s", (_, content, edited) => {
  test("survives an edit, with the text of each number that stays", () => {
    const curve = rootOf<GmlPointCurve>(line(content), "3.1");
    expect(curve.points).toEqual(pts([1.5, 2], [3, 4]));
    curve.end = { x: 5.5, y: 4 };
    curve.appendPoint({ x: 7, y: 8 });
    expect(xmlOf(curve)).toBe(line(edited));
  });

  test("takes edits in the file's axis order, and in height", () => {
    const curve = rootOf<GmlPointCurve>(line(content, ` srsName="${LAT_LON}"`), "3.1");
    expect(curve.points).toEqual(pts([2, 1.5], [4, 3]));
    curve.insertPoint(1, { x: 20, y: 10 });
    curve.removePoint(0);
    curve.translate3D(1, 0, 5);
    expect(rootOf<GmlPointCurve>(xmlOf(curve), "3.1").points).toEqual(pts([21, 10, 5], [5, 3, 5]));
  });
});

describe("a linked point", () => {
  const linked = line('<pointProperty xlink:href="#p"/><pos>3 4</pos>');
  const xml = `<MultiGeometry><geometryMembers>${linked}<Point id="p"><pos>1 2</pos></Point></geometryMembers></MultiGeometry>`;
  const open = () => {
    const whole = rootOf<GmlAggregate>(xml);
    return [whole, ...whole.shapes] as [GmlAggregate, GmlPointCurve, GmlPoint];
  };

  test("may come later, and the curve follows its edits", () => {
    const [, curve, target] = open();
    expect(curve.start).toEqual({ x: 1, y: 2 });
    target.moveTo2D({ x: 0, y: 0 });
    expect(curve.length()).toBe(5);
  });

  test("stays linked when the whole moves", () => {
    const [whole, curve] = open();
    whole.translate2D(10, 0);
    expect(curve.points).toEqual(pts([11, 2], [13, 4]));
    expect(xmlOf(whole)).toContain('xlink:href="#p"');
  });

  test("stays in its place when the curve leaves it", () => {
    const [whole, curve, target] = open();
    curve.start = { x: 9, y: 9 };
    expect([curve.start, target.position]).toEqual(pts([9, 9], [1, 2]));
    expect(xmlOf(whole)).not.toContain("href");
  });
});

test("a ring goes on repeating its first position", () => {
  const ring = rootOf<GmlLinearRing>("<LinearRing><posList>0 0 4 0 0 3 0 0</posList></LinearRing>");
  ring.movePoint2D(0, { x: -4, y: 0 });
  ring.orientation = "clockwise";
  expect([xmlOf(ring), ring.area()]).toEqual(["<LinearRing><posList>-4 0 0 3 4 0 -4 0</posList></LinearRing>", 12]);
});

describe("the CRS and the dimension", () => {
  const feature = (envelope: string, geometry: string) =>
    `<a:Road xmlns:a="urn:a" id="r"><boundedBy><Envelope ${envelope}><lowerCorner>0 0</lowerCorner><upperCorner>9 9</upperCorner></Envelope></boundedBy><a:axis>${geometry}</a:axis></a:Road>`;
  const SIX = "<posList>1 2 3 4 5 6</posList>";
  const [flat, swapped, solid] = [pts([1, 2], [3, 4], [5, 6]), pts([2, 1], [4, 3], [6, 5]), pts([1, 2, 3], [4, 5, 6])];

  test.each<[string, string, DecodeOptions, object]>([
    ["the short name is east first", feature("", line(SIX, ' srsName="EPSG:4326"')), {}, flat],
    ["the envelope names the CRS", feature(`srsName="${LAT_LON}"`, line(SIX)), { crs: "CRS:84" }, swapped],
    ["its own name comes first", feature(`srsName="${LAT_LON}"`, line(SIX, ' srsName="CRS:84"')), {}, flat],
    ["the option comes last", feature("", line(SIX)), { crs: LAT_LON }, swapped],
    ["the order can be forced", feature(`srsName="${LAT_LON}"`, line(SIX)), { axisOrder: "xy" }, flat],
    ["an ancestor gives the dimension", feature("", line(SIX, ' srsDimension="3"')), {}, solid],
    ["count implies it", feature("", line(SIX.replace(">", ' count="2">'))), {}, solid],
    ["the envelope gives it", feature('srsName="EPSG:25832" srsDimension="3"', line(SIX)), {}, solid],
    ["a compound CRS gives it", feature("", line(SIX, ' srsName="EPSG:7415"')), {}, solid],
  ])("%s", (_, xml, options, points) => {
    expect((rootOf(xml, "3.2", options).get("axis") as GmlPointCurve).points).toEqual(points);
  });

  test("a new srsName shows in the shape", () => {
    const curve = rootOf<GmlPointCurve>(line(SIX));
    expect(curve.points).toEqual(flat);
    curve.set("srsName", LAT_LON);
    expect(curve.points).toEqual(swapped);
  });

  test("a ring that closes only in another dimension is not guessed at", () => {
    const ring = "<LinearRing><posList>0 0 7 4 0 7 0 3 7 0 0 7</posList></LinearRing>";
    expect(evaluated(ring)).toMatchObject({ geometry: undefined, codes: ["position-count"] });
  });

  test("a latitude beyond 90 names the cure", () => {
    const { geometry, said } = evaluated(`<Point srsName="${LAT_LON}"><pos>-122 49</pos></Point>`);
    expect([geometry, said[0].message]).toEqual([undefined, expect.stringContaining("--axis-order xy")]);
  });
});
