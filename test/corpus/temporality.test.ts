import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { describe, expect, it } from "vitest";
import { DataSet, type DataObject, type FeatureState } from "../../src/index.js";
import { openAll, xmlFilesIn } from "../support/donlon.js";

const baseline = openAll(xmlFilesIn("donlon-2025/baseline"));
const numbersOf = (state: FeatureState | undefined) =>
  state && `${state.get("sequenceNumber")}/${state.get("correctionNumber")}`;

/** By a feature's identifier, or its first characters: from each date on, the baseline in force, or `none`. */
type Expected = Record<string, string>;

/** What each step's time slices and opening comment say. A step is read together with those before it. */
const SCENARIOS: Record<string, Expected[]> = {
  Abandoning_a_Permanent_Update: [{ "149997ef": "2025-11-01 1/1, 2026-12-24 2/0" }, { "149997ef": "2025-11-01 1/2" }],
  Abandoning_the_Commissioning_of_a_Feature: [{ d057: "2025-11-01 none" }],
  Abandoning_the_Decommissioning_of_a_Feature: [
    { d9bd: "2025-11-01 1/1, 2026-10-29 2/0" },
    { d9bd: "2025-11-01 1/1, 2026-10-29 2/1, 2026-12-24 none" },
    { d9bd: "2025-11-01 1/1, 2026-10-29 2/2" },
  ],
  Advancement_of_a_Decommissioning: [
    { 9541: "2025-11-01 1/1, 2026-12-24 2/0" },
    { 9541: "2025-11-01 1/1, 2026-12-24 2/1, 2027-03-18 none", "75b8": "2025-11-01 1/1, 2027-03-18 none" },
    { 9541: "2025-11-01 1/1, 2026-12-24 2/2, 2027-02-18 none", "75b8": "2025-11-01 1/2, 2027-02-18 none" },
  ],
  Commissioning_of_a_Feature: [{ d23e: "2026-12-24 1/0" }],
  Decommissioning_of_a_Feature_at_an_Effective_Date: [
    { d23e: "2026-12-24 1/1, 2027-02-18 2/0" },
    { d23e: "2026-12-24 1/1, 2027-02-18 2/1, 2027-03-18 none" },
  ],
  Decommissioning_of_a_Feature_at_the_Point: [
    { ecca: "2025-11-01 1/1, 2026-12-24 2/0" },
    { ecca: "2025-11-01 1/1, 2026-12-24 none" },
  ],
  Decommissioning_of_a_Feature_with_Future_Changes: [
    { df7b: "2025-11-01 1/1, 2026-10-29 2/0" },
    { df7b: "2025-11-01 1/1, 2026-10-29 2/1, 2027-02-18 3/0" },
    { df7b: "2025-11-01 1/1, 2026-10-29 2/2, 2026-12-24 none" },
  ],
  Deferring_of_a_Decommissioning: [
    { a552: "2025-11-01 1/1, 2026-10-29 2/0" },
    { a552: "2025-11-01 1/1, 2026-10-29 2/1, 2027-01-21 none" },
    { a552: "2025-11-01 1/1, 2026-10-29 2/2" },
    { a552: "2025-11-01 1/1, 2026-10-29 2/3, 2027-03-18 none" },
  ],
  Deferring_of_a_Permanent_Update: [
    { 9481: "2025-11-01 1/1, 2026-12-24 2/0" },
    { 9481: "2025-11-01 1/2" },
    { 9481: "2025-11-01 1/3, 2027-03-18 3/0" },
  ],
  Update_of_a_Feature_at_a_Start_Point: [
    { "5bf7": "2025-11-01 1/1, 2026-12-24 2/0" },
    { "5bf7": "2025-11-01 1/1, 2026-12-24 2/1" },
  ],
  Update_of_a_Feature_at_an_Effective_Date: [{ "330f": "2025-11-01 1/1, 2026-12-24 2/0" }],
  Update_of_a_Feature_before_a_Future_Decommissioning: [
    { e978: "2025-11-01 1/1, 2026-10-29 2/0" },
    { e978: "2025-11-01 1/1, 2026-10-29 2/1, 2027-05-13 none", "8e65": "2025-11-01 1/1, 2027-05-13 none" },
    { e978: "2025-11-01 1/1, 2026-10-29 2/2, 2027-03-18 4/0", "8e65": "2025-11-01 1/2" },
  ],
  Update_of_a_feature_before_the_Effective_Date: [
    { "85b3": "2025-11-01 1/1, 2026-12-24 2/0" },
    { "85b3": "2025-11-01 1/2, 2026-11-26 2/1" },
  ],
};

