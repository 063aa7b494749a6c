import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { coveredArea, formatLimit, parseAltitude, Volume, type VolumeOperation } from "../../src/ais/index.js";
import { diagnostic } from "../../src/diagnostics/index.js";
import { Circle, Polygon, WGS84 } from "../../src/geometry/index.js";

const limit = (text: string) => (text === "?" ? undefined : /\d/.test(text) ? parseAltitude(text) : { value: text });

/** A box on the plane, 10 deep, so that areas are whole numbers. */
function box(west: number, east: number, lower: string, upper: string) {
  const points = [west, east, east, west].map((x, i) => ({ x, y: i < 2 ? 0 : 10 }));
  return Volume.prism(new Polygon({ points }), { lower: limit(lower), upper: limit(upper) });
}

const apply = (base: Volume, operation: VolumeOperation, volume: Volume) =>
  Volume.combine([
    { operation: "BASE", volume: base },
    { operation, volume },
  ]);
const area = (volume: Volume) => volume.evaluate(1e-3).footprint?.area();
const layers = (volume: Volume) =>
  volume.layers(1e-3).map((each) => `${formatLimit(each.lower)}-${formatLimit(each.upper)} ${each.footprint.area()}`);
const inside = (volume: Volume, x: number, altitude?: string) =>
  volume.contains({ x, y: 5 }, altitude === undefined ? undefined : parseAltitude(altitude)).inside;

describe("operations in three dimensions", () => {
  const base = box(0, 10, "FL050", "FL200");

  it("keeps a lone volume's exact shape", () => {
    const circle = new Circle({ center: { x: 3, y: 50 }, radius: 9000, reference: WGS84 });
    const inner = Volume.prism(circle, { lower: limit("GND"), upper: limit("FL100") });
    expect(Volume.combine([{ operation: "BASE", volume: inner }]).evaluate().footprint).toBe(circle);
    expect(Volume.prism(inner, {}).evaluate().footprint).toBe(circle);
  });

  it("leaves the footprint whole when a lower slab is taken away", () => {
    const volume = apply(base, "SUBTR", box(6, 20, "GND", "FL100"));
    expect(area(volume)).toBe(100);
    expect(layers(volume)).toEqual(["FL050-FL100 60", "FL100-FL200 100"]);
    expect([
      inside(volume, 8),
      inside(volume, 8, "FL070"),
      inside(volume, 8, "FL100"),
      inside(volume, 2, "FL070"),
    ]).toEqual([true, false, true, true]);
  });

  it("cuts through where two slabs together fill the height", () => {
    const volume = apply(apply(base, "SUBTR", box(6, 20, "FL050", "FL100")), "SUBTR", box(8, 20, "FL100", "UNL"));
    expect([area(volume), inside(volume, 7), inside(volume, 9)]).toEqual([80, true, false]);
  });

  it("intersects heights too, and gives the limits of what is left", () => {
    const volume = apply(base, "INTERS", box(7, 20, "FL150", "UNL"));
    expect(layers(volume)).toEqual(["FL150-FL200 30"]);
    expect(formatLimit(apply(base, "SUBTR", box(-1, 11, "FL120", "UNL")).limits.upper)).toBe("FL120");
    expect(apply(base, "INTERS", box(0, 10, "FL200", "FL300")).evaluate().problem?.code).toBe("airspace-empty");
  });

  it("takes FLOOR and CEILING from the steps before", () => {
    expect(area(apply(box(0, 10, "?", "?"), "SUBTR", box(6, 20, "FLOOR", "CEILING")))).toBe(60);
    expect(layers(apply(base, "UNION", box(10, 12, "FLOOR", "FL100")))[1]).toBe("FL050-FL100 20");
  });

  it("applies a minimum and a maximum where they are the higher", () => {
    const limits = {
      lower: limit("2000FT"),
      minimum: limit("1000FT SFC"),
      upper: limit("4000FT"),
      maximum: limit("2000FT SFC"),
    };
    const volume = Volume.prism(box(0, 10, "?", "?"), limits);
    const at = (feet: number, ground?: number) => volume.contains({ x: 5, y: 5 }, limit(`${feet}FT`), { ground });
    expect(at(2500)).toEqual({ inside: true, approximate: true });
    expect([at(2500, 914.4).inside, at(4900, 914.4)]).toEqual([false, { inside: true, approximate: false }]);
  });

  it("agrees with the plain logic of random trees, in layers and at points", () => {
    const span = fc
      .uniqueArray(fc.integer({ min: 0, max: 6 }), { minLength: 2, maxLength: 2 })
      .map((pair) => pair.sort());
    const steps = fc.array(fc.tuple(fc.constantFrom("UNION", "INTERS", "SUBTR"), span, span), {
      minLength: 2,
      maxLength: 5,
    });
    const check = fc.property(steps, (drawn) => {
      const operations = drawn.map(([operation], i) => (i === 0 ? "BASE" : operation));
      const volume = Volume.combine(
        drawn.map(([, [west, east], [low, high]], i) => ({
          operation: operations[i],
          volume: box(west, east, `${low}M`, `${high}M`),
        })),
      );
      const truth = (x: number, z: number) =>
        drawn.reduce((held, [, xs, zs], i) => {
          const here = xs[0] < x && x < xs[1] && zs[0] < z && z < zs[1];
          return operations[i] === "INTERS" ? held && here : operations[i] === "SUBTR" ? held && !here : held || here;
        }, false);
      const cells = [0.5, 1.5, 2.5, 3.5, 4.5, 5.5];
      const slabs = volume.layers(1e-3);
      for (const x of cells) {
        for (const z of cells) {
          expect(inside(volume, x, `${z}M`)).toBe(truth(x, z));
          const held = slabs.some(
            (each) => each.footprint.contains2D({ x, y: 5 }) && +each.lower!.value < z && z < +each.upper!.value,
          );
          expect(held).toBe(truth(x, z));
        }
      }
      expect(area(volume) ?? 0).toBeCloseTo(10 * cells.filter((x) => cells.some((z) => truth(x, z))).length, 6);
    });
    fc.assert(check, { seed: 5, numRuns: 60 });
  });

  it("evaluates shared ancestors once", () => {
    let volume = base;
    for (let i = 0; i < 60; i++)
      volume = apply(apply(volume, "UNION", volume), "UNION", Volume.prism(volume, base.limits));
    expect([area(volume), inside(volume, 5, "FL100"), volume.bounds?.width]).toEqual([100, true, 10]);
  });
});

