// Input past each limit is refused quickly in a small heap, and below the limits time grows with the input.
// Times are CPU seconds, which other work on the machine changes least.
// usage: tsx bench/limits.mjs [refusals] [growth]
import assert from "node:assert/strict";
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { circle, collection, contributors, feature, largePolygon, links, siblings, times } from "./support/inputs.mjs";
import { CLI, interleave, median, printRatio, ROUNDS, scratch, timed } from "./support/measure.mjs";

const OUT = scratch("out");
const parts = process.argv.length > 2 ? process.argv.slice(2) : ["refusals", "growth"];

function saved(name, content) {
  writeFileSync(scratch(name), content);
  return scratch(name);
}

function run(args, status) {
  const result = timed(process.execPath, args, { status });
  return { ...result, seconds: result.cpu };
}

/** A collection whose one member has 600 MB of text. */
function hugeMember() {
  const [head, tail] = collection(feature("f", "<app:text>|</app:text>")).split("|");
  const path = saved("huge.xml", head);
  for (let i = 0; i < 60; i++) appendFileSync(path, Buffer.alloc(1e7, "x"));
  appendFileSync(path, tail);
  return path;
}

const laughs = `<!DOCTYPE a [<!ENTITY e0 "ha">${times(30, (i) => `<!ENTITY e${i + 1} "&e${i};&e${i};&e${i};">`)}]><a>&e30;</a>`;
const deepJson = `{"format":"aerogml","version":1,"root":${'{"a":'.repeat(1e6)}""${"}".repeat(1e6 + 1)}`;
const spaces = () => Buffer.alloc(1e9, " ");
const rim = collection(feature("f", `<app:rim>${circle(5000)}</app:rim>`));

const PAST_THE_LIMIT = [
  ["maxDepth", "a million levels", () => [saved("deep.xml", "<a>".repeat(1e6) + "</a>".repeat(1e6))]],
  ["maxDepth", "a million levels of JSON", () => [saved("deep.json", deepJson)]],
  ["maxEntityText", "30 entities that triple", () => [saved("entities.xml", laughs)]],
  ["maxBytes", "a member of 600 MB", () => [hugeMember()]],
  ["maxAttributes", "a million attributes", () => [saved("attributes.xml", `<a ${times(1e6, (i) => `a${i}=""`)}/>`)]],
  ["maxPoints", "a circle of 5,000 km to 1 nm", () => [saved("circle.xml", rim), "--tolerance", "1e-9"]],
  ["maxLinkDepth", "2,000 airspaces in a chain", () => [saved("ladder.xml", contributors(2000))]],
  ["maxInflation", "1 GB of spaces in a .gz", () => [saved("bomb.gz", gzipSync(spaces(), { level: 9 }))]],
  [
    "maxInflation",
    "a .gz of them in a .zip",
    () => [saved("bomb.zip", zipSync({ "a.gz": readFileSync(scratch("bomb.gz")) }))],
  ],
];

for (const [option, what, make] of parts.includes("refusals") ? PAST_THE_LIMIT : []) {
  const args = ["--max-old-space-size=512", CLI, "convert", "--to", "geojson", "-o", OUT, ...make()];
  const runs = Array.from({ length: ROUNDS }, () => run(args, 1));
  assert.ok(runs[0].stderr.includes(`limits.${option}`), runs[0].stderr);
  const [seconds, megabytes] = ["seconds", "megabytes"].map((key) => median(runs.map((each) => each[key])));
  const verdict = seconds < 2 ? "met" : "MISSED";
  console.log(
    `${option}, ${what}: refused in ${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB; target 2 s: ${verdict}`,
  );
}

/** Each shape of input, its smaller size, and how much of it the output has. */
const SHAPES = [
  ["points in one posList", largePolygon, 1e5, ([{ geometry }]) => geometry.coordinates[0].length - 1],
  ["siblings", siblings, 1e5, ([{ properties }]) => properties.tag.length],
  ["links", links, 1e4, (features) => features.filter(({ geometry }) => geometry?.type === "LineString").length],
  [
    "contributors that share ancestors",
    contributors,
    25,
    (features) => features.filter(({ geometry }) => geometry).length,
  ],
];

for (const [name, make, size, countIn] of parts.includes("growth") ? SHAPES : []) {
  const contenders = [size * 10, size].map((count) => {
    const path = saved(`${count}.xml`, make(count));
    const convert = () => {
      const result = run([CLI, "convert", path, "--to", "geojson", "--strict", "-o", OUT], 0);
      assert.equal(countIn(JSON.parse(readFileSync(OUT, "utf8")).features), count);
      return result;
    };
    return [count.toLocaleString("en"), convert];
  });
  const runs = await interleave(Object.fromEntries(contenders));
  printRatio(`Ten times the ${name}`, runs, contenders[0][0], contenders[1][0], 11);
}
