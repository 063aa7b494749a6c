// Reads, edits and writes a file of any size, with one feature in memory at a time.
import { createReadStream, createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { aixm511, readFeatures, writeFeatures, type DataObject } from "aerogml";

const [file = "samples/airspaces.xml", output = "renamed.xml"] = process.argv.slice(2);

async function* rename(features: AsyncIterable<DataObject>): AsyncGenerator<DataObject> {
  for await (const feature of features) {
    if (aixm511.is(feature, "Airspace")) {
      for (const slice of feature.timeSlice) {
        if (slice.name?.includes("KESTREL")) slice.set("name", slice.name.replace("KESTREL", "MERLIN"));
      }
    }
    yield feature;
  }
}

const reader = readFeatures(createReadStream(file), { file });
await pipeline(writeFeatures(rename(reader), { from: reader }), createWriteStream(output));
console.log(`wrote ${output}`);
