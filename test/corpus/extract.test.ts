import { writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { extract } from "../../src/entries/extract.js";
import { DataSet, decode } from "../../src/index.js";
import { openDataSet } from "../../src/node/index.js";
import { collect } from "../codec/stream/support.js";
import { useFolder } from "../support/cli.js";
import { readTable, runTool, sharedPath } from "../support/corpus.js";

const scratch = useFolder();
const MESSAGE = sharedPath("xsd", "www.aixm.aero/schema/5.1.1/message/AIXM_BasicMessage.xsd");

it("each of Donlon's airspaces, extracted alone, is valid and has its area", async () => {
  const data = await openDataSet(sharedPath("corpus", "donlon-2025/baseline"));
  const files: string[] = [];
  for (const { identifier, designator, area_km2 } of readTable(sharedPath("expected", "donlon-2025-airspaces.tsv"))) {
    const bytes = Buffer.concat(await collect(extract(data, { ids: [identifier] })));
    const alone = new DataSet([decode(bytes)]);
    const footprint = alone
      .airspaces()
      .find((each) => each.identifier === identifier)!
      .footprint();
    expect(Math.abs(footprint.area() - Number(area_km2) * 1e6), designator).toBeLessThan(
      footprint.patches.reduce((sum, { exterior }) => sum + exterior.length(), 0),
    );
    expect(alone.features().length, designator).toBeLessThan(10);
    files.push(scratch(`${identifier}.xml`));
    writeFileSync(files[files.length - 1], bytes);
  }
  data.close();
  expect(files).toHaveLength(60);
  const { status, stderr } = runTool("xmllint", ["--nonet", "--noout", "--schema", MESSAGE, ...files]);
  expect(status, stderr).toBe(0);
});
