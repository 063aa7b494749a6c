import { describe, expect, it, vi } from "vitest";
import type { Curve, Surface } from "../../src/geometry/index.js";
import type { GmlSurface } from "../../src/gml/index.js";
import { DataSet, decode, type DataDocument, type DataObject, type Link } from "../../src/index.js";
import { findFeatures, objectOf, type DataNode } from "../../src/model/index.js";
import { onDisk } from "../dataset/support.js";
import { collectionOf } from "../support/fixtures.js";
import {
  airspace,
  box,
  boxArea,
  boxRing,
  circle,
  codesOf,
  component,
  contributor,
  curve,
  dataSet,
  feature,
  footprintOf,
  levels,
  line,
  link,
  member,
  message,
  object,
  point,
  shapeOf,
  stateOf,
  surface,
  text,
  uuid,
} from "./messages.js";

const square = component(levels(0, 100) + box(0, 0, 2, 2));
const elevated = (property: string, x: number, y: number) => point(property, x, y, "ElevatedPoint");

const descendant = (node: DataNode, local: string): DataNode | undefined =>
  node.name.local === local ? node : node.children.map((child) => descendant(child, local)).find(Boolean);

describe("a data set", () => {
  const aerodrome = feature("AirportHeliport", 1, text("name", "NORTH FIELD"));
  const runway = feature("Runway", 2, `<aixm:associatedAirportHeliport ${link(1)}/>`, {
    kind: "TEMPDELTA",
    from: "2022",
    to: "2023",
    body: '<aixm:associatedAirportHeliport xsi:nil="true"/>',
  });

  it("resolves links across files, to the element with the baseline", () => {
    const data = dataSet([runway], [feature("AirportHeliport", 1, { kind: "TEMPDELTA" })], [aerodrome]);
    const target = stateOf(data, 2)!.get("associatedAirportHeliport") as Link;
    expect(target.resolve()?.get("timeSlice")[0].get("name")).toBe("NORTH FIELD");
    expect(data.feature(target)).toBe(data.feature(`urn:uuid:${uuid(1)}`));
    expect(data.feature(target.resolve()!.get("timeSlice")[0])?.objects).toHaveLength(2);
    expect(data.feature(uuid(8))).toBeUndefined();
    expect(stateOf(data, 1)!.get("identifier")).toMatchObject({ value: uuid(1) });
  });

  it("finds referrers as they are at a time", () => {
    const data = dataSet([aerodrome], [runway]);
    const referrers = (at?: string) => data.referrers(data.feature(uuid(1))!, at).map(({ featureType }) => featureType);
    expect([undefined, "2019", "2021", "2022"].map(referrers)).toEqual([["Runway"], [], ["Runway"], []]);
  });

  it("does not guess between other files that use one gml:id", () => {
    const user = feature("Runway", 2, '<aixm:associatedAirportHeliport xlink:href="#field"/>');
    const field = (n: number) => feature("AirportHeliport", n, "").replace(/gml:id="\w+"/, 'gml:id="field"');
    const targetIn = (data: DataSet) => data.feature(stateOf(data, 2)!.get("associatedAirportHeliport") as Link)?.id;
    expect(targetIn(dataSet([user], [field(3)]))).toBe(uuid(3));
    expect(targetIn(dataSet([user], [field(3)], [field(4)]))).toBeUndefined();
    expect(targetIn(dataSet([field(3)], [user, field(4)]))).toBe(uuid(4));
  });

  it("decodes only the chosen types and what they link to", () => {
    const data = dataSet([aerodrome, airspace(3, component(contributor(4))), runway], [airspace(4, square)]);
    expect(data.states({ types: ["Airspace"] }).map((state) => state.geometry().parts.length)).toEqual([1, 1]);
    expect(findFeatures(data.documents[0].rootNode).map(({ decoded }) => decoded)).toEqual([false, true, false]);
  });

  it("lets plain GML pass unmerged, at any time", () => {
    const place =
      '<app:at><gml:Point srsName="urn:ogc:def:crs:OGC:1.3:CRS84"><gml:pos>3 4</gml:pos></gml:Point></app:at>';
    const well = (id: string) =>
      `<app:Well gml:id="${id}"><gml:identifier codeSpace="x">w</gml:identifier><app:depth>7</app:depth>${place}</app:Well>`;
    const states = new DataSet([decode(collectionOf(well("a"), well("b")))]).states({ at: "1900" });
    expect(states.map((state) => [state.feature.format, state.feature.id, state.get("depth")])).toEqual([
      ["gml", "w", "7"],
      ["gml", "w", "7"],
    ]);
    expect(shapeOf(states[1])).toMatchObject({ x: 3, y: 4 });
  });

  it("lets a surface's own data object find its centre and its border", () => {
    const ring = surface(`${member(line([0, 2], [0, 0], [2, 0], [2, 2]))}<gml:curveMember ${link(8)}/>`);
    const linked = [
      feature("GeoBorder", 8, curve("border", line([-5, 2], [5, 2]))),
      feature("DesignatedPoint", 9, point("location", 5, 50)),
    ];
    const users = [ring, circle(9, 10), circle(1, 10)].map((outline, n) => airspace(n, component(outline)));
    const surfacesOf = ({ features }: DataDocument) =>
      features.slice(0, 3).map((each) => objectOf(descendant(each.dataNode, "Surface")!) as GmlSurface);
    for (const document of [decode(message([...users, ...linked])), dataSet(users, linked).documents[0]]) {
      const [bordered, round, broken] = surfacesOf(document);
      expect(bordered.area() / boxArea(2, 0, 2)).toBeCloseTo(1, 7);
      expect(round.bounds.center.x).toBeCloseTo(5, 6);
      expect(broken.evaluate()).toBeUndefined();
      expect(document.diagnostics.map(({ code }) => code)).toEqual(["geometry-absent"]);
    }
  });

  it("follows edits, also through a contributor", () => {
    const data = dataSet([airspace(1, square)], [airspace(2, component(contributor(1)))]);
    const state = stateOf(data, 1)!;
    expect([stateOf(data, 2)!.limits?.upper?.value, state.get("name")]).toEqual([100, undefined]);
    const [part] = state.get("geometryComponent") as DataObject[];
    (part.get("theAirspaceVolume") as DataObject).set("upperLimit", { value: "150", uom: "FL" });
    state.timeSlices[0].set("name", "NEW");
    expect([stateOf(data, 2)!.limits?.upper?.value, state.get("name")]).toEqual([150, "NEW"]);
    expect(footprintOf(data, 2).area() / boxArea(2, 0, 2)).toBeCloseTo(1, 7);
  });
});

