// Compiles an application schema, and reads, edits and validates a file of it.
import { readFileSync } from "node:fs";
import { decode, formatDiagnostic, GmlCurve, validate } from "aerogml";
import { compileSchemas } from "aerogml/xsd";

// The schema's import of GML needs no file: that model is bundled.
const { model } = compileSchemas(["samples/roads.xsd"], { load: (path) => readFileSync(path) });
const file = "samples/roads.gml";
const document = decode(readFileSync(file), { file, schemas: [model] });

for (const road of document.features) {
  const axis = road.get("axis");
  if (axis instanceof GmlCurve) console.log(road.get("label"), road.get("lanes"), `${axis.length().toFixed(1)} m`);
}

// The schema wants a positive number.
document.features[0].set("lanes", 0);
for (const problem of await validate(document)) console.log(formatDiagnostic(problem));
