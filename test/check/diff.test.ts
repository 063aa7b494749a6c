import { expect, it } from "vitest";
import { decode, diff, encode } from "../../src/index.js";
import { airspaceWith, collectionOf, sampleText } from "../support/fixtures.js";

const SAMPLE = sampleText("airspaces.xml");
const SAME = { added: [], removed: [], changed: [] };
const between = (old: string, next: string) => diff(decode(old), decode(next));

it("is blind to prefixes, white space, the order of members, ids and the spelling of numbers", () => {
  const document = decode(SAMPLE);
  document.root.set("hasMember", document.features.toReversed());
  const other = encode(document)
    .replace(/(<\/?|xmlns:)aixm\b/g, "$1a")
    .replace(/gml:id="/g, "$&new-")
    .replace(/>\s+</g, "><")
    .replace("57.4 -4.2", "57.40\n -4.200");
  expect(between(SAMPLE, other)).toEqual(SAME);
});

it("names the feature, the time slice and the property", () => {
  const { changed } = between(SAMPLE, SAMPLE.replace("HERON RANGE", "HERON").replace('uom="FL">120', 'uom="FT">120'));
  const timeSlice = "BASELINE 1.0";
  expect(changed).toMatchObject([{ id: "5a3e1c00-0000-4000-8000-000000000004", featureType: "Airspace" }]);
  expect(changed[0].changes).toEqual([
    { kind: "changed", timeSlice, path: "name", old: "HERON RANGE", new: "HERON" },
    { kind: "changed", timeSlice, path: "geometryComponent/theAirspaceVolume/upperLimit/@uom", old: "FL", new: "FT" },
  ]);
});

it("sees a time slice that another file adds", () => {
  const { changed } = diff(decode(SAMPLE), [decode(SAMPLE), decode(sampleText("notam.xml"))]);
  expect(changed.flatMap(({ changes }) => changes)).toEqual([{ kind: "added", timeSlice: "TEMPDELTA 1.0", path: "" }]);
});

it("lists features added and removed", () => {
  const { added, removed } = between(SAMPLE, SAMPLE.replace("000000000006", "000000000007"));
  expect([added.map(({ id }) => id!.at(-1)), removed.map(({ id }) => id!.at(-1))]).toEqual([["7"], ["6"]]);
});

it("tells nil from absent", () => {
  const { changed } = between(airspaceWith(""), airspaceWith('<aixm:name xsi:nil="true"/>'));
  expect(changed[0].changes).toMatchObject([{ kind: "added", path: "name", new: "nil" }]);
});

it("sees a change that a double would hide, and a change of order", () => {
  const width = (digit: number) => SAMPLE.replace('"NM">6<', `"NM">6.000000000000000000000${digit}<`);
  expect(between(width(1), width(2)).changed).toHaveLength(1);
  const tags = (...values: string[]) =>
    collectionOf(`<app:M gml:id="m">${values.map((v) => `<app:t>${v}</app:t>`).join("")}</app:M>`);
  expect(between(tags("a", "b"), tags("b", "a")).changed[0].changes).toEqual([{ kind: "reordered", path: "t" }]);
});

it("compares local links by their targets", () => {
  const network = (a: string, b: string, to: string) =>
    collectionOf(
      `<app:Mast gml:id="${a}"><app:n>1</app:n></app:Mast>`,
      `<app:Mast gml:id="${b}"><app:n>2</app:n></app:Mast>`,
      `<app:Wire gml:id="w"><app:to xlink:href="#${to}"/></app:Wire>`,
    );
  expect(between(network("a", "b", "a"), network("x", "y", "x"))).toEqual(SAME);
  expect(between(network("a", "b", "a"), network("b", "a", "a")).changed).toMatchObject([{ id: "w" }]);
});
