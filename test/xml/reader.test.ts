import { describe, expect, test } from "vitest";
import { readXml, XmlReader, type SplitPolicy } from "../../src/xml/index.js";
import { decode } from "../../src/index.js";
import { latin1, opening, outcome, utf8 } from "./support.js";

describe("parts", () => {
  const text = '<?xml version="1.0"?>\r\n<!--a--><r k="é">\r\n\t<m>😀</m><m/> x<?p q?></r >\n<!--z-->';

  test.each([0, 1, 7])("have their text, lead, place and bytes (chunks of %i)", (chunkSize) => {
    const { parts, prolog, text: joined } = outcome(text, opening(1), chunkSize);
    expect(prolog).toEqual({ declaration: { version: "1.0" }, before: [{ kind: "comment", text: "a" }] });
    expect(parts.map((part) => [part.kind, part.text, part.line, part.column])).toEqual([
      ["open", '<r k="é">', 2, 9],
      ["member", "<m>😀</m>", 3, 2],
      ["member", "<m/>", 3, 10],
      ["close", "</r >", 3, 23],
    ]);
    expect(parts.slice(1).map((part) => part.leadContent())).toEqual([
      ["\n\t"],
      [],
      [" x", { kind: "instruction", target: "p", text: "q" }],
    ]);
    for (const part of parts) {
      expect(Buffer.from(text).toString("utf8", part.offset, part.offset + part.length)).toBe(part.text);
    }
    expect(joined).toBe(text);
  });

  test("keep their places after one of 70 MB", () => {
    const text = `<r><m>${"x".repeat(70e6)}</m>${"\n <m>y</m>".repeat(20_000)}</r>`;
    const { parts } = outcome(text, opening(1), 1 << 16);
    expect([parts.length, parts[1].length]).toEqual([20_003, 70e6 + 7]);
    expect(parts.at(-2)).toMatchObject({ text: "<m>y</m>", line: 20_001, column: 2, offset: text.length - 12 });
  });

  test("give the spans and positions of their elements", () => {
    const tape = readXml("\n <a b='>'> <c/><!--<x>-->\r\n<d>😀</d><e/> </a>");
    const elements = [0, ...tape.content(0, (child) => child).filter((item) => typeof item === "number")];
    expect(elements.map((element) => Object.values(tape.position(element)))).toEqual([
      [2, 2],
      [2, 12],
      [3, 1],
      [3, 9],
    ]);
    const edges = ["leadStart", "start", "contentStart", "tailStart", "contentEnd", "end"] as const;
    expect(edges.map((edge) => tape[edge](0))).toEqual([0, 2, 11, 43, 44, 48]);
    expect(edges.map((edge) => tape[edge](elements[2]))).toEqual([16, 28, 31, 31, 35, 39]);
  });

  test("give their ids and identifiers, undecoded", () => {
    const find = (inner: string) => {
      const xml = `<r xmlns:id="u" xmlns:p="http://www.opengis.net/gml" p:id="0"><!--<a fid="no"/>-->${inner}</r>`;
      const { dataNode } = decode(xml).root;
      const keys: string[] = [];
      dataNode.visitKeys((kind, value) => keys.push(`${kind} ${value}`));
      return [dataNode.decoded, ...keys.slice(1)];
    };
    const plain = `<a p:id = '1' valid="no"> id="no" <p:identifier fid="2"> k </p:identifier><p:identifier/></a>`;
    expect(find(plain)).toEqual([false, "id 1", "identifier k", "id 2", "identifier "]);
    const escaped = '<a gid="&#65;"><p:identifier>a<![CDATA[b]]></p:identifier></a>';
    expect(find(escaped)).toEqual([false, "id A", "identifier ab"]);
  });

  test("keep their names when a stream has ever new ones", () => {
    const members = Array.from({ length: 25_000 }, (_, i) => `<p:m${i} p:a${i}="${i}"/>`);
    const { parts } = outcome(`<r xmlns:p="u">${members.join("")}</r>`, opening(1), 5000);
    const misnamed = parts.slice(1, -1).filter((part, i) => {
      const { name, attributes } = part.tree();
      return name.local !== `m${i}` || name.namespace !== "u" || attributes[0].name.local !== `a${i}`;
    });
    expect([parts.length, misnamed.length]).toEqual([25_002, 0]);
  });

  test("keep their places across many blocks", () => {
    const { parts } = outcome(`<r>${"\r\n<é/> <é/>".repeat(9000)}</r>`, opening(1), 999);
    const misplaced = parts
      .slice(1, -1)
      .filter(({ line, column }, i) => line !== 2 + (i >> 1) || column !== 1 + (i % 2) * 5);
    expect([parts.length, misplaced.length]).toEqual([18_002, 0]);
  });

  test("come as soon as they are whole", () => {
    const kinds: string[] = [];
    new XmlReader(opening(1), (part) => kinds.push(part.kind)).push(utf8("<r><a>1</a><b>"));
    expect(kinds).toEqual(["open", "member"]);
  });

  test.each([0, 1000])("let a policy see 64 KiB ahead and no further (chunks of %i)", (chunkSize) => {
    const policy: SplitPolicy<string> = {
      roleOf: ({ children }) => children.map(({ name }) => name.namespace).join(),
      opens: () => false,
    };
    const xml = `<r><a xmlns="1"><x/></a>${" ".repeat(60_000)}<b xmlns="2"/>${" ".repeat(9000)}<c xmlns="3"/></r>`;
    expect(outcome(xml, policy, chunkSize).parts[0]).toMatchObject({ role: "1,2" });
  });
});

