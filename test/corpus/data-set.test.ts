import { expect, it } from "vitest";
import { linksIn } from "../../src/dataset/index.js";
import { DataSet, type Feature } from "../../src/index.js";
import { resolveHref } from "../../src/model/index.js";
import { openDataSet } from "../../src/node/index.js";
import { sharedPath } from "../support/corpus.js";
import { openAll, xmlFilesIn } from "../support/donlon.js";

it("streaming Donlon's airspaces resolves all their links", async () => {
  const data = await openDataSet(sharedPath("corpus", "donlon-2025/baseline"));
  const targets = [];
  for (const { nodes } of data.walk({ types: ["Airspace"] }))
    for (const link of nodes.flatMap((node) => linksIn(node))) targets.push(resolveHref(link.href!, link)?.name.local);
  data.close();
  expect(targets.filter(Boolean)).toHaveLength(96);
  expect(targets).toHaveLength(96);
});

it("a data set on disk has the features, states and referrers of one in memory", async () => {
  const files = xmlFilesIn("donlon-2025/baseline").concat(xmlFilesIn("donlon-2025/temporality"));
  const [onDisk, inMemory] = [await openDataSet(files), new DataSet(openAll(files))];
  const facts = (data: DataSet) => (feature: Feature) => [
    feature.id,
    feature.objects.length,
    feature.stateAt().endOfLife,
    feature.stateAt("AIRAC2613")?.timeSlices.map(({ dataNode }) => dataNode.id),
    feature.featureType === "Runway" && data.referrers(feature).map(({ id }) => id),
  ];
  expect(Array.from(onDisk.walk(), facts(onDisk))).toEqual(inMemory.features().map(facts(inMemory)));
  onDisk.close();
});
