import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseInstant } from "../../src/dataset/index.js";
import { DataSet, decode, toGeoJSON, validate, type DataObject } from "../../src/index.js";
import { CANCELLED, codesOf, dataSet, diagnosticsOf, feature, instant, link, message, object } from "./messages.js";
import { period, stateOf, text, uuid, type Slice } from "./messages.js";

const name = (value: string) => text("name", value);
const named = (value: string, slice: Slice) => feature("Airspace", 1, { ...slice, body: name(value) });
const note = (purpose: string) => object("annotation", "Note", text("purpose", purpose));
const namesAt = (data: DataSet, ...times: (string | undefined)[]) =>
  times.map((at) => stateOf(data, 1, at)?.get("name"));

describe("times", () => {
  it.each([
    ["2026-01-13T05:00:00Z", "2026-01-13T05:00:00.000Z"],
    ["2026-01-13T05:00:00", "2026-01-13T05:00:00.000Z"],
    ["2026-12-31T24:00:00Z", "2027-01-01T00:00:00.000Z"],
    ["2026-01-13T05:00:00.25-03:30", "2026-01-13T08:30:00.250Z"],
    ["2026-01-13T05:00+01", "2026-01-13T04:00:00.000Z"],
    ["2024-02-29", "2024-02-29T00:00:00.000Z"],
    ["0099-03", "0099-03-01T00:00:00.000Z"],
    ["20010-11-01T00:00:00Z", "+020010-11-01T00:00:00.000Z"],
  ])("reads %s", (written, meant) => expect(parseInstant(written)?.toISOString()).toBe(meant));

  it.each(["", "soon", "2026-02-29", "2026-13-01", "2026-01-01T24:00:01", "2026-01-01T10:60", "999999", "13/01/2026"])(
    "refuses %j",
    (written) => expect(parseInstant(written)).toBeUndefined(),
  );

  it("refuses a caller's time that is none", () => {
    const data = dataSet([named("A", {})]);
    expect(() => data.states({ at: "noon" })).toThrow(/time-invalid.*"noon"/);
    expect(() => data.states({ at: new Date(NaN) })).toThrow(/time-invalid/);
  });
});

