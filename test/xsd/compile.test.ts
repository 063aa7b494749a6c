import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { checkModel, vocabularyOf } from "../../src/entries/xsd.js";
import { decode, encode, type DataObject } from "../../src/index.js";
import { APP, compile, modelOf, xsd } from "./support.js";

const schemaOf = (body: string) => modelOf(body).schemas[0];
const sequence = (body: string) => `<xs:sequence>${body}</xs:sequence>`;

describe("components", () => {
  test("groups are inlined, and anonymous types are named after their place", () => {
    const { types } = schemaOf(`
      <xs:group name="G">${sequence('<xs:element name="b" type="xs:int" minOccurs="0"/>')}</xs:group>
      <xs:attributeGroup name="A"><xs:attribute name="k" use="required"/><xs:anyAttribute namespace="##other"/></xs:attributeGroup>
      <xs:complexType name="T"><xs:sequence>
        <xs:element name="a" form="unqualified" nillable="true"><xs:simpleType><xs:list itemType="xs:double"/></xs:simpleType></xs:element>
        <xs:group ref="G"/><xs:element name="never" minOccurs="0" maxOccurs="0"/><xs:group ref="G" maxOccurs="unbounded"/>
      </xs:sequence><xs:attributeGroup ref="A"/></xs:complexType>`);
    const b = { name: "b", type: "xs:int", min: 0 };
    expect(types).toEqual({
      "T.a": { simple: true, list: "xs:double" },
      T: {
        content: {
          sequence: [{ name: "a", namespace: "", type: "T.a", nillable: true }, b, { sequence: [b], max: -1 }],
        },
        attributes: [{ name: "k", use: "required" }],
        anyAttribute: { except: [APP, ""], process: "strict" },
      },
    });
  });

  test("a substitute with no type has its head's, and a restriction of text builds on the base's", () => {
    const { elements, types } = schemaOf(`
      <xs:element name="tail" substitutionGroup="head"/><xs:element name="head" type="M" abstract="true"/>
      <xs:complexType name="M"><xs:simpleContent><xs:extension base="xs:decimal"/></xs:simpleContent></xs:complexType>
      <xs:complexType name="N"><xs:simpleContent><xs:restriction base="M"><xs:minInclusive value="0"/></xs:restriction></xs:simpleContent></xs:complexType>`);
    expect(elements.tail).toEqual({ type: "M", substitutes: "head" });
    expect(types["N.text"]).toEqual({ simple: true, base: "xs:decimal", facets: { minInclusive: "0" } });
  });

  test("an element's anonymous type may extend the type that holds it", () => {
    const inner = '<xs:complexType><xs:complexContent><xs:extension base="T"/></xs:complexContent></xs:complexType>';
    const { types } = schemaOf(
      `<xs:complexType name="T">${sequence(`<xs:element name="e">${inner}</xs:element>`)}</xs:complexType>`,
    );
    expect(types["T.e"]).toEqual({ base: "T" });
  });

  test("__proto__ and constructor are ordinary names", () => {
    const model = modelOf('<xs:element name="__proto__" type="constructor"/><xs:complexType name="constructor"/>');
    const { root } = decode(`<__proto__ xmlns="${APP}"/>`, { schemas: [JSON.parse(JSON.stringify(model))] });
    expect(root.dataType.name).toBe("constructor");
  });
});

