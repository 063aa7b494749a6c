// Applies a Digital NOTAM to its baseline, and shows an airspace before, during and after it.
import { readFileSync } from "node:fs";
import { aixm511, DataSet, decode } from "aerogml";

const files = ["samples/airspaces.xml", "samples/notam.xml"];
const data = new DataSet(files.map((file) => decode(readFileSync(file), { file })));
const range = data.feature("5a3e1c00-0000-4000-8000-000000000004");

for (const at of ["2026-03-02T05:00:00Z", "2026-03-02T09:00:00Z", "2026-03-02T12:00:00Z"]) {
  const state = range?.stateAt(at);
  const [activation] = [state?.get("activation")].flat();
  const status = aixm511.is(activation, "AirspaceActivation") ? activation.status : "no activation";
  console.log(at, state?.get("designator"), status);
}
