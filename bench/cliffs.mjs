// Shapes of data that could cost far more than their size. Each runs at its size and at ten times that, which may
// cost at most twelve times the CPU time and the memory.
// usage: node bench/cliffs.mjs [NAME...]
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { collection, times } from "./support/inputs.mjs";
import { aerogml, CLI, median, ROUNDS, scratch, timed } from "./support/measure.mjs";

const CRS = 'srsName="urn:ogc:def:crs:EPSG::4326"';
const LIBRARY = new URL("index.js", pathToFileURL(CLI)).href;
const OUT = scratch("out.geojsonl");

const uuid = (n) => `5a3e1c00-0000-4000-8000-${String(n).padStart(12, "0")}`;
const hour = (n) => new Date(Date.UTC(2026, 0, 1, n)).toISOString();

/** A member with one time slice. With `sequence` it is a temporary delta. */
function member(type, n, body, sequence) {
  const id = `f${n}.${sequence ?? 0}`;
  const end = sequence
    ? `<gml:endPosition>${hour(sequence + 1)}</gml:endPosition>`
    : '<gml:endPosition indeterminatePosition="unknown"/>';
  const time = `<gml:validTime><gml:TimePeriod gml:id="${id}t"><gml:beginPosition>${hour(sequence ?? 0)}</gml:beginPosition>${end}</gml:TimePeriod></gml:validTime>`;
  const head = `${time}<aixm:interpretation>${sequence ? "TEMPDELTA" : "BASELINE"}</aixm:interpretation><aixm:sequenceNumber>${sequence ?? 1}</aixm:sequenceNumber>`;
  return `<wfs:member><aixm:${type} gml:id="${id}"><gml:identifier codeSpace="urn:uuid:">${uuid(n)}</gml:identifier><aixm:timeSlice><aixm:${type}TimeSlice gml:id="${id}s">${head}${body}</aixm:${type}TimeSlice></aixm:timeSlice></aixm:${type}></wfs:member>`;
}

const curve = (name, id, positions) =>
  `<${name} gml:id="${id}" ${CRS}><gml:segments><gml:GeodesicString><gml:posList>${positions}</gml:posList></gml:GeodesicString></gml:segments></${name}>`;

function airspace(n, positions, more = "") {
  const ring = `<gml:Ring><gml:curveMember>${curve("gml:Curve", `c${n}`, positions)}</gml:curveMember>${more}</gml:Ring>`;
  const surface = `<aixm:Surface gml:id="p${n}" ${CRS}><gml:patches><gml:PolygonPatch><gml:exterior>${ring}</gml:exterior></gml:PolygonPatch></gml:patches></aixm:Surface>`;
  const volume = `<aixm:AirspaceVolume gml:id="v${n}"><aixm:horizontalProjection>${surface}</aixm:horizontalProjection></aixm:AirspaceVolume>`;
  const component = `<aixm:geometryComponent><aixm:AirspaceGeometryComponent gml:id="g${n}"><aixm:theAirspaceVolume>${volume}</aixm:theAirspaceVolume></aixm:AirspaceGeometryComponent></aixm:geometryComponent>`;
  return member("Airspace", n, `<aixm:name>A${n}</aixm:name>${component}`);
}

const square = (n) => airspace(n, "48 7 48 7.1 48.1 7.1 48.1 7 48 7");

function saved(name, content) {
  writeFileSync(scratch(name), content);
  return scratch(name);
}

/** Gives a run that converts the input, and checks how many features have geometry. */
const converting = (input, shapes) => () => {
  const run = aerogml("convert", input, "-o", OUT, "--threads", "1", "--at", hour(5));
  assert.equal(readFileSync(OUT, "utf8").match(/"coordinates"/g)?.length, shapes);
  return run;
};

const EDIT_EACH = `
  const { DataSet, decode } = await import(process.argv[1]);
  const document = decode((await import("node:fs")).readFileSync(process.argv[2]));
  const data = new DataSet([document]);
  for (const id of data.features().map(({ id }) => id)) data.feature(id).stateAt().timeSlices[0].set("name", "EDITED");
  console.log(data.states().filter((state) => state.get("name") === "EDITED").length);`;

/** For each: what it is, its size, and what makes a run of a given size. */
const CLIFFS = {
  deltas: [
    "temporary deltas on one airspace",
    700,
    (count) => {
      const deltas = times(count, (i) => member("Airspace", 0, `<aixm:name>${"N".repeat(60)}</aixm:name>`, i + 1));
      return converting(saved(`deltas${count}.xml`, collection(square(0) + deltas)), 1);
    },
  ],
  border: [
    "airspaces, each along 20 points of one border",
    3000,
    (count) => {
      const at = (i, south = 0) => `${(48 + (i % 2) * 1e-4 - south).toFixed(5)} ${(i * 2e-4).toFixed(5)}`;
      const line = curve("aixm:Curve", "line", times(count * 20 + 1, at));
      const border = member("GeoBorder", count, `<aixm:border>${line}</aixm:border>`);
      const along = `<gml:curveMember xlink:href="urn:uuid:${uuid(count)}"/>`;
      const sides = (i) => [at(i), at(i, 0.01), at(i + 20, 0.01), at(i + 20)].join(" ");
      const airspaces = times(count, (n) => airspace(n, sides(n * 20), along));
      return converting(saved(`border${count}.xml`, collection(border + airspaces)), count + 1);
    },
  ],
  edits: [
    "features found by id and then edited",
    4000,
    (count) => {
      const input = saved(`edits${count}.xml`, collection(times(count, square)));
      return () => {
        const run = timed(process.execPath, ["--input-type=module", "-e", EDIT_EACH, LIBRARY, input]);
        assert.equal(Number(run.stdout), count);
        return run;
      };
    },
  ],
  files: [
    "files of 2 kB in a folder",
    3000,
    (count) => {
      const folder = scratch(`files${count}`);
      mkdirSync(folder);
      for (let n = 0; n < count; n++) writeFileSync(`${folder}/${n}.xml`, collection(square(n)));
      return converting(folder, count);
    },
  ],
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CLIFFS)) {
  const [what, size, prepare] = CLIFFS[name];
  const [small, large] = [size, size * 10].map((count) => {
    const runs = Array.from({ length: ROUNDS }, prepare(count));
    return { cpu: median(runs.map(({ cpu }) => cpu)), megabytes: median(runs.map(({ megabytes }) => megabytes)) };
  });
  const shown = ({ cpu, megabytes }) => `${cpu.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;
  const [time, memory] = [large.cpu / small.cpu, large.megabytes / small.megabytes];
  console.log(
    `${size} ${what}: ${shown(small)}; ten times as many: ${shown(large)}; ` +
      `${time.toFixed(1)} and ${memory.toFixed(1)} times; target 12: ${Math.max(time, memory) <= 12 ? "met" : "MISSED"}`,
  );
}
