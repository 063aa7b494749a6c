import { readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { describe, expect, test } from "vitest";
import { toJsonSchema } from "../../src/entries/xsd.js";
import { aixm511, decode, encode, encodeToBytes, fromJSON, toJSON } from "../../src/index.js";
import { airspaceWith, NAMESPACES, sampleText } from "../support/fixtures.js";
import { compile } from "../xsd/support.js";

const jsonOf = (xml: string) => JSON.parse(JSON.stringify(toJSON(decode(xml))));
const sliceOf = (json: ReturnType<typeof jsonOf>) => json.root.Airspace.timeSlice[0].AirspaceTimeSlice;
const flat = (xml: string) => xml.replace(/>\s+</g, "><").trim();

test("version 1 opens", () => {
  expect(flat(encode(fromJSON(readFileSync("test/fixtures/json-form-v1.json"))))).toBe(
    flat(`<?xml version="1.0" encoding="UTF-8"?><!-- fictitious -->
    <a:GeoBorder xmlns:a="http://www.aixm.aero/schema/5.1.1" xmlns:g="http://www.opengis.net/gml/3.2" xmlns:i="http://www.w3.org/2001/XMLSchema-instance" g:id="b">
    <a:timeSlice><a:GeoBorderTimeSlice g:id="s"><g:validTime/><!-- why --><a:interpretation>BASELINE</a:interpretation>
    <a:sequenceNumber>01</a:sequenceNumber><a:name i:nil="true"/><a:type i:nil="true" nilReason="unknown"/>
    <a:border><a:Curve g:id="c"><g:segments><g:GeodesicString><g:posList>50.0 8.50 51 9</g:posList></g:GeodesicString>
    <!-- more to come --></g:segments><a:horizontalAccuracy uom="M">5</a:horizontalAccuracy></a:Curve></a:border>
    <x:remark xmlns:x="urn:x" by="me">kept</x:remark></a:GeoBorderTimeSlice></a:timeSlice></a:GeoBorder><?end here?>`),
  );
});

test("keys are local names, repeated properties are lists, and values are typed", () => {
  const json = jsonOf(
    airspaceWith(
      '<aixm:sequenceNumber>2</aixm:sequenceNumber><aixm:name xsi:nil="true"/><aixm:protectedRoute xlink:href="#r"/>',
    ),
  );
  expect(json.root.Airspace.timeSlice).toEqual([
    {
      AirspaceTimeSlice: {
        id: "s",
        validTime: {},
        interpretation: "BASELINE",
        sequenceNumber: 2,
        name: null,
        protectedRoute: { href: "#r" },
      },
    },
  ]);
});

test.each([
  ["elements out of order", airspaceWith("<aixm:name>A</aixm:name><aixm:type>CTR</aixm:type><aixm:name>B</aixm:name>")],
  ["a value that does not fit", airspaceWith("<aixm:sequenceNumber> two </aixm:sequenceNumber>")],
  ["nil with content", airspaceWith('<aixm:type xsi:nil="1"/><aixm:name xsi:nil="true">A</aixm:name>')],
  [
    "a second prefix",
    airspaceWith(
      '<name xmlns="http://www.aixm.aero/schema/5.1.1">A</name><b:designatorICAO xmlns:b="http://www.aixm.aero/schema/5.1.1">NO</b:designatorICAO>',
    ),
  ],
  ["a prefix bound again", airspaceWith('<gml:name xmlns:gml="urn:other">A</gml:name><name>B</name>')],
  ["numbers that JSON lacks", `<gml:pos ${NAMESPACES}>INF -0 NaN 1e999 1.0000000000000000000001</gml:pos>`],
  ["a comment in a value", `<gml:pos ${NAMESPACES}>1<!--a-->0 2<?p q?></gml:pos>`],
  ["lists that repeat", `<app:a ${NAMESPACES}><gml:pos>1 2</gml:pos><gml:pos>3 4</gml:pos></app:a>`],
  ["xsi:type", `<app:a ${NAMESPACES}><app:b xsi:type="gml:LengthType" uom="m">1.50</app:b></app:a>`],
  ["mixed content", "<a>one <b>two</b> three<!--c--><b/></a>"],
  [
    "awkward names",
    '<__proto__ constructor="1" value="2"><__proto__>3</__proto__><value>4</value><toString/></__proto__>',
  ],
  ["awkward text", '<a b="&#10;&quot;">]]&gt; &lt;/script&gt;&#13;</a>'],
  ["an undeclared prefix", '<p:a q:b="1" xlink:href="#a"><p:c/></p:a>'],
  ["stray colons", '<a :srsName="1" b:c:d="2"><e:/></a>'],
  ["a DOCTYPE", '<?xml version="1.0" standalone="yes"?><!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>'],
])("the same XML comes back for %s", (_, xml) => {
  expect(encode(fromJSON(jsonOf(xml)))).toBe(encode(decode(xml), { reformat: true }));
});

test("the encoding comes back", () => {
  const bytes = Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?>\n<a>\u00e9</a>\n', "latin1");
  const wide = Buffer.from('\ufeff<?xml version="1.0" encoding="UTF-16"?>\n<a>\u00e9</a>\n', "utf16le").swap16();
  for (const each of [bytes, wide]) expect(Buffer.from(encodeToBytes(fromJSON(toJSON(decode(each)))))).toEqual(each);
});

test("an object built in code has a JSON form", () => {
  const airspace = aixm511.create("Airspace", { id: "a", timeSlice: [{ id: "s", name: null }] });
  expect(encode(fromJSON(toJSON(airspace)))).toBe(encode(airspace));
});

describe("a hand edit", () => {
  test("wins over a lexical hint", () => {
    const json = jsonOf(`<gml:Point ${NAMESPACES} srsDimension="02"><gml:pos>1.50 2.0</gml:pos></gml:Point>`);
    json.root.Point.srsDimension = 3;
    json.root.Point.pos.value.push(7);
    expect(flat(encode(fromJSON(json)))).toContain('srsDimension="3"><gml:pos>1.5 2 7</gml:pos>');
  });

  test("wins over nil, and a new key goes to its place in the schema's order", () => {
    const json = jsonOf(
      airspaceWith('<!--n--><aixm:name>A</aixm:name><aixm:class xsi:nil="true" nilReason="unknown"/>'),
    );
    const slice = sliceOf(json);
    slice.class[0].AirspaceLayerClass = { id: "c" };
    slice.type = "CTR";
    delete slice.name;
    expect(flat(encode(fromJSON(json)))).toContain(
      '<aixm:type>CTR</aixm:type><aixm:class nilReason="unknown"><aixm:AirspaceLayerClass gml:id="c"/></aixm:class><!--n-->',
    );
  });

  test.each([
    [{ desigantor: "A" }, '/desigantor: AirspaceTimeSlice has no element "desigantor"; did you mean designator?'],
    [{ class: ["C"] }, '/class/0: expected an object for class, found "C"'],
    [{ name: { value: {} } }, "/name/value: expected a string, a number or a boolean, found an object"],
    [{ name: "\u001b[0m" }, "/name: XML cannot hold the character U+001B"],
    [{ "@a b": "1" }, '/@a b: "a b" is not a name that XML allows'],
    [{ "@gml:id": "t" }, "/@gml:id: the attribute id is given twice"],
    [{ "p:a": "1" }, '/p:a: the prefix of "p:a" is not declared'],
    [{ $misc: [{ $comment: "--><a/><!--" }] }, "/$misc/0: a comment cannot hold --"],
    [{ $lexicl: {} }, "did you mean $lexical?"],
    [{ $content: ["text"] }, "/validTime: beside $content its place is not known"],
  ])("%j is refused with its path", (members, message) => {
    const json = jsonOf(airspaceWith(""));
    Object.assign(sliceOf(json), members);
    expect(() => fromJSON(json)).toThrow("error json-invalid: at /root/Airspace/timeSlice/0/AirspaceTimeSlice");
    expect(() => fromJSON(json)).toThrow(message);
  });
});

test.each([
  ['{\n"format": "aerogml",}', "f.json:2:21: error json-malformed: expected a key in double quotes"],
  ['{"a": [1,\r\n NaN]}', 'f.json:2:2: error json-malformed: expected a value, found "NaN]}"'],
  ['{"a": [{}, []]\n "b": 1}', "f.json:2:2: error json-malformed: expected a comma or }"],
  ['{"a": "\\u00e9\\n", "b"', "f.json:1:22: error json-malformed: expected a colon, found the end"],
  [Buffer.from('{\n"caf\xe9": 1}', "latin1"), "f.json:2:5: error json-malformed: the file is not valid utf-8"],
  ['{"type":"FeatureCollection","features":[]}', "json-foreign: this is GeoJSON"],
  ["null", "json-foreign"],
  ['{"format":"aerogml","version":2}', "upgrade"],
  ['{"format":"aerogml","version":1}', "at /root: expected an object, found nothing"],
  ['{"format":"aerogml","version":1,"schemas":["urn:x"],"root":{"a":""}}', "json-schema-missing"],
  ['{"format":"aerogml","version":1,"xml":{"doctype":"<!DOCTYPE a><b>"},"root":{"a":""}}', "at /xml/doctype"],
  [
    '{"format":"aerogml","version":1,"xml":{"declaration":{"encoding":"none"}},"root":{"a":""}}',
    "at /xml/declaration/encoding",
  ],
  [`{"format":"aerogml","version":1,"root":${'{"a":'.repeat(300)}""${"}".repeat(301)}`, "limits.maxDepth"],
])("bad input %# is refused", (text, message) => {
  expect(() => fromJSON(text, { file: "f.json" })).toThrow(message);
});

describe("with an application schema", () => {
  const { model } = compile({ "roads.xsd": sampleText("roads.xsd") });
  const document = decode(sampleText("roads.gml"), { schemas: [model] });

  test("the JSON opens without it", () => {
    expect(encode(fromJSON(JSON.stringify(toJSON(document))))).toBe(encode(document, { reformat: true }));
  });

  test("the generated JSON Schema takes a feature, and refuses a wrong value and a wrong key", () => {
    const check = new Ajv({ strictTypes: false, inlineRefs: false, code: { optimize: false } }).compile(
      toJsonSchema(model),
    );
    const json = toJSON(document.features[0]);
    const changed = (members: object) => ({ ...json, root: { Road: { ...(json.root.Road as object), ...members } } });
    expect([json, changed({ lanes: "two" }), changed({ lane: 2 })].map((each) => check(each))).toEqual([
      true,
      false,
      false,
    ]);
  });
});