describe("files", () => {
  test("includes may be circular, and one with no namespace takes the includer's", () => {
    const { model, diagnostics } = compile({
      "s/a.xsd": xsd('<xs:include schemaLocation="parts/b%20c.xsd"/><xs:element name="a" type="B"/>'),
      "s/parts/b c.xsd": xsd(
        '<xs:include schemaLocation="../a.xsd"/><xs:simpleType name="B"><xs:list itemType="C"/></xs:simpleType><xs:simpleType name="C"><xs:restriction base="xs:int"/></xs:simpleType>',
        "",
      ),
    });
    expect(diagnostics).toEqual([]);
    expect(model.schemas.map(({ namespace, types }) => [namespace, types.B])).toEqual([
      [APP, { simple: true, list: "C" }],
    ]);
  });

  test("a redefinition builds on the original, and replaces it everywhere", () => {
    const { model } = compile({
      "a.xsd": xsd(`<xs:redefine schemaLocation="b.xsd">
        <xs:complexType name="T"><xs:complexContent><xs:extension base="T">${sequence('<xs:element name="y" type="T"/>')}</xs:extension></xs:complexContent></xs:complexType>
        <xs:group name="G">${sequence('<xs:group ref="G"/><xs:element name="x2"/>')}</xs:group></xs:redefine>`),
      "b.xsd": xsd(`<xs:element name="e" type="T"/><xs:complexType name="T"><xs:group ref="G"/></xs:complexType>
        <xs:group name="G">${sequence('<xs:element name="x1"/>')}</xs:group>`),
    });
    const { dataType } = decode(`<e xmlns="${APP}"/>`, { schemas: [model] }).root;
    expect(dataType.properties.map(({ name }) => name)).toEqual(["x1", "x2", "y"]);
    expect(dataType.property("y")!.type).toBe(dataType);
  });

  test("a catalog maps URLs and namespaces, by the longest match and through further catalogs", () => {
    const catalog = (body: string) => `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${body}</catalog>`;
    const { model, diagnostics } = compile(
      {
        "a.xsd": xsd(
          '<xs:import namespace="urn:b" schemaLocation="http://example.org/v1/b.xsd"/><xs:import namespace="urn:c"/>',
        ),
        "cat/one.xml": catalog(`<rewriteURI uriStartString="http://example.org/" rewritePrefix="wrong/"/>
          <rewriteSystem systemIdStartString="http://example.org/v1/" rewritePrefix="../copies/"/><nextCatalog catalog="two.xml"/>`),
        "cat/two.xml": catalog(
          '<nextCatalog catalog="one.xml"/><group xml:base="../copies/"><uri name="urn:c" uri="c.xsd"/></group>',
        ),
        "copies/b.xsd": xsd("", 'targetNamespace="urn:b"'),
        "copies/c.xsd": xsd("", 'targetNamespace="urn:c"'),
      },
      ["cat/one.xml"],
    );
    expect(diagnostics).toEqual([]);
    expect(model.schemas.map(({ namespace }) => namespace)).toEqual([APP, "urn:b", "urn:c"]);
  });

  test("GML's groups, and both names of XLink's, need no XSD", () => {
    const { model, diagnostics } = compile({
      "a.xsd":
        xsd(`<xs:import namespace="http://www.opengis.net/gml/3.2" schemaLocation="http://schemas.opengis.net/gml/3.2.1/gml.xsd"/>
        <xs:element name="Road"><xs:complexType xmlns:g="http://www.opengis.net/gml/3.2" xmlns:x="http://www.w3.org/1999/xlink">
          <xs:group ref="g:StandardObjectProperties"/><xs:attributeGroup ref="g:AssociationAttributeGroup"/>
          <xs:attributeGroup ref="x:arcLink"/></xs:complexType></xs:element>`),
    });
    expect(diagnostics).toEqual([]);
    expect(model.schemas).toHaveLength(1);
    const road = vocabularyOf(model).create("Road", { name: ["A1"], href: "#r", from: "here" });
    expect(encode(road)).toMatch(/xlink:href="#r" xlink:from="here">\s*<gml:name>A1<\/gml:name>/);
  });

  test("an import that is not found is one located warning, and its types are generic", () => {
    const { model, diagnostics } = compile({
      "a.xsd": xsd(`<xs:import namespace="urn:b" schemaLocation="http://example.org/b.xsd"/>
        <xs:element name="e"><xs:complexType xmlns:b="urn:b"><xs:complexContent><xs:extension base="b:Base">
        ${sequence('<xs:element name="n" type="xs:int"/><xs:element name="m" type="b:M"/>')}</xs:extension></xs:complexContent></xs:complexType></xs:element>`),
    });
    expect(diagnostics).toMatchObject([
      { code: "schema-not-found", severity: "warning", file: "a.xsd", line: 2, column: 1 },
    ]);
    const document = decode(`<e xmlns="${APP}"><x xmlns="urn:b">1</x><n>2</n><m>3</m></e>`, { schemas: [model] });
    expect(["x", "n", "m"].map((name) => document.root.get(name))).toEqual(["1", 2, "3"]);
    expect(document.diagnostics).toEqual([]);
  });
});