describe("refusals", () => {
  test.each([
    ["", "not-xml", 1, 1, /empty/],
    [" \n", "not-xml", 1, 1, /empty/],
    ['\n{"type":"Feature"}', "not-xml", 2, 1, /JSON/],
    ["<!doctype HTML>\n<p>", "not-xml", 1, 1, /HTML/],
    ["<html lang=en>", "not-xml", 1, 1, /HTML/],
    ["404 Not Found", "not-xml", 1, 1, /text that starts with "404 Not Found"/],
    ["\x1f\x8b\x08\0", "not-xml", 1, 1, /gzip/],
    ["PK\x03\x04", "not-xml", 1, 1, /zip/],
    ["<r>\n<a>", "xml-cut-short", 2, 4, /before <\/a>/],
    ['<r a="1', "xml-cut-short", 1, 8, /inside an attribute/],
    ["<r/><!-- ", "xml-cut-short", 1, 10, /inside a comment/],
    ["<r>\xc3", "xml-cut-short", 1, 4, /inside a character/],
    ['<?xml version="1.0"?>', "xml-cut-short", 1, 22, /before any element/],
    ["<r><a><b></a></b></r>", "xml-malformed", 1, 10, /expected <\/b>, but found <\/a>/],
    ["<r/>\n<r/>", "xml-malformed", 2, 1, /one root/],
    ['<r a="1" a="2"/>', "xml-malformed", 1, 10, /repeated/],
    ["<r>A & B</r>", "xml-malformed", 1, 6, /&amp;/],
    ["<r>&nbsp;</r>", "xml-malformed", 1, 4, /"nbsp" is not declared/],
    ["<r>&#27;</r>", "xml-malformed", 1, 4, /&#27;/],
    ["<r>\x1b</r>", "xml-malformed", 1, 4, /U\+001B/],
    ["<r>]]></r>", "xml-malformed", 1, 4, /]]>/],
    ["<r><!-- -- --></r>", "xml-malformed", 1, 9, /"--"/],
    ['<!DOCTYPE r [<!ENTITY a "&a;">]><r>&a;</r>', "xml-malformed", 1, 36, /itself/],
    ['<?xml version="1.0" encoding="klingon"?><r/>', "encoding-unknown", 1, 1, /klingon/],
  ])("%j is %s", (input, code, line, column, message) => {
    for (const chunkSize of [0, 1]) {
      const { error } = outcome(latin1(input), opening(1), chunkSize, { file: "f.xml" });
      expect(error).toMatchObject({ code, line, column, file: "f.xml", message: expect.stringMatching(message) });
    }
  });

  test("the path counts siblings of one name, and the parts before the fault have come", () => {
    const { error, parts } = outcome("<r><m/><n/><m><a/><a>&</a></m></r>", opening(1), 100);
    expect([error?.path, parts.length]).toEqual(["/r/m[2]/a[2]", 3]);
  });

  test("a string with half a surrogate pair is refused", () => {
    expect(outcome("<r>\ud800</r>", opening(0)).error).toMatchObject({
      column: 4,
      message: expect.stringMatching(/U\+D800/),
    });
  });
});

