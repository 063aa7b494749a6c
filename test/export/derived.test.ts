import geographiclib from "geographiclib-geodesic";
import { expect, test } from "vitest";
import { decode, summarize, toGeoJSON } from "../../src/index.js";
import { distanceToPaths, measure as measured, pathsOf } from "../support/geojson.js";
import { aixm, link, located, measure, message, object, ring, surface, value } from "./aixm.js";

const { WGS84 } = geographiclib.Geodesic;
const away = ([x, y], azimuth, metres) => {
  const { lon2, lat2 } = WGS84.Direct(y, x, azimuth, metres);
  return [lon2, lat2];
};
const HERE = [10, 50];
const fix = (id, at) => aixm("DesignatedPoint", id, located("location", at));
const segmentPoint = (property, id) =>
  object(property, "TerminalSegmentPoint", link("pointChoice_fixDesignatedPoint", id));

async function first(...members) {
  const codes = [];
  const { features } = await toGeoJSON(message(...members), { onDiagnostic: ({ code }) => codes.push(code) });
  const [{ geometry, properties }] = features;
  const passes = (...points) =>
    points.forEach((at) => expect(distanceToPaths(at, pathsOf(geometry), false)).toBeLessThan(2));
  return { geometry, source: properties.geometrySource, codes, passes, features };
}

test("a taxiway is the union of its elements, and has none if one of those has none", async () => {
  const element = (id, numbers) =>
    aixm(
      "TaxiwayElement",
      id,
      link("associatedTaxiway", "t") + (numbers ? surface("extent", ring("exterior", numbers)) : ""),
    );
  const members = [
    aixm("Taxiway", "t", ""),
    element("a", "0 0 0.001 0 0.001 0.001 0 0.001 0 0"),
    element("b", "0.001 0 0.002 0 0.002 0.001 0.001 0.001 0.001 0"),
  ];
  const { geometry, source, features } = await first(...members);
  expect([geometry.type, source]).toEqual(["Polygon", "derived"]);
  expect(measured(geometry).area).toBeCloseTo(2 * measured(features[1].geometry).area, 0);
  expect((await summarize(message(...members, element("c")))).notDerived).toEqual({
    Taxiway: { "an element with no outline": 1 },
  });
});

test("a runway with no elements is the strip between its ends, and a direction starts at its threshold", async () => {
  const [end, threshold] = [away(HERE, 70, 3000), away(HERE, 70, 200)];
  const centre = (id, direction, role, at) =>
    aixm("RunwayCentrelinePoint", id, value("role", role) + located("location", at) + link("onRunway", direction));
  const { geometry, features } = await first(
    aixm("Runway", "r", measure("nominalWidth", 45, "M")),
    aixm("RunwayDirection", "a", link("usedRunway", "r")),
    aixm("RunwayDirection", "b", link("usedRunway", "r")),
    centre("p", "a", "START", HERE),
    centre("q", "a", "DISTHR", threshold),
    centre("s", "b", "THR", end),
  );
  expect(Math.abs(measured(geometry).area - 3000 * 45)).toBeLessThan(30);
  const { coordinates } = features[1].geometry;
  expect([coordinates[0], coordinates.at(-1)]).toEqual([threshold, end]);
});

test("a route is its segments in order, whatever their order and direction in the file", async () => {
  const segment = (from, to) =>
    aixm(
      "RouteSegment",
      from + to,
      object("start", "EnRouteSegmentPoint", link("pointChoice_fixDesignatedPoint", from)) +
        link("routeFormed", "r") +
        object("end", "EnRouteSegmentPoint", link("pointChoice_fixDesignatedPoint", to)),
    );
  const { geometry } = await first(
    aixm("Route", "r", ""),
    segment("b", "c"),
    segment("d", "c"),
    segment("a", "b"),
    ..."abcd".split("").map((id, x) => fix(id, [x, 0])),
  );
  expect(geometry).toEqual({ type: "LineString", coordinates: [0, 1, 2, 3].map((x) => [x, 0]) });
});

