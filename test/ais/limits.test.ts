import { describe, expect, it } from "vitest";
import { compareLimits, formatLimit, heightOf, parseAltitude, verticalLimit } from "../../src/ais/index.js";

describe("heights", () => {
  it.each([
    ["FL100", 3048],
    ["fl 055", 1676.4],
    ["3500FT", 1066.8],
    ["-20 m", -20],
    ["610SM", 6100],
    ["500 ft AGL", 152.4],
    ["GND", 0],
  ])("%s is %d m on a standard day", (text, metres) => {
    expect(heightOf(parseAltitude(text))).toBe(metres);
  });

  it.each(["", "120", "FL", "12 cubits", "FL120 MSL", "1e3M"])("refuses %j", (text) => {
    expect(() => parseAltitude(text)).toThrow(/altitude-unreadable/);
  });

  it("knows no height for an unknown unit, reference or word", () => {
    const limits = [verticalLimit("100"), verticalLimit("100", "OTHER"), verticalLimit("100", "FT", "OTHER")];
    const more = [verticalLimit("FLOOR"), verticalLimit("BY NOTAM"), verticalLimit("1", "constructor")];
    for (const limit of [...limits, ...more]) expect(heightOf(limit)).toBeUndefined();
  });

  it("adds the ground, and takes away the geoid", () => {
    expect(heightOf(parseAltitude("100M SFC"), { ground: 750 })).toBe(850);
    expect(heightOf(parseAltitude("100M W84"), { geoid: 48 })).toBe(52);
  });

  it("lowers a flight level by the standard atmosphere's height of the QNH", () => {
    // The standard atmosphere has 977.17 hPa at 1,000 ft.
    expect(heightOf(parseAltitude("FL100"), { qnh: 977.17 })! / 0.3048).toBeCloseTo(9000, 0);
  });

  it("formats as charts do", () => {
    const limits = [
      verticalLimit("055", "FL", "STD"),
      verticalLimit("3500", "FT", "MSL"),
      verticalLimit("UNL"),
      undefined,
    ];
    expect(limits.map(formatLimit)).toEqual(["FL055", "3500 FT MSL", "UNL", "?"]);
  });
});

describe("compareLimits", () => {
  const compare = (a: string, b: string, conditions = {}) =>
    compareLimits(parseAltitude(a), parseAltitude(b), conditions);

  it("is exact above one reference, in any unit", () => {
    expect(compare("1000FT", "304.8M")).toEqual({ order: 0, approximate: false });
    expect(compare("FL200", "610SM")).toEqual({ order: -1, approximate: false });
  });

  it("is approximate across references until the caller gives what it needs", () => {
    expect(compare("FL050", "4900FT")).toEqual({ order: 1, approximate: true });
    expect(compare("FL050", "4900FT", { ground: 0 })).toEqual({ order: 1, approximate: true });
    expect(compare("FL050", "4900FT", { qnh: 1000 })).toEqual({ order: -1, approximate: false });
  });

  it("puts everything below UNL", () => {
    expect(compareLimits(parseAltitude("FL999"), { value: "UNL" })).toEqual({ order: -1, approximate: false });
  });
});
