import { describe, expect, it } from "vitest";
import { convert, DataSet, decode, diff, encode, toAixm, validate } from "../../src/index.js";
import type { AixmVersion, DataDocument } from "../../src/index.js";
import { COUNTRY } from "./country.js";
import { feature, link, message, object, text, uuid } from "./messages.js";
import { snapshots } from "./snapshots.js";

const to = (xml: string, version: AixmVersion) => encode(toAixm(decode(xml), { version }));
const codes = ({ diagnostics }: DataDocument) => diagnostics.map(({ code }) => code);
const errorsIn = async (xml: string) =>
  (await validate(decode(xml), { schemaOnly: true })).filter(({ severity }) => severity === "error");

/** The values at a path of local names, anywhere in a message. Objects and time slices are passed over. */
function valuesAt(xml: string, path: string): string[] {
  const found: string[] = [];
  const visit = (node: DataDocument["rootNode"], outer: string) => {
    const isNamed = !/^[A-Z]/.test(node.name.local) || /^(ARP)$/.test(node.name.local) || outer.endsWith("hasMember");
    const here = isNamed && node.name.local !== "timeSlice" ? `${outer}/${node.name.local}` : outer;
    if (here !== outer && here.endsWith(`/${path}`))
      found.push(node.nil ? "nil" : (node.href ?? `${node.text} ${node.attribute("uom") ?? ""}`.trim()));
    for (const child of node.children) visit(child, here);
  };
  visit(decode(xml).rootNode, "");
  return found;
}

/** Converts, expects a valid result, and expects the way back to give what there was. */
async function thereAndBack(members: string[], from: AixmVersion, version: AixmVersion): Promise<string> {
  const given = message(members, from);
  const result = to(given, version);
  expect(await errorsIn(result)).toEqual([]);
  expect(await diff(decode(given), decode(to(result, from)))).toEqual({ added: [], removed: [], changed: [] });
  return result;
}

const course = (degrees: number, type: string) =>
  object("segmentCourse", "CourseGroup", text("course", degrees) + text("courseType", type));