test.each([
  ["RIGHT", 90],
  ["LEFT", -90],
])("a holding to the %s is a racetrack", async (direction, side) => {
  const holding = (type, speed) =>
    aixm(
      "HoldingPattern",
      "h",
      value("outboundCourseType", type) +
        value("inboundCourse", 30) +
        value("turnDirection", direction) +
        speed +
        object("outboundLegSpan_endTime", "HoldingPatternDuration", measure("duration", 1, "MIN")) +
        segmentPoint("holdingPoint", "f"),
    );
  // At 60 m/s a minute is 3,600 m, and so is a half turn at 3 degrees a second.
  const [speed, radius] = [measure("speedLimit", 216, "KM_H"), 3600 / Math.PI];
  const { passes, codes } = await first(holding("TRUE_TRACK", speed), fix("f", HERE));
  const beside = away(HERE, 30 + side, radius);
  passes(HERE, away(HERE, 210, 3600), away(beside, 30, radius), away(away(HERE, 30 + side, 2 * radius), 210, 3000));
  expect(codes).toEqual([]);
  expect((await first(holding("MAG_TRACK", speed), fix("f", HERE))).codes).toEqual(["derived-geometry-assumed"]);
  expect(await first(holding("TRUE_TRACK", ""), fix("f", HERE))).toMatchObject({
    geometry: { type: "Point" },
    source: undefined,
  });
});

test("a leg runs from the fix before it, or on its arc; one that ends at an altitude is counted", async () => {
  const leg = (id, type, content = "") => aixm("DepartureLeg", id, value("legTypeARINC", type) + content);
  const step = (number, id) =>
    object("transitionLeg", "ProcedureTransitionLeg", value("seqNumberARINC", number) + link("theSegmentLeg", id));
  const [north, east] = [away(HERE, 0, 5000), away(HERE, 90, 5000)];
  const members = [
    leg(
      "arc",
      "RF",
      value("turnDirection", "LEFT") +
        segmentPoint("startPoint", "n") +
        segmentPoint("endPoint", "e") +
        segmentPoint("arcCentre", "c"),
    ),
    leg("direct", "DF", segmentPoint("endPoint", "c")),
    leg("climb", "CA"),
    aixm(
      "StandardInstrumentDeparture",
      "s",
      object("flightTransition", "ProcedureTransition", step(20, "direct") + step(10, "arc")),
    ),
    ...[fix("c", HERE), fix("n", north), fix("e", east)],
  ];
  const { passes, features } = await first(...members);
  passes(north, away(HERE, 270, 5000), away(HERE, 180, 5000), east);
  const { coordinates } = features[1].geometry;
  expect([coordinates[0], coordinates.at(-1)]).toEqual([east, HERE]);
  expect((await summarize(message(...members))).notDerived).toEqual({ DepartureLeg: { "it ends at an altitude": 1 } });
});

test("a safe altitude area is its sectors, turned by the variation at its navaid", async () => {
  const definition =
    value("fromAngle", 170) +
    value("toAngle", 260) +
    value("angleType", "MAG") +
    value("angleDirectionReference", "TO") +
    measure("innerDistance", 5, "KM") +
    measure("outerDistance", 20, "KM");
  const { geometry, passes } = await first(
    aixm(
      "SafeAltitudeArea",
      "s",
      link("centrePoint_navaidSystem", "n") +
        object("sector", "SafeAltitudeAreaSector", object("sectorDefinition", "CircleSector", definition)),
    ),
    aixm(
      "Navaid",
      "n",
      object("navaidEquipment", "NavaidComponent", link("theNavaidEquipment", "v")) + located("location", HERE),
    ),
    aixm("VOR", "v", value("magneticVariation", 10)),
  );
  passes(away(HERE, 0, 12_000), away(HERE, 45, 20_000), away(HERE, 90, 12_000), away(HERE, 45, 5000));
  const { area, perimeter } = measured(geometry);
  expect(Math.abs(area - (Math.PI / 4) * (20e3 ** 2 - 5e3 ** 2))).toBeLessThan(perimeter);
});

test("a runway of AIXM 4.5 is the strip between its thresholds", async () => {
  const uid = "<RwyUid><AhpUid><codeId>XAAA</codeId></AhpUid><txtDesig>18/36</txtDesig></RwyUid>";
  const direction = (name, latitude) =>
    `<Rdn><RdnUid>${uid}<txtDesig>${name}</txtDesig></RdnUid><geoLat>${latitude}N</geoLat><geoLong>010.0E</geoLong></Rdn>`;
  const xml = `<AIXM-Snapshot version="4.5"><Rwy>${uid}<valWid>100</valWid><uomDimRwy>FT</uomDimRwy></Rwy>${direction(18, 50.01)}${direction(36, "50.00")}</AIXM-Snapshot>`;
  const [{ geometry }] = (await toGeoJSON(decode(xml))).features;
  expect(Math.abs(measured(geometry).area - 30.48 * WGS84.Inverse(50, 10, 50.01, 10).s12)).toBeLessThan(10);
});
