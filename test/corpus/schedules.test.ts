import { readFileSync, writeFileSync } from "node:fs";
import geographiclib from "geographiclib-geodesic";
import { describe, expect, it } from "vitest";
import { DataSet, decode, type Diagnostic, type RoutePoint } from "../../src/index.js";
import { airspace, circle, component, dataSet, levels, line, member, surface } from "../aixm/messages.js";
import { useFolder } from "../support/cli.js";
import { corpusFiles, runTool, sharedPath } from "../support/corpus.js";
import { xmlFilesIn } from "../support/donlon.js";

const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];

function open(paths: string[]) {
  const said: Diagnostic[] = [];
  const data = new DataSet(
    paths.map((file) => decode(readFileSync(file), { file, onDiagnostic: (each) => said.push(each) })),
  );
  return { data, said };
}

describe("the cases", () => {
  type Case = { id: string; why: string; flags: string[]; approximate: boolean; active: string[][] };
  const cases: Case[] = JSON.parse(readFileSync(sharedPath("cases", "schedules.json"), "utf8"));
  const { data } = open([sharedPath("cases", "schedules.xml")]);

  it.each(cases)("$id: $why", ({ id, flags, approximate, active }) => {
    const flag = (name: string) => (flags.includes(name) ? flags[flags.indexOf(name) + 1] : undefined);
    const options = {
      from: flag("--from")!,
      until: flag("--until")!,
      timeZone: flag("--time-zone"),
      holidays: flag("--holidays")?.split(","),
    };
    const periods = data
      .features({ ids: [id] })[0]
      .periods(options)
      .filter(({ status }) => status === "ACTIVE");
    expect(periods.map((each) => each.approximate)).toEqual(active.map(() => approximate));
    const errors = periods.flatMap(({ begin, end }, i) => [
      +begin - Date.parse(active[i][0]),
      +end - Date.parse(active[i][1]),
    ]);
    expect(Math.max(0, ...errors.map(Math.abs))).toBeLessThanOrEqual(MINUTE);
  });
});

