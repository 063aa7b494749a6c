import { execFileSync } from "node:child_process";
import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { afterEach, describe, expect, test, vi } from "vitest";
import { convert, DataSet, decode, toGeoJSON, toJSON, type Diagnostic, UnreadableFilesError } from "../../src/index.js";
import { openDataSet, writeFile } from "../../src/node/index.js";
import { useFiles } from "../input/support.js";
import { collectionOf, sampleText } from "../support/fixtures.js";

const saved = useFiles();
const [AIRSPACES, ROADS] = [sampleText("airspaces.xml"), sampleText("roads.gml")];
const MAST = '{"type":"Feature","properties":{"label":"North"},"geometry":{"type":"Point","coordinates":[8.5,50]}}';
const notes = ({ diagnostics }: DataSet) => diagnostics.map(({ code, file }) => `${code} ${file.split("/").at(-1)}`);
afterEach(() => void vi.unstubAllEnvs());

describe("openDataSet", () => {
  test("gives a data set that answers queries, and finds a file's schema", async () => {
    const data = await openDataSet(["samples/airspaces.xml", pathToFileURL("samples/roads.gml")]);
    expect(data).toBeInstanceOf(DataSet);
    expect(data.airspaces({ altitude: "FL150" }).map(({ designator }) => designator)).toEqual(["XXKE1"]);
    expect(data.feature("mill-lane")?.stateAt()?.get("lanes")).toBe(2);
  });

  test("warns of a schema beside the file that cannot be read", async () => {
    truncateSync(saved("huge/roads.xsd", ""), 65e6);
    const data = await openDataSet(saved("huge/roads.gml", ROADS));
    expect(notes(data)).toEqual(["schema-not-found roads.xsd"]);
    expect(data.feature("mill-lane")?.stateAt()?.get("lanes")).toBe("2");
  });

  test("passes over what a folder holds besides data", async () => {
    const folder = dirname(saved("mixed/a.xml", AIRSPACES));
    for (const name of ["._a.xml", ".b.xml", ".git/c.xml", "d.txt", "e.json"]) saved(`mixed/${name}`, "{}");
    execFileSync("mkfifo", [saved("mixed/pipe.xml")]);
    symlinkSync(folder, saved("mixed/round"));
    symlinkSync("a.xml", saved("mixed/same.xml"));
    const data = await openDataSet(folder);
    expect(data.features()).toHaveLength(6);
    expect(notes(data)).toEqual(
      [".b.xml", "d.txt", "e.json", "pipe.xml", "same.xml"].map((name) => `file-skipped ${name}`),
    );
  });

  test("names every file that cannot be read, or goes on without them", async () => {
    const folder = dirname(saved("broken/b.xml", AIRSPACES));
    saved("broken/a.xml", "<a>");
    saved("broken/c.json", '{"format":"aerogml"');
    symlinkSync("nowhere", saved("broken/d.xml"));
    const paths = [folder, saved("missing.xml")];
    const error = await openDataSet(paths).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(UnreadableFilesError);
    expect(notes(error).map((note) => note.split(" ")[1])).toEqual(["a.xml", "c.json", "d.xml", "missing.xml"]);
    const data = await openDataSet(paths, { skipUnreadable: true });
    expect([data.features().length, notes(data)]).toEqual([6, notes(error)]);
  });

  test("blames a temporary folder that cannot be written, also when it skips files", async () => {
    const [path, folder] = [saved("a.gz", gzipSync(ROADS)), saved("no/temporary")];
    vi.stubEnv("TMPDIR", folder);
    const opening = openDataSet([path, "samples/airspaces.xml"], { skipUnreadable: true });
    await expect(opening).rejects.toMatchObject({ code: "write-failed", diagnostic: { file: folder } });
  });

  test("leaves no name in the temporary folder, even while it is open", async () => {
    const folder = dirname(saved("temporary/none"));
    vi.stubEnv("TMPDIR", folder);
    const data = await openDataSet(saved("b.gz", gzipSync(ROADS)));
    expect([readdirSync(folder), data.features().length]).toEqual([[], 2]);
    data.close();
  });

  test.each([
    ["shorter", "<a/>"],
    ["longer", `${ROADS}\n`],
    ["of the same size", ROADS.replace("Mill", "Hill")],
  ])("refuses a file that is rewritten between reads, %s", async (_, text) => {
    const path = saved("input.xml", ROADS);
    utimesSync(path, 1000, 1000);
    const data = await openDataSet(path);
    writeFileSync(path, text);
    expect(() => data.documents).toThrow(/input.xml.*input-changed/);
  });

  test.each([
    ["a collection", `{"features":[${MAST}],"type":"FeatureCollection"}`],
    ["a sequence", `\x1e${MAST}\n`],
  ])("reads GeoJSON as %s", async (_, text) => {
    const { features } = await toGeoJSON(await openDataSet(saved("masts.data", text)));
    expect(features).toMatchObject([{ properties: { label: "North" }, geometry: { coordinates: [8.5, 50] } }]);
    await expect(openDataSet(saved("masts.data"), { geojson: false })).rejects.toThrow("masts.data");
  });

  // A point on the equator and the zone's central meridian; and the meridian of Paris, at 2.33722917° east.
  test.each([
    ["EPSG:32632", [500000, 0], 9, []],
    ["EPSG:4807", [0, 47], 2.337, []],
    ["EPSG:32632", [8.5, 50], 8.5, ["geojson-crs-ignored mast.json"]],
  ])("reads GeoJSON with the crs %s and the numbers %j", async (crs, position, longitude, said) => {
    const data = await openDataSet(saved("mast.json", MAST.replace("8.5,50", position.join())), { crs });
    expect(notes(data)).toEqual(said);
    const [{ geometry }] = (await toGeoJSON(data)).features;
    expect(geometry).toMatchObject({ coordinates: [expect.closeTo(longitude, 2), expect.any(Number)] });
  });

  test("reads a large JSON form a member at a time, and gives its faults no line", async () => {
    const masts = Array.from(
      { length: 500 },
      (_, n) => `<app:Mast gml:id="m${n}"><gml:name unit="x">${"a".repeat(1e4)}</gml:name></app:Mast>`,
    );
    const path = saved("large.json", JSON.stringify(toJSON(decode(collectionOf(...masts)))));
    const data = await openDataSet(path, { limits: { maxBytes: 4e6 } });
    const told: Diagnostic[] = [];
    expect((await toGeoJSON(data, { onDiagnostic: (each) => told.push(each) })).features).toHaveLength(500);
    expect(told.filter(({ code }) => code === "unknown-attribute").map(({ file, line }) => [file, line])).toEqual(
      Array(500).fill([path, 0]),
    );
  });

  test("reads nothing once it is closed", async () => {
    const data = await openDataSet("samples/airspaces.xml");
    data.close();
    expect(() => data.documents).toThrow("the data set is closed");
  });

  test.each([
    [() => openDataSet(7 as never), "argument-invalid"],
    [() => openDataSet([]), "argument-invalid"],
    [() => openDataSet("samples", { skipUnredable: true } as never), "skipUnreadable"],
    [() => openDataSet("samples", { limits: { maxByte: 1 } } as never), "maxBytes"],
    [() => openDataSet("samples", { crs: "EPSG:0" }), "a known CRS"],
    [() => openDataSet("samples", { signal: AbortSignal.abort(new Error("stopped")) }), "stopped"],
    [() => DataSet.open("samples/roads.gml" as never), "a Blob"],
    [() => DataSet.open([new Uint8Array(1)] as never), "a Blob"],
    [() => writeFile(saved("x"), 7 as never), "argument-invalid"],
    [() => writeFile(saved("x"), [7] as never), "argument-invalid"],
  ])("%s rejects", (call, message) => expect(call()).rejects.toThrow(message));
});

