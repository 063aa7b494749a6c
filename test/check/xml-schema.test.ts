import { expect, test } from "vitest";
import { checkModel } from "../../src/entries/xsd.js";
import { decode, validate, type Diagnostic } from "../../src/index.js";
import { APP, checkerOf, compile, modelOf, xsd } from "../xsd/support.js";
import { STRUCTURE_CASES, VALUE_CASES } from "./schema-cases.js";

const errorsOf = async (problems: Promise<Diagnostic[]>) =>
  (await problems).flatMap(({ severity, code }) => (severity === "error" ? code : [])).join();

test.each([...VALUE_CASES, ...STRUCTURE_CASES])("%s", async (_, body, valid, invalid) => {
  const check = checkerOf(body);
  const found: Record<string, string> = {};
  for (const xml of [...valid, ...Object.keys(invalid)]) {
    const codes = await errorsOf(check(xml));
    if (codes) found[xml] = codes;
  }
  expect(found).toEqual(invalid);
});

test("blockDefault holds where an element says nothing, and survives being stored", async () => {
  const body = '<xs:element name="a" type="xs:int"/><xs:element name="b" type="xs:int" block=""/>';
  const { model } = compile({ "a.xsd": xsd(body, 'blockDefault="#all"') });
  const schemas = [await checkModel(JSON.parse(JSON.stringify(model)))];
  const typed =
    'xmlns:i="http://www.w3.org/2001/XMLSchema-instance" xmlns:s="http://www.w3.org/2001/XMLSchema" i:type="s:byte"';
  expect(await errorsOf(validate(decode(`<a ${typed}>1</a>`, { schemas })))).toBe("type-invalid");
  expect(await errorsOf(validate(decode(`<b ${typed}>1</b>`, { schemas })))).toBe("");
});

test("an ENTITY names an unparsed entity", async () => {
  const schemas = [modelOf('<xs:element name="r" type="xs:ENTITY"/>')];
  const doctype = '<!DOCTYPE r [<!NOTATION n SYSTEM "n"><!ENTITY a SYSTEM "a.png" NDATA n><!ENTITY b "text">]>';
  const check = (name: string) => errorsOf(validate(decode(`${doctype}<r xmlns="${APP}">${name}</r>`, { schemas })));
  expect([await check("a"), await check("b")]).toEqual(["", "reference-broken"]);
});

test("a root that the given schema does not declare is an error", async () => {
  const schemas = [modelOf('<xs:element name="r"/>')];
  expect(await errorsOf(validate(decode('<r xmlns="urn:other"/>', { schemas })))).toBe("unknown-element");
});

test("an element with the prefix xmlns is an error", async () => {
  const schemas = [modelOf('<xs:element name="r"/>')];
  expect(
    await errorsOf(validate(decode(`<r xmlns="${APP}"><xmlns:foo/></r>`, { schemas, onDiagnostic: () => undefined }))),
  ).toBe("namespace-misused");
});

test("a compiled model keeps documentation and the targets of links", () => {
  const schemas = [
    modelOf(`<xs:element name="r"><xs:complexType><xs:sequence><xs:element name="to"><xs:annotation>
      <xs:documentation>The next\n  one.</xs:documentation>
      <xs:appinfo><g:targetElement xmlns:g="http://www.opengis.net/gml/3.2">r</g:targetElement></xs:appinfo>
    </xs:annotation></xs:element></xs:sequence></xs:complexType></xs:element>`),
  ];
  expect(decode(`<r xmlns="${APP}"/>`, { schemas }).root.dataType.property("to")?.declaration).toMatchObject({
    documentation: "The next one.",
    linkTarget: { namespace: APP, local: "r" },
  });
});
