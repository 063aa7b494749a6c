import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Polyline, WGS84 } from "../../src/geometry/index.js";
import { ais, DataSet, decode, encode, formatLimit, type SegmentFields } from "../../src/index.js";
import { airspace, box, circle, component, contributor, curve, dataSet, feature, levels } from "./messages.js";
import { line, link, member, point, surface, text } from "./messages.js";

const geodesic = (positions: string) =>
  `<gml:GeodesicString><gml:posList>${positions}</gml:posList></gml:GeodesicString>`;
const ARC = `<gml:ArcByCenterPoint numArc="1"><gml:pos>0 1</gml:pos><gml:radius uom="km">110.5</gml:radius><gml:startAngle uom="deg">180</gml:startAngle><gml:endAngle uom="deg">0</gml:endAngle></gml:ArcByCenterPoint>`;
const BORDER = feature("GeoBorder", 9, curve("border", geodesic("3 0 0.5 0 0 -0.2 -0.5 0 -3 0")));

/** Geodesics, a half circle that misses them by 74 m, a line, and a border back to the start. */
const MIXED = surface(
  member(geodesic("-1.0 0.0 -1.2 0.5 -1.0 1.0") + ARC + line([1, 1], [0, 1])) + `<gml:curveMember ${link(9)}/>`,
);

function open(outline: string, ...more: string[]) {
  const data = dataSet([airspace(1, component(levels(50, 200) + outline)), BORDER, ...more]);
  const xml = () => encode(data.documents[0]);
  return {
    data,
    xml,
    before: xml(),
    subject: data.airspaces()[0],
    reread: () => new DataSet([decode(xml())]).airspaces()[0],
  };
}

describe("reading", () => {
  it("gives a segment for each edge, arc and border", () => {
    const { subject } = open(MIXED);
    expect(subject.segments.map(({ kind, start }) => `${kind} ${start?.x} ${start?.y}`)).toEqual([
      "geodesic 0 -1",
      "geodesic 0.5 -1.2",
      "anticlockwiseArc 1 -1",
      "linear 1 1",
      "border 0 1",
    ]);
    expect(subject.clone().area() / subject.area()).toBeCloseTo(1, 9);
  });

  it("makes a geodesic of a gap", () => {
    const { subject } = open(surface(member(line([0, 0], [1, 0]) + line([1, 1], [0, 1]))));
    expect(subject.segments.map(({ kind }) => kind)).toEqual(["linear", "geodesic", "linear", "geodesic"]);
  });

  it("has a footprint, but no segments, if it has several volumes", () => {
    const parts = [
      component(levels(50, 200) + box(0, 0, 3, 3)),
      component(levels(0, 300) + box(1, 1, 2, 2), "SUBTR 2"),
    ];
    const data = dataSet([airspace(1, ...parts), airspace(2, component(contributor(1)))]);
    const [holed, derived] = data.airspaces();
    for (const each of [holed, holed.clone(), derived]) {
      expect([
        each.footprint().holes.length,
        each.contains2D({ x: 1.5, y: 1.5 }),
        formatLimit(each.upperLimit),
      ]).toEqual([1, false, "FL200"]);
      expect(() => each.segments).toThrow(/no single list of segments/);
      expect(() => each.length()).toThrow(/airspace-composite/);
      expect(() => (each.upperLimit = undefined)).toThrow(/airspace-/);
    }
  });
});

