import { describe, expect, it } from "vitest";
import { applyUpdates, convert, DataSet, decode, encode, toAixm, toGeoJSON, validate } from "../../src/index.js";
import { COUNTRY, designatedPoint, DPN, point } from "./country.js";
import { codesOf } from "./messages.js";
import { acr, adg, ase, avx, box, sameExtent, snapshot, snapshots, uid } from "./snapshots.js";

const update = (changes: string, effective = "2026-03-01") =>
  snapshot([`<Group>${changes}</Group>`], "AIXM-update").replace("2026-02-01", effective);
const added = (...members: string[]) => members.map((each) => `<New>${each}</New>`).join("");
const changed = (member: string, old = "") => `<Changed>${old}${member}</Changed>`;
const withdrawn = (key: string) => `<Withdrawn>${key}</Withdrawn>`;
const open = (members: string[], ...updates: string[]) =>
  new DataSet([...updates, snapshot(members)].map((xml, i) => decode(xml, { file: `${i}.xml` })));
const widths = (data: DataSet) =>
  Object.fromEntries(data.airspaces().map(({ designator, bounds }) => [designator, bounds.width]));

const OLD = [1, 2, 3].flatMap((n) => [ase(`R${n}`), box(`R${n}`, 0, n)]);

describe("an AIXM-update", () => {
  it("adds, changes and withdraws", async () => {
    const data = open(OLD, update(changed(box("R1", 0, 5)) + withdrawn(uid("R3")) + added(ase("R4"), box("R4", 0, 4))));
    expect([widths(data), codesOf(data)]).toEqual([{ R1: 5, R2: 2, R4: 4 }, []]);
    expect((await toGeoJSON(data)).features.map(({ id }) => id).sort()).toEqual(["R/R1", "R/R2", "R/R4"]);
    expect(widths(new DataSet([toAixm(data, { version: "5.2" })]))).toEqual(widths(data));
  });

  it("lets outlines and derived airspaces follow a changed Uid", () => {
    const data = open([...OLD, ase("UP"), sameExtent("UP", "R2")], update(changed(ase("R9"), uid("R2"))));
    expect([widths(data), codesOf(data)]).toEqual([{ R1: 1, R9: 2, R3: 3, UP: 2 }, []]);
  });

  it("keeps apart airspaces that exchange their Uids, and a new one that takes an old Uid", () => {
    const swap = changed(ase("R2"), uid("R1")) + changed(ase("R1"), uid("R2"));
    const reuse = changed(ase("R9"), uid("R3")) + added(ase("R3"), box("R3", 0, 7));
    expect(widths(open(OLD, update(swap + reuse)))).toEqual({ R1: 2, R2: 1, R3: 7, R9: 3 });
  });

  it("moves the routes that end at a point which has moved", async () => {
    const data = open(COUNTRY, update(changed(designatedPoint(point("ABLAN", 3, 1)), `<DpnUid>${DPN}</DpnUid>`)));
    const [{ geometry }] = (await toGeoJSON(data, { types: ["Rsg"] })).features;
    expect(geometry).toMatchObject({ coordinates: expect.arrayContaining([[3, 1]]) });
    expect(data.features({ types: ["Dpn"] })).toHaveLength(1);
    expect(encode(toAixm(data, { version: "5.1.1" }))).toContain("<aixm:status>COND<");
  });

  it("applies after those that take effect before it, in whatever order the files come", () => {
    const [first, second] = [update(changed(ase("R9"), uid("R1"))), update(changed(box("R9", 0, 8)), "2026-04-01")];
    expect(widths(open(OLD, second, first))).toEqual({ R9: 8, R2: 2, R3: 3 });
  });

  it("is written with its snapshot as one that is valid", async () => {
    const data = open(
      OLD,
      update(changed(ase("R9"), uid("R1")) + withdrawn(uid("R3")) + withdrawn(`<AbdUid>${uid("R3")}</AbdUid>`)),
    );
    const xml = encode(applyUpdates(data));
    expect([widths(new DataSet([decode(xml)])), await validate(decode(xml))]).toEqual([{ R9: 1, R2: 2 }, []]);
    expect(xml).toContain('effective="2026-03-01');
    for await (const bytes of convert(data, { to: "xml" })) expect(Buffer.from(bytes).toString()).toBe(xml);
    expect(() => applyUpdates(snapshots(OLD))).toThrow(/argument-invalid/);
  });

  it("warns where it does not fit the snapshot or the time", () => {
    const unmatched = open(OLD, update(withdrawn(uid("R7")) + added(ase("R1"))));
    expect([widths(unmatched), codesOf(unmatched)]).toEqual([
      { R1: 1, R2: 2, R3: 3 },
      Array(2).fill("legacy-update-unmatched"),
    ]);
    const old = open(OLD, update(withdrawn(uid("R1")), "2026-01-01"));
    expect([widths(old).R1, codesOf(old)]).toEqual([1, ["legacy-update-ignored"]]);
    const early = open(OLD, update(withdrawn(uid("R1"))));
    early.airspaces({ at: "2026-02-15", point: [0.5, 0.5] });
    expect(codesOf(early)).toEqual(["legacy-update-early"]);
  });
});

describe("the volumes of AIXM 4.5", () => {
  it("are a corridor's centre line and width, which can be edited", () => {
    const data = snapshots([ase("LANE"), acr("LANE", 10, avx("GRC", 0, 0), avx("END", 1, 0))]);
    const [lane] = data.airspaces();
    const [volume] = lane.volumes;
    expect([volume.kind, volume.width, volume.segments.length]).toEqual(["corridor", 10_000, 2]);
    expect(lane.segments.length).toBeGreaterThan(3);
    expect(() => lane.removeSegment(0)).toThrow(/airspace-composite/);
    volume.addSegment({ kind: "geodesic", start: { x: 2, y: 0 } });
    volume.width = 2000;
    // Two degrees of the equator by 2 km, with two half circles.
    expect(lane.area() / (2 * 111_319.49 * 2000 + Math.PI * 1e6)).toBeCloseTo(1, 4);
    expect(encode(data.documents[0])).toContain("<valWidth>2</valWidth>");
  });

  it("are the components of a derived airspace, whose outline is worked out", () => {
    const [whole] = snapshots([ase("ALL"), adg("ALL", "R3", "SUBTR R1"), ...OLD]).airspaces();
    expect(whole.volumes.map(({ operation, contributor }) => `${operation} ${contributor?.designator}`)).toEqual([
      "BASE R3",
      "SUBTR R1",
    ]);
    const longitudes = whole.segments.map(({ start }) => start!.x);
    expect([Math.min(...longitudes), Math.max(...longitudes)].map(Math.round)).toEqual([1, 3]);
  });
});
