import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import sqlite from "node-sqlite3-wasm";
import papa from "papaparse";
import { describe, expect, test } from "vitest";
import { convert, csvTables, decode, summarize, toGeoJSON } from "../../src/index.js";
import { convert as convertInNode, openDataSet, writeFile, writeTables } from "../../src/node/index.js";
import { useFolder } from "../support/cli.js";
import { aixm, link, message, object, volume } from "./aixm.js";
import { collection, convert as exported, envelope, line, multiSurface, point, polygon, textOf } from "./support.js";

const inFolder = useFolder();
const sample = () => decode(readFileSync("samples/airspaces.xml"), { file: "airspaces.xml" });
const rowOf = async (content, options = {}) => (await exported(content, { flat: true, ...options })).properties;
const SQUARE = "0 0 1 0 1 1 0 1 0 0";

describe("a flat row", () => {
  test.each([
    ["a nested value", "<a><b>1</b><c><d>2</d></c></a>", { a_b: "1", a_c_d: "2" }],
    ["a measure", '<h uom="ft">12.5</h>', { h: 12.5, h_uom: "ft" }],
    ["a measure that is no number", '<h uom="ft">UNL</h>', { h_text: "UNL", h_uom: "ft" }],
    ["repeated values", "<n>1</n><n>2</n>", { n: "1; 2" }],
    ["repeated objects", "<p><x>1</x><y>2</y></p><p><x>3</x></p>", { p: "x: 1, y: 2; 3" }],
    ["empty and nil values", '<a/><b xsi:nil="true"/>', {}],
    ["two paths of one name", "<a_b>1</a_b><a><b>2</b></a>", { a_b: "1", a_b_2: "2" }],
    ["a second geometry", `<geom>${line("0 0 1 1")}</geom><label>${point("1 2")}</label>`, { label: "POINT (1 2)" }],
  ])("%s", async (_, content, cells) => expect(await rowOf(content)).toEqual({ featureType: "Thing", ...cells }));

  test("a link gives the target's id and name", async () => {
    const row = await rowOf(['<to xlink:href="#t1"/><lost xlink:href="#x" xlink:title="X"/>', "<name>Mill</name>"]);
    expect(row).toEqual({ featureType: "Thing", to: "t1", to_name: "Mill", lost: "#x", lost_name: "X" });
  });

  test("select chooses and orders columns, keeps units, and warns of a slip", async () => {
    const { properties, diagnostics } = await exported('<a>1</a><h uom="m">2</h><b>3</b>', { select: ["b", "h", "z"] });
    expect(Object.entries(properties).slice(1)).toEqual([
      ["b", "3"],
      ["h", 2],
      ["h_uom", "m"],
    ]);
    expect(diagnostics).toMatchObject([{ code: "name-absent", message: expect.stringContaining('"z"') }]);
  });

  test("a navaid has its equipment's frequency and channel, and a runway its aerodrome", async () => {
    const equipment = (id) => object("navaidEquipment", "NavaidComponent", link("theNavaidEquipment", id));
    const document = message(
      aixm("Navaid", "n", equipment("g") + equipment("l") + equipment("d")),
      aixm("Runway", "r", link("associatedAirportHeliport", "h")),
      aixm("Glidepath", "g", '<a:frequency uom="MHZ">331.4</a:frequency>'),
      aixm("Localizer", "l", '<a:frequency uom="MHZ">109.1</a:frequency>'),
      aixm("DME", "d", "<a:channel>28X</a:channel>"),
      aixm("AirportHeliport", "h", "<a:designator>XAAA</a:designator>"),
    );
    const [navaid, runway] = (await toGeoJSON(document, { flat: true })).features;
    expect(navaid.properties).toMatchObject({ frequency: 109.1, frequency_uom: "MHZ", channel: "28X" });
    expect(runway.properties).toMatchObject({
      associatedAirportHeliport: "h",
      associatedAirportHeliport_name: "XAAA",
      aerodrome: "XAAA",
    });
  });

  describe("of an airspace", () => {
    const sheet =
      "<a:timeReference>UTC</a:timeReference><a:day>MON</a:day><a:startTime>08:00</a:startTime><a:endTime>16:00</a:endTime>";
    const document = () =>
      message(
        aixm(
          "Airspace",
          "x",
          object("class", "AirspaceLayerClass", "<a:classification>D</a:classification>") +
            volume(
              "BASE",
              1,
              '<a:upperLimit uom="FL">195</a:upperLimit><a:lowerLimit uom="FT">2000</a:lowerLimit><a:lowerLimitReference>SFC</a:lowerLimitReference>',
              SQUARE,
            ) +
            volume(
              "UNION",
              2,
              '<a:upperLimit>UNL</a:upperLimit><a:lowerLimit uom="FL">195</a:lowerLimit>',
              "2 0 3 0 3 1 2 0",
            ) +
            object(
              "activation",
              "AirspaceActivation",
              `${object("timeInterval", "Timesheet", sheet)}<a:activity>GLIDING</a:activity><a:status>ACTIVE</a:status>`,
            ) +
            object(
              "annotation",
              "Note",
              `<a:purpose>REMARK</a:purpose>${object("translatedNote", "LinguisticNote", "<a:note>Call first.</a:note>")}`,
            ),
        ),
        aixm(
          "InformationService",
          "i",
          `<a:name>HERON INFO</a:name>${link("radioCommunication", "c")}${link("clientAirspace", "x")}`,
        ),
        aixm("RadioCommunicationChannel", "c", '<a:frequencyTransmission uom="MHZ">120.5</a:frequencyTransmission>'),
      );

    test("has limits, class, hours and services as people write them", async () => {
      const [{ properties }] = (await toGeoJSON(document(), { flat: true })).features;
      expect(properties).toMatchObject({
        lower: "2000 FT AGL",
        upper: "UNL",
        lower_ft: 2000,
        upper_ft: 99900,
        class: "D",
        activity: "GLIDING",
        hours: "MON 0800-1600",
        annotation: "Call first.",
        services: "HERON INFO",
        frequencies: "120.5",
      });
      expect(Object.values(properties).filter((value) => typeof value === "object")).toEqual([]);
    });

    test("is one for each layer with volumes", async () => {
      const { features } = await toGeoJSON(document(), { flat: true, volumes: true, types: ["Airspace"] });
      expect(
        features.map(({ properties: { lower, upper }, geometry }) => [lower, upper, geometry.coordinates[0].length]),
      ).toEqual([
        ["2000 FT AGL", "FL 195", 5],
        ["FL 195", "UNL", 4],
      ]);
    });
  });
});