describe("volumes", () => {
  const corridor = text("width", 10, 'uom="KM"') + curve("centreline", geodesic("0 0 0 1 1 2"));

  it("each have their segments and limits, in the order in which they apply, and take edits", () => {
    const parts = [
      component(levels(0, 300) + box(1, 1, 2, 2), "SUBTR 2"),
      component(levels(50, 200) + box(0, 0, 3, 3)),
    ];
    const data = dataSet([airspace(1, ...parts)]);
    const [subject] = data.airspaces();
    const [base, hole] = subject.volumes;
    const before = encode(data.documents[0]);
    expect(
      subject.volumes.map((each) => [each.operation, each.kind, each.segments.length, formatLimit(each.upperLimit)]),
    ).toEqual([
      ["BASE", "outline", 4, "FL200"],
      ["SUBTR", "outline", 4, "FL300"],
    ]);
    base.upperLimit = { value: 245, uom: "FL" };
    expect(encode(data.documents[0])).toBe(before.replace(">200<", ">245<"));
    expect(subject.contains2D({ x: 2.2, y: 2.2 })).toBe(true);
    hole.segments.find(({ start }) => start?.x === 2 && start.y === 2)!.start = { x: 2.5, y: 2.5 };
    expect(subject.contains2D({ x: 2.2, y: 2.2 })).toBe(false);
  });

  it("give a corridor's centre line and width, while the airspace gives its outline", () => {
    const { subject, before, xml } = open(corridor);
    const [volume] = subject.volumes;
    expect([volume.kind, volume.width, ...volume.segments.map(({ start }) => `${start?.x} ${start?.y}`)]).toEqual([
      "corridor",
      10_000,
      "0 0",
      "1 0",
      "2 1",
    ]);
    for (const each of [subject, subject.clone()]) {
      const axis = new Polyline({ points: volume.segments.map(({ start }) => start!), reference: WGS84 });
      expect(
        Math.max(...each.segments.map(({ start }) => Math.abs(axis.closestPoint(start!).distance - 5000))),
      ).toBeLessThan(1);
      expect(() => each.removeSegment(0)).toThrow(/airspace-composite/);
    }
    volume.segments[2].start = { x: 3, y: 1 };
    volume.width = 12_000;
    expect(xml()).toBe(before.replace("0 0 0 1 1 2", "0 0 0 1 1 3").replace(">10<", ">12<"));
    volume.removeSegment(1);
    expect(() => volume.removeSegment(1)).toThrow(/needs two points/);
    volume.segments[0].update({ kind: "arcByEdge", edge: { x: 1.5, y: 2 } });
    expect(subject.contains2D({ x: 1.5, y: 2 })).toBe(true);
  });

  it("lead to a contributor, whose edits they follow", () => {
    const [, derived] = dataSet([
      airspace(1, component(levels(0, 50) + circle([0, 0], 10))),
      airspace(2, component(contributor(1))),
    ]).airspaces();
    const [volume] = derived.volumes;
    volume.contributor!.segments[0].radius = 20_000;
    expect([volume.kind, volume.segments[0].radius, derived.segments[0].radius]).toEqual([
      "contributor",
      20_000,
      20_000,
    ]);
  });
});

it("leads by its source to the slices in force", () => {
  const baseline = text("designator", "A1") + text("name", "OLD");
  const notam = {
    kind: "TEMPDELTA",
    from: "2030-01-01T00:00:00Z",
    to: "2030-01-02T00:00:00Z",
    body: text("name", "NEW"),
  };
  const data = dataSet([feature("Airspace", 1, baseline, notam)]);
  const [{ source, sources }] = data.airspaces({ at: "2030-01-01T12:00:00Z" });
  expect(["designator", "name", "interpretation"].map((name) => source?.get(name))).toEqual(["A1", "NEW", "BASELINE"]);
  expect(sources.map((slice) => slice.get("name"))).toEqual(["OLD", "NEW"]);
  source?.set("name", "NEWER");
  expect(sources.map((slice) => slice.get("name"))).toEqual(["OLD", "NEWER"]);
});

