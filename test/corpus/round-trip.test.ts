import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { aixm511, decode, encode, encodeToBytes, formatDiagnostic, gml32 } from "../../src/index.js";
import { corpusFiles, runTool, sharedPath, xmllintErrors } from "../support/corpus.js";
import { treeDigests } from "../support/xml-tree.js";

const MESSAGE = "www.aixm.aero/schema/5.1.1/message/AIXM_BasicMessage.xsd";
const folder = mkdtempSync(join(tmpdir(), "aerogml-round-trip-"));
const files = corpusFiles();
const readable = files.filter(({ wellFormed }) => wellFormed);
const reformatted = (i: number) => join(folder, `${i}.xml`);

afterAll(() => rmSync(folder, { recursive: true }));

describe("every public file", () => {
  it("gives the same bytes, also when pieced together from its source", () => {
    const different = readable.filter(({ path }, i) => {
      const bytes = readFileSync(path);
      const document = decode(bytes);
      writeFileSync(reformatted(i), encodeToBytes(document, { reformat: true }));
      const copied = encodeToBytes(document);
      // A revision makes the encoder take each element apart, as it does around an edit.
      const touch = (node) => (node.revision++, node.children.forEach(touch));
      touch(document.root.dataNode);
      return !bytes.equals(copied) || !bytes.equals(encodeToBytes(document));
    });
    expect(different.map(({ name }) => name)).toEqual([]);
  });

  it("has no fault found in it if it is valid for the bundled schemas", () => {
    const valid = readable.filter(
      ({ schemaValid, schemas }) => schemaValid === "yes" && !/corpus|citygml/.test(schemas.join()),
    );
    const found = valid.flatMap(({ name, path }) =>
      decode(readFileSync(path), { file: name }).diagnostics.map(formatDiagnostic),
    );
    // One answer of a WFS holds only a count, and is right to say that its features are missing.
    expect(found.filter((line) => !line.includes("link-misspelt"))).toEqual([
      expect.stringMatching(/NumberOfFeatures.xml.*collection-incomplete/),
    ]);
  });

  it("keeps its tree when reformatted", () => {
    const before = treeDigests(readable.map(({ path }) => path));
    const after = treeDigests(readable.map((_, i) => reformatted(i)));
    expect(readable.filter((_, i) => before[i] !== after[i]).map(({ name }) => name)).toEqual([]);
  });

  it("stays valid when reformatted", () => {
    const bySchemas = new Map<string, string[]>();
    readable.forEach(({ schemaValid, schemas }, i) => {
      if (schemaValid === "yes")
        bySchemas.set(schemas.join(" "), [...(bySchemas.get(schemas.join(" ")) ?? []), reformatted(i)]);
    });
    for (const [schemas, paths] of bySchemas) {
      // A few application schemas that the verdicts name are not among the public files.
      if (!schemas.split(" ").map(schemaPath).every(existsSync)) continue;
      const { status, stderr } = runTool("xmllint", [
        "--nonet",
        "--noout",
        "--schema",
        umbrella(schemas.split(" ")),
        ...paths,
      ]);
      expect.soft(status === 0 ? "" : `${schemas}\n${stderr.slice(-600)}`).toBe("");
    }
  });

  it.each(files.filter(({ wellFormed }) => !wellFormed))("is refused with its line if malformed: $name", (file) => {
    const line = /line (\d+)/.exec(file.wellFormedness)![1];
    expect(() => decode(readFileSync(file.path), { file: "in.xml" })).toThrow(
      new RegExp(`^in\\.xml:${line}:\\d+: error`),
    );
  });
});

function schemaPath(schema: string): string {
  return schema.startsWith("corpus/") ? sharedPath(schema) : sharedPath("xsd", schema);
}

function umbrella(schemas: string[]): string {
  const parts = schemas.map((schema) => {
    const path = schemaPath(schema);
    const namespace = /targetNamespace\s*=\s*["']([^"']*)/.exec(readFileSync(path, "utf8"))?.[1];
    const location = schema.startsWith("schemas.opengis.net") ? `http://${schema}` : encodeURI(path);
    return `<import ${namespace ? `namespace="${namespace}"` : ""} schemaLocation="${location}"/>`;
  });
  const path = join(folder, "umbrella.xsd");
  writeFileSync(
    path,
    `<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:all">${parts.join("")}</schema>`,
  );
  return path;
}

it("changes one line of Donlon's airspaces for one edit", () => {
  const text = readFileSync(sharedPath("corpus/donlon-2025/baseline/Common/Donlon_Airspace.xml"), "utf8");
  const document = decode(text);
  const [slice] = document.features.find((feature) => feature.dataType.name === "AirspaceType")!.get("timeSlice");
  slice.set("name", "A & B");
  const [before, after] = [text.split("\n"), encode(document).split("\n")];
  expect(after).toHaveLength(before.length);
  expect(after.filter((line, i) => line !== before[i]).map((line) => line.trim())).toEqual([
    "<aixm:name>A &amp; B</aixm:name>",
  ]);
});

it("builds an airspace from nothing that xmllint accepts", () => {
  const circle = gml32.create("CircleByCenterPoint", { radius: { value: 5, uom: "NM" }, pos: [57, -4] });
  const ring = gml32.create("Ring", { curveMember: [gml32.create("Curve", { segments: [circle] })] });
  const volume = {
    horizontalProjection: {
      srsName: "urn:ogc:def:crs:EPSG::4326",
      patches: [gml32.create("PolygonPatch", { exterior: ring })],
    },
    lowerLimit: "GND",
    upperLimit: { value: "95", uom: "FL" },
  };
  const validTime = gml32.create("TimePeriod", {
    beginPosition: new Date("2026-01-01T00:00:00Z"),
    endPosition: { indeterminatePosition: "unknown" },
  });
  const airspace = aixm511.create("Airspace", {
    timeSlice: [
      {
        geometryComponent: [{ theAirspaceVolume: volume }],
        name: null,
        type: "R",
        interpretation: "BASELINE",
        validTime,
      },
    ],
    identifier: { value: "5a3e1c00-0000-4000-8000-000000000099", codeSpace: "urn:uuid:" },
  });
  expect(xmllintErrors(encode(aixm511.create("AIXMBasicMessage", { hasMember: [airspace] })), MESSAGE)).toBe("");
});

it("has samples that xmllint accepts", () => {
  for (const name of ["airspaces.xml", "notam.xml"])
    expect(xmllintErrors(readFileSync(`samples/${name}`), MESSAGE)).toBe("");
  expect(runTool("xmllint", ["--nonet", "--noout", "--schema", "samples/roads.xsd", "samples/roads.gml"]).status).toBe(
    0,
  );
});
