import { describe, expect, test } from "vitest";
import { decode, readFeatures, toGeoJSON } from "../../src/index.js";
import { point, textOf } from "./support.js";

const NAMESPACES =
  'xmlns="urn:test" xmlns:wfs="http://www.opengis.net/wfs/2.0" xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xlink="http://www.w3.org/1999/xlink"';
const well = (id) => `<Well gml:id="${id}"><at>${point("1 2")}</at></Well>`;
const member = (content) => `<wfs:member>${content}</wfs:member>`;
const page = (counts, members = member(well("a")) + member(well("b"))) =>
  `<wfs:FeatureCollection ${NAMESPACES} timeStamp="2026-01-01T00:00:00Z" ${counts}>${members}</wfs:FeatureCollection>`;
const said = (document, code) => document.diagnostics.filter((each) => each.code === code).map((each) => each.message);

describe("a collection that lacks features says so", () => {
  test.each([
    ['numberMatched="57" numberReturned="2" next="urn:next"', /holds 2 of the 57 that match.*urn:next/],
    ['numberMatched="unknown" numberReturned="2" next="urn:next"', /one page of a longer result/],
    ['numberMatched="unknown" numberReturned="2" previous="urn:first"', /one page of a longer result/],
    ['numberMatched="3" numberReturned="3"', /announces 3, and holds 2/],
    ['numberOfFeatures="9"', /announces 9, and holds 2/],
  ])("%s", async (counts, message) => {
    expect(said(decode(page(counts)), "collection-incomplete")).toEqual([expect.stringMatching(message)]);
    const reader = readFeatures([Buffer.from(page(counts))]);
    for await (const feature of reader) expect(feature.elementName).toBe("Well");
    expect(said(reader, "collection-incomplete")).toHaveLength(1);
  });

  test.each(['numberMatched="2" numberReturned="2" next="urn:next"', 'numberMatched="unknown" numberReturned="0"'])(
    "but not %s",
    (counts) => expect(said(decode(page(counts)), "collection-incomplete")).toEqual([]),
  );

  test("an answer with only a count", () => {
    const document = decode(page('numberMatched="40" numberReturned="0"', ""));
    expect(said(document, "collection-incomplete")).toEqual([expect.stringContaining("0 of the 40")]);
  });

  test("a member that is only a link, but not the repeated side of a join", () => {
    const link = (href) => `<wfs:member xlink:href="${href}"/>`;
    const join = member(`<wfs:Tuple>${link("#a")}${member(well("b"))}</wfs:Tuple>`);
    const document = decode(page("", member(well("a")) + link("wells.gml#w") + join));
    expect(said(document, "member-missing")).toEqual([expect.stringContaining("wells.gml#w")]);
  });
});

describe("features that only their wrappers tell apart", () => {
  const changes = () =>
    decode(`<Changes ${NAMESPACES}><Change><was>${well("a")}</was><now>${well("b")}</now></Change></Changes>`);

  test("get one warning", async () => {
    const [document, streamed] = [changes(), changes()];
    await toGeoJSON(document);
    await textOf(streamed, { to: "geojson" });
    for (const { diagnostics } of [document, streamed]) {
      expect(diagnostics.filter(({ severity }) => severity === "warning")).toMatchObject([
        { code: "wrappers-dropped", message: expect.stringMatching(/Change\/was.*Change\/now/), line: 1 },
      ]);
    }
  });

  test("keep them on request", async () => {
    const document = changes();
    const { features } = await toGeoJSON(document, { wrappers: true });
    expect(features.map(({ properties }) => properties.wrappers)).toEqual(["Change/was", "Change/now"]);
    expect(document.diagnostics).toEqual([]);
  });
});

test("features whose life has an end show it, and one warning counts them", async () => {
  const navaid = (id, end) => {
    const period = (name) =>
      `<gml:TimePeriod gml:id="${name}${id}"><gml:beginPosition>2020-01-01T00:00:00Z</gml:beginPosition>${end}</gml:TimePeriod>`;
    return member(
      `<a:Navaid xmlns:a="http://www.aixm.aero/schema/5.1.1" gml:id="${id}"><a:timeSlice><a:NavaidTimeSlice gml:id="s${id}"><gml:validTime>${period("v")}</gml:validTime><a:interpretation>BASELINE</a:interpretation><a:featureLifetime>${period("l")}</a:featureLifetime></a:NavaidTimeSlice></a:timeSlice></a:Navaid>`,
    );
  };
  const [ended, open] = [
    "<gml:endPosition>2021-03-04T00:00:00Z</gml:endPosition>",
    '<gml:endPosition indeterminatePosition="unknown"/>',
  ];
  const xml = page("", navaid("a", open) + navaid("b", ended) + navaid("c", ended));
  const document = decode(xml);
  const { features } = await toGeoJSON(document);
  expect(features.map(({ properties }) => properties.endOfLife)).toEqual([
    undefined,
    ...Array(2).fill("2021-03-04T00:00:00Z"),
  ]);
  expect(said(document, "features-ended")).toEqual([expect.stringMatching(/^2 features.*--at now/)]);
  const later = decode(xml);
  expect((await toGeoJSON(later, { at: "2022-01-01" })).features.map(({ id }) => id)).toEqual(["a"]);
  expect(said(later, "features-ended")).toEqual([]);
});
