import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, inject, test } from "vitest";
import type { GeoJSONCollection } from "../../src/index.js";
import { useFolder } from "../support/cli.js";
import { installInto, run } from "./support.js";

const scratch = useFolder();

async function expectToConvert(folder: string) {
  // With `--no`, npx installs nothing from a registry if the command is missing.
  const args = ["--no", "--", "aerogml", "convert", "samples/airspaces.xml", "-o", "airspaces.geojson"];
  await run("npx", args, folder, { npm_config_cache: scratch("cache"), npm_config_offline: "true" });
  const { features } = JSON.parse(readFileSync(join(folder, "airspaces.geojson"), "utf8")) as GeoJSONCollection;
  const airspaces = features.filter(({ properties }) => properties.featureType === "Airspace");
  expect(airspaces.map(({ properties, geometry }) => [properties.designator, geometry?.type])).toEqual(
    ["XXKE", "XXKE1", "XXR1", "XXD2"].map((designator) => [designator, "Polygon"]),
  );
}

test("a fresh clone converts a sample after npm ci", () => expectToConvert(inject("clone")));

test("the tarball installs, and converts a sample", () => expectToConvert(inject("project")));

test("the git URL installs, converts a sample, and has the library", async () => {
  const project = scratch("project");
  await installInto(project, `git+${pathToFileURL(inject("clone"))}`);
  await expectToConvert(project);
  expect(await run("node", ["-p", 'require("aerogml/geometry").WGS84.a + ""'], project)).toBe("6378137\n");
});
