import { describe, expect, it } from "vitest";
import { amend, amendment, DataSet, decode, encode, validate, withdraw, type DataDocument } from "../../src/index.js";
import { sampleText } from "../support/fixtures.js";

const XML = sampleText("airspaces.xml");
const CTR = "5a3e1c00-0000-4000-8000-000000000002";
const dataWith = (...messages: DataDocument[]) =>
  new DataSet([XML, ...messages.map((each) => encode(each))].map((xml) => decode(xml)));
const slicesIn = ({ features }: DataDocument) =>
  features
    .flatMap((feature) => feature.get("timeSlice"))
    .map((slice) => {
      const time = slice.get("validTime");
      const period = time
        ? `${time.beginPosition.value.slice(0, 10)}..${time.endPosition.value.slice(0, 10)}`
        : "cancelled";
      return `${slice.interpretation} ${slice.sequenceNumber}/${slice.correctionNumber} ${period}`;
    });
const BEGIN = decode(XML).features[1].get("timeSlice")[0].get("validTime").beginPosition.value.slice(0, 10);
const rename = (name: string) => (slice) => slice.set("name", name);
const codes = ({ diagnostics }: DataDocument) => diagnostics.map(({ code }) => code);

describe("amend", () => {
  it.each(["5.1", "5.1.1", "5.2"])("ends the baseline and writes the next, in AIXM %s", async (version) => {
    const document = decode(XML.replaceAll("5.1.1", version));
    const message = amend(document, CTR, { at: "AIRAC2613" }, rename("MERLIN CTR"));
    expect(slicesIn(message)).toEqual([`BASELINE 1/1 ${BEGIN}..2026-12-24`, "BASELINE 2/0 2026-12-24.."]);
    expect(message.root.dataNode.name.namespace).toBe(`http://www.aixm.aero/schema/${version}/message`);
    expect(await validate(decode(encode(message)), { schemaOnly: true })).toEqual([]);
    expect(document.root.dataNode.revision).toBe(0);
    expect(encode(amend(document, CTR, { at: "AIRAC2613" }, rename("MERLIN CTR")))).toBe(encode(message));
  });

  it("writes into a temporary delta only what changed, and nil for what is gone", () => {
    const message = amend(dataWith(), CTR, { at: "2026-12-24", until: "2026-12-26" }, (slice) => {
      slice.set("name", "MERLIN CTR");
      slice.set("designator", undefined);
    });
    expect(slicesIn(message)).toEqual(["TEMPDELTA 1/0 2026-12-24..2026-12-26"]);
    const [slice] = message.features[0].get("timeSlice");
    expect(Object.entries(slice.toJSON()).slice(5)).toEqual([
      ["designator", null],
      ["name", "MERLIN CTR"],
    ]);
  });

  it("warns of the later update that it takes back", () => {
    const later = amend(dataWith(), CTR, { at: "AIRAC2702" }, rename("LATER"));
    const message = amend(dataWith(later), CTR, { at: "AIRAC2613" }, rename("SOONER"));
    expect(slicesIn(message)).toEqual([`BASELINE 1/2 ${BEGIN}..2026-12-24`, "BASELINE 2/1 2026-12-24.."]);
    expect(codes(message)).toEqual(["amendment-supersedes"]);
  });

  it("refuses what it cannot say", () => {
    const data = dataWith();
    expect(() => amend(data, CTR, { at: "1990" }, rename("X"))).toThrow(/no baseline/);
    expect(() => amend(data, CTR, { at: "2027", untill: "2028" }, rename("X"))).toThrow(/mean until/);
    expect(() => amend(data, CTR, { at: "2027", until: "2026" }, rename("X"))).toThrow(/later than at/);
    expect(() => amend(data, "nothing", { at: "2027" }, rename("X"))).toThrow(/one of the data set/);
    expect(() => withdraw(data, CTR)).toThrow(/at must be/);
    const legacy = new DataSet([decode(sampleText("airspaces-4.5.xml"))]);
    expect(() => withdraw(legacy, legacy.features()[0], { at: "2027" })).toThrow(/not AIXM 5/);
    expect(() =>
      amendment(data, decode(XML.replaceAll("5.1.1", "5.2").replace("KESTREL CTR", "X")), { at: "2027" }),
    ).toThrow(/convert/);
  });
});

it("withdraws a feature, also one that has only a snapshot", () => {
  for (const xml of [XML, XML.replaceAll("BASELINE", "SNAPSHOT")]) {
    const message = withdraw(decode(xml), CTR, { at: "AIRAC2613" });
    const feature = new DataSet([decode(xml), decode(encode(message))]).feature(CTR)!;
    expect([feature.stateAt("2026-12-23")?.get("name"), feature.stateAt("2026-12-24")]).toEqual([
      "KESTREL CTR",
      undefined,
    ]);
    expect(feature.stateAt().endOfLife).toEqual(new Date("2026-12-24"));
  }
});

it("puts into an amendment only the features that differ", () => {
  const next = decode(XML);
  next.features[1].get("timeSlice")[0].set("name", "MERLIN CTR");
  next.add(next.features[2].clone()).set("identifier", "5a3e1c00-0000-4000-8000-0000000000aa");
  next.remove(next.features[5]);
  expect(slicesIn(amendment(decode(XML), next, { at: "AIRAC2613" }))).toEqual([
    `BASELINE 1/1 ${BEGIN}..2026-12-24`,
    "BASELINE 2/0 2026-12-24..",
    `BASELINE 1/1 ${BEGIN}..2026-12-24`,
    "BASELINE 1/0 2026-12-24..",
  ]);
  expect(codes(amendment(decode(XML), decode(XML), { at: "AIRAC2613" }))).toEqual(["amendment-empty"]);
});