describe("other people's GML", () => {
  const links = (name, ...ids) => ids.map((id) => `<${name} xlink:href="#${id}"/>`).join("");
  const sections = [`<axis>${line("0 0 1 1")}</axis>`, `<axis>${line("1 1 2 1")}</axis>`, `<at>${point("0 0")}</at>`];

  test("a feature has the geometry of those that it links to, marked as derived", async () => {
    const { geometry, properties } = await exported([links("link", "t1", "t2") + links("node", "t3"), ...sections]);
    expect(geometry).toEqual({
      type: "MultiLineString",
      coordinates: [
        [
          [0, 0],
          [1, 1],
        ],
        [
          [1, 1],
          [2, 1],
        ],
      ],
    });
    expect(properties.geometrySource).toBe("derived");
  });

  test("also through a sequence, but not through the network that it is in", async () => {
    const { features } = await exported([
      links("link", "t4"),
      ...sections,
      links("part", "t1"),
      links("inNetwork", "t4"),
    ]);
    expect([features[0].geometry?.type, features[5].geometry]).toEqual(["LineString", null]);
  });

  test("a missing section gives no geometry, and says so", async () => {
    const { geometry, codes } = await exported([links("link", "t1", "gone"), ...sections]);
    expect([geometry, codes]).toEqual([null, ["derived-geometry-incomplete"]]);
  });

  test("one with only an envelope has that box", async () => {
    const { geometry, properties } = await exported(`<gml:boundedBy>${envelope("0 0", "2 1")}</gml:boundedBy>`);
    expect(geometry).toEqual({
      type: "Polygon",
      coordinates: [
        [
          [0, 0],
          [2, 0],
          [2, 1],
          [0, 1],
          [0, 0],
        ],
      ],
    });
    expect(properties).toMatchObject({ geometrySource: "derived", boundedBy: { type: "Polygon" } });
  });

  test("geometry chooses among those that the summary lists", async () => {
    const content = `<outline>${polygon(SQUARE)}</outline><entrance>${point("1 0")}</entrance>`;
    expect((await summarize(collection(content))).geometries).toEqual({ Thing: ["outline", "entrance"] });
    const { geometry, properties } = await exported(content, { geometry: "entrance" });
    expect([geometry?.type, properties.outline.type]).toEqual(["Point", "Polygon"]);
    expect((await exported(content, { geometry: "entry" })).codes).toEqual(["geometry-not-chosen", "name-absent"]);
  });

  test("what a file says of itself is in the summary, in memory and on disk", async () => {
    const xml = `<Set xmlns:gml="http://www.opengis.net/gml/3.2" edition="3"><gml:name>Wells</gml:name><about><made>2026-01-02</made></about><member><Well/></member></Set>`;
    writeFileSync(inFolder("set.xml"), xml);
    const data = await openDataSet(inFolder("set.xml"));
    for (const source of [decode(xml), data])
      expect((await summarize(source)).files[0].metadata).toEqual({
        edition: "3",
        name: "Wells",
        about_made: "2026-01-02",
      });
    data.close();
  });
});