describe("bad schemas", () => {
  test.each([
    ['<xs:element name="e" type="Nowhere"/>', "schema-unresolved", "error"],
    ['<xs:element name="e" type="no:T"/>', "schema-unresolved", "error"],
    ['<xs:element name="e"/><xs:element name="e"/>', "schema-duplicate", "warning"],
    ['<xs:complexType name="T"><xs:assert test="a"/></xs:complexType>', "schema-unsupported", "warning"],
    ['<xs:attribute name="a" type="T"/><xs:complexType name="T"/>', "schema-invalid", "error"],
  ])("%s gives a diagnostic", (body, code, severity) => {
    expect(compile({ "a.xsd": xsd(body) }).diagnostics).toMatchObject([{ code, severity, file: "a.xsd", line: 2 }]);
  });

  const chain = (count: number, link: (n: number) => string) =>
    Array.from({ length: count }, (_, n) => link(n)).join("");
  const twice = (n: number) => `<xs:group name="G${n + 1}">${sequence(`<xs:group ref="G${n}"/>`.repeat(2))}</xs:group>`;
  const derived = (n: number, base: number) =>
    `<xs:simpleType name="T${n}"><xs:restriction base="T${base}"/></xs:simpleType>`;

  test.each([
    ["a type that derives from itself", derived(1, 2) + derived(2, 1), "schema-circular"],
    ["a union of itself", '<xs:simpleType name="U"><xs:union memberTypes="U"/></xs:simpleType>', "schema-circular"],
    ["a group in itself", `<xs:group name="G">${sequence('<xs:group ref="G"/>')}</xs:group>`, "schema-circular"],
    ["a substitute for itself", '<xs:element name="e" substitutionGroup="e"/>', "schema-circular"],
    [
      "groups that double",
      `<xs:group name="G0">${sequence('<xs:element name="e"/>')}</xs:group>${chain(60, twice)}`,
      "schema-too-large",
    ],
    ["a long chain upwards", chain(5000, (n) => derived(n, n + 1)), "schema-too-large"],
    ["a long chain downwards", chain(5000, (n) => derived(n + 1, n)), "schema-too-large"],
    ["a count that is none", `<xs:group name="G"><xs:sequence maxOccurs="many"/></xs:group>`, "schema-invalid"],
  ])("%s is refused with its place", (_, body, code) => {
    expect(() => modelOf(body)).toThrow(new RegExp(`^app.xsd:2:\\d+: error ${code}`));
  });

  test("a file that is missing, or is no XSD, is refused", () => {
    expect(() => compile({ "a.xsd": undefined as never })).toThrow("a.xsd: error schema-not-found");
    expect(() => compile({ "a.xsd": "<html/>" })).toThrow(/^a.xsd:1:1: error/);
  });
});

describe("the stored model", () => {
  const stored = () => JSON.parse(readFileSync("test/fixtures/model-v1.json", "utf8"));

  test("of version 1 opens", async () => {
    const xml = `<Pond xmlns="${APP}" xmlns:gml="http://www.opengis.net/gml/3.2" gml:id="p"><depth uom="m">1.50</depth><use>FISH</use></Pond>`;
    const document = decode(xml, { schemas: [await checkModel(stored())] });
    expect(document.features.map((pond: DataObject) => [pond.get("depth"), pond.get("use")])).toEqual([
      [{ value: 1.5, uom: "m" }, ["FISH"]],
    ]);
    expect(document.diagnostics).toEqual([]);
  });

  test("is refused with the path of its damage", async () => {
    const model = stored();
    model.schemas[0].types.PondType.content.sequence[1].max = "unbounded";
    await expect(checkModel(model, "m.json")).rejects.toThrow(
      "m.json: error model-unreadable: at /schemas/0/types/PondType/content/sequence/1/max: must be integer",
    );
    await expect(checkModel({ ...model, version: 2 })).rejects.toThrow("upgrade");
  });
});
