import { writeFileSync } from "node:fs";
import { describe, expect, it, vi } from "vitest";
import { run } from "../../src/cli/program.js";
import {
  airspace,
  between,
  box,
  boxArea,
  component,
  contributor,
  feature,
  levels,
  line,
  member,
  surface,
  message,
  text,
  uuid,
} from "../aixm/messages.js";
import { useFolder } from "../support/cli.js";

const output = vi.hoisted(() => ({ text: "" }));
vi.mock("../../src/node/write-file.js", async (original) => ({
  ...(await original<object>()),
  writeFile: async (_: unknown, data: string) => void (output.text += data),
}));

process.stdout.setMaxListeners(0);
process.stderr.setMaxListeners(0);
const scratch = useFolder();
const WEST = [
  airspace(1, component(levels(50, 200) + box(-5, 57, -4, 58))),
  feature("Airspace", 2, {
    to: "2025",
    body: text("name", "LOW&#x9b;2J") + component(between("GND", "3000 FT MSL") + box(-5, 57, -3, 58)),
  }),
];

async function airspaces(features: string[], ...args: string[]) {
  writeFileSync(scratch("data.xml"), message(features));
  output.text = "";
  const stderr = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  const status = await run(["airspaces", scratch("data.xml"), ...args]);
  const said = stderr.mock.calls.map(([chunk]) => chunk).join("");
  stderr.mockRestore();
  return { status, stdout: output.text, stderr: said };
}

const idsOf = async (...args: string[]) =>
  (JSON.parse((await airspaces(WEST, "--json", ...args)).stdout) as { id: string }[]).map(({ id }) => id);

describe("aerogml airspaces", () => {
  it("lists limits and areas as JSON", async () => {
    const [first] = JSON.parse((await airspaces(WEST, "--json")).stdout);
    expect(first).toEqual({
      ...{ id: uuid(1), designator: "A1", name: null, type: null, class: null, approximate: false },
      lowerLimit: { value: 50, uom: "FL", reference: "STD" },
      upperLimit: { value: 200, uom: "FL", reference: "STD" },
      areaKm2: expect.closeTo(boxArea(1, 57, 58) / 1e6, 3),
    });
  });

  it("takes a point with a minus sign, an altitude, conditions and a time", async () => {
    expect(await idsOf("--point", "-4.2,57.4")).toEqual([uuid(1), uuid(2)]);
    expect(await idsOf("--point", "-3.2,57.4", "--at", "2026-01-01")).toEqual([]);
    expect(await idsOf("--point", "-4.2,57.4", "--altitude", "FL120")).toEqual([uuid(1)]);
    expect(await idsOf("--altitude", "4800ft", "--qnh", "1000")).toEqual([uuid(1)]);
    expect(await idsOf("--altitude", "1500FT AGL", "--ground", "500M")).toEqual([]);
    expect(await idsOf("--altitude", "1500FT AGL", "--ground", "500FT")).toEqual([uuid(2)]);
  });

  it("prints a table in which names stay text and guesses are marked", async () => {
    const { stdout, stderr } = await airspaces(WEST, "--point", "-4.2,57.4", "--altitude", "FL020");
    expect(stdout).toMatch(/^~- +LOW\\u009b2J .* GND +3000 FT MSL/m);
    expect(stdout).toMatch(/^~ approximate.*--qnh/m);
    expect(stderr).toBe("");
  });

  it("gives the area that an outline covers, and warns, where it crosses itself", async () => {
    const twoBoxes = line([0, 0], [1, 0], [1, 2], [2, 2], [2, 1], [0, 1], [0, 0]);
    const { stdout, stderr } = await airspaces([airspace(1, component(surface(member(twoBoxes))))], "--json");
    expect(JSON.parse(stdout)[0].areaKm2).toBeCloseTo(boxArea(1, 0, 2) / 1e6, 1);
    expect(stderr).toMatch(/data.xml:2:\d+: warning polygon-repaired/);
  });

  it("says which airspaces it could not test", async () => {
    const features = [...WEST, airspace(3, component(contributor(9)))];
    const { status, stderr } = await airspaces(features, "--point", "0,0");
    expect(status).toBe(0);
    expect(stderr).toMatch(new RegExp(`data.xml:4:\\d+: warning geometry-link-broken: .*${uuid(9)}`));
    expect(stderr).toMatch(/airspace-untested: airspace "A3" .* could not be tested/);
    expect((await airspaces(features, "--point", "0,0", "--strict")).status).toBe(1);
  });

  it.each([
    ["--point", "57.4"],
    ["--point", "4,"],
    ["--point", "4,95"],
    ["--altitude", "120"],
    ["--qnh", "29.92"],
    ["--ground", "high"],
  ])("refuses %s %s as wrong usage", async (flag, value) =>
    expect(await airspaces(WEST, flag, value)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(flag),
    }),
  );
});

describe("schedules on the command line", () => {
  const FILE = "samples/schedules.xml";
  const FRIDAY = ["--from", "2026-03-06", "--until", "2026-03-07"];
  const printed = async (...args: string[]) => {
    output.text = "";
    expect(await run(args)).toBe(0);
    return output.text;
  };

  it("shows the hours as a table and as JSON", async () => {
    expect(await printed("schedule", FILE, ...FRIDAY)).toContain(
      "Fri 2026-03-06  .........###............  ACTIVE 0900-1200",
    );
    expect(JSON.parse(await printed("schedule", FILE, ...FRIDAY, "--id", "XXD7", "--json"))[1]).toMatchObject({
      ...{ begin: "2026-03-06T09:00:00.000Z", end: "2026-03-06T12:00:00.000Z", status: "ACTIVE", approximate: false },
    });
  });

  it("gives the crossings of a route, and a briefing for it", async () => {
    const route = ["--route", "-3.25,57 -3.25,58"];
    const crossed = await printed(
      "airspaces",
      FILE,
      ...route,
      "--at",
      "2026-03-06T08:50Z",
      "--speed",
      "60",
      "--active",
    );
    // 0.3 and 0.5 degrees of latitude, at a nautical mile a minute.
    expect(crossed).toMatch(/33\.4 +55\.7 +09:08 +09:20 +XXD7 .* ACTIVE/);
    expect(JSON.parse(await printed("notams", FILE, ...route, ...FRIDAY, "--json"))).toMatchObject([
      { number: "D0042/26" },
    ]);
  });

  it.each([
    ["schedule", "--from", "2026-03-07", "--until", "2026-03-06"],
    ["schedule", ...FRIDAY, "--time-zone", "Mars/Olympus"],
    ["notams", "--from", "2026-03-07", "--until", "2026-03-06"],
    ["airspaces", "--route", "1,2"],
    ["airspaces", "--active"],
  ])("refuses %s %s %s as wrong usage", async (command, ...flags) => {
    const stderr = vi.spyOn(process.stderr, "write").mockReturnValue(true);
    expect(await run([command, FILE, ...flags])).toBe(2);
    stderr.mockRestore();
  });
});
