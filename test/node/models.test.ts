import { describe, expect, test } from "vitest";
import * as models from "../../src/entries/models.js";
import { decode, toGeoJSON, toJSON } from "../../src/index.js";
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
    expect(await toGeoJSON(few)).toEqual(await toGeoJSON(all));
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

  test("refuses wrong arguments", () => {
    expect(() => createReader(["AIXM_511"] as never)).toThrow("argument-invalid");
    expect(() => createReader([AIXM_511]).vocabulary(AIXM_51)).toThrow("argument-invalid");
  });
});
