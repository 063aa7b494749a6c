import { expect, test } from "vitest";
import { AerogmlError, decode, fromJSON, readFeatures, toJSON, validate } from "../../src/index.js";

const POINT = '<Point xmlns="http://www.opengis.net/gml"><pos>1 2</pos></Point>';
const bytes = new TextEncoder().encode(POINT);

test.each<[() => unknown, RegExp]>([
  [() => decode(7 as never), /decode: the input must be .* but is 7/],
  [() => decode(undefined as never), /but is undefined/],
  [() => decode(POINT, "a.xml" as never), /the options must be an object/],
  [() => decode(POINT, { axisorder: "xy" } as never), /no option "axisorder".*axisOrder/],
  [() => decode(POINT, { axisOrder: "yx" } as never), /one of auto, authority, xy/],
  [() => decode(POINT, { limits: { maxDept: 3 } } as never), /no option "maxDept".*maxDepth/],
  [() => decode(POINT, { limits: { maxDepth: -1 } }), /limits.maxDepth must be a number from 0/],
  [() => decode(POINT, { schemas: {} } as never), /schemas must be an array/],
  [() => decode(POINT, { schemas: [null] } as never), /not a compiled schema model/],
  [() => decode(POINT, { crsTable: {} } as never), /crsTable/],
  [() => readFeatures(POINT as never), /readFeatures: the source/],
  [() => readFeatures(bytes, { type: ["a"] } as never), /no option "type".*types/],
  [() => readFeatures(bytes, { types: "a" } as never), /an array of strings/],
  [() => readFeatures(bytes, { signal: {} } as never), /AbortSignal/],
  [() => toJSON({} as never), /toJSON: the input/],
  [() => fromJSON(7 as never), /fromJSON: the input/],
  [() => fromJSON("{}", { fiel: "a" } as never), /no option "fiel"/],
])("a wrong call is refused with the library's error (%#)", (call, message) => {
  expect(call).toThrow(AerogmlError);
  expect(call).toThrow(message);
});

test("decode takes an ArrayBuffer, and options that are null count as not given", () => {
  const document = decode(bytes.slice().buffer, { file: null, limits: { maxDepth: undefined } } as never);
  expect([document.file, document.limits.maxDepth, document.root.get("pos")]).toEqual(["", 256, { value: [1, 2] }]);
});

test("an element with the prefix xmlns is not valid", async () => {
  const problems = await validate(
    decode(POINT.replace("<pos>", "<metaDataProperty><xmlns:foo/></metaDataProperty><pos>")),
  );
  expect(problems).toContainEqual(expect.objectContaining({ code: "namespace-misused", severity: "error" }));
});

test.each(["\u0132", "a\u00b7\u203f", "\u{10000}\u0300", "\u2c00\u200c", "\ufdf0"])("the name %j is read", (name) => {
  const xml = `<${name}:${name} xmlns:${name}="urn:x" xmlns:g="http://www.opengis.net/gml" g:id="${name}" ${name}="1"/>`;
  const document = fromJSON(toJSON(decode(xml)));
  const node = document.root.dataNode;
  expect([node.name.local, node.name.namespace, node.attribute(name)]).toEqual([name, "urn:x", "1"]);
  expect([document.diagnostics, decode(xml).diagnostics]).toEqual([[], []]);
});

test("JSON that gives something twice is refused, for one of the two would be lost", () => {
  const json = JSON.stringify(toJSON(decode(POINT)));
  expect(() => fromJSON(json.replace('"pos":', '"pos":{"value":[3,4]},\n "pos":'))).toThrow(/2:2: .*"pos" is repeated/);
  expect(() => fromJSON(json.replace('"value":', '"$text":"3 4","value":'))).toThrow(/\$text: the text is given twice/);
});
