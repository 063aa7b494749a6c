// How the time of a point query grows from 1,000 to 10,000 airspaces spread over the globe, and what a
// route and a year of periods cost among 10,000 that have schedules.
// usage: node bench/query.mjs [path to the built index.js]
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { airspace, collection, times } from "./support/inputs.mjs";
import { interleave, printRatio } from "./support/measure.mjs";

const library = process.argv[2]
  ? pathToFileURL(resolve(process.argv[2]))
  : new URL("../dist/index.js", import.meta.url);
const { DataSet, decode } = await import(library.href);

const QUERIES = 20_000;
const RADIAN = Math.PI / 180;
const SCAN_CHECKS = 50;

let seed = 1;
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
const anywhere = () => [360 * random() - 180, Math.asin(1.98 * random() - 0.99) / RADIAN];

/** A circle or a hexagon, 10 to 40 km from its centre. */
function volume([x, y], round) {
  const km = 10 + 30 * random();
  const corner = (i) => {
    const [angle, reach] = [(i % 6) * 60 * RADIAN, km / 111];
    const longitude = x + (reach * Math.cos(angle)) / Math.cos(y * RADIAN);
    return `${y + reach * Math.sin(angle)} ${((longitude + 540) % 360) - 180}`;
  };
  const segment = round
    ? `<gml:CircleByCenterPoint numArc="1"><gml:pos>${y} ${x}</gml:pos><gml:radius uom="km">${km}</gml:radius></gml:CircleByCenterPoint>`
    : `<gml:GeodesicString><gml:posList>${times(7, corner)}</gml:posList></gml:GeodesicString>`;
  return (id) =>
    `<aixm:upperLimit uom="FL">200</aixm:upperLimit><aixm:lowerLimit>GND</aixm:lowerLimit><aixm:horizontalProjection><aixm:Surface gml:id="${id}" srsName="urn:ogc:def:crs:EPSG::4326"><gml:patches><gml:PolygonPatch><gml:exterior><gml:Ring><gml:curveMember><gml:Curve gml:id="${id}c"><gml:segments>${segment}</gml:segments></gml:Curve></gml:curveMember></gml:Ring></gml:exterior></gml:PolygonPatch></gml:patches></aixm:Surface></aixm:horizontalProjection>`;
}

const timesheet = (id, fields) =>
  `<aixm:timeInterval><aixm:Timesheet gml:id="${id}"><aixm:timeReference>UTC</aixm:timeReference>${Object.entries(
    fields,
  )
    .map(([name, value]) => `<aixm:${name}>${value}</aixm:${name}>`)
    .join("")}</aixm:Timesheet></aixm:timeInterval>`;
const HOURS = [
  [{ day: "WORK_DAY", startTime: "08:00", endTime: "16:00", daylightSavingAdjust: "YES" }],
  [{ day: "ANY", startEvent: "SR", endEvent: "SS" }],
  [
    { day: "FRI", dayTil: "SUN", startTime: "18:00", endTime: "18:00" },
    { day: "WED", startTime: "22:00", endTime: "02:00" },
  ],
];
const scheduled = (n, centre) =>
  airspace(n, [volume(centre, n % 2)]).replace(
    "</aixm:AirspaceTimeSlice>",
    (end) =>
      `<aixm:activation><aixm:AirspaceActivation gml:id="h${n}">${times(HOURS[n % 3].length, (i) => timesheet(`h${n}.${i}`, HOURS[n % 3][i]))}<aixm:status>ACTIVE</aixm:status></aixm:AirspaceActivation></aixm:activation>${end}`,
  );

function seconds(work) {
  const begin = performance.now();
  work();
  return { seconds: (performance.now() - begin) / 1000 };
}

/** Half the points are the centres of airspaces, and half are anywhere. Each query is for another second. */
function contender(count) {
  const centres = Array.from({ length: count }, anywhere);
  const data = new DataSet([decode(collection(times(count, (n) => scheduled(n, centres[n]))))]);
  const points = Array.from({ length: QUERIES }, (_, i) =>
    i % 2 ? anywhere() : centres[Math.floor(random() * count)],
  );
  const ask = (point, i) => data.airspaces({ point, altitude: "FL100", at: new Date(Date.UTC(2026, 5, 1, 0, 0, i)) });

  const start = performance.now();
  ask(points[0], 0);
  console.log(
    `${count} airspaces: the first query, which builds the index, takes ${Math.round(performance.now() - start)} ms`,
  );
  const all = data.airspaces();
  points.slice(0, SCAN_CHECKS).forEach(([x, y], i) => {
    const [found, scanned] = [ask([x, y], i), all.filter((each) => each.contains2D({ x, y }))];
    const names = (list) => list.map(({ identifier }) => identifier).join();
    if (names(found) !== names(scanned) || (i % 2 === 0 && found.length === 0))
      throw new Error(`wrong answer at ${x},${y}`);
  });
  const run = () => seconds(() => points.forEach(ask));
  run();
  return { data, run };
}

const [small, large] = [contender(1000), contender(10_000)];
const runs = await interleave({ "1,000": small.run, "10,000": large.run }, 7);
printRatio(`${QUERIES} point queries, 10,000 airspaces to 1,000`, runs, "10,000", "1,000", 2);

const calendar = { timeZone: "Europe/London", holidays: ["2026-12-25"] };
const routes = Array.from({ length: 20 }, () => {
  const [x, y] = [360 * random() - 180, 100 * random() - 50];
  return Array.from({ length: 51 }, (_, i) => [x + 1.5 * i, y + 2 * random(), `FL${50 + 10 * (i % 10)}`]);
});
const fly = () => routes.flatMap((route) => large.data.airspaces({ route, at: "2026-06-01", speed: 250, ...calendar }));
const crossed = fly().length;
const each = (count, { seconds }) => ({ seconds: (1e3 * seconds) / count });
const flights = await interleave(
  { "1,000 crossed": () => each(crossed, seconds(fly)), "1,000 points": () => each(QUERIES, large.run()) },
  5,
);
const work = `a route of 50 legs, for each of the ${crossed / routes.length} airspaces that it crosses, to a point query`;
printRatio(work, flights, "1,000 crossed", "1,000 points", 200);

const features = large.data.features().slice(0, 150);
const periods = (until) => () =>
  seconds(() => features.forEach((feature) => feature.periods({ from: "2026-01-01", until, ...calendar })));
periods("2026-02-01")();
const windows = await interleave({ year: periods("2027-01-01"), month: periods("2026-02-01") }, 5);
printRatio(`the periods of ${features.length} airspaces, a year to a month`, windows, "year", "month", 12);
