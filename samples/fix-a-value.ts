// Raises the top of one airspace, and writes the file back with every other byte as it was.
import { readFileSync, writeFileSync } from "node:fs";
import { aixm511, decode, encodeToBytes } from "aerogml";

const document = decode(readFileSync("samples/airspaces.xml"));

for (const feature of document.features) {
  if (!aixm511.is(feature, "Airspace")) continue;
  for (const slice of feature.timeSlice) {
    if (slice.designator !== "XXR1") continue;
    const volume = slice.geometryComponent[0].theAirspaceVolume;
    console.log("was", volume?.upperLimit);
    volume?.set("upperLimit", { value: "145", uom: "FL" });
  }
}

writeFileSync("fixed.xml", encodeToBytes(document));
