// Many small files cost in proportion to their number, and a second thread at most the memory of a second run.
// usage: tsx bench/files.mjs [folder] [threads]
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { airspace, collection, feature, times } from "./support/inputs.mjs";
import { aerogml, interleave, median, printRatio, scratch } from "./support/measure.mjs";

const parts = process.argv.length > 2 ? process.argv.slice(2) : ["folder", "threads"];
const RING =
  "<gml:exterior><gml:LinearRing><gml:posList>48 7 48 7.1 48.1 7.1 48.1 7 48 7</gml:posList></gml:LinearRing></gml:exterior>";
const CRS = 'srsName="urn:ogc:def:crs:EPSG::4326"';

function converting(input, count, ...flags) {
  return () => {
    const result = aerogml("convert", input, "-o", scratch("out.geojsonl"), ...flags);
    assert.equal(readFileSync(scratch("out.geojsonl"), "latin1").split('"Polygon"').length - 1, count);
    return result;
  };
}

function printMemory(runs, ours, other, most) {
  const [a, b] = [ours, other].map((name) => median(runs[name].map(({ megabytes }) => megabytes)));
  console.log(`    memory: ${(a / b).toFixed(2)}; target ${most}: ${a / b <= most ? "met" : "MISSED"}`);
}

function folderOf(count) {
  const square = (id) =>
    `<aixm:horizontalProjection><aixm:Surface gml:id="${id}" ${CRS}><gml:patches><gml:PolygonPatch>${RING}</gml:PolygonPatch></gml:patches></aixm:Surface></aixm:horizontalProjection>`;
  mkdirSync(scratch(`${count}`));
  for (let n = 0; n < count; n++) writeFileSync(scratch(`${count}/${n}.xml`), collection(airspace(n, [square])));
  return converting(scratch(`${count}`), count, "--threads", "1");
}

if (parts.includes("folder")) {
  const runs = await interleave({ "30,000": folderOf(30_000), "3,000": folderOf(3000) });
  printRatio("Ten times the files of 2 kB", runs, "30,000", "3,000", 12);
  printMemory(runs, "30,000", "3,000", 12);
}

if (parts.includes("threads")) {
  const parcel = (n) =>
    feature(`f${n}`, `<app:area><gml:Polygon gml:id="g${n}" ${CRS}>${RING}</gml:Polygon></app:area>`);
  writeFileSync(scratch("parcels.gml"), collection(times(300_000, parcel)));
  const on = (threads) => converting(scratch("parcels.gml"), 300_000, "--threads", threads);
  const runs = await interleave({ two: on("2"), one: on("1") });
  printRatio("Two threads against one", runs, "two", "one", 1);
  printMemory(runs, "two", "one", 2);
}