describe("limits", () => {
  const laughs = (text: string) =>
    `<!DOCTYPE r [<!ENTITY e0 "${text}">${Array.from({ length: 30 }, (_, i) => `<!ENTITY e${i + 1} "&e${i};&e${i};">`).join("")}]>`;

  test.each([
    ["maxDepth", "<a>".repeat(257)],
    ["maxDepth", `<!DOCTYPE a [<!ENTITY e "<a><a/></a>">]>${"<a>".repeat(255)}&e;`],
    ["maxAttributes", `<a ${Array.from({ length: 10_001 }, (_, i) => `a${i}=""`).join(" ")}/>`],
    ["maxEntityText", `${laughs("ha")}<r>&e30;</r>`],
    ["maxEntityText", `${laughs("")}<r a="&e30;"/>`],
    ["maxEntityText", `<!DOCTYPE r [<!ATTLIST a b CDATA "${"x".repeat(1e5)}">]><r>${"<a/>".repeat(101)}</r>`],
  ])("%s holds by default (%#)", (option, xml) => {
    expect(outcome(xml, opening(1)).error).toMatchObject({
      code: "limit-exceeded",
      message: expect.stringContaining(option),
    });
  });

  test("input just at a limit is read", () => {
    expect(
      outcome("<a b='' c=''><a/></a>", opening(0), 0, { limits: { maxDepth: 2, maxAttributes: 2, maxBytes: 21 } })
        .error,
    ).toBeUndefined();
  });

  test("maxBytes bounds a whole document, but only each member of a stream", () => {
    const options = { limits: { maxBytes: 20 } };
    const many = `<r>${"<a/>".repeat(50)}</r>`;
    expect(outcome(many, opening(1), 0, options).error?.code).toBe("limit-exceeded");
    expect(outcome(many, opening(1), 9, options).error).toBeUndefined();
    expect(outcome(`<r>\n<a>${"x".repeat(50)}`, opening(1), 9, options).error).toMatchObject({
      code: "limit-exceeded",
      line: 2,
    });
  });
});

test.each([
  ['\n\n<?xml version="1.0"?><r/>', "declaration-misplaced", 3, 1],
  ['<r><a :srsName="x"/><a :srsName="y"/></r>', "name-malformed", 1, 7],
  ["<r><gml:Point/></r>", "prefix-undeclared", 1, 5],
  ["<r>\n<xmlns:foo/></r>", "namespace-misused", 2, 1],
  ['<r xmlns:a=""/>', "namespace-misused", 1, 1],
  ['<r xmlns:a="u" xmlns:b="u" a:x="" b:x=""/>', "namespace-misused", 1, 1],
  ['<!DOCTYPE r [<!ENTITY x SYSTEM "x.txt">]>\n<r>&x;</r>', "entity-unread", 2, 4],
  ['<?xml version="1.0"?>\n<!DOCTYPE r SYSTEM "r.dtd"><r/>', "entity-unread", 2, 1],
  ['<!DOCTYPE r [<!ENTITY % p SYSTEM "p.dtd">%p;]><r/>', "entity-unread", 1, 1],
])("%j is read with one warning", (xml, code, line, column) => {
  expect(outcome(xml, opening(1))).toMatchObject({
    error: undefined,
    warnings: [{ code, line, column, severity: "warning" }],
  });
});
