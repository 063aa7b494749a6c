import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { decode, encode, fromJSON, toJSON, validate } from "../../src/index.js";
import { corpusFiles } from "../support/corpus.js";
import { applicationSchemas } from "../support/schemas.js";

/** Files that libxml2 refuses and we accept. */
const EXCEPTIONS = {
  "deegree/gml/aixm/feature/AIXM51_BasicMessage.gml": "libxml2 refuses a decimal of more than 24 digits",
  "deegree/workspace-aixm/baseline.xml": "libxml2 refuses a decimal of more than 24 digits",
  "deegree/gml/cite/feature/dataset-sf0.xml": "its schema imports a profile of GML that lacks its root",
  "deegree/gml/cite/feature/dataset-sf1.xml": "its schema imports a profile of GML that lacks its root",
};

const verdicts: { name: string; ours: boolean; theirs: boolean }[] = [];
const roundTrips: { name: string; same: boolean }[] = [];

// One pass serves both, since decoding is much of the cost.
beforeAll(async () => {
  for (const { name, path, schemas, schemaValid, wellFormed } of corpusFiles()) {
    if (!wellFormed) continue;
    const document = decode(readFileSync(path), { file: name, schemas: applicationSchemas(schemas) });
    const back = fromJSON(JSON.stringify(toJSON(document)));
    roundTrips.push({ name, same: encode(back) === encode(document, { reformat: true }) });
    if (schemaValid !== "yes" && schemaValid !== "no") continue;
    const problems = await validate(document, { schemaOnly: true });
    verdicts.push({
      name,
      ours: !problems.some(({ severity }) => severity === "error"),
      theirs: schemaValid === "yes",
    });
  }
});

describe("the public files", () => {
  test("get libxml2's verdict, but for fewer than 1 % with a reason", () => {
    const differing = verdicts.filter(({ ours, theirs }) => ours !== theirs).map(({ name }) => name);
    expect(differing.sort()).toEqual(Object.keys(EXCEPTIONS).sort());
    expect(verdicts).toHaveLength(787);
    expect(differing.length / verdicts.length).toBeLessThan(0.01);
  });

  test("go from XML to JSON to XML with all that reformatting keeps", () => {
    expect(roundTrips.filter(({ same }) => !same)).toEqual([]);
    expect(roundTrips.length).toBeGreaterThan(870);
  });
});
