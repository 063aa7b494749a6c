// Input past each limit is refused quickly in a small heap, and below the limits time grows with the input.
import assert from "node:assert/strict";
import { truncateSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { circle, collection, contributors, feature, largePolygon, links, siblings, times } from "./support/inputs.mjs";
import { aerogml, CLI, interleave, printRatio, scratch, timed } from "./support/measure.mjs";

const OUT = scratch("out");

function saved(name, content) {
  writeFileSync(scratch(name), content);
  return scratch(name);
}

function hugeDocument() {
  const path = saved("huge.xml", "<a>");
  truncateSync(path, 600e6);
  return [path, "--to", "json"];
}

const laughs = `<!DOCTYPE a [<!ENTITY e0 "ha">${times(30, (i) => `<!ENTITY e${i + 1} "&e${i};&e${i};&e${i};">`)}]><a>&e30;</a>`;
const PAST_THE_LIMIT = {
  maxDepth: () => [saved("deep.xml", "<a>".repeat(1e6) + "</a>".repeat(1e6))],
  maxEntityText: () => [saved("entities.xml", laughs)],
  maxBytes: hugeDocument,
  maxAttributes: () => [saved("attributes.xml", `<a ${times(1e6, (i) => `a${i}=""`)}/>`)],
  maxPoints: () => [
    saved("circle.xml", collection(feature("f", `<app:rim>${circle(5000)}</app:rim>`))),
    "--tolerance",
    "1e-9",
  ],
  maxLinkDepth: () => [saved("ladder.xml", contributors(2000))],
  maxInflation: () => [saved("bomb.gz", gzipSync(Buffer.alloc(1e9, " "), { level: 9 }))],
};

for (const [option, make] of Object.entries(PAST_THE_LIMIT)) {
  const args = ["--max-old-space-size=512", CLI, "convert", "--to", "geojson", "-o", OUT, ...make()];
  const { seconds, megabytes, stderr } = timed(process.execPath, args, { status: 1 });
  assert.ok(stderr.includes(option), stderr);
  console.log(
    `${option}: refused in ${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB; target 2 s: ${seconds < 2 ? "met" : "MISSED"}`,
  );
}

const SHAPES = [
  ["points in one posList", largePolygon, 1e5],
  ["siblings", siblings, 1e5],
  ["links", links, 1e4],
  ["contributors that share ancestors", contributors, 25],
];

for (const [name, make, size] of SHAPES) {
  const contenders = [size * 10, size].map((count) => {
    const path = saved(`${count}.xml`, make(count));
    return [count.toLocaleString("en"), () => aerogml("convert", path, "--to", "geojsonseq", "--strict", "-o", OUT)];
  });
  printRatio(
    `Ten times the ${name}`,
    await interleave(Object.fromEntries(contenders)),
    contenders[0][0],
    contenders[1][0],
    11,
  );
}