describe("editing", () => {
  it("changes one value of the XML for a name, a limit, a vertex or a radius", () => {
    const { subject, before, xml } = open(MIXED);
    subject.designator = "B&1";
    subject.upperLimit = { value: 245, uom: "FL" };
    subject.getSegment(1).start = { x: 0.5, y: -1.5 };
    subject.getSegment(2).radius = 110_574;
    expect(xml()).toBe(
      before
        .replace(">A1<", ">B&amp;1<")
        .replace(">200<", ">245<")
        .replace("-1.2 0.5", "-1.5 0.5")
        .replace(">110.5<", ">110.574<"),
    );
  });

  it("inserts a vertex into the list that is there, and takes it out again", () => {
    const { subject, before, xml } = open(MIXED);
    const added = subject.insertSegment(1, { kind: "geodesic", start: { x: 0.25, y: -2 } });
    expect(xml()).toBe(before.replace("0.0 -1.2", "0.0 -2 0.25 -1.2"));
    subject.removeSegment(added);
    expect(xml()).toBe(before);
  });

  it("keeps the link to a centre when the radius changes", () => {
    const { subject, before, xml } = open(circle(5, 10), feature("DesignatedPoint", 5, point("location", 3, 4)));
    expect(subject.getSegment(0).center).toEqual({ x: 3, y: 4 });
    subject.getSegment(0).radius = 12_000;
    expect(xml()).toBe(before.replace('"km">10<', '"km">12<'));
  });

  it("edits a LinearRing in place, until it needs to be a Ring", () => {
    const ring = "<gml:LinearRing><gml:posList>0 0 0 2 2 2 2 0 0 0</gml:posList></gml:LinearRing>";
    const { subject, before, xml, reread } = open(surface("").replace("<gml:Ring></gml:Ring>", ring));
    subject.getSegment(0).start = { x: -1, y: 0 };
    expect(xml()).toBe(before.replace("0 0 0 2 2 2 2 0 0 0", "0 -1 0 2 2 2 2 0 0 -1"));
    subject.getSegment(1).update({ kind: "arcByEdge", edge: { x: 2.5, y: 1 } });
    expect(reread().segments.map(({ kind }) => kind)).toEqual(["linear", "arcByEdge", "linear", "linear"]);
  });

  it("gives a rhumb line a curve of its own, and keeps the other elements", () => {
    const { subject, xml, reread } = open(MIXED);
    subject.getSegment(1).kind = "rhumb";
    expect(reread().segments.map(({ kind }) => kind)).toEqual([
      "geodesic",
      "rhumb",
      "anticlockwiseArc",
      "linear",
      "border",
    ]);
    for (const kept of [">110.5<", link(9), "EPSG::3395"]) expect(xml()).toContain(kept);
    const ids = xml().match(/gml:id="[^"]*"/g)!;
    expect(new Set(ids).size).toBe(ids.length);
  });

  it("reaches the delta that is in force, and sets a class", () => {
    const delta = { kind: "TEMPDELTA", from: "2026-01-01T00:00:00Z", body: text("name", "NOW") };
    const data = dataSet([feature("Airspace", 1, text("name", "THEN") + component(box(0, 0, 1, 1)), delta)]);
    const [subject] = data.airspaces({ at: "2026-06-01" });
    subject.name = "LATER";
    subject.class = "C";
    expect([subject.name, data.airspaces()[0].name, data.airspaces()[0].class]).toEqual(["LATER", "THEN", "C"]);
  });

  it("reads back, after any edits, the outline that the same edits give an airspace built in code", () => {
    const kinds = fc.constantFrom("geodesic", "rhumb", "linear", "arcByEdge", "clockwiseArc", "anticlockwiseArc");
    const nudge = fc.integer({ min: -9, max: 9 }).map((n) => n / 100);
    const edit = fc.tuple(fc.constantFrom("move", "insert", "remove", "change"), fc.nat(20), kinds, nudge, nudge);
    const check = fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      const { subject, reread } = open(MIXED);
      for (const [action, at, kind, dx, dy] of edits) {
        const index = at % subject.segments.length;
        const leg = subject.legs[index];
        const near = (t: number) => ({ x: leg.pointAt(t).x + dx, y: leg.pointAt(t).y + dy });
        const shaped: SegmentFields = {
          kind,
          center: near(0.6),
          edge: near(0.8),
          radius: WGS84.distance(near(0.6), leg.start) + 50,
        };
        const twin = ais.create("Airspace", { segments: subject.segments });
        for (const each of [subject, twin]) {
          if (action === "move") each.getSegment(index).start = near(0);
          else if (action === "insert") each.insertSegment(index + 1, { ...shaped, start: near(0.3) });
          else if (action === "change") each.getSegment(index).update(shaped);
          else if (each.segments.length > 3) each.removeSegment(index);
        }
        const result = reread();
        expect(Math.abs(result.length() - twin.length())).toBeLessThan(4);
        expect(Math.abs(result.area() - twin.area())).toBeLessThan(twin.length());
      }
    });
    fc.assert(check, { seed: 51, numRuns: 15 });
  });
});
