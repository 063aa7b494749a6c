// validate and diff: their memory on the large message, and the cost of a fault in every feature.
// usage: tsx bench/check.mjs [NAME...]
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { sharedPath } from "../scripts/shared-path.ts";
import { times } from "./support/inputs.mjs";
import { CLI, interleave, median, printRatio, scratch, timed } from "./support/measure.mjs";

const command = (status, ...args) => timed(process.execPath, [CLI, ...args], { status });

/** A message of units, each of which spells `name` wrongly. */
function misspelt(count) {
  const unit = (n) =>
    `<m:hasMember><Unit gml:id="u${n}"><timeSlice><UnitTimeSlice gml:id="s${n}"><gml:validTime/><interpretation>BASELINE</interpretation><nmae>A</nmae></UnitTimeSlice></timeSlice></Unit></m:hasMember>\n`;
  const aixm = "http://www.aixm.aero/schema/5.1.1";
  const root = `<m:AIXMBasicMessage xmlns:m="${aixm}/message" xmlns="${aixm}" xmlns:gml="http://www.opengis.net/gml/3.2" gml:id="m">`;
  const path = scratch(`misspelt-${count}.xml`);
  writeFileSync(path, `${root}${times(count, unit)}</m:AIXMBasicMessage>`);
  return () => {
    const run = command(1, "validate", path);
    assert.equal(run.stdout.match(/did you mean aixm:name/g).length, count);
    return run;
  };
}

const WORKLOADS = {
  async memory() {
    const input = scratch("message.xml");
    timed(process.execPath, [sharedPath("tools", "make-large.mjs"), "50", input]);
    const renamed = scratch("renamed.xml");
    writeFileSync(renamed, readFileSync(input, "utf8").replaceAll("<aixm:name>DONLON", "<aixm:name>NOLNOD"));
    const runs = await interleave({
      validate: () => command(1, "validate", input),
      diff: () => command(1, "diff", input, renamed),
    });
    for (const [name, each] of Object.entries(runs)) {
      const [megabytes, cpu] = ["megabytes", "cpu"].map((key) => median(each.map((run) => run[key])));
      console.log(
        `${name}: ${megabytes.toFixed(0)} MB, ${cpu.toFixed(1)} s of CPU; target 200 MB: ${megabytes <= 200 ? "met" : "MISSED"}`,
      );
    }
  },

  async misspelt() {
    const runs = await interleave({ "5,000": misspelt(5000), "50,000": misspelt(50_000) });
    printRatio("validate, a misspelt element in each feature", runs, "50,000", "5,000", 12);
  },
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(WORKLOADS)) await WORKLOADS[name]();
