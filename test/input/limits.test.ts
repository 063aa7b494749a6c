import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { circle, collection, contributors, feature, times } from "../../bench/support/inputs.mjs";
import { decode, toGeoJSON } from "../../src/index.js";
import { useCli } from "../support/cli.js";
import { useFiles } from "./support.js";

const aerogml = useCli();
const saved = useFiles();

const thing = (body: string) => collection(feature("f", body));
const linkedCurves = times(8, (i) =>
  feature(
    `f${i}`,
    `<app:axis><gml:OrientableCurve gml:id="o${i}"><gml:baseCurve xlink:href="#${i < 7 ? `o${i + 1}` : "c"}"/></gml:OrientableCurve></app:axis>`,
  ),
);

/** Each input is past the small limit beside it, and within the default. */
const LIMITS = [
  ["maxDepth", "--max-depth", 5, thing("<a><a><a/></a></a>")],
  ["maxEntityText", "--max-entity-text", 5, `<!DOCTYPE a [<!ENTITY e "abc">]>${thing("<a>&e;&e;</a>")}`],
  ["maxBytes", "--max-bytes", 1000, thing(`<a>${"x".repeat(1000)}</a>`)],
  ["maxAttributes", "--max-attributes", 9, thing(`<a ${times(10, (i) => `a${i}=""`)}/>`)],
  ["maxPoints", "--max-points", 50, thing(`<app:rim>${circle(50)}</app:rim>`)],
  ["maxLinkDepth", "--max-link-depth", 5, contributors(12)],
  ["maxLinkDepth", "--max-link-depth", 5, collection(linkedCurves + feature("g", `<app:rim>${circle(1)}</app:rim>`))],
] as const;

test.each(LIMITS)("%s refuses by name, in the library and as %s (%#)", async (option, flag, limit, xml) => {
  const convert = async (limits: object) => toGeoJSON(decode(xml, { limits }));
  const refusal = `past the limit of ${limit}; raise limits.${option} (${flag})`;
  await expect(convert({ [option]: limit })).rejects.toThrow(refusal);
  expect((await convert({})).features).not.toEqual([]);
  const { status, stderr } = aerogml(["convert", "-", "--to", "geojson", flag, String(limit)], xml);
  expect([status, stderr]).toEqual([1, expect.stringContaining(refusal)]);
});

test("--max-inflation refuses by name", () => {
  const path = saved("spaces.gz", gzipSync(thing(" ".repeat(2e6))));
  const { status, stderr } = aerogml(["info", path, "--max-inflation", "100"]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("limit of 100; raise limits.maxInflation")]);
});
