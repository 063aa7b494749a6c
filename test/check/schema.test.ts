import { describe, expect, test } from "vitest";
import { bufferSource, DataSet, indexSources } from "../../src/dataset/index.js";
import { HashedSet } from "../../src/diagnostics/hashed-set.js";
import { defaultCatalog } from "../../src/entries/catalog.js";
import { decode, formatDiagnostic, validate } from "../../src/index.js";
import { airspaceWith, collectionOf, sampleText } from "../support/fixtures.js";
import { checkerOf } from "../xsd/support.js";

const problemsOf = (xml: string) => validate(decode(xml, { file: "a.xml" }), { schemaOnly: true });
const codesOf = async (problems: ReturnType<typeof problemsOf>) => (await problems).map(({ code }) => code).join();

describe("a problem", () => {
  test("has its place, what was found and what was expected; and all are reported", async () => {
    const problems = await problemsOf(
      airspaceWith("<aixm:type>CTX</aixm:type>\n<aixm:desigantor/>\n  <aixm:name a='1'>\u00e9</aixm:name>"),
    );
    expect(problems[0].path).toBe("/Airspace/timeSlice/AirspaceTimeSlice/type");
    expect(problems.map(formatDiagnostic)).toEqual([
      expect.stringMatching(
        /^a.xml:2:1: error value-not-listed: aixm:type: found "CTX", expected NAS, FIR, .* did you mean CTA\?$/,
      ),
      expect.stringMatching(
        /^a.xml:3:1: error unknown-element: found aixm:desigantor, expected aixm:designator, .* did you mean aixm:designator\?$/,
      ),
      "a.xml:4:3: error unknown-attribute: aixm:name: found the attribute a, expected nilReason",
      expect.stringMatching(/^a.xml:4:3: error value-pattern: aixm:name: found "\u00e9", expected a match for \(/),
    ]);
  });

  test("is absent from the samples", async () => {
    for (const name of ["airspaces.xml", "notam.xml"]) expect(await problemsOf(sampleText(name))).toEqual([]);
  });
});

describe("content models", () => {
  const check = checkerOf(`
    <xs:element name="r"><xs:complexType><xs:sequence>
      <xs:element name="first"/><xs:choice minOccurs="0"><xs:element name="a"/><xs:element name="b" maxOccurs="2"/></xs:choice><xs:element name="last"/>
    </xs:sequence></xs:complexType></xs:element>
    <xs:element name="all"><xs:complexType><xs:all><xs:element name="a"/><xs:element name="b" minOccurs="0"/></xs:all></xs:complexType></xs:element>
    <xs:element name="head" abstract="true"/><xs:element name="tail" substitutionGroup="head" type="xs:int" nillable="true"/>
    <xs:element name="s"><xs:complexType><xs:sequence><xs:element ref="head"/></xs:sequence></xs:complexType></xs:element>
    <xs:element name="skip"><xs:complexType><xs:sequence><xs:any processContents="skip"/></xs:sequence></xs:complexType></xs:element>
    <xs:element name="strict"><xs:complexType><xs:sequence><xs:any/></xs:sequence></xs:complexType></xs:element>
    <xs:complexType name="Base" abstract="true"><xs:attribute name="v" type="xs:int" fixed="1" use="required"/></xs:complexType>
    <xs:complexType name="Leaf"><xs:complexContent><xs:extension base="Base"/></xs:complexContent></xs:complexType>
    <xs:complexType name="Other"/><xs:element name="t" type="Base"/>`);

  test.each([
    ["<r><first/><b/><b/><last/></r>", ""],
    ["<r><first/><b/><b/><b/><last/></r>", "element-repeated"],
    ["<r><first/><a/><b/><last/></r>", "element-order"],
    ["<r><a/><first/><last/></r>", "element-order"],
    ["<r><a/><last/></r>", "content-missing"],
    ["<r><first/></r>", "content-missing"],
    ["<r><frist/><last/></r>", "unknown-element"],
    ["<r><first xmlns=''/><last/></r>", "unknown-element"],
    ["<r>text<first/><last/></r>", "text-unexpected"],
    ["<r xsi:nil='true'/>", "nil-invalid"],
    ["<all><b/><a/></all>", ""],
    ["<all><b/></all>", "content-missing"],
    ["<all><a/><b/><a/></all>", "element-order"],
    ["<s><tail xsi:nil='true'/></s>", ""],
    ["<s><tail xsi:nil='true'>1</tail></s>", "nil-invalid"],
    ["<s><tail><a/>1</tail></s>", "unknown-element"],
    ["<s><head/></s>", "type-invalid"],
    ["<s><x xmlns='urn:x'><y/></x></s>", "unchecked"],
    ["<skip><tail>x</tail></skip>", ""],
    ["<strict><tail>x</tail></strict>", "value-mistyped"],
    ["<strict><none/></strict>", "unknown-element"],
    ["<t xsi:type='Leaf' v='01'/>", ""],
    ["<t xsi:type='Leaf' v='2'/>", "value-not-listed"],
    ["<t xsi:type='Leaf'/>", "content-missing"],
    ["<t v='1'/>", "type-invalid"],
    ["<t xsi:type='Other'/>", "type-invalid"],
    ["<t xsi:type='Laef' v='1'/>", "unknown-type"],
    ["<none/>", "unknown-element"],
  ])("%s gives %j", async (xml, codes) => expect(await codesOf(check(xml))).toBe(codes));
});

// By XML Schema Part 2.
test.each([
  ["boolean", "", ["true", " 0 "], ["TRUE", ""]],
  ["byte", "", ["-128", "+0127"], ["128", "1.0"]],
  ["positiveInteger", "", ["1"], ["0"]],
  ["double", "", ["1e5", ".5", "-INF", "NaN"], ["1,5", "Infinity", "0x10", "e5"]],
  ["double", '<xs:maxExclusive value="5"/>', ["4.9", "-INF"], ["5", "INF"]],
  ["decimal", '<xs:totalDigits value="3"/><xs:fractionDigits value="1"/>', ["012.50", "999"], ["1.25", "1000", "1e1"]],
  ["decimal", '<xs:enumeration value="1.5"/>', ["1.50"], ["1.6"]],
  ["decimal", '<xs:pattern value="\\d\\.\\d\\d"/>', ["1.50"], ["1.5"]],
  [
    "date",
    "",
    ["2024-02-29", "2000-02-29Z", "20010-01-31+14:00"],
    ["2023-02-29", "1900-02-29", "2024-04-31", "0000-01-01", "2024-01-01+15:00"],
  ],
  [
    "dateTime",
    '<xs:minInclusive value="2020-01-01T00:00:00Z"/>',
    ["2019-12-31T23:30:00-01:00", "2020-05-05T24:00:00"],
    ["2020-01-01T00:30:00+01:00", "2021-01-01"],
  ],
  ["duration", "", ["P1Y", "-PT1.5S"], ["P", "P1YT", "1D"]],
  ["string", '<xs:length value="2"/>', ["\u{1f600}a", " a"], ["a", " ab"]],
  ["token", '<xs:enumeration value="a b"/>', [" a  b "], ["ab"]],
  ["hexBinary", '<xs:length value="1"/>', ["aF"], ["a", "aaaa"]],
  ["NCName", "", ["\u00e9.1"], ["1a", "a:b"]],
  ["anyURI", "", ["", "a b", "urn:x:y", "#a:b"], ["%zz", "#a#b", "1:a"]],
  ["NMTOKENS", '<xs:maxLength value="2"/>', ["a  b"], ["a b c", "a ,"]],
])("xs:%s %s", async (base, facets, valid, invalid) => {
  const check = checkerOf(
    `<xs:element name="v"><xs:simpleType><xs:restriction base="xs:${base}">${facets}</xs:restriction></xs:simpleType></xs:element>`,
  );
  const accepted = [];
  for (const text of [...valid, ...invalid]) if ((await check(`<v>${text}</v>`)).length === 0) accepted.push(text);
  expect(accepted).toEqual(valid);
});

test("a pattern that cannot be read is reported as unchecked", async () => {
  const check = checkerOf(
    '<xs:element name="v"><xs:simpleType><xs:restriction base="xs:string"><xs:pattern value="(a"/></xs:restriction></xs:simpleType></xs:element>',
  );
  expect(await check("<v>b</v>")).toMatchObject([{ code: "unchecked", severity: "warning" }]);
});

describe("a collection with no application schema", () => {
  const road = (id: string, pos: string) =>
    `<app:Road><app:at><gml:Point gml:id="${id}"><gml:pos>${pos}</gml:pos></gml:Point></app:at></app:Road>`;
  const xml = collectionOf(road("p", "1 2"), road("q", "1 x"), `stray${road("p", "1 2")}`);

  test("is unchecked once, and the GML in it is checked", async () => {
    expect((await problemsOf(xml)).map(({ line, severity, code }) => `${line} ${severity} ${code}`)).toEqual([
      "2 warning unchecked",
      "3 error value-mistyped",
      "4 error text-unexpected",
      "4 error id-repeated",
    ]);
  });

  test("has the same problems as a stream, and then the break", async () => {
    const streamed = async (text: string) => {
      const sources = [{ name: "a.xml", bytes: bufferSource(Buffer.from(text)) }];
      const heard: unknown[] = [];
      const data = new DataSet(await indexSources(defaultCatalog(), sources, { lazy: true }));
      const problems = await validate(data, { schemaOnly: true, onDiagnostic: (each) => heard.push(each) });
      expect(new Set(heard)).toEqual(new Set(problems));
      return problems;
    };
    expect(await streamed(xml)).toEqual(await problemsOf(xml));
    const cut = await streamed(xml.slice(0, -5));
    expect(cut.at(-1)).toMatchObject({ code: "xml-cut-short", line: 5 });
  });
});

test("a repair of the XML itself is an error", async () => {
  expect(await problemsOf(`\n<?xml version="1.0"?>${airspaceWith("")}`)).toMatchObject([
    { code: "declaration-misplaced", severity: "error" },
  ]);
});

test("GML 2's Box is wrong only in a file that says it is GML 3", async () => {
  const collection = (hint: string) =>
    `<FeatureCollection xmlns="http://www.opengis.net/gml" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" ${hint}>
    <boundedBy><Box><coordinates>0,0 1,1</coordinates></Box></boundedBy></FeatureCollection>`;
  expect((await problemsOf(collection(""))).filter(({ severity }) => severity === "error")).toEqual([]);
  expect(
    await codesOf(problemsOf(collection('xsi:schemaLocation="http://www.opengis.net/gml gml/3.1.1/base/gml.xsd"'))),
  ).toBe("unknown-element");
});

test("an element of GML 3 is wrong in a file that says it is GML 2, at the root and below it", async () => {
  const head = `xmlns="http://www.opengis.net/gml" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://www.opengis.net/gml http://schemas.opengis.net/gml/2.1.2/gml.xsd"`;
  const inside = (member: string) =>
    `<MultiGeometry ${head} srsName="a"><geometryMember>${member}</geometryMember></MultiGeometry>`;
  expect(await problemsOf(inside("<Point><coordinates>1,2</coordinates></Point>"))).toEqual([]);
  for (const xml of [`<MultiCurve ${head}/>`, inside("<MultiCurve/>")])
    expect(await problemsOf(xml)).toMatchObject([
      { code: "unknown-element", message: expect.stringMatching(/MultiCurve.*another version/) },
    ]);
});

test("many like ids are told apart, and each is known again", () => {
  const ids = Array.from({ length: 200_000 }, (_, i) => `id.${i % 500}.${Math.floor(i / 500)}`);
  const seen = new HashedSet();
  expect(ids.filter((id) => seen.repeats(id))).toEqual([]);
  expect(ids.filter((id) => !seen.repeats(id))).toEqual([]);
});
