import fc from "fast-check";
import { expect, test } from "vitest";
import { defaultCrsTable } from "../../src/entries/crs-tables.js";
import { DEFAULT_SEPARATORS, scanNumbers } from "../../src/gml/read/numbers.js";
import { AerogmlError, decode, diff, encode, fromJSON, toGeoJSON, toJSON, validate } from "../../src/index.js";
import { sampleText } from "../support/fixtures.js";
import { FUZZ_SEED, fuzzRuns } from "../xml/mutate.js";

const options = (usual: number, share = 1) => ({
  seed: FUZZ_SEED,
  numRuns: Math.ceil(fuzzRuns(usual * share) / share),
});
const made = (pieces: string[], maxLength: number) => fc.string({ unit: fc.constantFrom(...pieces), maxLength });

test("coordinates are what JavaScript reads from each word, or are refused", () => {
  const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$/;
  const texts = fc.oneof(
    made([..."0159.-+eE \n", " 7", "123456789", "NaN", "0x1", "e308"], 9),
    fc.array(fc.double({ noNaN: true })).map((values) => values.join(" ")),
  );
  const agrees = fc.property(texts, (text) => {
    const words = text.split(/\s+/).filter(Boolean);
    const isSound = words.every((word) => NUMBER.test(word) && Number.isFinite(Number(word)));
    const list = scanNumbers(text, DEFAULT_SEPARATORS);
    expect(typeof list === "number" ? undefined : [...list.values]).toEqual(isSound ? words.map(Number) : undefined);
  });
  fc.assert(agrees, options(2000));
});

test("coordinates with any separators give finite numbers, or a place in the text", () => {
  const mark = made([...",;. e-1\n"], 2);
  const ends = fc.property(made([..."019.,; -e\n"], 12), mark, mark, mark, (text, cs, ts, decimal) => {
    const list = scanNumbers(text, { cs, ts, decimal });
    expect(typeof list === "number" ? list < text.length : list.values.every(Number.isFinite)).toBe(true);
  });
  fc.assert(ends, options(1000));
});

test("a name made of the pieces of CRS names gives no CRS, or one whose code it holds", () => {
  const pieces = ["urn:ogc:def:crs", "http://www.opengis.net/def/crs/", "EPSG", "OGC", "epsg.xml#", "4326", "25832"];
  const holds = fc.property(made([...pieces, ...":/,+0 %", "::", "-compound?1=", "__proto__"], 7), (name) => {
    const code = defaultCrsTable()
      .resolve(name)
      .crs?.id.match(/^EPSG:(\d+)/)?.[1];
    expect(name).toContain(code ?? "");
  });
  fc.assert(holds, options(2000));
});

test("a sample with wrong values gives results or our own errors, in each thing that can be done with it", async () => {
  const VALUE = /(?<=>)[^<\s][^<]*(?=<)|(?<=(?:uom|srsName|href|gml:id)=")[^"]*/g;
  const ODD = [
    "",
    "0",
    "-1",
    "90",
    "1e308",
    "1e-320",
    "NaN",
    "INF",
    "0 0",
    "90 180",
    "1 1 1 1",
    "1,2",
    "#ctr",
    "UNL",
    "x",
  ];
  const mutants = ["airspaces.xml", "roads.gml"].map(sampleText).map((text) => {
    const values = text.match(VALUE)!;
    const swap = fc.tuple(fc.nat(values.length - 1), fc.oneof(fc.constantFrom(...values), fc.constantFrom(...ODD)));
    return fc.noBias(fc.array(swap, { minLength: 1, maxLength: 8 })).map((swaps) => {
      const replacements = new Map(swaps);
      let index = 0;
      return text.replace(VALUE, (old) => replacements.get(index++) ?? old);
    });
  });
  const survives = fc.asyncProperty(fc.oneof(...mutants), async (xml) => {
    const document = decode(xml, { limits: { maxPoints: 20_000 } });
    const back = fromJSON(JSON.stringify(toJSON(document)));
    expect(encode(back)).toBe(encode(document, { reformat: true }));
    expect(diff(document, back)).toEqual({ added: [], removed: [], changed: [] });
    try {
      await validate(document);
      const { features } = await toGeoJSON(document);
      expect(JSON.stringify(features.map(({ geometry }) => geometry ?? 0))).not.toContain("null");
    } catch (error) {
      if (!(error instanceof AerogmlError && error.code === "limit-exceeded")) throw error;
    }
  });
  await fc.assert(survives, options(40, 50));
});
