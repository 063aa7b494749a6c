import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { checkModel, toJsonSchema, toTypeScript } from "../../src/entries/xsd.js";
import { AerogmlError, decode, encode, fromJSON, validate } from "../../src/index.js";
import { builtInValueType, formatValue, parseValue } from "../../src/model/index.js";
import { Pattern } from "../../src/model/pattern/pattern.js";
import { FUZZ_SEED, fuzzRuns } from "../xml/mutate.js";
import { APP, compile, xsd } from "./support.js";

const options = (usual: number) => ({ seed: FUZZ_SEED, numRuns: fuzzRuns(usual) });

/** The result, or undefined if it was refused with one of our own errors. */
function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof AerogmlError) return undefined;
    throw error;
  }
}

/** Replaces some of the words that `word` finds by others of them, or by odd ones. The syntax around them stays whole. */
function swapped(text: string, word: RegExp, odd: string[]) {
  const words = text.match(word)!;
  const swap = fc.tuple(
    fc.noBias(fc.nat(words.length - 1)),
    fc.oneof(fc.noBias(fc.constantFrom(...words)), fc.constantFrom(...odd)),
  );
  return fc.array(swap, { minLength: 1, maxLength: 3 }).map((swaps) => {
    const replacements = new Map(swaps);
    let index = 0;
    return text.replace(word, (old) => replacements.get(index++) ?? old);
  });
}

const BODY = `<xs:include schemaLocation="app.xsd"/>
  <xs:element name="r" type="D"/><xs:element name="h" type="M"/><xs:element name="s" substitutionGroup="h"/>
  <xs:complexType name="B"><xs:choice maxOccurs="3"><xs:group ref="G"/><xs:any namespace="##other"/></xs:choice><xs:attributeGroup ref="A"/></xs:complexType>
  <xs:complexType name="D"><xs:complexContent><xs:extension base="B"><xs:all><xs:element name="l" type="L" minOccurs="0"/></xs:all></xs:extension></xs:complexContent></xs:complexType>
  <xs:complexType name="M"><xs:simpleContent><xs:extension base="U"><xs:attribute ref="k"/></xs:extension></xs:simpleContent></xs:complexType>
  <xs:complexType name="N"><xs:simpleContent><xs:restriction base="M"><xs:length value="1"/></xs:restriction></xs:simpleContent></xs:complexType>
  <xs:group name="G"><xs:sequence><xs:element ref="h"/><xs:element name="n" type="N" default="1"/></xs:sequence></xs:group>
  <xs:attributeGroup name="A"><xs:attribute name="a" type="S" use="required"/></xs:attributeGroup><xs:attribute name="k" type="xs:date"/>
  <xs:simpleType name="S"><xs:restriction base="xs:int"><xs:pattern value="[0-9]+"/><xs:maxInclusive value="9"/><xs:enumeration value="1"/></xs:restriction></xs:simpleType>
  <xs:simpleType name="L"><xs:list itemType="S"/></xs:simpleType><xs:simpleType name="U"><xs:union memberTypes="S xs:boolean"/></xs:simpleType>`;

test("a mutated XSD is refused, or gives a sound model that all else can use", async () => {
  const odd = [
    "",
    "-1",
    "0",
    "unbounded",
    "99999999999999999999",
    "__proto__",
    "xs:anyType",
    "xs:NMTOKENS",
    "x:y",
    "(",
    "{a}b",
  ];
  const renamed = swapped(BODY, /(?<=<xs:)\w+(?= [^>]*\/>)/g, ["redefine", "constructor", "sequence", "simpleType"]);
  const usable = fc.asyncProperty(fc.oneof(swapped(BODY, /(?<==")[^"]*/g, odd), renamed), async (body) => {
    const model = unlessRefused(() => compile({ "app.xsd": xsd(body) }).model);
    if (!model) return;
    await checkModel(JSON.parse(JSON.stringify(model)));
    expect(toTypeScript(model)).not.toMatch(/<undefined|interface undefined/);
    toJsonSchema(model);
    await validate(decode(`<r xmlns="${APP}" a="1"><s>true</s><n/><l>1 1</l></r>`, { schemas: [model] }), {
      schemaOnly: true,
    });
  });
  await fc.assert(usable, options(200));
});

test("a mutated JSON form is refused, or gives well-formed XML", () => {
  const text = JSON.stringify(JSON.parse(readFileSync("test/fixtures/json-form-v1.json", "utf8")));
  const odd = [
    "null",
    "[]",
    "{}",
    "[[1]]",
    "1e999",
    "true",
    '""',
    '"<"',
    '":"',
    '"@"',
    '"{"',
    '"{}a"',
    '"@xmlns"',
    '"__proto__"',
    '"$nil"',
  ];
  const wellFormed = fc.property(swapped(text, /"[^"]*"|null|\d+(\.\d+)?/g, odd), (json) => {
    const document = unlessRefused(() => fromJSON(json));
    if (document) expect(() => decode(encode(document))).not.toThrow();
  });
  fc.assert(wellFormed, options(400));
});

test("any pattern is unreadable, or means the same to both engines", () => {
  const written = fc.string({ unit: fc.constantFrom(..."ab-^$[]()|?*{},1\\dwSp./"), maxLength: 8 });
  const agrees = fc.property(
    written,
    fc.string({ unit: fc.constantFrom(..."ab-1^ "), maxLength: 3 }),
    (source, text) => {
      const pattern = Pattern.of([source]);
      if (pattern) expect(pattern.test(text)).toBe(new RegExp(pattern.source, "u").test(text));
    },
  );
  fc.assert(agrees, options(1000));
});

test("any text is no value of a type, or one that is written and read back as itself", () => {
  const types = fc.constantFrom(
    "boolean",
    "decimal",
    "double",
    "long",
    "dateTime",
    "gYear",
    "duration",
    "token",
    "NMTOKENS",
  );
  const pieces = fc.constantFrom(..."019.-+eE TZPDS:", "INF", "true", "2026-01-13", "12:00:00", "9".repeat(30), "\n");
  const stable = fc.property(types, fc.string({ unit: pieces, maxLength: 5 }), (name, text) => {
    const type = builtInValueType(name)!;
    const value = parseValue(text, type);
    if (value !== undefined) expect(String(parseValue(formatValue(value, type)!, type))).toBe(String(value));
  });
  fc.assert(stable, options(2000));
});
