// The command line against ogr2ogr, xmllint and OpenLayers. Ratios are our time over the peer's.
// Arguments choose the workloads: startup, aixm, xml, wfs, gpkg, memory, points, large.
import assert from "node:assert/strict";
import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { sharedPath } from "../scripts/shared-path.ts";
import { largePolygon } from "./support/inputs.mjs";
import { aerogml, CLI, interleave, median, printRatio, ROUNDS, scratch, timed } from "./support/measure.mjs";
import { openLayers } from "./support/openlayers.mjs";

const [OURS, THEIRS] = [scratch("ours"), scratch("theirs")];
/** The Donlon baseline, which the large message repeats. */
const BASELINE = { features: 1028, airspaces: 60 };
/** A run of a few seconds is more at the mercy of the machine's load. */
const SHORT_ROUNDS = 4 * ROUNDS + 1;

function generate(tool, size, name) {
  timed(process.execPath, [sharedPath("tools", tool), String(size), scratch(name)]);
  return scratch(name);
}

/** GDAL saves what it learns of a file beside it. Each run starts without that, as ours does. */
function ogr2ogr(format, input, ...more) {
  for (const path of [THEIRS, input.replace(/\.\w+$/, ".gfs")]) rmSync(path, { force: true });
  return timed("ogr2ogr", ["-f", format, THEIRS, input, ...more]);
}

const xmllint = (...args) =>
  timed("xmllint", ["--nonet", ...args], { env: { XML_CATALOG_FILES: sharedPath("xsd", "catalog.xml") } });
const toSequence = (input, threads = 1) =>
  aerogml("convert", input, "--to", "geojsonseq", "-o", OURS, "--threads", String(threads));

function printMemory(work, runs, most) {
  const megabytes = median(runs.map((run) => run.megabytes));
  const seconds = median(runs.map((run) => run.seconds));
  console.log(
    `${work}: ${megabytes.toFixed(0)} MB in ${seconds.toFixed(1)} s; target ${most} MB: ${megabytes <= most ? "met" : "MISSED"}`,
  );
}

function* sequence(path) {
  const bytes = readFileSync(path);
  for (let start = 0, end; (end = bytes.indexOf(10, start)) >= 0; start = end + 1)
    yield JSON.parse(bytes.toString("utf8", start, end));
}

/** Checks that the output has every feature, and a footprint for every airspace. Returns the copies of the baseline. */
function checkMessage() {
  let [features, footprints] = [0, 0];
  for (const { properties, geometry } of sequence(OURS)) {
    features++;
    if (properties.featureType === "Airspace" && geometry) footprints++;
  }
  assert.equal(footprints * BASELINE.features, features * BASELINE.airspaces);
  return features / BASELINE.features;
}

/** The polygons of both outputs have the same vertices, to GDAL's seven decimals. */
function checkSamePolygons(count) {
  const digest = (path) =>
    Array.from(sequence(path), ({ geometry }) => {
      const ring = geometry.coordinates[0].slice(1);
      return [
        ring.length,
        ...[0, 1].map((axis) => ring.reduce((sum, position) => sum + position[axis], 0) / ring.length),
      ];
    });
  const [ours, theirs] = [digest(OURS), digest(THEIRS)];
  assert.deepEqual([ours.length, theirs.length], [count, count]);
  assert.ok(ours.every((values, i) => values.every((value, k) => Math.abs(value - theirs[i][k]) < 1e-7)));
}

async function plainGml(work, input, count, targets) {
  const runs = await interleave({
    "two threads": () => toSequence(input, 2),
    aerogml: () => toSequence(input),
    ogr2ogr: () => ogr2ogr("GeoJSONSeq", input),
    OpenLayers: () => openLayers(input),
  });
  checkSamePolygons(count);
  assert.ok(runs.OpenLayers.every((run) => run.count === count && run.first.includes("Polygon")));
  for (const peer of ["ogr2ogr", "OpenLayers"]) printRatio(work, runs, "aerogml", peer, targets[peer]);
  printRatio(`${work}, two threads`, runs, "two threads", "ogr2ogr");
}

