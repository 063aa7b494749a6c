import { describe, expect, it } from "vitest";
import { aixm511, decode, encode, encodeToBytes } from "../../src/index.js";
import { airspaceWith, collectionOf, sampleText } from "../support/fixtures.js";

const SAMPLE = sampleText("airspaces.xml");

function edited(xml: string, edit: (slice, document) => void): string {
  const document = decode(xml);
  edit(document.features[1].get("timeSlice")[0], document);
  return encode(document);
}

describe.each([
  ["LF", "\n"],
  ["CRLF", "\r\n"],
])("an edit of a file with %s", (_, eol) => {
  const xml = SAMPLE.replaceAll("\n", eol);
  const margin = `${eol}          `;
  const name = "<aixm:name>KESTREL CTR</aixm:name>";

  it("changes only its own element", () => {
    expect(edited(xml, (slice) => slice.set("name", "A & B"))).toBe(xml.replace("KESTREL CTR", "A &amp; B"));
  });

  it("puts a new element in schema order, on a line of its own", () => {
    const added = `<aixm:localType>X</aixm:localType>${margin}${name}`;
    expect(edited(xml, (slice) => slice.set("localType", "X"))).toBe(xml.replace(name, added));
  });

  it("removes an element with its line", () => {
    expect(edited(xml, (slice) => slice.set("name", undefined))).toBe(xml.replace(margin + name, ""));
  });

  it("declares a namespace where it is first needed", () => {
    const nil = '<aixm:name xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true"/>';
    expect(edited(xml, (slice) => slice.set("name", null))).toBe(xml.replace(name, nil));
  });

  it("indents a new object like its neighbours", () => {
    const lines = ["<aixm:annotation>", '  <aixm:Note gml:id="n"/>', "</aixm:annotation>"];
    expect(edited(xml, (slice) => slice.add("annotation", { id: "n" }))).toBe(
      xml.replace("</aixm:geometryComponent>", `$&${lines.map((line) => margin + line).join("")}`),
    );
  });

  it("keeps the comments around a member that is removed", () => {
    const result = edited(xml, (_, { root, features }) => root.set("hasMember", features.toSpliced(1, 1)));
    expect(result).toBe(xml.replace(/(round the aerodrome\. -->)[^]*?<\/message:hasMember>/, "$1"));
  });
});

it.each(["]]>", `"'`, "</script>", "a\r\nb\tc", " \u{1f6e9} ", "&amp;"])(
  "gives back %j, as text and as an attribute",
  (text) => {
    const document = decode(collectionOf('<app:Mast gml:id="m" note="">\n<app:label>x</app:label></app:Mast>'));
    for (const name of ["label", "note"]) document.features[0].set(name, text);
    for (const reformat of [false, true]) {
      const [mast] = decode(encode(document, { reformat })).features;
      expect([mast.get("label"), mast.get("note")]).toEqual([text, text]);
    }
  },
);

it("writes a character that the file's encoding lacks as a reference", () => {
  const xml = `<?xml version="1.0" encoding="ISO-8859-1"?>${airspaceWith("<aixm:name>X</aixm:name>")}`;
  for (const input of [xml, Buffer.from(xml, "latin1")]) {
    const document = decode(input);
    document.root.get("timeSlice")[0].set("name", "\u00c9\u0141");
    expect(Buffer.from(encodeToBytes(document)).toString("latin1")).toMatch(/>\u00c9&#(321|x141);</);
  }
});

it("reformats layout only, and leaves mixed content and lexical forms alone", () => {
  const xml = "<!--a--><r><?p x?><v> 1.50 </v><m>one <b>two</b> </m><e><!--c--></e><k>a<![CDATA[<]]></k></r>";
  const lines = ["<?p x?>", "<v> 1.50 </v>", "<m>one <b>two</b> </m>", "<e><!--c--></e>", "<k>a&lt;</k>"];
  expect(encode(decode(xml), { reformat: true })).toBe(`<!--a-->\n<r>\n  ${lines.join("\n  ")}\n</r>\n`);
});

it("writes one object as a document, with the namespaces that it inherits", () => {
  const { root, diagnostics } = decode(encode(decode(SAMPLE).features[1]));
  expect([root.get("timeSlice")[0].get("name"), diagnostics]).toEqual(["KESTREL CTR", []]);
});

it("uses the document's own prefixes for what is added, even where ours mean something else", () => {
  const xml = airspaceWith("").replaceAll("aixm:", "a:").replace("xmlns:aixm=", 'xmlns:aixm="urn:other" xmlns:a=');
  const document = decode(xml);
  document.root.get("timeSlice")[0].add("annotation", aixm511.create("Note", { id: "n", purpose: "REMARK" }));
  expect(encode(document)).toContain(
    '<a:annotation><a:Note gml:id="n"><a:purpose>REMARK</a:purpose></a:Note></a:annotation>',
  );
});