describe("Donlon's Digital NOTAM", () => {
  const files = xmlFilesIn("donlon-2025/digital-notam");
  const daily = (from: number, until: number) => (_: Date, hour: number) => hour >= from && hour < until;
  const weekdays = (day: Date, hour: number) =>
    day.getUTCDate() !== 26 &&
    (day.getUTCDay() === 6 ? hour >= 8 && hour < 12 : day.getUTCDay() >= 3 && hour >= 6 && hour < 11);
  /** Each text of the corpus, read into a test of a day and an hour. */
  const MEANINGS: Record<string, (day: Date, hour: number) => boolean> = {
    "Daily 1600-2230 exc Nov 14": (day, hour) => day.getUTCDate() !== 14 && hour >= 16 && hour < 22.5,
    "Wed-Fri 0600-1100 Sat 0800-1200 exc Feb 26": weekdays,
    "FRI 1200-SUN 2000": (day, hour) => [hour < 20, false, false, false, false, hour >= 12, true][day.getUTCDay()],
    "Apr 1 7 13 0600-0750": (day, hour) => [1, 7, 13].includes(day.getUTCDate()) && hour >= 6 && hour < 7 + 5 / 6,
    "Jan 26-28 0500-2200, 29-31 0000-1500": (day, hour) =>
      day.getUTCDate() <= 28 ? hour >= 5 && hour < 22 : hour < 15,
  };

  it("has the periods of each schedule's text, or a warning that they differ", () => {
    const differing: string[] = [];
    const scheduled = files.filter((file) => /<event:schedule>\s*\w/.test(readFileSync(file, "utf8")));
    for (const file of scheduled) {
      const { data, said } = open([file]);
      const agrees = data.notams().every(({ schedule, begin, end, features }) => {
        if (!schedule) return true;
        const [, from, until] = (/^Daily (\d\d)00-(\d\d)00$/.exec(schedule) ?? []).map(Number);
        // In Donlon's winter the sun is down from 20:00 to 08:00, and up from 12:00 to 16:00.
        const isNight = schedule === "Daily SS-SR";
        const means = isNight
          ? (_: Date, hour: number) => hour < 8 || hour >= 20
          : (MEANINGS[schedule] ?? daily(from, until));
        const times = Array.from(
          { length: (+end! - +begin!) / (10 * MINUTE) },
          (_, i) => +begin! + (i + 0.5) * 10 * MINUTE,
        ).filter((time) => !isNight || [0, 1, 3, 5].includes(Math.floor((time % DAY) / (4 * HOUR))));
        return features.every((id) => {
          const feature = data.feature(id)!;
          const periods = feature.periods({ from: begin!, until: end!, timeZone: "UTC", holidays: [] });
          const holds = (status: string, time: number) =>
            periods.some((each) => each.status === status && +each.begin <= time && time < +each.end);
          const fits = (status: string) =>
            times.every((time) => holds(status, time) === means(new Date(time), (time % DAY) / HOUR));
          return (
            feature.stateAt(begin)!.activations.length === 0 ||
            [...new Set(periods.map(({ status }) => status))].some(fits)
          );
        });
      });
      expect([file, said.some(({ code }) => code === "notam-schedule-differs")]).toEqual([file, !agrees]);
      if (!agrees) differing.push(/DN_\w+\.[A-Z]+_\d/.exec(file)![0]);
    }
    expect([scheduled.length, differing]).toEqual([14, ["DN_TWY.LIM_1"]]);
  });

  it("has the Q line of the file's comment wherever the fields do", () => {
    const FIELDS = [
      "affectedFIR",
      "selectionCode",
      "traffic",
      "purpose",
      "scope",
      "minimumFL",
      "maximumFL",
      "coordinates",
      "radius",
    ];
    let equal = 0;
    for (const file of files) {
      const text = readFileSync(file, "utf8");
      const told = [...text.matchAll(/<!--[^]*?-->/g)].flatMap(([comment]) =>
        [...comment.matchAll(/Q\) *(\S+)/g)].map((found) => found[1]),
      );
      const written = [...text.matchAll(/<event:NOTAM [^]*?<\/event:NOTAM>/g)]
        .filter(([notam]) => !notam.includes("<event:type>C<"))
        .map(([notam]) =>
          FIELDS.map((name) => new RegExp(`<event:${name}[^>/]*>([^<]*)`).exec(notam)?.[1])
            .join("/")
            .replace(/\/(?=\d+$)/, ""),
        );
      const ours = open([file])
        .data.notams({ superseded: true })
        .map(({ qLine }) => qLine);
      const expected = told.filter((each) => written.includes(each));
      expect([file, ours]).toEqual([file, expect.arrayContaining(expected)]);
      equal += expected.length;
    }
    expect(equal).toBeGreaterThan(70);
  });

  it("gives every event a geometry", () => {
    const { data } = open([...xmlFilesIn("donlon-2025/baseline"), ...files]);
    const events = data.states({ types: ["Event"] });
    expect(events).toHaveLength(88);
    expect(
      events
        .filter((state) => state.geometry().parts.length === 0)
        .map((state) => `${state.get("scenario")} ${state.get("name")}`),
    ).toEqual([]);
  });
});