const WORKLOADS = {
  async startup() {
    const sample = fileURLToPath(new URL("../samples/airspaces.xml", import.meta.url));
    // Reading extra certificates would add the same time to both, and flatter the ratio.
    const node = (...args) => timed(process.execPath, args, { env: { NODE_EXTRA_CA_CERTS: undefined } });
    const runs = await interleave(
      { aerogml: () => node(CLI, "info", sample), node: () => node("-e", "0") },
      SHORT_ROUNDS,
    );
    assert.match(runs.aerogml[0].stdout, /Features: 6/);
    printRatio("info on a sample", runs, "aerogml", "node", 4);
  },

  async aixm() {
    const input = generate("make-large.mjs", 50, "message.xml");
    let runs = await interleave({
      "two threads": () => toSequence(input, 2),
      aerogml: () => toSequence(input),
      ogr2ogr: () => ogr2ogr("GeoJSONSeq", input, "-skipfailures"),
    });
    assert.equal(checkMessage(), 5);
    printRatio("AIXM message to GeoJSONSeq", runs, "aerogml", "ogr2ogr", 0.07);
    printRatio("AIXM message to GeoJSONSeq, two threads", runs, "two threads", "ogr2ogr");

    runs = await interleave(
      {
        aerogml: () => aerogml("convert", input, "--type", "Airspace", "--to", "geojson", "-o", OURS, "--threads", "1"),
        ogr2ogr: () => ogr2ogr("GeoJSON", input, "Airspace"),
      },
      SHORT_ROUNDS,
    );
    assert.equal(
      JSON.parse(readFileSync(OURS)).features.filter(({ geometry }) => geometry).length,
      5 * BASELINE.airspaces,
    );
    printRatio("--type Airspace to GeoJSON", runs, "aerogml", "ogr2ogr", 1);
  },

  async xml() {
    const input = generate("make-large.mjs", 50, "message.xml");
    let runs = await interleave(
      {
        aerogml: () => aerogml("convert", input, "--to", "xml", "-o", OURS),
        xmllint: () => xmllint("-o", THEIRS, input),
      },
      SHORT_ROUNDS,
    );
    assert.ok(readFileSync(OURS).equals(readFileSync(input)));
    printRatio("--to xml, unedited", runs, "aerogml", "xmllint", 0.4);

    const schema = sharedPath("xsd/www.aixm.aero/schema/5.1.1/message/AIXM_BasicMessage.xsd");
    runs = await interleave({
      aerogml: () => aerogml("validate", "--schema-only", input),
      xmllint: () => xmllint("--noout", "--schema", schema, input),
    });
    printRatio("validate --schema-only", runs, "aerogml", "xmllint", 1);
  },

  wfs: () =>
    plainGml("WFS collection to GeoJSONSeq", generate("make-wfs.mjs", 100_000, "parcels.gml"), 100_000, {
      ogr2ogr: 0.35,
    }),

  async gpkg() {
    const inputs = [
      ["AIXM message", generate("make-large.mjs", 50, "message.xml"), 5 * BASELINE.features, 0.2],
      ["WFS collection", generate("make-wfs.mjs", 100_000, "parcels.gml"), 100_000, 1],
    ];
    for (const [name, input, count, target] of inputs) {
      const output = scratch("ours.gpkg");
      const runs = await interleave({
        aerogml: () => aerogml("convert", input, "-o", output),
        // With -skipfailures, which AIXM needs, GDAL commits each feature. It need not wait for the disk each time.
        ogr2ogr: () =>
          ogr2ogr(
            "GPKG",
            input,
            ...(count < 1e5 ? ["-skipfailures", "--config", "OGR_SQLITE_SYNCHRONOUS", "OFF"] : []),
          ),
      });
      const counts = timed("ogrinfo", ["-so", "-al", output]).stdout.matchAll(/Feature Count: (\d+)/g);
      assert.equal(
        [...counts].reduce((sum, [, each]) => sum + Number(each), 0),
        count,
      );
      printRatio(`${name} to GeoPackage`, runs, "aerogml", "ogr2ogr", target);
      printMemory(`${name} to GeoPackage`, runs.aerogml, 200);
    }
  },

  memory() {
    const input = generate("make-large.mjs", 50, "message.xml");
    const commands = {
      "--to json": ["convert", input, "--to", "json", "-o", OURS],
      diff: ["diff", input, input],
      validate: ["validate", input],
      airspaces: ["airspaces", input],
      extract: ["extract", input, "--type", "Airspace,Runway", "-o", OURS],
    };
    for (const [name, args] of Object.entries(commands)) {
      // The baseline has a few faults of its own.
      printMemory(name, [timed(process.execPath, [CLI, ...args], { status: name === "validate" ? 1 : 0 })], 200);
    }
  },

  points() {
    writeFileSync(scratch("ring.gml"), largePolygon(1e6));
    return plainGml("A million points to GeoJSONSeq", scratch("ring.gml"), 1, {});
  },

  async large() {
    const [small, large] = [50, 500].map((size) => generate("make-large.mjs", size, `message-${size}.xml`));
    const runs = await interleave({
      "50 MB": () => toSequence(small),
      "two threads": () => toSequence(large, 2),
      "500 MB": () => toSequence(large),
    });
    assert.equal(checkMessage(), Math.round((5 * statSync(large).size) / statSync(small).size));
    printRatio("500 MB message to GeoJSONSeq", runs, "500 MB", "50 MB", 11);
    printMemory("500 MB message to GeoJSONSeq", runs["500 MB"], 150);
    printRatio("500 MB message with --threads 2", runs, "two threads", "500 MB");
  },
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(WORKLOADS)) await WORKLOADS[name]();