describe("what is unknown", () => {
  it.each([
    ["FL050", "FL200", "?", "?"],
    ["FL050", "FL200", "GND", "NOTAM"],
    ["?", "FL200", "FL100", "UNL"],
    ["FL050", "FL200", "FL300", "FL010"],
  ])("%s to %s less %s to %s decides nothing", (lower, upper, from, to) => {
    const volume = apply(box(0, 10, lower, upper), "SUBTR", box(6, 20, from, to));
    expect(volume.evaluate()).toMatchObject({ problem: { code: "airspace-limit-unknown" } });
    expect([inside(volume, 8), inside(volume, 2)]).toEqual([undefined, true]);
  });

  it("does not matter where the footprints lie apart", () => {
    expect(area(apply(box(0, 10, "GND", "FL100"), "SUBTR", box(12, 20, "?", "?")))).toBe(100);
  });

  it("cuts volumes with no limits at all as areas, and says so", () => {
    const { footprint, notices } = apply(box(0, 10, "?", "?"), "SUBTR", box(6, 20, "?", "?")).evaluate(1e-3);
    expect([footprint?.area(), notices.map(({ code }) => code)]).toEqual([60, ["airspace-limits-absent"]]);
  });

  it("notes a cut across references", () => {
    const { notices } = apply(box(0, 10, "GND", "FL050"), "SUBTR", box(6, 20, "GND", "5000FT")).evaluate(1e-3);
    expect(notices.map(({ code }) => code)).toEqual(["airspace-limits-approximate"]);
  });

  it("still answers above a known limit", () => {
    const volume = box(0, 10, "?", "FL100");
    expect([inside(volume, 5, "FL050"), inside(volume, 5, "FL150")]).toEqual([undefined, false]);
  });

  it("gives no footprint, but the limits, if one part has none", () => {
    const problem = diagnostic("warning", "segment-invalid", "broken");
    const volume = apply(
      box(0, 10, "GND", "FL100"),
      "UNION",
      Volume.prism(problem, { lower: limit("FL100"), upper: limit("FL300") }),
    );
    expect([volume.evaluate().problem, volume.bounds, volume.layers(), inside(volume, 5)]).toEqual([
      problem,
      undefined,
      [],
      undefined,
    ]);
    expect(formatLimit(volume.limits.upper)).toBe("FL300");
  });
});

it("measures what a ring covers, though its loops wind opposite ways", () => {
  const points = [
    [0, 0],
    [2, 2],
    [2, 0],
    [0, 2],
  ].map(([x, y]) => ({ x, y }));
  expect(coveredArea(new Polygon({ points }), 0.001)).toBeCloseTo(2, 6);
});
