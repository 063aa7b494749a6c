import { expect, test } from "vitest";
import { aixm511, decode, validate, type Rule } from "../../src/index.js";
import { NAMESPACES, sampleText } from "../support/fixtures.js";

let ids = 0;
const id = () => `gml:id="i${ids++}"`;
const uuid = (name: string) => `00000000-0000-4000-8000-${Buffer.from(name).toString("hex").padStart(12, "0")}`;
const link = (property: string, name: string) => `<${property} xlink:href="urn:uuid:${uuid(name)}"/>`;
const object = (name: string, content: string) => `<${name} ${id()}>${content}</${name}>`;
const values = (all: Record<string, string | number>) =>
  Object.entries(all)
    .map(([key, value]) => `<${key}>${value}</${key.split(" ")[0]}>`)
    .join("");
const WGS84 = 'srsName="urn:ogc:def:crs:EPSG::4326"';
const point = (property: string, position: string, name = "ElevatedPoint") =>
  `<${property}><${name} ${id()} ${WGS84}><gml:pos>${position}</gml:pos></${name}></${property}>`;
const period = (from: number, until?: number) =>
  object(
    "gml:TimePeriod",
    `<gml:beginPosition>${from}-01-01T00:00:00Z</gml:beginPosition><gml:endPosition${until ? `>${until}-01-01T00:00:00Z` : ' indeterminatePosition="unknown">'}</gml:endPosition>`,
  );

function feature(
  type: string,
  name: string,
  content: string,
  { from = 2020, until = 0, sequence = 1, kind = "BASELINE" } = {},
) {
  const prefix = type === "Event" ? "event:" : "";
  const life = kind === "BASELINE" ? `<featureLifetime>${period(2020)}</featureLifetime>` : "";
  const head = `<gml:validTime>${period(from, until)}</gml:validTime>${values({ interpretation: kind, sequenceNumber: sequence })}${life}`;
  const slice = `<${prefix}timeSlice>${object(`${prefix}${type}TimeSlice`, head + content)}</${prefix}timeSlice>`;
  const identifier = `<gml:identifier codeSpace="urn:uuid:">${uuid(name)}</gml:identifier>`;
  return `<message:hasMember>${object(prefix + type, identifier + slice)}</message:hasMember>`;
}

const centreline = (name: string, role: string, position: string) =>
  feature("RunwayCentrelinePoint", name, values({ role }) + point("location", position) + link("onRunway", "dir"));
const fix = (name: string, position: string, more = {}) =>
  feature(
    "DesignatedPoint",
    name,
    values({ designator: name, type: "ICAO" }) + point("location", position, "Point"),
    more,
  );
const segmentEnd = (property: string, name: string) =>
  `<${property}>${object("EnRouteSegmentPoint", link("pointChoice_fixDesignatedPoint", name))}</${property}>`;
const line = (positions: string) => `<gml:GeodesicString><gml:posList>${positions}</gml:posList></gml:GeodesicString>`;
const activation = (status: string, startTime: string, endTime: string) =>
  `<activation>${object("AirspaceActivation", `<timeInterval>${object("Timesheet", values({ timeReference: "UTC", day: "ANY", startTime, endTime }))}</timeInterval>${values({ status })}`)}</activation>`;

// On the equator a degree of longitude is 111,319.5 m, and one of latitude 110,574.3 m.
const ARC = `<gml:ArcByCenterPoint numArc="1"><gml:pos>0 1</gml:pos><gml:radius uom="m">11095</gml:radius>${values({ 'gml:startAngle uom="deg"': 0, 'gml:endAngle uom="deg"': 90 })}</gml:ArcByCenterPoint>`;
const SECTOR = `<Surface ${id()} ${WGS84}><gml:patches><gml:PolygonPatch><gml:exterior><gml:Ring><gml:curveMember>${object("gml:Curve", `<gml:segments>${line("0 1 0.1003 1")}${ARC}${line("0 1.0997 0 1")}</gml:segments>`)}</gml:curveMember></gml:Ring></gml:exterior></gml:PolygonPatch></gml:patches></Surface>`;
const VOLUME = `${values({ 'upperLimit uom="FT"': 5000, upperLimitReference: "MSL", lowerLimit: "GND" })}<horizontalProjection>${SECTOR}</horizontalProjection>`;
const Q_LINE = {
  series: "A",
  number: "0001",
  year: 2030,
  type: "N",
  minimumFL: "000",
  maximumFL: "050",
  coordinates: "0003N00103E",
  radius: "006",
  effectiveStart: 3001010000,
  effectiveEnd: 3101010000,
};

