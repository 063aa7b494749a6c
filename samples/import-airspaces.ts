// Imports the airspaces of an AIXM or OFMX file to GeoJSON, with arcs, borders and corridors worked out to 1 m.
import { readFileSync, writeFileSync } from "node:fs";
import { decode, formatDiagnostic, toGeoJSON } from "aerogml";

const [file = "samples/airspaces.xml", output = "airspaces.geojson"] = process.argv.slice(2);

const document = decode(readFileSync(file), { file });
// AIXM 4.5 and OFMX call an airspace `Ase`.
const collection = await toGeoJSON(document, { types: ["Airspace", "Ase"], tolerance: 1 });
writeFileSync(output, JSON.stringify(collection));

// An airspace that cannot be worked out has no geometry, and a diagnostic that says why.
for (const diagnostic of document.diagnostics) console.error(formatDiagnostic(diagnostic));
for (const { properties, geometry } of collection.features) console.log(properties.designator, geometry?.type);