describe("baselines", () => {
  const first = named("OLD", {});
  const update = [
    named("OLD", { numbers: "1/1", to: "2025-12-31T24:00:00Z" }),
    named("NEW", { numbers: "2/0", from: "2026-01-01T00:00:00Z" }),
  ];
  const undo = [named("OLD", { numbers: "1/2" }), named("NEW", { numbers: "2/1", validTime: CANCELLED })];

  it("include their begin and exclude their end", () => {
    const times = ["2019-12-31T23:59:59Z", "2020", "2025-12-31T23:59:59.999Z", "2026", undefined];
    expect(namesAt(dataSet([first], update), ...times)).toEqual([undefined, "OLD", "OLD", "NEW", "NEW"]);
  });

  it("are corrected first and tested for time afterwards", () => {
    const data = dataSet([first, named("SHORT", { numbers: "1/1", to: "2021" })]);
    expect(namesAt(data, "2020-06", "2022")).toEqual(["SHORT", undefined]);
  });

  it("compare corrections as numbers", () => {
    const data = dataSet([
      named("TEN", { numbers: "1/10" }),
      named("NINE", { numbers: "1/9" }),
      named("NONE", { numbers: "1" }),
    ]);
    expect(namesAt(data, "2021")).toEqual(["TEN"]);
  });

  it("can be cancelled, in any order of files", () => {
    const files = [first, ...update, ...undo].map((each) => [each]);
    const orders = fc.shuffledSubarray(files, { minLength: files.length });
    const holds = (order: string[][]) => namesAt(dataSet(...order), "2027", undefined).join() === "OLD,OLD";
    fc.assert(fc.property(orders, holds), { seed: 1, numRuns: 15 });
  });

  it("leave a feature that is cancelled altogether at no time, whatever its deltas say", () => {
    const data = dataSet([
      first,
      named("OLD", { numbers: "1/1", validTime: CANCELLED }),
      named("X", { kind: "TEMPDELTA" }),
    ]);
    expect(data.states({ at: "2021" })).toEqual([]);
    expect(data.states()).toHaveLength(1);
  });

  it.each([
    ["its only baseline", [first, named("OLD", { numbers: "1/1", validTime: CANCELLED })], ["feature-cancelled"]],
    ["its only delta", [named("X", { kind: "TEMPDELTA", validTime: CANCELLED })], ["feature-cancelled"]],
    ["only a change", [first, ...update, ...undo], []],
  ])("warn in a list with no time of a feature that has %s cancelled", async (_, members, codes) => {
    for (const list of [
      toGeoJSON,
      (data, options) => data.airspaces(options),
      (data, options) => data.states(options),
    ]) {
      const data = dataSet(members);
      const said = () => codesOf(data).filter((code) => code === "feature-cancelled");
      await list(data, { at: "2021" });
      expect(said()).toEqual([]);
      await list(data, {});
      expect(said()).toEqual(codes);
    }
    expect((await validate(dataSet(members))).map(({ code }) => code)).not.toContain("feature-cancelled");
  });

  it("are told apart by time if they have no numbers", () => {
    const data = dataSet([named("B", { numbers: "", from: "2022" }), named("A", { numbers: "", to: "2022" })]);
    expect(namesAt(data, "2021", "2023", undefined)).toEqual(["A", "B", "B"]);
    expect(codesOf(data)).toEqual([]);
  });

  it("that overlap yield to the higher sequence, with a warning", () => {
    const data = dataSet([first, update[1]]);
    expect(namesAt(data, "2021")).toEqual(["OLD"]);
    expect(codesOf(data)).toEqual([]);
    expect(namesAt(data, "2027")).toEqual(["NEW"]);
    expect(codesOf(data)).toEqual(["baselines-overlap"]);
  });

  it("hold only within the lifetime, which a later one may end", () => {
    expect(namesAt(dataSet([named("A", { life: ["2020", "2022"] })]), "2021", "2022")).toEqual(["A", undefined]);
    const ended = named("B", { numbers: "2/0", from: "2022", to: "2024", life: ["2020", "2024"] });
    expect(namesAt(dataSet([named("A", { life: ["2020"] }), ended]), "2025")).toEqual([undefined]);
  });

  it("warn where the lifetime begins later than they do", () => {
    const data = dataSet([named("A", { life: ["20010-11-01T00:00:00Z"] })]);
    expect(namesAt(data, "2021")).toEqual([undefined]);
    expect(codesOf(data)).toEqual(["lifetime-later"]);
  });

  it("stay open past an estimated end", () => {
    const estimated = first.replace('"unknown"/>', '"unknown">2021-01-01T00:00:00Z</gml:endPosition>');
    expect(namesAt(dataSet([estimated]), "2030")).toEqual(["OLD"]);
  });

  it.each([{ from: "last spring" }, { from: "2022", to: "2021" }, { kind: "OTHER" }])(
    "apply at no time with %j",
    (slice) => {
      const data = dataSet([named("A", slice)]);
      expect(namesAt(data, "2021-06", "2023", undefined)).toEqual([undefined, undefined, "A"]);
      expect(codesOf(data)).toContain("time-invalid");
    },
  );

  it("give way to snapshots only where none is valid", () => {
    const snapshot = (value: string, at: string) =>
      named(value, { kind: "SNAPSHOT", numbers: "", validTime: instant(at) });
    const data = dataSet([snapshot("S2", "2018"), snapshot("S1", "2016"), named("B", { to: "2022" })]);
    expect(namesAt(data, "2015", "2017", "2019", "2021", "2023")).toEqual([undefined, "S1", "S2", "B", undefined]);
  });
});

