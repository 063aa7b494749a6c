import fc from "fast-check";
import { expect, test } from "vitest";
import { readNumbers, readXml } from "../../src/xml/index.js";
import { FUZZ_SEED, fuzzRuns } from "./mutate.js";
import { byFastXmlParser, byTape } from "./second-opinion.js";
import { opening, outcome, parsed, utf8 } from "./support.js";

const joined = (part: fc.Arbitrary<string>, maxLength: number) =>
  fc.array(part, { maxLength }).map((all) => all.join(""));
const LOCALS = ["a", "ab", "pos", "posList", "eight888", "nine99999", "aVeryLongName.with-all_kinds", "é", "東京"];
const name = fc.tuple(fc.constantFrom("", "p:", "gml:"), fc.constantFrom(...LOCALS)).map((parts) => parts.join(""));
const space = fc.constantFrom("", " ", "\n", "\r\n\t", "          ");
const CHARACTERS = [
  "x",
  "12.5 -7",
  " ",
  "\n",
  "\r\n",
  "\t",
  "é",
  "😀",
  "\ufb01",
  "&amp;",
  "&lt;",
  "&#65;",
  "&#x20AC;",
  "&e;",
  "]",
  "=",
];
const characters = joined(fc.constantFrom(...CHARACTERS), 6);
const attributes = fc
  .uniqueArray(fc.tuple(fc.oneof(name, fc.constantFrom("xmlns", "xmlns:p")), characters, space, fc.boolean()), {
    selector: ([key]) => key,
    maxLength: 4,
  })
  .map((all) =>
    all.map(([key, text, gap, isDouble]) => {
      const value = key.startsWith("xmlns") ? `urn:${text.length}` : text;
      return ` ${gap}${key}${gap}=${gap}${isDouble ? `"${value}'>"`.replace(/^("urn:\d+)'>/, "$1") : `'${value}'`}`;
    }),
  );

const { element } = fc.letrec<{ element: string; content: string }>((tie) => ({
  element: fc
    .tuple(name, attributes, space, fc.option(tie("content")))
    .map(
      ([tag, all, gap, content]) =>
        `<${tag}${all.join("")}${gap}${content === null ? "/>" : `>${content}</${tag}${gap}>`}`,
    ),
  content: joined(
    fc.oneof(
      { maxDepth: 5 },
      characters,
      space,
      characters.map((text) => `<!--${text}<a>-->`),
      characters.map((text) => `<![CDATA[<${text}&]]>`),
      fc.constant("<?p q?>"),
      { arbitrary: tie("element"), weight: 4 },
    ),
    5,
  ),
}));

test("the tape has the tree that fast-xml-parser finds, whole and in chunks", () => {
  const property = fc.property(element, fc.integer({ min: 1, max: 200 }), (body, chunkSize) => {
    const xml = `<!DOCTYPE r [<!ENTITY e "made">]>\n<r xmlns:p="urn:p" xmlns:gml="urn:gml">${body}</r>`;
    expect(byTape(readXml(xml))).toEqual(byFastXmlParser(xml));
    expect(outcome(xml, opening(1), chunkSize).parts[1].tree()).toEqual(parsed(xml).content[0]);
  });
  fc.assert(property, { seed: FUZZ_SEED, numRuns: fuzzRuns(300) });
});

const numbersOf = (text: string) => readNumbers(utf8(text), 0, utf8(text).length);

test("numbers are read from bytes as the engine reads them from text", () => {
  const decimal = fc.stringMatching(/^[+-]?(\d{1,20}(\.\d{0,25})?|\.\d{1,25})([eE][+-]?\d{1,2})?$/);
  const property = fc.property(
    fc.array(fc.oneof(decimal, fc.double({ noNaN: true, noDefaultInfinity: true }).map(String))),
    (tokens) => {
      expect([...numbersOf(` ${tokens.join("\n\t")}`)!]).toEqual(tokens.map(Number));
    },
  );
  fc.assert(property, { seed: FUZZ_SEED, numRuns: fuzzRuns(300) });
  expect([...numbersOf("9007199254740993 -0 0.1")!]).toEqual([9007199254740992, -0, 0.1]);
  expect(numbersOf("1 ".repeat(10_000))).toHaveLength(10_000);
});

test.each([
  "1,2",
  "INF",
  "NaN",
  "-",
  ".",
  "1.2.3",
  "1e",
  "e1",
  "1e999",
  "0x10",
  "1-2",
  "1e2\u00a0",
  "1\u00a02",
  "Infinity",
])("%j is left to the tolerant reader", (text) => expect(numbersOf(`5 ${text}`)).toBeUndefined());
