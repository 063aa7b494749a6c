// Decoding and the JSON form, each at its size and at ten times that. Arguments choose the workloads: read, references, json.
import assert from "node:assert/strict";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { sharedPath } from "../scripts/shared-path.ts";
import { aerogml, interleave, printRatio, scratch, timed } from "./support/measure.mjs";

/** The least size of the message, which grows by whole copies of a baseline: 50 gives 58 MB. */
const MEGABYTES = Number(process.env.BENCH_MEGABYTES ?? 50);
const LIBRARY = new URL("../dist/index.js", import.meta.url).href;
const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** Runs a module in a process of its own, with `bytes` and the library at hand. It prints its result as JSON. */
function inProcess(file, body) {
  const script = `
    import { readFileSync } from "node:fs";
    import { createRequire } from "node:module";
    const { decode, encode } = await import(${JSON.stringify(LIBRARY)});
    const require = createRequire(${JSON.stringify(ROOT)});
    const bytes = readFileSync(${JSON.stringify(file)});
    const held = () => (gc(), gc(), process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers);
    const clock = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;
    ${body}`;
  const run = timed(process.execPath, ["--expose-gc", "--input-type=module", "-e", script]);
  return { ...run, ...JSON.parse(run.stdout) };
}

const readEach = (file) =>
  inProcess(
    file,
    `const [before, start] = [held(), clock()];
    const document = decode(bytes, { limits: { maxBytes: 1e9 } });
    const read = document.features.filter((feature) => feature.get("timeSlice")[0].get("interpretation")).length;
    const seconds = clock() - start;
    const heap = held() - before;
    let elements = 0;
    for (let at = 0; (at = bytes.indexOf(60, at) + 1) > 0; ) if (bytes[at] > 64) elements++;
    const each = (heap - bytes.length) / elements;
    console.log(JSON.stringify({ seconds, each, read, features: document.features.length }));`,
  );

const fastXmlParser = (file) =>
  inProcess(
    file,
    `const { XMLParser } = require("fast-xml-parser");
    const start = clock();
    new XMLParser().parse(bytes);
    console.log(JSON.stringify({ seconds: clock() - start }));`,
  );

function message(megabytes) {
  const file = scratch(`message-${megabytes}.xml`);
  if (!statSync(file, { throwIfNoEntry: false })) {
    timed(process.execPath, [sharedPath("tools", "make-large.mjs"), String(megabytes), file]);
  }
  return file;
}

function printGrowth(work, small, large) {
  const figures = ({ cpu, megabytes }) => `${cpu.toFixed(2)} s of CPU, ${megabytes.toFixed(0)} MB`;
  const ratios = `${(large.cpu / small.cpu).toFixed(1)} and ${(large.megabytes / small.megabytes).toFixed(1)} times`;
  console.log(`${work}: ${figures(small)}; at ten times the size ${figures(large)}: ${ratios}`);
}

const WORKLOADS = {
  async read() {
    const file = message(MEGABYTES);
    const runs = await interleave({ aerogml: () => readEach(file), "fast-xml-parser": () => fastXmlParser(file) });
    const [small, large] = [runs.aerogml[0], readEach(message(10 * MEGABYTES))];
    for (const { read, features } of [small, large]) assert.ok(read > 0 && read === features);
    printRatio("decode, and one property of each feature (CPU)", runs, "aerogml", "fast-xml-parser", 0.25);
    printGrowth("The same", small, large);
    console.log(`Held beyond its bytes: ${small.each.toFixed(0)} and ${large.each.toFixed(0)} an element; target 60`);
  },

  references() {
    const [small, large] = [5, 50].map((megabytes) => {
      const count = (megabytes * 1e6) / "&amp;".length;
      writeFileSync(scratch("references.xml"), `<a fid="a"><b>${"&amp;".repeat(count)}</b></a>`);
      const run = inProcess(
        scratch("references.xml"),
        `const document = decode(bytes);
        const [read, written] = [document.root.get("b").length, encode(document, { reformat: true }).length];
        console.log(JSON.stringify({ read, written }));`,
      );
      assert.ok(run.read === count && run.written > megabytes * 1e6);
      return run;
    });
    printGrowth("A text of 5 MB full of &amp;, read and written", small, large);
  },

  json() {
    const [small, large] = [MEGABYTES, 10 * MEGABYTES].map((megabytes) => {
      const there = aerogml("convert", message(megabytes), "--to", "json", "-o", scratch("form.json"));
      const back = aerogml("convert", scratch("form.json"), "--to", "xml", "-o", scratch("back.xml"));
      if (megabytes === MEGABYTES) {
        const members = (file) => readFileSync(file, "latin1").split("<message:hasMember>").length;
        assert.equal(members(scratch("back.xml")), members(message(megabytes)));
      }
      return { there, back };
    });
    printGrowth("--to json (target 200 MB)", small.there, large.there);
    printGrowth("The JSON form --to xml", small.back, large.back);
  },
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(WORKLOADS)) await WORKLOADS[name]();