test("DataSet.open takes an XSD among the blobs as the schema", async () => {
  const data = await DataSet.open([new File([ROADS], "roads.gml"), new File([sampleText("roads.xsd")], "roads.xsd")]);
  expect(data.feature("mill-lane")?.stateAt()?.get("lanes")).toBe(2);
});

describe("writeFile", () => {
  test("writes text and bytes in their order, and keeps the old file's mode", async () => {
    const path = saved("pieces.txt", "old");
    chmodSync(path, 0o640);
    await writeFile(path, ["ä", Buffer.from("b"), "c".repeat(3e5), "d"]);
    expect([readFileSync(path, "utf8"), statSync(path).mode & 0o777]).toEqual([`äb${"c".repeat(3e5)}d`, 0o640]);
  });

  test("shows nothing until the end, and leaves the old file whole after a failure", async () => {
    const path = saved("failing/out.txt", "old");
    const state = () => [readdirSync(dirname(path)), readFileSync(path, "utf8")];
    function* pieces() {
      yield Buffer.from("new");
      expect(state()).toEqual([["out.txt"], "old"]);
      throw new Error("broken");
    }
    await expect(writeFile(path, pieces())).rejects.toThrow("broken");
    await expect(writeFile(path, "new", { signal: AbortSignal.abort() })).rejects.toThrow("abort");
    expect(state()).toEqual([["out.txt"], "old"]);
  });

  test("does not replace a read-only file", async () => {
    const path = saved("read-only.txt", "old");
    chmodSync(path, 0o444);
    await expect(writeFile(path, "new")).rejects.toThrow("write-failed: cannot write it: it is read-only");
    expect(readFileSync(path, "utf8")).toBe("old");
  });

  test("writes through a symbolic link, also to a file that is not there yet", async () => {
    symlinkSync("target.txt", saved("link.txt"));
    for (const text of ["one", "two"]) {
      await writeFile(saved("link.txt"), text);
      expect([lstatSync(saved("link.txt")).isSymbolicLink(), readFileSync(saved("target.txt"), "utf8")]).toEqual([
        true,
        text,
      ]);
    }
  });
});

test.each([false, true])("a large file is copied whole, with reuseBuffer %s", async (reuseBuffer) => {
  const text = `<a>${Array.from({ length: 1e5 }, (_, i) => `<b>${i}</b>`).join("")}</a>`;
  const pieces: Uint8Array[] = [];
  for await (const piece of convert(await openDataSet(saved("in.xml", text)), { to: "xml", reuseBuffer }))
    pieces.push(reuseBuffer ? piece.slice() : piece);
  expect(Buffer.concat(pieces).toString() === text).toBe(true);
});