it("evaluates every timesheet of the corpus, or says what is wrong with it", () => {
  const faults = new Map<string, number>();
  let evaluated = 0;
  for (const { path, wellFormed } of corpusFiles()) {
    if (!wellFormed || !/<(\w+:)?(Timesheet|Timsh)\b/.test(readFileSync(path, "latin1"))) continue;
    const { data, said } = open([path]);
    for (const feature of data.features()) {
      feature.check();
      const from = feature.timeline?.changes.find(Number.isFinite) ?? Date.UTC(2026, 0);
      const periods = feature.periods({ from: new Date(from), until: new Date(from + 8 * DAY) });
      evaluated += new Set(periods.flatMap(({ activations }) => activations)).size;
    }
    for (const message of new Map(
      said
        .filter(({ code }) => /^time(sheet|table)-/.test(code))
        .map((each) => [each.line + each.path + each.message, each.message]),
    ).values())
      faults.set(message, (faults.get(message) ?? 0) + 1);
  }
  expect(evaluated).toBeGreaterThan(250);
  // Counted from the files' elements. Three more have the reference OTHER, but hold at all times in any.
  expect(Object.fromEntries(faults)).toEqual({
    "the exclusion from 14-11 00:00 until 15-11 00:00 is read as one day": 1,
    "the exclusion from 26-02 00:00 until 27-02 00:00 is read as one day": 3,
    'the hours are given as "HO", so its timesheets do not decide': 1,
    'the hours are given as "HX", so its timesheets do not decide': 2,
    'the hours are given as "NOTAM", so its timesheets do not decide': 1,
    "the timesheet is approximate: it has no endTime and no endEvent": 4,
    "the timesheet is approximate: it has no startTime and no startEvent": 4,
    'the timesheet is approximate: its timeReference "OTHER" has no known meaning': 7,
    "the timesheet is incomplete: it has no day, so every day is taken": 4,
    "the timesheet is incomplete: it has no timeReference, so UTC is taken": 88,
  });
});

