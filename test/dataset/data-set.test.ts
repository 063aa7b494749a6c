import { describe, expect, it } from "vitest";
import {
  DataSet,
  decode,
  encode,
  toAixm511,
  toGeoJSON,
  validate,
  type DataObject,
  type Link,
} from "../../src/index.js";
import { objectOf } from "../../src/model/index.js";
import {
  airspace,
  box,
  circle,
  component,
  contributor,
  feature,
  link,
  message,
  point,
  text,
  uuid,
} from "../aixm/messages.js";

const FILES = [
  message([
    airspace(1, component(circle(3, 10))),
    airspace(2, component(contributor(1))),
    airspace(5, component(box(10, 10, 11, 11))),
  ]),
  message([
    feature("DesignatedPoint", 3, text("designator", "MID") + point("location", 5, 50)),
    feature("Airspace", 1, { kind: "TEMPDELTA", from: "2030", to: "2031", body: text("name", "BUSY") }),
    feature("Runway", 4, `<aixm:associatedAirportHeliport ${link(3)}/>`),
  ]),
];
const documents = () => FILES.map((xml, i) => decode(xml, { file: `${i}.xml` }));
const ids = (features: Iterable<{ id: string | undefined }>) => Array.from(features, ({ id }) => Number(id?.slice(-2)));

describe.each([
  ["in memory", async () => new DataSet(documents())],
  ["over bytes", () => DataSet.open(FILES.map((xml, i) => new File([xml], `${i}.xml`)))],
])("a data set %s", (_, open) => {
  it("selects by type, id and designator, in a list or one at a time", async () => {
    const data = await open();
    expect([ids(data.features()), ids(data.walk())]).toEqual(Array(2).fill([1, 2, 5, 3, 4]));
    expect(ids(data.walk({ types: ["Runway", "DesignatedPoint"] }))).toEqual([3, 4]);
    expect(ids(data.features({ ids: ["MID", `urn:uuid:${uuid(2)}`, "none"] }))).toEqual([2, 3]);
  });

  it("merges across files, and gives each feature as one object", async () => {
    const data = await open();
    const [first] = data.features();
    expect(first.stateAt("2030-06")?.get("name")).toBe("BUSY");
    for (const key of [uuid(1), first.objects[1], data.airspaces()[0]]) expect(data.feature(key)).toBe(first);
  });

  it("shows a feature and a state as JSON", async () => {
    const [first] = (await open()).features();
    const plain = (value: unknown) => JSON.parse(JSON.stringify(value));
    expect(plain(first)).toMatchObject({ id: uuid(1), featureType: "Airspace", objects: [{}, {}] });
    expect(plain(first.stateAt("2030-06"))).toMatchObject({
      id: uuid(1),
      designator: "A1",
      name: "BUSY",
      interpretation: "BASELINE",
    });
  });

  it("follows links both ways", async () => {
    const data = await open();
    const [runway] = data.walk({ types: ["Runway"] });
    const target = runway.stateAt().get("associatedAirportHeliport") as Link;
    expect([target.resolve()?.elementName, data.feature(target)?.designator]).toEqual(["DesignatedPoint", "MID"]);
    expect(ids(data.referrers(data.feature(uuid(3))!))).toEqual([1, 4]);
    expect(data.airspaces({ point: [5, 50.05] }).map(({ identifier }) => identifier)).toEqual([uuid(1), uuid(2)]);
  });

  it("has whole documents, with its edits", async () => {
    const data = await open();
    const [slice] = data.feature(uuid(3))!.stateAt().timeSlices;
    slice.set("designator", "NEW");
    expect(ids(data.walk({ ids: ["NEW"] }))).toEqual([3]);
    expect(data.documents.map((each) => encode(each))).toEqual([FILES[0], FILES[1].replace("MID", "NEW")]);
    data.feature(uuid(3))!.stateAt().timeSlices[0].set("designator", "LAST");
    expect(encode(data.documents[1])).toBe(FILES[1].replace("MID", "LAST"));
  });

  it("keeps what the chosen types need when it becomes AIXM 5.1.1", async () => {
    const written = toAixm511(await open(), { types: ["Airspace"] });
    expect(ids(new DataSet([written]).features())).toEqual([1, 2, 5, 3]);
  });

  it("refuses wrong arguments with its own error", async () => {
    const data = await open();
    const [first] = data.features();
    const wrong = (value: unknown) => value as never;
    expect(() => data.features(wrong({ type: ["Runway"] }))).toThrow(/option-unknown.*mean types/);
    expect(() => data.states(wrong({ types: "Runway" }))).toThrow(/argument-invalid/);
    expect(() => data.feature(wrong(7))).toThrow(/argument-invalid/);
    expect(() => data.referrers(wrong(uuid(1)))).toThrow(/argument-invalid/);
    expect(() => first.stateAt(wrong(2026))).toThrow(/time-invalid/);
    expect(() => first.stateAt().geometry(wrong({ tolerence: 1 }))).toThrow(/option-unknown/);
    expect(() => new DataSet(wrong(FILES))).toThrow(/argument-invalid/);
    expect(() => toAixm511(wrong(7))).toThrow(/argument-invalid/);
    expect(() => toAixm511(data, wrong({ type: [] }))).toThrow(/option-unknown/);
  });
});

it("a route is named by the parts of its designator", () => {
  const parts = text("designatorPrefix", "U") + text("designatorSecondLetter", "A") + text("designatorNumber", 4);
  expect(ids(new DataSet([decode(message([feature("Route", 7, parts)]))]).features({ ids: ["UA4"] }))).toEqual([7]);
});

it("an edit that would not reach a data set over bytes is refused", async () => {
  const data = await DataSet.open(new File([FILES[1]], "1.xml"));
  const [walked] = data.walk();
  const [slice] = walked.stateAt().timeSlices;
  slice.set("name", "KEPT");
  expect(data.feature(uuid(3))?.stateAt().get("name")).toBe("KEPT");
  expect(() => walked.objects[0].dataNode.remove()).toThrow(/edit-detached/);
  expect(encode(data.documents[0])).toContain("KEPT");
  expect(() => slice.set("name", "LOST")).toThrow(/edit-detached/);
});

it("a data set follows edits of identifiers, also among many files", () => {
  const many = [1, 2, 3, 4, 5, 6].map((n) =>
    decode(message([feature("Airspace", n, { numbers: `${n}/0` })]), { file: `${n}.xml` }),
  );
  const data = new DataSet(many);
  data.feature(uuid(2))!.objects[0].set("identifier", { value: uuid(5), codeSpace: "urn:uuid:" });
  expect([data.feature(uuid(2)), data.feature(uuid(5))?.objects.length]).toEqual([undefined, 2]);
});

it("exporting or validating one document leaves its links to the others", async () => {
  const [a, b] = documents();
  const data = new DataSet([a, b]);
  const [slice] = a.features[0].get("timeSlice");
  const centre = linkIn(slice) as Link;
  const alone = await toGeoJSON(a);
  await validate(a);
  expect(alone.features[0].geometry).toBeNull();
  expect(centre?.resolve()?.elementName).toBe("DesignatedPoint");
  expect((await toGeoJSON(data)).features[0].geometry?.type).toBe("Polygon");
});

function linkIn({ dataNode }: DataObject): unknown {
  const find = (node: typeof dataNode): (typeof dataNode)[] =>
    node.child("pointProperty") ? [node] : node.children.flatMap(find);
  return objectOf(find(dataNode)[0]).get("pointProperty");
}
