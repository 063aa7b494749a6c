import { expect, test } from "vitest";
import { decode } from "../../src/index.js";

const POINT = "<gml:Point><gml:pos>1 2</gml:pos></gml:Point>";
const BOX = "<gml:Envelope><gml:lowerCorner>0 0</gml:lowerCorner><gml:upperCorner>1 1</gml:upperCorner></gml:Envelope>";
const NAMESPACES = 'xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:fes="http://www.opengis.net/fes/2.0"';

test.each([
  ["members", `<Set NS><member><A/></member><gml:featureMembers><B/><C/></gml:featureMembers></Set>`, "A B C"],
  [
    "a member named like a collection",
    `<Set NS><member><WasteCollection><day>1</day></WasteCollection></member></Set>`,
    "WasteCollection",
  ],
  ["a nested collection", `<Set NS><member><RoadCollection><member><A/></member></RoadCollection></member></Set>`, "A"],
  ["a property named member", `<Club NS gml:id="c"><member>Ann</member><at>${POINT}</at></Club>`, "Club"],
  ["an id on a property", `<Set NS gml:id="s"><A gml:id="a"><since gml:id="t"/><at>${POINT}</at></A></Set>`, "A"],
  ["a data set with an id", `<Set NS gml:id="s"><as><A gml:id="a"/></as><bs><B gml:id="b"/></bs></Set>`, "A B"],
  [
    "a report with a time",
    `<A NS gml:id="a"><issued><gml:TimeInstant gml:id="t"/></issued><seen><B gml:id="b"/></seen></A>`,
    "A",
  ],
  [
    "a report with an attribute",
    `<A NS gml:id="a" status="NORMAL"><seen><B gml:id="b"/></seen><trend><C gml:id="c"/></trend></A>`,
    "A",
  ],
  [
    "a chart with values",
    `<Chart NS gml:id="c"><kind>x</kind><feature><A gml:id="a"><at>${POINT}</at></A></feature><feature><B gml:id="b"/></feature></Chart>`,
    "A B",
  ],
  ["a feature round another", `<A NS gml:id="a"><name>x</name><part><B gml:id="b"/></part></A>`, "A"],
  ["bare geometry beside values", `<Set NS><A><n>1</n>${POINT}</A><A><n>2</n>${POINT}</A></Set>`, "A A"],
  ["geometry two properties deep", `<Set NS><A><n>1</n><geom><point>${POINT}</point></geom></A></Set>`, "A"],
  ["a list of geometries", `<Set NS>${POINT}${POINT}</Set>`, "Point Point"],
  ["a collection's extent", `<Set NS><queryExtent>${BOX}</queryExtent><member><A/></member></Set>`, "A"],
  [
    "a cadastre's list of CRSs",
    `<Set NS><koordinatenangaben><Crs gml:id="c"/></koordinatenangaben><member><A/></member></Set>`,
    "A",
  ],
  ["MapServer's feature info", `<Out NS><a_layer><a_feature><n>1</n></a_feature></a_layer></Out>`, "a_feature"],
  [
    "a cadastre's filter",
    `<Set NS xmlns:o="http://www.adv-online.de/namespaces/adv/gid/ogc"><Replace><A gml:id="a"/><o:Filter><o:FeatureId fid="a"/></o:Filter></Replace></Set>`,
    "A",
  ],
  [
    "a transaction",
    `<w:Transaction NS xmlns:w="http://www.opengis.net/wfs/2.0"><w:Insert><A gml:id="a"/></w:Insert><w:Delete typeName="B"><fes:Filter><fes:ResourceId rid="b"/></fes:Filter></w:Delete></w:Transaction>`,
    "A Delete",
  ],
  ["a filter", `<Set NS><Replace><A gml:id="a"/><fes:Filter><fes:Id fid="a"/></fes:Filter></Replace></Set>`, "A"],
])("features with no schema: %s", (_, xml, names) => {
  const { features } = decode(xml.replace("NS", NAMESPACES));
  expect(features.map(({ elementName }) => elementName).join(" ")).toBe(names);
});
