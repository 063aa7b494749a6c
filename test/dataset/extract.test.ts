import { describe, expect, it } from "vitest";

import {
  DataSet,
  decode,
  extract,
  toGeoJSON,
  validate,
  type Diagnostic,
  type ExtractOptions,
} from "../../src/index.js";
import {
  airspace,
  box,
  circle,
  component,
  contributor,
  feature,
  link,
  message,
  object,
  point,
  text,
  uuid,
} from "../aixm/messages.js";
import { EVERY_FORM } from "../aixm/snapshots.js";
import { collect, collection, tree } from "../codec/stream/support.js";

const MEMBERS = [
  airspace(1, component(circle(2, 10))),
  feature("Navaid", 2, `${point("location", 5, 50, "ElevatedPoint")}<aixm:servedAirport ${link(3)}/>`),
  feature("AirportHeliport", 3, text("designator", "XXAA")),
  airspace(4, component(contributor(1))),
  airspace(5, component(box(20, 20, 21, 21))),
  feature("Runway", 6, `<aixm:associatedAirportHeliport ${link(3)}/>`),
  feature("RunwayDirection", 7, `<aixm:usedRunway ${link(6)}/>`),
  feature("RunwayElement", 8, `<aixm:associatedRunway ${link(6)}/>`),
];
const DELTA = feature("Airspace", 5, { kind: "TEMPDELTA", from: "2030", to: "2031", body: text("name", "BUSY") });
const FILES = [message(MEMBERS), message([DELTA])];

describe.each([
  ["in memory", async (files: string[]) => new DataSet(files.map((xml, i) => decode(xml, { file: `${i}.xml` })))],
  ["over bytes", (files: string[]) => DataSet.open(files.map((xml, i) => new File([xml], `${i}.xml`)))],
])("an extract of a data set %s", (_, open) => {
  async function extracted(files: string[], options: ExtractOptions) {
    const diagnostics: Diagnostic[] = [];
    const chunks = await collect(
      extract(await open(files), { ...options, onDiagnostic: (each) => diagnostics.push(each) }),
    );
    const xml = Buffer.concat(chunks).toString();
    const data = new DataSet([decode(xml)]);
    return { xml, data, ids: data.features().map(({ id }) => id), codes: diagnostics.map(({ code }) => code) };
  }

  it.each([
    ["a contributor and its centre, and not what the centre serves", { ids: ["A4"] }, [1, 2, 4]],
    ["all that a chosen feature links to", { types: ["Navaid"] }, [2, 3]],
    ["what a feature is a part of", { ids: [uuid(7)] }, [3, 6, 7]],
    ["the parts of a chosen feature", { types: ["Runway"] }, [3, 6, 7, 8]],
    ["what meets a box", { bbox: [20.5, 20.5, 30, 30] }, [5]],
  ])("has %s", async (_, options, numbers) => {
    const { xml, ids } = await extracted(FILES, options);
    expect(ids).toEqual(numbers.map(uuid));
    for (const n of numbers) expect(xml).toContain(MEMBERS[n - 1]);
  });

  it("has every member of a feature, or one snapshot at a time", async () => {
    expect((await extracted(FILES, { ids: ["A5"] })).xml).toContain(DELTA);
    const { data } = await extracted(FILES, { ids: ["A5"], at: "2030-06-01" });
    const [state] = data.states({ at: "2030-06-01" });
    expect([state.feature.objects[0].get("timeSlice").length, state.interpretation, state.get("name")]).toEqual([
      1,
      "SNAPSHOT",
      "BUSY",
    ]);
    expect(data.airspaces({ point: [20.5, 20.5] })).toHaveLength(1);
    expect(await validate(data, { schemaOnly: true })).toEqual([]);
  });

  it("has the holidays that a timesheet needs", async () => {
    const hours = object("activation", "AirspaceActivation", object("timeInterval", "Timesheet", text("day", "HOL")));
    const files = [message([feature("Airspace", 1, hours), feature("Airspace", 2, ""), feature("SpecialDate", 3, "")])];
    expect((await extracted(files, { ids: [uuid(1)] })).ids).toEqual([uuid(1), uuid(3)]);
    expect((await extracted(files, { ids: [uuid(2)] })).ids).toEqual([uuid(2)]);
  });

  it("keeps the meaning of plain GML from files with other prefixes, CRSs and the same ids", async () => {
    const at = (id: string, position: string) =>
      `<t:at><gml:Point gml:id="${id}"><gml:pos>${position}</gml:pos></gml:Point></t:at>`;
    const line =
      '<t:at><gml:LineString gml:id="l"><gml:pos>500100 5000000</gml:pos><gml:pointProperty xlink:href="#p"/></gml:LineString></t:at>';
    const second = collection([tree("b", at("p", "500000 5000000")), tree("c", line), tree("d")]);
    const files = [
      collection([tree("a", at("p", "400000 5000000"))]),
      second.replace("25832", "25833").replace(/\bt(?=[:=])/g, "u"),
    ];
    const { data, ids } = await extracted(files, { ids: ["a", "c"] });
    expect(ids).toEqual(["a", "b", "c"]);
    expect(await toGeoJSON(data)).toEqual(await toGeoJSON(await open(files), { ids: ["a", "b", "c"] }));
    expect(data.diagnostics).toEqual([]);
  });

  it("gives a page of a WFS result its own counts", async () => {
    const root =
      'wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs/2.0" xmlns:t="urn:town" xmlns:gml="http://www.opengis.net/gml/3.2"';
    const members = ["a", "b"].map((id) => `<wfs:member>${tree(id)}</wfs:member>`).join("");
    const { xml } = await extracted(
      [`<${root} numberMatched="9" numberReturned="2" next="x">${members}</wfs:FeatureCollection>`],
      { ids: ["b"] },
    );
    expect(xml).toContain('numberMatched="1" numberReturned="1">');
  });

  it("has the parts, borders and components of each airspace of AIXM 4.5", async () => {
    const whole = await open(EVERY_FORM);
    for (const { identifier = "", volume } of whole.airspaces()) {
      const { data } = await extracted(EVERY_FORM, { ids: [identifier] });
      const alone = data.airspaces().find((each) => each.identifier === identifier);
      expect(alone?.volume.evaluate().footprint?.area()).toBe(volume.evaluate().footprint?.area());
      expect(data.features().length).toBeLessThan(whole.features().length);
    }
  });

  it("warns of an id that nothing has, and refuses files of different kinds", async () => {
    expect((await extracted(FILES, { ids: ["A5", "A9"] })).codes).toEqual(["extract-nothing"]);
    await expect(extracted([FILES[0], collection([tree("a")])], {})).rejects.toMatchObject({ code: "files-differ" });
  });
});