describe("deltas", () => {
  const baseline = feature("Airspace", 1, text("type", "D") + name("BASE") + note("REMARK") + note("WARNING"));
  const temporary = (numbers: string, body: string, from = "2022", to = "2024") =>
    feature("Airspace", 1, { kind: "TEMPDELTA", numbers, from, to, body });
  const permanent = (value: string, at: string, numbers = "1/0") =>
    named(value, { kind: "PERMDELTA", numbers, validTime: instant(at) });

  it("keep what is absent, clear what is nil, and replace a list whole", () => {
    const delta = temporary("1/0", `${text("designator", "X")}<aixm:name xsi:nil="true"/>${note("DISCLAIMER")}`);
    const state = stateOf(dataSet([delta], [baseline]), 1, "2023")!;
    expect(["type", "designator", "name", "localType"].map((each) => state.get(each))).toEqual([
      "D",
      "X",
      null,
      undefined,
    ]);
    expect((state.get("annotation") as DataObject[]).map((each) => each.get("purpose"))).toEqual(["DISCLAIMER"]);
    expect(state.propertyNodes.map((node) => node.name.local).slice(4)).toEqual([
      "type",
      "designator",
      "name",
      "annotation",
    ]);
    expect([state.interpretation, state.get("interpretation")]).toEqual(["BASELINE", "BASELINE"]);
    expect(() => state.get("nmae")).toThrow(/nmae/);
  });

  it("empty a list with one nil", () => {
    const data = dataSet([baseline, temporary("1/0", '<aixm:annotation xsi:nil="true"/>')]);
    expect(stateOf(data, 1, "2023")!.get("annotation")).toEqual([]);
  });

  it("apply in sequence, and not by their begin", () => {
    const data = dataSet([temporary("10/0", name("TEN"), "2021", "2023"), temporary("9/0", name("NINE")), baseline]);
    expect(namesAt(data, "2020", "2022-06", "2023", "2024", undefined)).toEqual([
      "BASE",
      "TEN",
      "NINE",
      "BASE",
      "BASE",
    ]);
  });

  it("that are permanent apply until a baseline covers them, and below temporary ones", () => {
    const covering = [named("BASE", { numbers: "1/1", to: "2025" }), named("NEXT", { numbers: "2/0", from: "2025" })];
    const data = dataSet([
      baseline,
      permanent("P1", "2021"),
      permanent("P2", "2023", "2/0"),
      temporary("1/0", name("T")),
      ...covering,
    ]);
    expect(namesAt(data, "2020", "2021", "2023", "2024", "2025")).toEqual(["BASE", "P1", "T", "P2", "NEXT"]);
  });

  it("carry on a baseline that ends at them, and can end a life", () => {
    const ended = feature("Airspace", 1, { to: "2022", body: text("type", "D") });
    const last = feature("Airspace", 1, {
      kind: "PERMDELTA",
      numbers: "2/0",
      validTime: instant("2024"),
      life: ["2020", "2024"],
    });
    const data = dataSet([ended, permanent("P", "2022"), last]);
    expect(stateOf(data, 1, "2023")!.get("type")).toBe("D");
    expect(namesAt(data, "2023", "2024")).toEqual(["P", undefined]);
  });

  it("alone show the latest of them, and say so", () => {
    const data = dataSet([temporary("2/0", name("LATE"), "2025", "2026"), temporary("1/0", name("EARLY"))]);
    expect(namesAt(data, undefined, "2023", "2024-06")).toEqual(["LATE", "EARLY", undefined]);
    expect(stateOf(data, 1)!.interpretation).toBe("TEMPDELTA");
  });

  it("change an extension property by property, and leave other extensions", () => {
    const extension = (element: string, content: string) =>
      `<aixm:extension><${element}>${content}</${element}></aixm:extension>`;
    const own = feature(
      "Airspace",
      1,
      extension("app:Extra", "<app:a>1</app:a><app:b>2</app:b>") + extension("app:Other", "<app:c>3</app:c>"),
    );
    const changes =
      extension("app:Extra", "<app:b>20</app:b>") +
      extension("event:AirspaceExtension", `<event:theEvent ${link(9)}/>`);
    const data = dataSet([own], [temporary("1/0", changes)]);
    const [extra, other, event] = stateOf(data, 1, "2023")!.get("extension") as DataObject[];
    expect([extra.get("a"), extra.get("b"), other.get("c")]).toEqual(["1", "20", "3"]);
    expect(event.get("theEvent")).toMatchObject({ href: `urn:uuid:${uuid(9)}` });
    expect((stateOf(data, 1, "2021")!.get("extension") as DataObject[])[0].get("b")).toBe("2");
  });

  it("apply across versions of AIXM", () => {
    const data = new DataSet([decode(message([baseline], "5.1")), decode(message([temporary("1/0", name("T"))]))]);
    expect(namesAt(data, "2023")).toEqual(["T"]);
    expect(stateOf(data, 1, "2023")!.propertyNodes.filter((node) => node.name.local === "name")).toHaveLength(1);
  });
});

describe("conflicts", () => {
  it("are not raised by a copy with other ids and white space", () => {
    const data = dataSet([named("A  B", {})], [named("A B", {})]);
    expect(data.features().map(({ nodes }) => nodes.length)).toEqual([2]);
    expect(codesOf(data)).toEqual([]);
  });

  it("keep both features, each with the deltas, in any order", () => {
    const files = [
      [named("A", {})],
      [named("B", {})],
      [feature("Airspace", 1, { kind: "TEMPDELTA", body: text("type", "R") })],
    ];
    for (const order of [files, files.toReversed()]) {
      const data = dataSet(...order);
      const states = data.states({ at: "2021" }).map((state) => `${state.get("name")} ${state.get("type")}`);
      expect(states.sort()).toEqual(["A R", "B R"]);
      expect(diagnosticsOf(data)).toMatchObject([
        { code: "feature-conflict", line: 2, message: expect.stringMatching(/BASELINE 1\/0.*\d\.xml:2/) },
      ]);
    }
  });

  it("keep features of two types apart", () => {
    const data = dataSet([named("A", {}), feature("Navaid", 1, name("N"))]);
    expect(data.features().map(({ featureType }) => featureType)).toEqual(["Airspace", "Navaid"]);
    expect(codesOf(data)).toEqual(["feature-conflict"]);
  });
});