const MEMBERS = [
  feature("AirportHeliport", "ad", values({ designator: "XXAA" }) + point("ARP", "0 0.01")),
  feature(
    "Runway",
    "rwy",
    values({ designator: "09/27", 'nominalLength uom="M"': 2226 }) + link("associatedAirportHeliport", "ad"),
  ),
  feature("RunwayDirection", "dir", values({ designator: "09", trueBearing: "90.00" }) + link("usedRunway", "rwy")),
  centreline("start", "START", "0 0"),
  centreline("end", "END", "0 0.02"),
  fix("ALPHA", "0 2", { until: 2025 }),
  fix("ALPHA", "0.0001 2", { from: 2025, sequence: 2 }),
  fix("BRAVO", "0 3"),
  feature(
    "RouteSegment",
    "seg",
    values({ trueTrack: "090", 'length uom="NM"': 60 }) +
      segmentEnd("start", "ALPHA") +
      `<curveExtent><Curve ${id()} ${WGS84}><gml:segments>${line("0.0 2.0 0.0 3.0")}</gml:segments></Curve></curveExtent>` +
      segmentEnd("end", "BRAVO"),
  ),
  feature(
    "Airspace",
    "area",
    values({ type: "D", designator: "XXD1" }) +
      `<geometryComponent>${object("AirspaceGeometryComponent", `<theAirspaceVolume>${object("AirspaceVolume", VOLUME)}</theAirspaceVolume>`)}</geometryComponent>` +
      activation("AVBL_FOR_ACTIVATION", "08:00", "16:00") +
      activation("INACTIVE", "16:00", "08:00"),
  ),
  feature(
    "Airspace",
    "area",
    `<activation>${object("AirspaceActivation", values({ status: "ACTIVE" }))}</activation><extension>${object("event:AirspaceExtension", link("event:theEvent", "event"))}</extension>`,
    { from: 2030, until: 2031, kind: "TEMPDELTA" },
  ),
  feature(
    "Event",
    "event",
    `<event:notification>${object("event:NOTAM", values(Q_LINE).replace(/<\/?/g, "$&event:"))}</event:notification>`,
    { from: 2030, until: 2031 },
  ),
];
const MESSAGE = `<message:AIXMBasicMessage ${NAMESPACES} xmlns="http://www.aixm.aero/schema/5.1.1" xmlns:message="http://www.aixm.aero/schema/5.1.1/message"
  xmlns:event="http://www.aixm.aero/schema/5.1.1/event" gml:id="m">\n${MEMBERS.join("\n")}\n</message:AIXMBasicMessage>`;

/** Each as its code and the last step of its path. The rounded radius leaves a gap of some metres. */
const findings = async (xml: string, options = {}) =>
  (await validate(decode(xml), { rules: true, tolerance: 2000, ...options })).map(
    ({ code, path }) => `${code} ${path.split("/").pop()}`,
  );

test("sound data breaks no rule, and is complete", async () => {
  expect(await findings(MESSAGE, { complete: true })).toEqual([]);
});

test.each<[string | RegExp, string, ...string[]]>([
  [
    link("associatedAirportHeliport", "ad"),
    link("associatedAirportHeliport", "BRAVO"),
    "link-wrong-type associatedAirportHeliport",
  ],
  [/2020(?=[^\n]*XXAA)/g, "2021", "link-outlives associatedAirportHeliport"],
  [
    / indeterminatePosition="unknown">(?=[^\n]{0,80}BRAVO)/,
    ">2040-01-01T00:00:00Z",
    "link-outlives pointChoice_fixDesignatedPoint",
  ],
  ["<sequenceNumber>2<", "<sequenceNumber>4<", "sequence-gap sequenceNumber"],
  ["<sequenceNumber>2<", "<sequenceNumber>0<", "sequence-disorder sequenceNumber"],
  ['<nominalLength uom="M">', "<nominalLength>", "unit-missing nominalLength"],
  ["<upperLimitReference>MSL</upperLimitReference>", "", "reference-missing upperLimit"],
  [">BRAVO<", ">ALPHA<", "designator-repeated designator"],
  [">2226<", ">2500<", "runway-length nominalLength"],
  [">90.00<", ">93.00<", "runway-bearing trueBearing"],
  ['"NM">60<', '"KM">60<', "route-length length"],
  [">090<", ">270<", "route-track trueTrack"],
  ["0.0 3.0", "0.05 3.0", "route-extent curveExtent"],
  [">11095<", ">11400<", "arc-radius radius", "arc-radius radius"],
  [">0 0.01<", ">0.5 0.01<", "position-far ElevatedPoint", "position-far ElevatedPoint"],
  [">0.0001 2<", ">0.0001 -2<", "position-moved Point", "route-extent curveExtent"],
  ["0003N00103E", "0003N00103W", "notam-coverage coordinates"],
  [">050<", ">030<", "notam-coverage maximumFL"],
  ["<endTime>16:00<", "<endTime>17:00<", "schedule-overlap AirspaceActivation"],
])("%s as %s gives %s", async (sound, faulty, ...expected) => {
  const xml = MESSAGE.replace(sound, faulty);
  expect(await findings(xml)).toEqual(expected);
});

