// A long projected line to GeoJSON text, beside a program that splits the list and calls proj4. In CPU time.
// Usage: node bench/crs.mjs [path of the built main entry]
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import proj4 from "proj4";
import { interleave, printRatio } from "./support/measure.mjs";

const entry = process.argv[2] ? pathToFileURL(process.argv[2]) : new URL("../dist/index.js", import.meta.url);
const { convert, decode } = await import(entry.href);

const SYSTEMS = [
  [25832, "+proj=utm +zone=32", 500_000, 5_600_000],
  [2154, "+proj=lcc +lat_0=46.5 +lon_0=3 +lat_1=49 +lat_2=44 +x_0=700000 +y_0=6600000", 650_000, 6_860_000],
  [3035, "+proj=laea +lat_0=52 +lon_0=10 +x_0=4321000 +y_0=3210000", 4_300_000, 3_100_000],
];

async function clocked(work) {
  const start = process.cpuUsage();
  const text = await work();
  const seconds = process.cpuUsage(start).user / 1e6;
  return { seconds, last: JSON.parse(text.slice(-500).match(/\[[^[\]]*\](?=\])/)[0]) };
}

for (const count of [100_000, 1_000_000]) {
  for (const [code, definition, x, y] of SYSTEMS) {
    const points = Array.from({ length: count }, (_, i) => [x + (i % 1000) * 7, y + Math.floor(i / 1000) * 9]);
    const xml = `<LineString xmlns="http://www.opengis.net/gml/3.2" srsName="EPSG:${code}"><posList>${points.flat().join(" ")}</posList></LineString>`;
    const { inverse } = proj4("WGS84", `${definition} +ellps=GRS80`);
    const ours = () =>
      clocked(async () => {
        const chunks = [];
        for await (const chunk of convert(decode(xml), { to: "geojsonseq", tolerance: 100 })) chunks.push(chunk);
        return Buffer.concat(chunks).toString();
      });
    const theirs = () =>
      clocked(() => {
        const numbers = xml.slice(xml.indexOf("<posList>") + 9, xml.indexOf("</posList>")).split(" ");
        return JSON.stringify(points.map((_, i) => inverse([Number(numbers[2 * i]), Number(numbers[2 * i + 1])])));
      });
    const [a, b] = [await ours(), await theirs()];
    assert.ok(Math.hypot(a.last[0] - b.last[0], a.last[1] - b.last[1]) < 1e-7);
    printRatio(
      `${count} positions from EPSG:${code}`,
      await interleave({ aerogml: ours, proj4: theirs }),
      "aerogml",
      "proj4",
    );
  }
}