describe.each(["5.1.1", "5.1"] as const)("between 5.2 and %s", (older) => {
  it("writes a code that the target lacks as OTHER:, and a property as a note", async () => {
    const runway = feature("Runway", 1, text("type", "WATER_RWY") + text("depth", 8, 'uom="FT"'));
    const result = await thereAndBack([runway], "5.2", older);
    expect(["Runway/type", "purpose", "note"].map((path) => valuesAt(result, path))).toEqual([
      ["OTHER:WATER_RWY"],
      ["OTHER:BACKWARD_MAPPING"],
      ["depth:8 FT"],
    ]);
  });

  it("keeps what 5.2 has dropped, also where it is nil", async () => {
    const body = text("lengthAccuracy", 1, 'uom="M"') + '<aixm:widthAccuracy xsi:nil="true" nilReason="unknown"/>';
    const result = await thereAndBack([feature("Runway", 1, body)], older, "5.2");
    expect(valuesAt(result, "note")).toEqual(["lengthAccuracy:1 M", "widthAccuracy:nil (unknown)"]);
  });

  it("moves properties into and out of objects, and keeps those of which the target takes only one", async () => {
    const result = await thereAndBack(
      [feature("ArrivalLeg", 1, course(278, "MAG_BRG") + course(271, "TRUE_BRG"))],
      "5.2",
      older,
    );
    expect([valuesAt(result, "ArrivalLeg/course"), valuesAt(result, "note").length]).toEqual([["278"], 1]);
    const up = await thereAndBack(
      [feature("ArrivalLeg", 1, text("course", 90) + text("courseType", "HDG"))],
      older,
      "5.2",
    );
    expect([valuesAt(up, "segmentCourse/course"), valuesAt(up, "note")]).toEqual([["90"], []]);
  });

  it("names a minimum by its code", async () => {
    const minima = object("minimumSet", "Minima", text("altitude", 211, 'uom="FT"') + text("altitudeCode", "DA"));
    const result = await thereAndBack(
      [feature("FinalLeg", 1, object("condition", "ApproachCondition", minima))],
      older,
      "5.2",
    );
    expect([valuesAt(result, "decisionAltitude"), valuesAt(result, "note")]).toEqual([["211 FT"], []]);
  });

  const feet = (name: string, value: number) => text(name, value, 'uom="FT"');
  const category = (code: string) =>
    object("aircraftCategory", "AircraftCharacteristic", text("aircraftLandingCategory", code));
  const minima = (body: string) => object("minimumSet", "Minima", body);
  const condition = (body: string) => object("condition", "ApproachCondition", body);
  const twoMinima =
    minima(feet("decisionAltitude", 300) + feet("runwayVisualRange", 1800) + category("A")) +
    minima(feet("decisionAltitude", 400) + category("B"));

  it("repeats a condition for each set of minima, and gives the leg what its conditions agree on", async () => {
    const guidance = text("landingPrecisionCategory", "CAT_I") + text("satelliteApproachType", "LPV");
    const result = await thereAndBack([feature("FinalLeg", 1, condition(twoMinima + guidance))], "5.2", older);
    const paths = ["minimumSet/altitude", "visibility", "condition/aircraftCategory/aircraftLandingCategory"];
    expect([...paths, "guidanceSystem", "landingSystemCategory"].map((path) => valuesAt(result, path))).toEqual([
      ["300 FT", "400 FT"],
      ["1800 FT"],
      ["A", "B"],
      ["LPV"],
      ["ILS_PRECISION_CAT_I"],
    ]);
    const mixed = ["LPV", "LNAV"].map((code) => condition(text("satelliteApproachType", code))).join("");
    expect(valuesAt(await thereAndBack([feature("FinalLeg", 1, mixed)], "5.2", older), "guidanceSystem")).toEqual([]);
  });

  it("writes military minima under their own names, and civil ones as they are", async () => {
    const values = (code: string) =>
      feet("decisionHeight", 250) + text("militaryMinima", code) + feet("runwayVisualRange", 1800);
    const sets = ["YES", "NO"].map((code) => condition(minima(values(code))));
    const own = feet("visibility", 900) + feet("militaryVisibility", 800) + text("militaryMinima", "YES");
    const legs = [feature("FinalLeg", 1, sets.join("")), feature("FinalLeg", 2, condition(minima(own)))];
    const result = await thereAndBack(legs, "5.2", older);
    expect(
      ["militaryHeight", "height", "militaryVisibility", "visibility"].map((path) => valuesAt(result, path)),
    ).toEqual([["250 FT"], ["250 FT"], ["1800 FT", "800 FT"], ["1800 FT", "900 FT"]]);
    const up = toAixm(decode(result.replace(">250</aixm:militaryHeight>", ">260</aixm:militaryHeight>")), {
      version: "5.2",
    });
    expect([valuesAt(encode(up), "decisionHeight"), codes(up)]).toEqual([
      ["250 FT"],
      expect.arrayContaining(["version-note-stale"]),
    ]);
  });

  describe.each(["", `<gml:identifier codeSpace="urn:uuid:">${uuid(9)}</gml:identifier>`])(
    "the indication of a fix %#",
    (own) => {
      const distance = object("distanceReference", "Distance", own + text("distance", 12, 'uom="NM"'));
      const start = object("start", "EnRouteSegmentPoint", `<aixm:pointChoice_fixDesignatedPoint ${link(1)}/>`);
      const members = [
        feature("RouteSegment", 2, start),
        feature("DesignatedPoint", 1, object("fix", "PointReference", distance)),
        feature("DesignatedPoint", 3, ""),
      ];
      const up = (old: string | RegExp, edit: string) => {
        const result = toAixm(decode(to(message(members, "5.2"), older).replace(old, edit)), { version: "5.2" });
        return [valuesAt(encode(result), "fix/distanceReference/distance"), codes(result)];
      };

      it("brings its edit back", () => {
        expect(up("", "")).toEqual([["12 NM"], []]);
        expect(up(">12</aixm:distance>", ">13</aixm:distance>")).toEqual([["13 NM"], []]);
      });

      it("is found from a later slice that has copied the note", () => {
        const slice = /<aixm:timeSlice>\s*<aixm:DesignatedPointTimeSlice[^]*?<\/aixm:timeSlice>/;
        const down = to(message(members, "5.2"), older)
          .replace(slice, (old) => old + old.replace("2020-", "2027-").replaceAll(/ gml:id="/g, "$&n"))
          .replace(">12</aixm:distance>", ">13</aixm:distance>");
        expect(valuesAt(to(down, "5.2"), "fix/distanceReference/distance")).toEqual(["13 NM", "13 NM"]);
      });

      it("is missed if it was deleted, or given to another point", () => {
        expect(up(/<aixm:DistanceIndication [^]*<\/aixm:DistanceIndication>/, "")).toEqual([
          ["12 NM"],
          ["version-note-stale"],
        ]);
        expect(up(`<aixm:fix ${link(1)}`, `<aixm:fix ${link(3)}`)).toEqual([
          ["12 NM"],
          ["version-noted", "version-note-stale"],
        ]);
      });

      it("is kept in the description if it has gained a history", () => {
        const slice = /<aixm:timeSlice>\s*<aixm:DistanceIndicationTimeSlice[^]*?<\/aixm:timeSlice>/;
        const later = feature("DistanceIndication", 8, { numbers: "2/0", from: "2027-01-01T00:00:00Z" });
        expect(up(slice, `$&${slice.exec(later)![0]}`)).toEqual([["12 NM"], ["version-noted"]]);
      });
    },
  );

  it("brings back an edit to a feature whose object is inside a note", async () => {
    const source = object("altimeter", "AltimeterSource", text("rank", "PRIMARY"));
    const down = await thereAndBack([feature("FinalLeg", 1, condition(twoMinima + source))], "5.2", older);
    const up = to(down.replace(">YES</aixm:isPrimary>", ">NO</aixm:isPrimary>"), "5.2");
    expect([valuesAt(up, "rank"), valuesAt(up, "condition").length]).toEqual([["ALTERNATE"], 1]);
  });

  it("keeps an edit to what was moved", () => {
    const down = to(message([feature("FinalLeg", 1, condition(twoMinima))], "5.2"), older);
    const up = toAixm(decode(down.replace(">400</aixm:altitude>", ">450</aixm:altitude>")), { version: "5.2" });
    expect(valuesAt(encode(up), "decisionAltitude")).toEqual(["300 FT", "450 FT"]);
    expect(codes(up)).toContain("version-note-stale");
  });

  it.each([
    ["LPV", ["LPV", "LPV"]],
    ["ILS", []],
  ])("gives each condition the leg's guidance, if it is by satellite: %s", async (code, expected) => {
    const conditions = ["A", "B"].map((each) => condition(minima(feet("radioHeight", 90)) + category(each)));
    const leg = feature("FinalLeg", 1, text("guidanceSystem", code) + conditions.join(""));
    const result = await thereAndBack([leg], older, "5.2");
    expect(valuesAt(result, "satelliteApproachType")).toEqual(expected);
    expect(valuesAt(result, "minimumSet/aircraftCategory/aircraftLandingCategory")).toEqual(["A", "B"]);
  });

  it("moves the distance of a displaced threshold, and of no other point", async () => {
    const points = ["DISTHR", "MID"].map((role, i) =>
      feature("RunwayCentrelinePoint", i + 1, text("role", role) + feet("relativeDistance", 500 + i)),
    );
    const result = await thereAndBack(points, "5.2", older);
    expect(["type", "declaredValue/distance", "note"].map((path) => valuesAt(result, path))).toEqual([
      ["DTHR"],
      ["500 FT"],
      [expect.stringMatching(/^moved-properties/), "relativeDistance:501 FT"],
    ]);
  });

  it("writes the tables of a final profile", async () => {
    const place = object("location", "FinalApproachControlPosition", feet("distance", 9000));
    const body =
      object("descentProfile", "FinalApproachProfile", text("startPoint", "FAF")) +
      object(
        "controlAltitude",
        "FinalApproachControlAltitude",
        feet("altitude", 1500) + text("measurementPoint", "FAF") + place,
      );
    const result = await thereAndBack([feature("InstrumentApproachProcedure", 1, body)], "5.2", older);
    const paths = [
      "altitude/altitude",
      "distance/distance",
      "distance/startingMeasurementPoint",
      "timing/startingMeasurementPoint",
    ];
    expect(paths.flatMap((path) => valuesAt(result, `finalProfile/${path}`))).toEqual([
      "1500 FT",
      "9000 FT",
      "FAF",
      "FAF",
    ]);
  });

  it("makes indications of the fix of a point, and gives them to the segments that use it", async () => {
    const distance = object("distanceReference", "Distance", text("distance", 12, 'uom="NM"'));
    const point = feature("DesignatedPoint", 1, object("fix", "PointReference", distance));
    const start = object("start", "EnRouteSegmentPoint", `<aixm:pointChoice_fixDesignatedPoint ${link(1)}/>`);
    const alone = await thereAndBack([point], "5.2", older);
    expect(valuesAt(alone, "DistanceIndication/fix")).toEqual([`urn:uuid:${uuid(1)}`]);
    const result = await thereAndBack([feature("RouteSegment", 2, start), point], "5.2", older);
    expect(valuesAt(result, "start/facilityMakeup/facilityDistance")).toEqual(
      valuesAt(result, "DistanceIndication/identifier").map((each) => `urn:uuid:${each}`),
    );
    expect(valuesAt(result, "DistanceIndication/distance")).toEqual(["12 NM"]);
  });

  it("restores a text that was too long or in small letters, and a code that was joined with another", async () => {
    const part = object("part", "VerticalStructurePart", text("designator", "A".repeat(17)));
    const down = await thereAndBack([feature("VerticalStructure", 1, text("name", "Bell tower") + part)], "5.2", older);
    expect([valuesAt(down, "name"), valuesAt(down, "designator")]).toEqual([["BELL TOWER"], ["nil"]]);
    const up = await thereAndBack([feature("RadioCommunicationChannel", 1, text("rank", "SECONDARY"))], older, "5.2");
    expect(valuesAt(up, "rank")).toEqual(["ALTERNATE"]);
  });

  it("writes an availability in both directions as two", async () => {
    const both = object("availability", "RouteAvailability", text("direction", "BOTH") + text("status", "OPEN"));
    const result = await thereAndBack([feature("RouteSegment", 1, both)], older, "5.2");
    expect(valuesAt(result, "direction")).toEqual(["FORWARD", "BACKWARD"]);
  });

  it("turns an indication into an object, and an object into an indication", async () => {
    const members = [
      feature("ArrivalLeg", 1, `<aixm:angle ${link(2)}/>`),
      feature("AngleIndication", 2, text("angle", 110)),
    ];
    expect(valuesAt(await thereAndBack(members, older, "5.2"), "limitingAngle/angle")).toEqual(["110"]);
    const leg = feature("ArrivalLeg", 1, object("limitingAngle", "Angle", text("angle", 70)));
    const down = await thereAndBack([leg], "5.2", older);
    expect(valuesAt(down, "AngleIndication/angle")).toEqual(["70"]);
    expect(valuesAt(down, "ArrivalLeg/angle")).toEqual([`urn:uuid:${valuesAt(down, "AngleIndication/identifier")[0]}`]);
  });

  it("keeps the elevation of a point that 5.2 takes only as a plain one", async () => {
    const location = object("location", "ElevatedPoint", `<gml:pos>1 2</gml:pos>${text("elevation", 7, 'uom="M"')}`);
    expect(await thereAndBack([feature("DesignatedPoint", 1, location)], older, "5.2")).toContain("<aixm:Point ");
  });
});

describe("mapping notes", () => {
  it("never undo an edit", () => {
    const down = to(message([feature("VerticalStructure", 1, text("name", "Bell tower"))], "5.2"), "5.1.1");
    const back = toAixm(decode(down.replace(">BELL TOWER<", ">MAST<")), { version: "5.2" });
    expect([valuesAt(encode(back), "name"), codes(back)]).toEqual([["MAST"], ["version-note-stale"]]);
  });

  it("give an edited copy of an indication the last word", () => {
    const members = [
      feature("ArrivalLeg", 1, `<aixm:angle ${link(2)}/>`),
      feature("AngleIndication", 2, text("angle", 110)),
    ];
    const edited = to(message(members), "5.2").replace("<aixm:angle>110<", "<aixm:angle>120<");
    const result = toAixm(decode(edited), { version: "5.1.1" });
    const back = encode(result);
    expect(result.diagnostics[0].message).toMatch(/^the AngleIndication in the description is not restored/);
    expect([valuesAt(back, "AngleIndication/angle"), valuesAt(back, "ArrivalLeg/angle")]).toEqual([
      ["120"],
      [`urn:uuid:${uuid(2)}`],
    ]);
  });

  it.each(["depth:deep FT", "depth:&lt;aixm:depth", "depth:1 FT;type:RWY", "colour:RED"])(
    "stay notes if they say %s",
    async (said) => {
      const words = object("translatedNote", "LinguisticNote", text("note", said));
      const note = object("annotation", "Note", text("purpose", "OTHER:BACKWARD_MAPPING") + words);
      const result = to(message([feature("Runway", 1, note)]), "5.2");
      expect([valuesAt(result, "depth"), valuesAt(result, "note").length, await errorsIn(result)]).toEqual([[], 1, []]);
    },
  );

  it("are reported once for each kind, and where they hide the notes of a baseline", () => {
    const depth = { kind: "TEMPDELTA", body: text("depth", 8, 'uom="FT"') };
    const result = toAixm(
      decode(
        message(
          [1, 2, 3].map((n) => feature("Runway", n, depth)),
          "5.2",
        ),
      ),
      { version: "5.1.1" },
    );
    expect(codes(result)).toEqual(["version-noted", "version-note-in-delta"]);
    expect(result.diagnostics[0].message).toMatch(/^depth .*and 2 more like it/);
  });
});

describe("toAixm", () => {
  it("reports a feature that an earlier version lacks", () => {
    const result = toAixm(decode(message([feature("AirportSign", 1, "")], "5.2")), { version: "5.1" });
    expect([result.features, codes(result)]).toEqual([[], ["version-empty", "version-left-out"]]);
  });

  it("reads the drafts of 5.2, with their mixture of names", () => {
    const draft = message(
      [feature("ArrivalLeg", 1, text("course", 90) + text("upperLimit", 50, 'uom="FL"'))],
      "5.2/wip",
    );
    expect(valuesAt(to(draft, "5.2"), "segmentCourse/course")).toEqual(["90"]);
    expect(valuesAt(to(draft, "5.1.1"), "upperLimitAltitude")).toEqual(["50 FL"]);
  });

  it("keeps an extension that the target has no schema for", async () => {
    const extension = '<aixm:extension><x:More xmlns:x="urn:x" gml:id="x"><x:size>3</x:size></x:More></aixm:extension>';
    for (const from of ["5.1", "5.1.1"] as const) {
      const given = message([feature("Runway", 1, extension)], from);
      expect(valuesAt(await thereAndBack([feature("Runway", 1, extension)], from, "5.2"), "extension")).toEqual([]);
      expect(valuesAt(to(to(given, "5.2"), from), "extension")).toHaveLength(1);
    }
  });

  it("refuses what is no version or no source", () => {
    const document = decode(message([]));
    expect(() => toAixm(document, { version: "5.3" as AixmVersion })).toThrow(/argument-invalid/);
    expect(() => toAixm(document, undefined as never)).toThrow(/argument-invalid/);
    expect(() => toAixm("file.xml" as never, { version: "5.2" })).toThrow(/argument-invalid/);
  });

  it.each([
    ["aixm51", "5.1"],
    ["aixm52", "5.2"],
  ] as const)("is what convert writes as %s", async (format, version) => {
    const pieces: Uint8Array[] = [];
    for await (const piece of convert(snapshots(COUNTRY), { to: format })) pieces.push(piece);
    expect(Buffer.concat(pieces).toString()).toBe(encode(toAixm(snapshots(COUNTRY), { version })));
  });
});

describe("AIXM 4.5", () => {
  const converted = toAixm(snapshots(COUNTRY), { version: "5.1.1" });
  const xml = encode(converted);
  const data = new DataSet([decode(xml)]);
  const linked = (path: string) =>
    valuesAt(xml, path).map((href) => `${data.feature(href)?.featureType} ${data.feature(href)?.designator}`);

  it.each([
    ["AirportHeliport/ARP/pos", "0.5 0.5"],
    ["AirportHeliport/fieldElevation", "120 FT"],
    ["AirportHeliport/annotation/translatedNote/note", "txtDescrSite: North"],
    ["contact/phoneFax/voice", "555"],
    ["Runway/nominalWidth", "45 M"],
    ["composition", "CONC_ASPH"],
    ["RunwayCentrelinePoint/location/pos", "0.5 0.49"],
    ["declaredValue/distance", "2000 M"],
    ["Navaid/type", "VOR_DME,ILS_DME"],
    ["markerPosition", "OUTER"],
    ["Localizer/frequency", "109.5 MHZ"],
    ["designatorNumber", "12"],
    ["RouteSegment/widthLeft", "5 NM"],
    ["RouteSegment/availability/status", "COND"],
    ["curveExtent/segments/posList", "1 1 1 2"],
    ["part/verticalExtent", "90 M"],
    ["lighted", "YES"],
    ["frequencyTransmission", "118.1 MHZ"],
    ["call-sign/language", "eng"],
    ["activation/activity", "GLIDING"],
    ["GeoBorder/type", "STATE"],
  ])("writes %s as %s", (path, expected) => expect(valuesAt(xml, path).join()).toBe(expected));

  it("links its features, to the navaid that an equipment is part of", () => {
    expect(linked("usedRunway")).toEqual(["Runway 09/27"]);
    expect(linked("start/pointChoice_navaidSystem")).toEqual(["Navaid CUR"]);
    expect(linked("clientAirspace")).toEqual(["Airspace R1"]);
    expect(linked("theNavaidEquipment").map((each) => each.split(" ")[0])).toEqual([
      "VOR",
      "DME",
      "Localizer",
      "Glidepath",
      "DME",
      "MarkerBeacon",
    ]);
    for (const href of xml.match(/urn:uuid:[\w-]{36}/g)!) expect(data.feature(href)).toBeDefined();
  });

  it.each([
    ["2026-03-02T09:00Z", "ACTIVE"],
    ["2026-03-02T13:00Z", "INACTIVE"],
    ["2026-03-03T13:00Z", "ACTIVE"],
    ["2026-03-07T09:00Z", "INACTIVE"],
  ])("keeps the hours of an airspace, holidays too: at %s it is %s", (at, status) => {
    expect(data.features({ types: ["Airspace"] })[0].statusAt(at)?.status).toBe(status);
  });

  it("names what it does not carry over", () => {
    const said = converted.diagnostics.map(({ message: each }) => each.split(":")[0].replace(/, these.*/, ""));
    expect(said).toEqual(["of Ahp", "1 Rdd is left out"]);
  });

  it("gives a member the same identifier whatever else is converted, and brings what it links to", () => {
    const some = encode(toAixm(snapshots(COUNTRY.toReversed()), { version: "5.2", types: ["Rdn"] }));
    expect(valuesAt(some, "Runway/identifier")).toEqual(valuesAt(xml, "Runway/identifier"));
    expect(
      decode(some)
        .features.map(({ elementName }) => elementName)
        .sort(),
    ).toEqual(["AirportHeliport", "OrganisationAuthority", "Runway", "RunwayCentrelinePoint", "RunwayDirection"]);
  });
});
