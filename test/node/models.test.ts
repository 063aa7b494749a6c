import { describe, expect, test } from "vitest";
import { aixm5Basics } from "../../src/aixm/basics.js";
import { aixm5Format } from "../../src/aixm/index.js";
import { formatsOf } from "../../src/dataset/format.js";
import * as models from "../../src/entries/models.js";
import { decode, toGeoJSON, toJSON, validate } from "../../src/index.js";
import { objectOf } from "../../src/model/index.js";
import { sampleText } from "../support/fixtures.js";

const { AIXM_45, AIXM_51, AIXM_511, createCrsTable, createReader, DataSet, DIGITAL_NOTAM, encode, GML_31, GML_32 } =
  models;
const AIRSPACES = sampleText("airspaces.xml");

describe("a reader of the models that a program names", () => {
  test.each([
    ["airspaces.xml", [AIXM_511]],
    ["notam.xml", [AIXM_511, DIGITAL_NOTAM]],
    ["roads.gml", [GML_32]],
  ])("reads %s as the main entry does", async (name, named) => {
    const [few, all] = [
      createReader(named, { crsTable: createCrsTable() }).decode(sampleText(name)),
      decode(sampleText(name)),
    ];
    expect(toJSON(few)).toEqual(toJSON(all));
    expect(await toGeoJSON(new DataSet([few]))).toEqual(await toGeoJSON(all));
    expect(few.diagnostics).toEqual(all.diagnostics);
  });

  test("edits, builds and queries", () => {
    const { decode, vocabulary } = createReader([AIXM_511]);
    const [document, aixm] = [decode(AIRSPACES), vocabulary(AIXM_511)];
    document.features.find((feature) => aixm.is(feature, "Airspace"))!.timeSlice[0].set("name", "MERLIN");
    expect(encode(document)).toBe(AIRSPACES.replace("KESTREL CTR", "MERLIN"));
    expect(aixm.create("AirspaceTimeSlice", { designator: "XXR9" }).designator).toBe("XXR9");
    expect(new DataSet([document]).airspaces({ altitude: "FL150" }).map(({ designator }) => designator)).toEqual([
      "XXKE1",
    ]);
  });

  test.each([
    [[AIXM_51, AIXM_45], AIRSPACES, "AIXM_511"],
    [[GML_31], sampleText("roads.gml"), "GML_32"],
    [[AIXM_511], "<OFMX-Snapshot/>", "OFMX"],
  ])("refuses a document that needs another (%#)", (named, text, needed) => {
    expect(() => createReader(named).decode(text)).toThrow(`model-missing: the document needs ${needed},`);
  });

  test("gives shapes that follow links, with no data set", () => {
    const surfaces = (node) => (node.name.local === "Surface" ? [node] : node.children.flatMap(surfaces));
    const areas = (document) => surfaces(document.rootNode).map((node) => objectOf(node).area());
    expect(areas(createReader([AIXM_511]).decode(AIRSPACES))).toEqual(areas(decode(AIRSPACES)));
  });

  test("reads AIXM 4.5 beside AIXM 5", () => {
    const { decode } = createReader([AIXM_45, AIXM_511]);
    const count = (...texts: string[]) => new DataSet(texts.map((text) => decode(text))).airspaces().length;
    expect(count(AIRSPACES, sampleText("airspaces-4.5.xml"))).toBeGreaterThan(count(AIRSPACES));
  });

  test("refuses, and does not skip, what only a data set brings", async () => {
    const document = createReader([AIXM_511]).decode(AIRSPACES);
    const [format] = formatsOf(document.model.registry);
    for (const tool of Object.keys(aixm5Format).filter((name) => !(name in aixm5Basics)))
      expect(() => Reflect.get(format, tool), `${tool} belongs in AIXM5_TOOLS`).toThrow("model-missing");
    await expect(validate(document, { rules: true })).rejects.toThrow("into a DataSet first");
    expect(await validate(new DataSet([document]))).toEqual([]);
  });

  test("refuses wrong arguments", () => {
    expect(() => createReader(["AIXM_511"] as never)).toThrow("argument-invalid");
    expect(() => createReader([AIXM_511]).vocabulary(AIXM_51)).toThrow("argument-invalid");
  });
});
