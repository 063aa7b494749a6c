// Builds an airspace from its segments, and encodes it as an AIXM 5.1.1 message.
import { writeFileSync } from "node:fs";
import { ais, encode, formatDiagnostic, toAixm511, validate } from "aerogml";
import { WGS84 } from "aerogml/geometry";

// A quarter of a circle of 10 NM. On the ellipsoid x is the longitude, and y the latitude.
const center = { x: -4.5, y: 57 };
const radius = 10 * 1852;
const airspace = ais.create("Airspace", {
  designator: "XXD3",
  name: "PLOVER SECTOR",
  type: "D",
  lowerLimit: { value: "GND" },
  upperLimit: { value: 95, uom: "FL", reference: "STD" },
  segments: [
    { kind: "geodesic", start: center },
    { kind: "clockwiseArc", start: WGS84.direct(center, 0, radius), center, radius },
    { kind: "geodesic", start: WGS84.direct(center, 90, radius) },
  ],
});
console.log(`${(airspace.area() / 1e6).toFixed(1)} km²`);

const message = toAixm511([airspace], { at: "2026-04-16T00:00:00Z" });
for (const problem of await validate(message)) console.error(formatDiagnostic(problem));
writeFileSync("plover.xml", encode(message));