describe("CSV", () => {
  test("has WKT, no empty column, and text that stays text", async () => {
    const document = collection(
      `<a>=1+1</a><e/><h uom="m">-2</h><at>${polygon(SQUARE)}</at>`,
      `<a>say "x",&#10;y</a><b>@x</b><at>${point("1 2 3")}</at>`,
    );
    const text = await textOf(document, { to: "csv" });
    expect(papa.parse(text.trimEnd()).data).toEqual([
      ["WKT", "id", "a", "b", "h", "h_uom"],
      ["POLYGON ((0 0,1 0,1 1,0 1,0 0))", "t0", "'=1+1", "", "-2", "m"],
      ["POINT Z (1 2 3)", "t1", 'say "x",\ny', "'@x", "", ""],
    ]);
    expect(text.endsWith("\r\n")).toBe(true);
  });

  test("of several types needs a folder, and a failed write leaves nothing", async () => {
    await expect(textOf(sample(), { to: "csv" })).rejects.toThrow(/holds one type.*Airspace.*folder/);
    const tables = await csvTables(sample());
    await writeTables(inFolder("tables"), tables);
    expect(readdirSync(inFolder("tables"))).toEqual(
      Object.keys((await summarize(sample())).features).map((type) => `${type}.csv`),
    );
    mkdirSync(inFolder("empty"));
    const failing = [
      { featureType: "A", text: ["a"] },
      { featureType: "B", text: [7] },
    ];
    await expect(writeTables(inFolder("empty", "out"), failing)).rejects.toThrow();
    expect(readdirSync(inFolder("empty"))).toEqual([]);
  });
});

describe("a GeoPackage", () => {
  async function query(source, ...statements) {
    const path = inFolder("out.gpkg");
    await writeFile(path, convertInNode(source, { to: "gpkg" }));
    const database = new sqlite.Database(path, { readOnly: true });
    const results = statements.map((sql) => database.all(sql));
    database.close();
    return results;
  }

  test("has typed columns, and one type of geometry where it can", async () => {
    const document = collection(
      `<Geom>x</Geom><at>${polygon(SQUARE)}</at>`,
      `<h uom="m">2</h><id>7</id><at>${multiSurface(polygon(SQUARE))}</at>`,
    );
    const [columns, rows] = await query(
      document,
      "SELECT name, type FROM pragma_table_info('Thing')",
      "SELECT hex(geom) AS geom FROM Thing",
    );
    expect(columns.map(({ name, type }) => `${name} ${type}`).sort()).toEqual(
      ["fid INTEGER", "id TEXT", "geom MULTIPOLYGON", "Geom_2 TEXT", "h REAL", "h_uom TEXT", "id_2 TEXT"].sort(),
    );
    expect(rows[0]).toEqual(rows[1]);
  });

  test("keeps apart the types whose names SQLite would not", async () => {
    const xml = "<Set><member><gpkg_contents/></member><member><Road/></member><member><ROAD/></member></Set>";
    const [tables] = await query(decode(xml), "SELECT table_name, data_type FROM gpkg_contents ORDER BY rowid");
    expect(tables.map(({ table_name }) => table_name)).toEqual(["_gpkg_contents", "Road", "ROAD_2"]);
    expect(tables[0].data_type).toBe("attributes");
  });

  test("comes from the main convert only for a data set of aerogml/node", async () => {
    expect(() => convert(sample(), { to: "gpkg" })).toThrow(/aerogml\/node/);
    const data = await openDataSet("samples/airspaces.xml");
    expect(await textOf(data, { to: "gpkg" })).toMatch(/^SQLite format 3/);
    data.close();
  });
});
