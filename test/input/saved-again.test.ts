import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { compileSchemas } from "../../src/entries/xsd.js";
import { decode, encodeToBytes, fromJSON, toGeoJSON, toJSON } from "../../src/index.js";
import { useCli } from "../support/cli.js";
import { sampleText } from "../support/fixtures.js";
import { featuresIn, useFiles } from "./support.js";

const aerogml = useCli();
const saved = useFiles();

const NAME = "M\u00fchlenweg";
const ROADS = sampleText("roads.gml").replace("Mill Lane", NAME);
const SAMPLES = { "roads.gml": ROADS, "airspaces.xml": sampleText("airspaces.xml").replace("KESTREL FIELD", NAME) };

const declaring = (encoding: string, text: string) => text.replace('encoding="UTF-8"', `encoding="${encoding}"`);
const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");

type Saving = (text: string) => Buffer;

/** Ways to save any text. */
const AS_TEXT: Record<string, Saving> = {
  "a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  "CR alone": (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "tabs, and spaces at the ends of lines": (text) => Buffer.from(text.replaceAll("  ", "\t").replaceAll("\n", " \n")),
  "blank lines at both ends": (text) => Buffer.from(`\r\n\r\n${text}\n\n`),
  "no line breaks": (text) => Buffer.from(text.replace(/\n */g, " ").trim()),
  "Notepad's Unicode": utf16,
  "Notepad's Unicode, big-endian": (text) => utf16(text).swap16(),
};

const AS_XML: Record<string, Saving> = {
  ...AS_TEXT,
  "declared UTF-16": (text) => utf16(declaring("UTF-16", text)),
  "UTF-8 that says it is UTF-16": (text) => Buffer.from(declaring("utf-16", text)),
  "ISO-8859-1": (text) => Buffer.from(declaring("ISO-8859-1", text), "latin1"),
  "Windows-1252": (text) => Buffer.from(declaring("windows-1252", text), "latin1"),
  "Notepad's ANSI, which still says UTF-8": (text) => Buffer.from(text, "latin1"),
  "no declaration": (text) => Buffer.from(text.replace(/^<\?xml.*\n/, "")),
  "single quotes": (text) => Buffer.from(text.replaceAll('"', "'")),
  "character references": (text) => Buffer.from(text.replace("\u00fc", "&#252;")),
};

describe.each(Object.entries(SAMPLES))("%s", (name, text) => {
  const clean = toGeoJSON(decode(text));

  test.each(Object.entries(AS_XML))("with %s converts alike, and is written back as it was", async (_, save) => {
    const document = decode(save(text));
    expect(JSON.stringify(await clean)).toContain(NAME);
    expect(await toGeoJSON(document)).toEqual(await clean);
    expect(Buffer.from(encodeToBytes(document)).equals(save(text))).toBe(true);
  });

  test.each(Object.entries(AS_TEXT))("in the JSON form with %s converts alike", async (_, save) => {
    expect(await toGeoJSON(fromJSON(save(JSON.stringify(toJSON(decode(text)), undefined, 2))))).toEqual(await clean);
  });
});

test.each(Object.entries(AS_XML))("an XSD and a catalog with %s give the same model", (_, save) => {
  const catalog =
    '<?xml version="1.0" encoding="UTF-8"?>\n<catalog>\n  <uri name="urn:roads" uri="r\u00fc.xsd"/>\n</catalog>\n';
  const files = { "catalog.xml": catalog, "r\u00fc.xsd": sampleText("roads.xsd") };
  const modelOf = (saving: Saving) =>
    compileSchemas(["urn:roads"], { catalogs: ["catalog.xml"], load: (name) => files[name] && saving(files[name]) })
      .model;
  expect(modelOf(save)).toEqual(modelOf(Buffer.from));
  expect(Object.keys(modelOf(save).schemas[0].elements)).toEqual(["Road"]);
});

test("the command line reads each of them alike: plain, as JSON, in a .gz and in a .zip", () => {
  const schema = saved("schema/roads.xsd", utf16(sampleText("roads.xsd")));
  const json = aerogml(["convert", "-", "--schema", schema, "--to", "json"], ROADS).stdout;
  const contents = [
    ...Object.values(AS_XML).map((save) => save(ROADS)),
    ...Object.values(AS_TEXT).map((save) => save(json)),
  ];
  contents.forEach((bytes, i) => {
    saved(`all/${i}.gml`, bytes);
    saved(`all/${i}.GML.gz`, gzipSync(bytes));
  });
  saved("all/Roads.ZIP", zipSync(Object.fromEntries(contents.map((bytes, i) => [`New folder\\${i}.gml`, bytes]))));
  const features = featuresIn(aerogml(["convert", saved("all"), "--schema", schema, "--to", "geojsonseq"]).stdout);
  expect(features[0].properties).toMatchObject({ label: NAME, lanes: 2 });
  expect(features).toEqual(
    Array(3 * contents.length)
      .fill(features.slice(0, 2))
      .flat(),
  );
});