describe("a store that decodes each member anew", () => {
  /** So large that no cache keeps more than a few. */
  const padded = (member: string) => member.replace("<aixm:timeSlice>", `<!--${" ".repeat(3e5)}-->$&`);
  async function storeOf(members: string[]) {
    const { store } = await onDisk([message(members.map(padded))]);
    const reads = vi.spyOn(store, "featuresOf");
    return {
      stateOfLast: () => store.featuresAt(members.length - 1)[0].stateAt(),
      reads: () => reads.mock.calls.length,
    };
  }

  it("stays linear where contributors share ancestors", async () => {
    const twice = (n: number) => airspace(n, component(contributor(n - 1)), component(contributor(n - 1), "UNION 2"));
    const { stateOfLast, reads } = await storeOf([
      airspace(0, square),
      ...Array.from({ length: 30 }, (_, i) => twice(i + 1)),
    ]);
    const state = stateOfLast();
    expect((shapeOf(state) as Surface).area() / boxArea(2, 0, 2)).toBeCloseTo(1, 7);
    expect(reads()).toBeLessThanOrEqual(4 * 30);
    expect(state.feature.id).toBe(uuid(30));
  });

  it("finds a cycle", async () => {
    const { stateOfLast } = await storeOf([
      airspace(0, component(contributor(1))),
      airspace(1, component(contributor(0))),
    ]);
    expect(stateOfLast().geometry().problem?.code).toBe("airspace-cycle");
  });
});

