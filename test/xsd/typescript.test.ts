import { expect, test } from "vitest";
import { toTypeScript } from "../../src/entries/xsd.js";
import { sampleText } from "../support/fixtures.js";
import { typeErrors } from "../support/type-errors.js";
import { compile, modelOf } from "./support.js";

const PROGRAM = `
  import { aixm45, aixm511, aixm52, DataSet, decode, encode, gml32, type Aixm511, type DataObject, type Link } from "aerogml";
  import type { Curve } from "../src/geometry/index.js";
  import type { Elements } from "./awkward.js";
  import type { RoadType } from "./roads.js";

  const [feature] = decode("").features;
  if (aixm511.is(feature, "Airspace")) {
    const [slice] = feature.timeSlice;
    const designator: string | null | undefined = slice.get("designator");
    const type: Aixm511.CodeAirspaceType | null | undefined = slice.type;
    const route: Link | null | undefined = slice.protectedRoute;
    const area: number | undefined = slice.geometryComponent[0].theAirspaceVolume?.horizontalProjection?.area();
    const plain: DataObject = slice;
    slice.name = "EAST";
    slice.set("type", "OTHER:MINE");
    slice.add("class", { classification: "C" });
    // @ts-expect-error not in the code list
    slice.set("type", "CTX");
    // @ts-expect-error no such property
    slice.get("designater");
    // @ts-expect-error a point is no time slice
    feature.add("timeSlice", gml32.create("Point"));
    // @ts-expect-error not repeated
    slice.add("name", "X");
  }
  if (aixm511.is(feature, "AirportHeliport")) {
    const [slice] = feature.timeSlice;
    const point: Aixm511.ElevatedPointType | null | undefined = slice.ARP;
    slice.set("ARP", { pos: [57.4, -4.2] });
  }
  const validTime = gml32.create("TimePeriod", { beginPosition: new Date(), endPosition: { value: "", indeterminatePosition: "unknown" } });
  encode(aixm511.create("Airspace", { timeSlice: [{ validTime, interpretation: "BASELINE", type: "CTR" }] }));

  const arc = gml32.create("ArcByBulge", { posList: [0, 0, 2, 0], bulge: 1 });
  const curve: Curve = arc;
  const geometric: number = arc.radius;
  const written: { value: number; uom: string } = gml32.create("ArcByCenterPoint").get("radius");
  gml32.create("Curve", { segments: [arc] });
  gml32.create("Envelope").set({ width: 1 });
  if (aixm45.is(feature, "AIXM-Snapshot")) feature.Ase[0].AseUid.codeId.toUpperCase();

  const data = new DataSet([]);
  const state = data.features({ types: ["Runway"] })[0].stateAt();
  const name: string | null | undefined = state.get("associatedAirportHeliport")?.resolve()?.timeSlice[0].name;
  const notes = state.get("annotation") as DataObject[];
  const length: number | undefined = data.states({ types: ["Runway"], vocabulary: aixm52 })[0].get("nominalLength")?.value;
  // @ts-expect-error a designator is text
  const wrong: number = state.get("designator");
  data.features({ types: ["Road"] })[0].stateAt().get("lanes");
  const note: Aixm511.NoteType = aixm511.create("AirspaceTimeSlice").clone().add("annotation", { purpose: "REMARK" });
  aixm511.create("AirspaceVolume").set("horizontalProjection", {} as Curve);
  const extension = aixm511.create("AirspaceTimeSlice").add("extension", aixm511.create("AirspaceExtension"));
  if (aixm511.is(extension, "AirspaceExtension")) extension.theEvent;

  declare const road: RoadType;
  const id: string | undefined = road.id;
  declare const odd: Elements["default"]["object"];
  const count: number = odd["a-b"] + odd.get("get");`;

const AWKWARD = `<xs:complexType name="Elements"/><xs:complexType name="Date"/><xs:complexType name="date"/>
  <xs:simpleType name="q"><xs:restriction base="xs:string"><xs:enumeration value="&quot;\${a}\\"/></xs:restriction></xs:simpleType>
  <xs:element name="default"><xs:complexType><xs:sequence><xs:element name="a-b" type="xs:int"/><xs:element name="get" type="xs:int"/>
  <xs:element name="at" type="xs:dateTime"/></xs:sequence><xs:attribute name="at" type="q"/></xs:complexType></xs:element>`;

test("the generated types admit right programs and refuse wrong ones", () => {
  const roads = toTypeScript(compile({ "roads.xsd": sampleText("roads.xsd") }).model);
  expect(
    typeErrors({ "program.ts": PROGRAM, "roads.ts": roads, "awkward.ts": toTypeScript(modelOf(AWKWARD)) }),
  ).toEqual([]);
});