describe("crossings agree with GEOS on densified routes within 10 m", () => {
  const scratch = useFolder();
  const { WGS84 } = geographiclib.Geodesic;
  /** Longitudes run on past 180, so that the plane of GEOS has no seam. */
  const walk = ([x, y]: number[], azimuth: number, metres: number) => {
    const { lon2, lat2 } = WGS84.Direct(y, x, azimuth, metres);
    return [x + ((lon2! - x + 540) % 360) - 180, lat2!];
  };
  const inverse = (a: number[], b: number[]) => WGS84.Inverse(a[1], a[0], b[1], b[0]);
  const densify = (points: number[][]) => [
    points[0],
    ...points.slice(1).flatMap((end, i) => {
      const { s12, azi1 } = inverse(points[i], end);
      const count = Math.ceil(s12! / 100);
      return Array.from({ length: count }, (_, k) =>
        k + 1 < count ? walk(points[i], azi1!, (s12! * (k + 1)) / count) : end,
      );
    }),
  ];
  const wrapped = (points: number[][]) => points.map(([x, y]) => [x > 180 ? x - 360 : x, y]);
  const polygon = (...points: number[][]) => ({
    xml: surface(member(line(...wrapped([...points, points[0]])).replaceAll("LineStringSegment", "GeodesicString"))),
    ring: densify([...points, points[0]]),
  });
  const disc = (x: number, y: number, km: number) => ({
    xml: circle([x, y], km),
    ring: Array.from({ length: 7201 }, (_, i) => walk([x, y], (i % 7200) / 20, km * 1000)),
  });
  const grazing = (depth: number) => {
    const foot = WGS84.Direct(60, 10, 30, 20_000 - depth);
    return [90, -90].map((turn) => walk([foot.lon2!, foot.lat2!], foot.azi2! + turn, 50_000));
  };

  /** The stretches of a line inside a ring, in metres from its start. */
  function byGeos(ring: number[][], dense: number[][]) {
    const features = [
      { type: "Polygon", coordinates: [ring] },
      { type: "LineString", coordinates: dense },
    ].map((geometry, n) => ({ type: "Feature", properties: { n }, geometry }));
    writeFileSync(scratch("in.json"), JSON.stringify({ type: "FeatureCollection", name: "t", features }));
    const sql = "select ST_Intersection(a.geometry, b.geometry) from t a, t b where a.n = 0 and b.n = 1";
    const { geometry } = JSON.parse(
      runTool("ogr2ogr", ["-f", "GeoJSON", "/vsistdout/", scratch("in.json"), "-dialect", "sqlite", "-sql", sql])
        .stdout,
    ).features[0];
    const totals = [0];
    dense.slice(1).forEach((each, i) => totals.push(totals[i] + inverse(dense[i], each).s12!));
    const along = (point: number[]) => {
      const gaps = dense.map(([x, y]) => Math.hypot(x - point[0], y - point[1]));
      const i = Math.max(0, gaps.indexOf(Math.min(...gaps)) - 1);
      return totals[i] + inverse(dense[i], point).s12!;
    };
    const parts: number[][][] = !geometry
      ? []
      : geometry.type === "LineString"
        ? [geometry.coordinates]
        : geometry.coordinates;
    const ends = parts
      .map((part) => [along(part[0]), along(part.at(-1)!)].sort((a, b) => a - b))
      .sort((a, b) => a[0] - b[0])
      .flat();
    return ends.filter((end, i) => Math.abs(end - (ends[i % 2 ? i + 1 : i - 1] ?? Infinity)) > 0.01);
  }
  const ours = (xml: string, route: RoutePoint[]) =>
    dataSet([airspace(1, component(levels(50, 150) + xml))])
      .airspaces({ route })
      .flatMap(({ crossings }) => crossings.flatMap(({ entryKm, exitKm }) => [entryKm * 1000, exitKm * 1000]));
  const within10m = (found: number[], expected: number[], count: number) => {
    expect([found.length, expected.length]).toEqual([count, count]);
    expect(Math.max(0, ...found.map((each, i) => Math.abs(each - expected[i])))).toBeLessThan(10);
  };

  it.each<[string, { xml: string; ring: number[][] }, number[][], number]>([
    [
      "through a notch, with a turn inside",
      polygon([0, 50], [2, 50], [2, 52], [1, 50.6], [0, 52]),
      [
        [-1, 51],
        [1.8, 51.2],
        [1.5, 49],
      ],
      4,
    ],
    [
      "over the antimeridian",
      polygon([179, -17], [181, -17.5], [180.5, -15], [179.2, -16]),
      [
        [178, -17.5],
        [182, -15.2],
      ],
      2,
    ],
    [
      "through a circle on the antimeridian",
      disc(180, 70, 50),
      [
        [177, 69.8],
        [183, 70.3],
      ],
      2,
    ],
    ["half a metre inside a tangent", disc(10, 60, 20), grazing(0.5), 2],
    ["half a metre outside a tangent", disc(10, 60, 20), grazing(-0.5), 0],
    [
      "along a border, on its left",
      polygon([5, 45], [7, 46], [5, 47]),
      [
        [4, 45],
        [5, 45],
        [7, 46],
        [8, 46],
      ],
      2,
    ],
    [
      "along the same border, on its right",
      polygon([5, 45], [7, 46], [7, 44]),
      [
        [4, 45],
        [5, 45],
        [7, 46],
        [8, 46],
      ],
      2,
    ],
  ])("%s", (_, { xml, ring }, route, count) =>
    within10m(ours(xml, wrapped(route)), byGeos(ring, densify(route)), count),
  );

  it("at the tangent itself, where the route only touches", () =>
    within10m(ours(disc(10, 60, 20).xml, grazing(0)), [50_000, 50_000], 2));

  it("while climbing through a floor", () => {
    const [{ xml, ring }, from, to] = [disc(10, 60, 60), [9, 59.8], [12, 60.3]];
    const { s12, azi1 } = inverse(from, to);
    // From the ground to FL200, it is above FL50 after a quarter of the way.
    const expected = byGeos(ring, densify([walk(from, azi1!, s12! / 4), to])).map((metres) => metres + s12! / 4);
    within10m(
      ours(xml, [
        [from[0], from[1], "FL000"],
        [to[0], to[1], "FL200"],
      ]),
      expected,
      2,
    );
  });
});