describe("the geometry of other features", () => {
  const area = (property: string) => surface(boxRing(0, 0, 1, 1), property, "ElevatedSurface");
  const part = (content: string) => object("part", "VerticalStructurePart", content);
  const fix = (property: string, choice: string, name = "EnRouteSegmentPoint") => object(property, name, choice);
  const equipment = (n: number, marked: string) =>
    object(
      "navaidEquipment",
      "NavaidComponent",
      `${text("providesNavigableLocation", marked)}<aixm:theNavaidEquipment ${link(n)}/>`,
    );
  const toFix = `<aixm:pointChoice_fixDesignatedPoint ${link(11)}/>`;
  const others = [
    feature("DesignatedPoint", 11, point("location", 0, 60)),
    feature("VOR", 12, elevated("location", 40, 60)),
    feature("DME", 13, elevated("location", 41, 61)),
  ];
  const stateWith = (name: string, body: string) => stateOf(dataSet([feature(name, 1, body)], others), 1)!;

  it.each([
    ["AirportHeliport", elevated("ARP", 5, 6) + area("aviationBoundary"), ["point"]],
    ["AirportHeliport", `<aixm:ARP xsi:nil="true"/>${area("aviationBoundary")}`, ["surface"]],
    ["ApronElement", area("extent"), ["surface"]],
    ["TouchDownLiftOff", elevated("aimingPoint", 5, 6) + area("extent"), ["surface"]],
    [
      "VerticalStructure",
      part(area("horizontalProjection_surfaceExtent")) +
        part(
          elevated("horizontalProjection_location", 5, 6) +
            object("lighting", "LightElement", elevated("location", 0, 0)),
        ),
      ["surface", "point"],
    ],
    [
      "TaxiwayLightSystem",
      object("element", "LightElement", elevated("location", 5, 6)).repeat(3),
      ["point", "point", "point"],
    ],
    ["HoldingPattern", fix("holdingPoint", toFix), ["point"]],
    ["SafeAltitudeArea", `<aixm:centrePoint_navaidSystem ${link(12)}/>`, ["point"]],
    ["AngleIndication", point("pointChoice_position", 5, 6), []],
    ["Runway", text("designator", "09/27"), []],
  ])("places %s", (name, body, kinds) => {
    const { parts, problem } = stateWith(name, body).geometry();
    expect([parts.map(({ kind }) => kind), problem]).toEqual([kinds, undefined]);
  });

  it("places a navaid at the equipment that gives its position", () => {
    expect(shapeOf(stateWith("Navaid", equipment(13, "NO") + equipment(12, "YES")))).toMatchObject({ x: 40, y: 60 });
    expect(stateWith("Navaid", equipment(13, "NO") + equipment(12, "NO")).geometry().parts).toEqual([]);
  });

  it("draws a route segment by its curve, else between its ends by its path type", () => {
    const ends = fix("start", toFix) + fix("end", point("pointChoice_position", 40, 60));
    const lineOf = (body: string) => shapeOf(stateWith("RouteSegment", body)) as Curve;
    expect(lineOf(ends + curve("curveExtent", line([1, 1], [2, 2]))).start).toEqual({ x: 1, y: 1 });
    expect([lineOf(ends).start, lineOf(ends).end]).toEqual([
      { x: 0, y: 60 },
      { x: 40, y: 60 },
    ]);
    // On a sphere the vertex is at atan(tan 60° / cos 20°).
    expect(lineOf(ends).bounds.maxY).toBeCloseTo(61.52, 1);
    expect(lineOf(text("pathType", "RHL") + ends).bounds.maxY).toBeCloseTo(60, 9);
  });

  it("passes over a route segment's curve that has nothing in it", () => {
    const end = (name: string, x: number) => object(name, "EnRouteSegmentPoint", point("pointChoice_position", x, 0));
    const data = dataSet([feature("RouteSegment", 1, end("start", 1) + curve("curveExtent", "") + end("end", 2))]);
    expect(shapeOf(stateOf(data, 1))).toMatchObject({ start: { x: 1 }, end: { x: 2 } });
  });

  it("gives none, and says why, if an end or a part is broken", () => {
    const segment = feature(
      "RouteSegment",
      1,
      fix("start", toFix) + fix("end", `<aixm:pointChoice_navaidSystem ${link(99)}/>`),
    );
    const obstacle = feature(
      "VerticalStructure",
      2,
      [6, 96].map((y) => part(elevated("horizontalProjection_location", 5, y))).join(""),
    );
    const data = dataSet([segment, obstacle], others);
    expect([1, 2].map((n) => stateOf(data, n)!.geometry().parts)).toEqual([[], []]);
    expect(codesOf(data)).toEqual(["geometry-link-broken", "position-out-of-range"]);
  });
});
