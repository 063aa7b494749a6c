// The memory of a large polyline, the cost of appending, and point-in-polygon beside Turf.
// Usage: node bench/geometry.mjs [path of the built geometry entry]
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { booleanPointInPolygon } from "@turf/boolean-point-in-polygon";
import { interleave, printRatio } from "./support/measure.mjs";

const entry = process.argv[2] ? pathToFileURL(process.argv[2]) : new URL("../dist/geometry.js", import.meta.url);
const { PLANE, Polygon, Polyline, WGS84 } = await import(entry.href);

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

async function bytesInUse() {
  for (let i = 0; i < 3; i++) await new Promise((resolve) => setTimeout(resolve, 20, collectGarbage()));
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function clocked(work) {
  const start = performance.now();
  work();
  return { seconds: (performance.now() - start) / 1000 };
}

function* zigzag(count) {
  for (let i = 0; i < count; i++) yield { x: i / 4, y: i & 1, z: i };
}

function appended(count) {
  const line = new Polyline({ precision: "float32", dimension: 3 });
  for (const p of zigzag(count)) line.appendPoint(p);
  assert.equal(line.pointCount, count);
  return line;
}

async function printMemory(how, build) {
  const before = await bytesInUse();
  const line = build();
  assert.equal(line.bounds.maxZ, 999_999);
  const megabytes = ((await bytesInUse()) - before) / 1e6;
  console.log(`A 3D float32 polyline of ${line.pointCount} points, ${how}: ${megabytes.toFixed(1)} MB`);
}

await printMemory("built at once", () => new Polyline({ points: zigzag(1e6), precision: "float32" }));
await printMemory("appended one by one", () => appended(1e6));

const appends = await interleave({
  "one list of 2,000,000": () => clocked(() => appended(2e6)),
  "100 lists of 20,000": () => clocked(() => Array.from({ length: 100 }, () => appended(2e4))),
});
printRatio(
  "Time for each append in a list 100 times as long (1 if constant, 100 if linear)",
  appends,
  ...Object.keys(appends),
);

/** A wavy ring, and points spread evenly over its bounds. Neither side is given a box to test first. */
async function comparePointInPolygon(corners, reference) {
  const ring = Array.from({ length: corners + 1 }, (_, i) => {
    const angle = (2 * Math.PI * (i % corners)) / corners;
    const radius = 1 + 0.3 * Math.sin(7 * angle);
    return [7 + radius * Math.cos(angle), 48 + radius * Math.sin(angle)];
  });
  const count = Math.min(300_000, 2e7 / corners);
  const positions = Array.from({ length: count }, (_, i) => [
    5.7 + 2.6 * ((i * 0.754877666) % 1),
    46.7 + 2.6 * ((i * 0.569840291) % 1),
  ]);
  const points = positions.map(([x, y]) => ({ x, y }));
  const ours = new Polygon({ coordinates: new Float64Array(ring.flat()), interpolation: "linear", reference });
  const theirs = { type: "Polygon", coordinates: [ring] };
  const contenders = {
    aerogml: () => points.map((p) => ours.contains2D(p)),
    Turf: () => positions.map((position) => booleanPointInPolygon(position, theirs)),
  };
  assert.deepEqual(contenders.aerogml(), contenders.Turf());
  const runs = await interleave(
    { aerogml: () => clocked(contenders.aerogml), Turf: () => clocked(contenders.Turf) },
    7,
  );
  printRatio(`Point in a polygon of ${corners} corners on ${reference.name}`, runs, "aerogml", "Turf", 1);
}

for (const reference of [PLANE, WGS84]) {
  for (const corners of [10, 100, 1000, 100_000]) await comparePointInPolygon(corners, reference);
}
