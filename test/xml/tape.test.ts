import { expect, test } from "vitest";
import { endTag, escapeAttribute, escapeText, startTag, writeDeclaration, writeMisc } from "../../src/xml/index.js";
import { parsed, type Tree } from "./support.js";

const brief = (item: Tree["content"][number]): unknown =>
  typeof item === "string"
    ? item
    : item.kind === "element"
      ? [item.name.local, ...item.content.map(brief)]
      : writeMisc(item);
const attributes = ({ attributes }: Tree) => attributes.map(({ name, value }) => [name.namespace, name.local, value]);

test.each([
  ["<a>\n <b> </b>\n <!--c--> <d/>\n</a>", ["a", ["b", " "], "<!--c-->", ["d"]]],
  ["<a> <b/> <c/>text</a>", ["a", " ", ["b"], " ", ["c"], "text"]],
  [
    '<a xml:space="preserve"> <b> <c/></b><d xml:space="default"> <e/></d></a>',
    ["a", " ", ["b", " ", ["c"]], ["d", ["e"]]],
  ],
  ["<a>09<!--x--> <!--y-->1.50</a>", ["a", "09", "<!--x-->", " ", "<!--y-->", "1.50"]],
  ["<a>&#220;&amp;lt;<![CDATA[&amp;<]]>\r\n\r&#13;</a>", ["a", "Ü&lt;&amp;<\n\n\r"]],
  ["<a>some long text that ends in ]]</a>", ["a", "some long text that ends in ]]"]],
  ["<a><?p it's  \"odd?></a>", ["a", "<?p it's  \"odd?>"]],
  ["<constructor><__proto__>true</__proto__></constructor>", ["constructor", ["__proto__", "true"]]],
  ['<!DOCTYPE a [<!ENTITY x "1&#38;#60;"><!ENTITY y "&x;&x;"><!ENTITY x "no">]><a>&y;</a>', ["a", "1<1<"]],
  [
    '<!DOCTYPE a [<!ENTITY x "<b>1</b>]]">]><a>&x;> and more and more<!--&x;--></a>',
    ["a", ["b", "1"], "]]> and more and more", "<!--&x;-->"],
  ],
])("%j is parsed", (xml, expected) => {
  expect(brief(parsed(xml))).toEqual(expected);
});

test("names are resolved in their own scope", () => {
  const root = parsed('<a xmlns="1" xmlns:p="2"><p:b xmlns:p="3" p:x="" y=""/>\n<p:b/><b xmlns=""/><gml:c/></a>');
  const children = root.content as Tree[];
  expect([root, ...children].map(({ name }) => name.namespace)).toEqual([
    "1",
    "3",
    "2",
    "",
    "http://www.opengis.net/gml",
  ]);
  expect(attributes(children[0])).toEqual([
    ["http://www.w3.org/2000/xmlns/", "p", "3"],
    ["3", "x", ""],
    ["", "y", ""],
  ]);
  expect(children[1]).toMatchObject({ line: 2, column: 1 });
});

test.each([
  ['<a b=" 1\r\n\t2&#10;" __proto__=\'"\'/>', { b: " 1  2\n", ["__proto__"]: '"' }],
  ['<a :srsName="1"/>', { srsName: "1" }],
  ['<a :b="1" b="2"/>', { ":b": "1", b: "2" }],
  ['<!DOCTYPE a [<!ATTLIST a b CDATA "1" c NMTOKENS "no">]><a c=" x  y "/>', { c: "x y", b: "1" }],
])("the attributes of %j are normalised", (xml, expected) => {
  expect(attributes(parsed(xml))).toEqual(Object.entries(expected).map((entry) => ["", ...entry]));
});

test("what is written reads back unchanged", () => {
  const value = " ]]> </script> \"'&amp; \t\r\n\r\u0085\u2028😀 ";
  const name = { namespace: "", local: "a", prefix: "" };
  const root = parsed(startTag(name, [{ name, value }], false) + escapeText(value) + endTag(name));
  expect([root.attributes[0].value, root.content]).toEqual([value, [value]]);
  expect(writeDeclaration({ standalone: "no", version: "1.0" })).toBe('<?xml version="1.0" standalone="no"?>');
});

test("what XML cannot hold is refused by name", () => {
  expect(() => escapeText("a\x1b[0m")).toThrow(/U\+001B/);
  expect(() => escapeAttribute("\udc00")).toThrow(/U\+DC00/);
  expect(() => writeMisc({ kind: "comment", text: "a-" })).toThrow(/comment/);
  expect(() => writeMisc({ kind: "instruction", target: "p", text: "?>" })).toThrow(/instruction/);
});