test("rules are only applied when asked for, and a link may lead elsewhere unless the data is to be complete", async () => {
  expect(await findings(MESSAGE.replace(">2226<", ">2500<"), { rules: false })).toEqual([]);
  const partial = MESSAGE.replace(MEMBERS[0], "");
  expect(await findings(partial)).toEqual([]);
  expect(await findings(partial, { complete: true })).toEqual(["link-broken associatedAirportHeliport"]);
});

test("a rule of the user's sees each feature, and reports at a place", async () => {
  const rule: Rule = (feature, { data, report }) => {
    if (feature.featureType === "Runway")
      report(feature.stateAt(), `${data.referrers(feature).length} direction`, {
        code: "one-way",
        severity: "warning",
      });
  };
  expect(await validate(decode(MESSAGE), { rules: [rule], tolerance: 2000 })).toMatchObject([
    { code: "one-way", severity: "warning", message: "1 direction", line: 4 },
  ]);
  await expect(validate(decode(MESSAGE), { rules: rule as never })).rejects.toThrow("argument-invalid");
  await expect(validate(decode(MESSAGE), { compleet: true } as never)).rejects.toThrow("complete?");
  await expect(validate(MESSAGE as never)).rejects.toThrow("argument-invalid");
});

test("a single object is validated, decoded or built", async () => {
  const { features } = decode(sampleText("airspaces.xml").replace(">CTR<", ">CTX<"));
  const codes = await Promise.all(features.map(async (each) => (await validate(each)).map(({ code }) => code)));
  expect(codes.filter(({ length }) => length > 0)).toEqual([["value-not-listed"]]);
  expect(await validate(aixm511.create("Note", { purpose: "REMARK" }))).toEqual([]);
  expect(await validate(aixm511.create("Note", { purpose: "GOSSIP" }))).toMatchObject([
    { code: "value-not-listed", path: "/Note/purpose" },
  ]);
});

test("AIXM 4.5 has rules too, and its links are Uids", async () => {
  const uid = (name: string, code: string) => `<${name}><codeType>D</codeType><codeId>${code}</codeId></${name}>`;
  const limit =
    "<codeDistVerUpper>ALT</codeDistVerUpper><valDistVerUpper>900</valDistVerUpper><uomDistVerUpper>M</uomDistVerUpper>";
  const sound = `<AIXM-Snapshot version="4.5" origin="x" created="2026-01-01T00:00:00" effective="2026-01-01T00:00:00">
    <Org><OrgUid><txtName>ELSEWHERE</txtName></OrgUid><codeType>S</codeType></Org><Ase>${uid("AseUid", "A")}${limit}</Ase><Ase>${uid("AseUid", "B")}</Ase>
    <Oae><OaeUid><OrgUid><txtName>ELSEWHERE</txtName></OrgUid>${uid("AseUid", "B")}</OaeUid><codeType>OWN</codeType></Oae></AIXM-Snapshot>`;
  const own = async (xml: string) =>
    (await findings(xml, { complete: true })).filter((each) => /^(unit|ref|des|link)/.test(each));
  expect(await own(sound)).toEqual([]);
  expect(await own(sound.replace(">B<", ">A<"))).toEqual(["designator-repeated AseUid", "link-broken AseUid"]);
  expect(await own(sound.replace(/<uomDist.*?Upper>M<.*?>/, ""))).toEqual(["unit-missing valDistVerUpper"]);
});