it("checks every baseline for overlaps", () => {
  const data = dataSet([
    named("A", { to: "2030" }),
    named("B", { numbers: "2/0", from: "2021", to: "2022" }),
    named("C", { numbers: "3/0", from: "2023", to: "2030" }),
    named("D", { numbers: "4/0", from: "2030" }),
  ]);
  data.features().forEach((each) => each.check());
  expect(diagnosticsOf(data).map(({ code, line }) => `${code} ${line}`)).toEqual([
    "baselines-overlap 3",
    "baselines-overlap 4",
  ]);
});

describe("AIRAC cycles", () => {
  it.each([
    ["AIRAC2601", "2026-01-22"],
    ["AIRAC2613", "2026-12-24"],
    ["airac 2014", "2020-12-31"],
    ["AIRAC2101", "2021-01-28"],
    ["AIRAC1501", "2015-01-08"],
  ])("%s begins on %s", (cycle, day) => expect(parseInstant(cycle)).toEqual(new Date(day)));

  it("have no number 0, nor 14 in most years, and a bare number is a year", () => {
    expect(["AIRAC2600", "AIRAC2614", "2613"].map(parseInstant)).toEqual([
      undefined,
      undefined,
      new Date("2613-01-01"),
    ]);
  });

  it("are times to a data set, but not in its files", () => {
    const data = dataSet([named("A", { from: "2026-12-24T00:00:00Z" })]);
    expect(namesAt(data, "AIRAC2612", "AIRAC2613")).toEqual([undefined, "A"]);
    expect(namesAt(dataSet([named("A", { from: "AIRAC2601" })]), "2027")).toEqual([undefined]);
  });
});

describe("the last state", () => {
  const permanent = (value: string, sequence: number, at: string, slice: Slice = {}) =>
    named(value, { kind: "PERMDELTA", numbers: `${sequence}/0`, validTime: instant(at), ...slice });
  const endOf = (...members: string[]) => stateOf(dataSet(members), 1)?.endOfLife?.toISOString().slice(0, 4);

  it("has the permanent deltas after the latest baseline, and no others", () => {
    const temporary = named("TEMPORARY", { kind: "TEMPDELTA", from: "2025" });
    const data = dataSet([permanent("C", 3, "2023"), named("A", {}), permanent("B", 2, "2022"), temporary]);
    expect([stateOf(data, 1)?.get("name"), stateOf(data, 1)?.interpretation]).toEqual(["C", "BASELINE"]);
    expect(namesAt(dataSet([permanent("B", 1, "2019"), named("A", {})]), undefined)).toEqual(["A"]);
  });

  it("tells when the feature's life ends", () => {
    expect(endOf(named("A", { life: ["2020"] }))).toBeUndefined();
    expect(
      endOf(named("A", { life: ["2020"] }), named("A", { numbers: "1/1", to: "2024", life: ["2020", "2024"] })),
    ).toBe("2024");
    expect(endOf(named("A", { life: ["2020"] }), permanent("A", 1, "2025", { life: ["2020", "2025"] }))).toBe("2025");
    expect(endOf(permanent("A", 1, "2025", { life: ["2020", "2025"] }))).toBe("2025");
    expect(endOf(named("A", { to: "2023" }))).toBe("2023");
    expect(endOf(named("A", { to: "2023" }), permanent("B", 1, "2023"))).toBeUndefined();
    expect(endOf(named("A", { kind: "TEMPDELTA", to: "2023" }))).toBeUndefined();
  });
});

describe("a delta with no usable time", () => {
  it.each([
    ["TEMPDELTA", "<gml:validTime/>"],
    ["TEMPDELTA", '<gml:validTime nilReason="unknown"/>'],
    ["TEMPDELTA", instant("2021")],
    ["TEMPDELTA", `<gml:validTime>${period("", "2030")}</gml:validTime>`],
    ["PERMDELTA", "<gml:validTime/>"],
  ])("applies at no time, and warns: %s %s", (kind, validTime) => {
    const data = dataSet([named("A", {}), named("B", { kind, validTime })]);
    expect(namesAt(data, "2025", undefined)).toEqual(["A", "A"]);
    expect(diagnosticsOf(data).filter(({ code }) => code === "time-invalid")).toMatchObject([{ line: 3 }]);
  });
});

it("a snapshot answers for later times, with a warning after one AIRAC cycle", () => {
  const data = dataSet([named("A", { kind: "SNAPSHOT", numbers: "", validTime: instant("2026-01-22T00:00:00Z") })]);
  expect([namesAt(data, undefined, "2026-02-19"), codesOf(data)]).toEqual([["A", "A"], []]);
  expect([namesAt(data, "2026-02-20"), codesOf(data)]).toEqual([["A"], ["snapshot-old"]]);
});

it("a baseline with no time holds at all times, and says so", () => {
  const data = dataSet([named("A", { validTime: "<gml:validTime/>" })]);
  expect([namesAt(data, "1999"), codesOf(data)]).toEqual([["A"], ["time-assumed"]]);
});
