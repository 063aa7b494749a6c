// The memory of a large polyline, the cost of appending, point-in-polygon beside Turf, and how the work on
// polygons, borders and airspaces grows.
// Usage: node bench/geometry.mjs [path of the built geometry entry]
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { booleanPointInPolygon } from "@turf/boolean-point-in-polygon";
import { interleave, printRatio } from "./support/measure.mjs";

const entry = process.argv[2] ? pathToFileURL(process.argv[2]) : new URL("../dist/geometry.js", import.meta.url);
const { GeoBuffer, PLANE, Polygon, Polyline, WGS84 } = await import(entry.href);
const { DataSet, decode } = await import(new URL("index.js", entry).href);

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

function ringOf(corners) {
  const angle = (i) => (2 * Math.PI * ((i >> 1) % corners)) / corners;
  return Float64Array.from({ length: 2 * corners + 2 }, (_, i) =>
    i % 2 ? 48 + Math.sin(angle(i)) : 7 + Math.cos(angle(i)),
  );
}

/** Times some work at a size and at ten times that. `prepare` gives the work for a size. */
async function printGrowth(what, size, prepare) {
  const names = [10 * size, size].map((count) => `${count}`);
  const runs = await interleave(Object.fromEntries(names.map((name) => [name, () => clocked(prepare(Number(name)))])));
  printRatio(`${what}, ten times as many`, runs, ...names, 12);
}

const { cutPolygonFlat } = await import(new URL("modules/geometry/overlay/antimeridian.js", entry).href);
const { validationErrorFlat } = await import(new URL("modules/geometry/overlay/validity.js", entry).href);

await printGrowth("Flat polygons of 20 corners, cut and checked", 10_000, (count) => {
  const polygons = Array.from({ length: count }, () => [{ coordinates: ringOf(20), dimension: 2 }]);
  return () => assert.ok(polygons.every((polygon) => !validationErrorFlat(cutPolygonFlat(polygon))));
});

await printGrowth("Stretches of 20 points along one border", 300, (count) => {
  const points = Array.from({ length: 20 * count + 1 }, (_, i) => ({ x: i / 2000, y: 50 + Math.sin(i) / 1000 }));
  const border = new Polyline({ points, reference: WGS84 });
  return () => {
    for (let i = 0; i < 20 * count; i += 20) {
      assert.ok(
        border.subCurve(border.closestPoint(points[i]).t, border.closestPoint(points[i + 20]).t).pointCount >= 21,
      );
    }
  };
});

function component(operation, sequence, x, y, kilometres) {
  const circle = `<gml:CircleByCenterPoint numArc="1"><gml:pos>${y} ${x}</gml:pos><gml:radius uom="km">${kilometres}</gml:radius></gml:CircleByCenterPoint>`;
  return `<a:geometryComponent><a:AirspaceGeometryComponent><a:operation>${operation}</a:operation><a:operationSequence>${sequence}</a:operationSequence>
    <a:theAirspaceVolume><a:AirspaceVolume><a:upperLimit uom="FL">100</a:upperLimit><a:lowerLimit uom="FT">GND</a:lowerLimit>
    <a:horizontalProjection><a:Surface srsName="urn:ogc:def:crs:EPSG::4326"><gml:patches><gml:PolygonPatch><gml:exterior><gml:Ring><gml:curveMember>
    <gml:Curve><gml:segments>${circle}</gml:segments></gml:Curve></gml:curveMember></gml:Ring></gml:exterior></gml:PolygonPatch></gml:patches></a:Surface>
    </a:horizontalProjection></a:AirspaceVolume></a:theAirspaceVolume></a:AirspaceGeometryComponent></a:geometryComponent>`;
}

for (const [operation, base, radius] of [
  ["SUBTR", 100, 0.9],
  ["UNION", 2, 2],
]) {
  await printGrowth(`Circles in one airspace by ${operation}`, 200, (count) => {
    const columns = Math.ceil(Math.sqrt(count));
    const circles = Array.from({ length: count }, (_, i) =>
      component(operation, i + 2, 4.4 + (i % columns) * 0.03, 49.6 + Math.floor(i / columns) * 0.02, radius),
    );
    const text = `<a:Airspace xmlns:a="http://www.aixm.aero/schema/5.1.1" xmlns:gml="http://www.opengis.net/gml/3.2"><a:timeSlice><a:AirspaceTimeSlice>
      <a:interpretation>BASELINE</a:interpretation>${component("BASE", 1, 5, 50, base)}${circles.join("")}</a:AirspaceTimeSlice></a:timeSlice></a:Airspace>`;
    return () => assert.ok(new DataSet([decode(text)]).airspaces()[0].footprint());
  });
}

const axis = Array.from({ length: 100 }, (_, i) => ({ x: i / 10, y: 50 + (i % 2) / 20 }));
const corridor = new GeoBuffer({ base: new Polyline({ points: axis, reference: WGS84 }), width: 5000 });
const refusal = clocked(() => assert.throws(() => corridor.contour(1e-9), /limit-exceeded/));
console.log(
  `A corridor of 100 points at a tolerance of 1e-9 is refused after ${refusal.seconds.toFixed(2)} s; target 2`,
);