describe("the temporality scenarios", () => {
  const paths = xmlFilesIn("donlon-2025/temporality");
  const filesOf = (scenario: string) => paths.filter((path) => basename(path).startsWith(scenario));

  it("are all listed, step by step", () => {
    expect(Object.keys(SCENARIOS).flatMap(filesOf).sort()).toEqual(paths);
    for (const [scenario, steps] of Object.entries(SCENARIOS))
      expect(filesOf(scenario), scenario).toHaveLength(steps.length);
  });

  it.each(Object.entries(SCENARIOS))("%s", (scenario, steps) => {
    const documents = openAll(filesOf(scenario));
    steps.forEach((expected, step) => {
      const files = [...baseline, ...documents.slice(0, step + 1)];
      const identifiers = documents[step].features.map(({ dataNode }) => dataNode.identifier!);
      for (const data of [new DataSet(files), new DataSet(files.toReversed())]) {
        for (const [start, history] of Object.entries(expected)) {
          const feature = data.feature(identifiers.find((identifier) => identifier.startsWith(start))!)!;
          let before: string | undefined;
          for (const [date, numbers] of history.split(", ").map((entry) => entry.split(" "))) {
            expect(numbersOf(feature.stateAt(new Date(Date.parse(date) - 1))), `step ${step + 1}, before ${date}`).toBe(
              before,
            );
            before = numbers === "none" ? undefined : numbers;
            expect(numbersOf(feature.stateAt(date)), `step ${step + 1}, at ${date}`).toBe(before);
          }
          expect(numbersOf(feature.stateAt("2040"))).toBe(before);
        }
      }
    });
    expect(documents.flatMap(({ diagnostics }) => diagnostics)).toEqual([]);
  });

  it("lower EAV12's upper limit, and take that back", () => {
    const updates = openAll(filesOf("Abandoning_a_Permanent_Update"));
    const upper = (count: number, at: string) =>
      new DataSet([...baseline, ...updates.slice(0, count)])
        .airspaces({ at })
        .find(({ designator }) => designator === "EAV12")?.upperLimit;
    const limits = [upper(0, "2027"), upper(1, "2026-12-23"), upper(1, "2026-12-24"), upper(2, "2026-12-24")];
    expect(limits).toMatchObject([2000, 2000, 1500, 2000].map((value) => ({ value, uom: "M" })));
  });
});

describe("the Digital NOTAMs", () => {
  const paths = xmlFilesIn("donlon-2025/digital-notam");

  /** The last correction of each time slice of a file, read with no help from the library. */
  function slicesIn(path: string) {
    const slices = new Map<string, { identifier: string; id: string; kind: string; begin: string; end?: string }>();
    for (const [member] of readFileSync(path, "utf8")
      .replace(/<!--[^]*?-->/g, "")
      .matchAll(/<message:hasMember>[^]*?<\/message:hasMember>/g)) {
      const identifier = /<gml:identifier[^>]*>([^<]+)/.exec(member)![1];
      for (const [slice, id] of member.matchAll(/<\w+:\w+TimeSlice\s+gml:id="([^"]+)"[^]*?<\/\w+:\w+TimeSlice>/g)) {
        const text = (name: string, within = slice) =>
          new RegExp(`:${name}>([^<]+)<`).exec(within)?.[1].trim() || undefined;
        const time = slice.slice(0, slice.indexOf("interpretation>"));
        const [kind, begin, end] = [text("interpretation")!, text("beginPosition", time)!, text("endPosition", time)];
        slices.set(`${identifier} ${kind} ${text("sequenceNumber")}`, { identifier, id, kind, begin, end });
      }
    }
    return [...slices.values()];
  }

  it.each(paths.map((path) => [basename(path), path]))("%s applies to the baseline", (_, path) => {
    const data = new DataSet([...openAll([path]), ...baseline]);
    const slices = slicesIn(path);
    expect(slices.length).toBeGreaterThan(0);
    for (const { identifier, id, kind, begin, end } of slices) {
      const feature = data.feature(identifier)!;
      const applied = (at: Date | string) => feature.stateAt(at)?.timeSlices.map(({ dataNode }) => dataNode.id) ?? [];
      expect(applied(new Date(Date.parse(begin) - 1))).not.toContain(id);
      if (end) expect(applied(end)).not.toContain(id);
      if (begin === end) continue;
      const state = feature.stateAt(begin)!;
      expect([state?.interpretation, applied(begin).at(-1)], `${kind} ${id}`).toEqual(["BASELINE", id]);
      const written = state.timeSlices.at(-1)!.dataNode.children.slice(4);
      expect(written.filter((node) => !state.propertyNodes.includes(node))).toEqual([]);
      expect(state.geometry().problem).toBeUndefined();
    }
  });

  it("activate EAR2 from 05:00 to 15:00", () => {
    const data = new DataSet([...baseline, ...openAll(paths)]);
    const statusAt = (time: string) => {
      const states = data.states({ types: ["Airspace"], at: `2026-01-13T${time}Z` });
      const activations = states
        .filter((state) => state.get("designator") === "EAR2")
        .flatMap((state) => state.get("activation"));
      return (activations as DataObject[]).some((activation) => activation.get("status") === "ACTIVE");
    };
    expect(["04:59:59", "05:00:00", "14:59:59", "15:00:00"].map(statusAt)).toEqual([false, true, true, false]);
  });
});
