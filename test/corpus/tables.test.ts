import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import {
  AerogmlError,
  createCrsTable,
  csvTables,
  DataSet,
  decode,
  fromGeoJSON,
  summarize,
  toGeoJSON,
} from "../../src/index.js";
import { convert, openDataSet, writeFile, writeTables } from "../../src/node/index.js";
import { useFolder } from "../support/cli.js";
import { corpusFiles, sharedPath } from "../support/corpus.js";

const inFolder = useFolder();
const quiet = { onDiagnostic: () => {} };
const run = (command, ...args) => execFileSync(command, args, { encoding: "utf8", maxBuffer: 1 << 28 });
const sql = (path, query) => JSON.parse(run("sqlite3", "-json", path, query) || "[]");

/** For each file, GDAL's count of each layer and what its validator says. Debian's Python has the bindings. */
function readByGdal(paths) {
  const script = `
import json, sys
from osgeo import gdal, ogr
from osgeo_utils.samples import validate_gpkg
gdal.PushErrorHandler("CPLQuietErrorHandler")
def read(path):
    data = ogr.Open(path)
    counts = {layer.GetName(): sum(1 for _ in layer) for layer in data} if data else {}
    faults = validate_gpkg.check(path, abort_at_first_error=False, extra_checks=True, warning_as_error=True) if path.endswith(".gpkg") else []
    return {"counts": counts, "faults": [str(fault) for fault in faults]}
print(json.dumps([read(path) for path in sys.argv[1:]]))`;
  return JSON.parse(run(process.env.GDAL_PYTHON ?? "/usr/bin/python3", "-c", script, ...paths));
}

describe("Donlon's baseline", () => {
  const path = inFolder("donlon.gpkg");
  let data, features;
  beforeAll(async () => {
    data = await openDataSet(sharedPath("corpus", "donlon-2025", "baseline"), quiet);
    ({ features } = await summarize(data));
    await writeFile(path, convert(data, { to: "gpkg" }));
    return () => data.close();
  });

  test("is a valid GeoPackage with a layer for each type", () => {
    expect(readByGdal([path])).toEqual([{ counts: features, faults: [] }]);
  });

  test("has spatial indexes that SQLite finds sound, and that GDAL keeps up", () => {
    const indexes = sql(path, "SELECT name FROM sqlite_master WHERE sql LIKE 'CREATE VIRTUAL%'");
    const checks = sql(path, indexes.map(({ name }) => `SELECT rtreecheck('${name}') AS said`).join(" UNION ALL "));
    expect(checks).toEqual(indexes.map(() => ({ said: "ok" })));
    const count = (...filter) =>
      run("ogrinfo", "-so", path, "DesignatedPoint", ...filter).match(/Feature Count: (\d+)/)[1];
    const inBox = "ST_X(geom) BETWEEN -36 AND -28 AND ST_Y(geom) BETWEEN 48 AND 55";
    expect(Number(count("-where", inBox))).toBeGreaterThan(3);
    expect(count("-spat", "-36", "48", "-28", "55")).toBe(count("-where", inBox));
    const copy = inFolder("edited.gpkg");
    run("cp", path, copy);
    run("ogrinfo", copy, "-sql", `DELETE FROM DesignatedPoint WHERE ${inBox}`);
    const left = sql(
      copy,
      "SELECT count(*) AS count, rtreecheck('rtree_DesignatedPoint_geom') AS said FROM rtree_DesignatedPoint_geom",
    );
    expect(left).toEqual([{ count: features.DesignatedPoint - count("-where", inBox), said: "ok" }]);
  });

  test("answers plain SQL", () => {
    const high = sql(path, "SELECT name FROM Airspace WHERE lower_ft > 10000");
    expect(high).toContainEqual({ name: "YORK NEW UIR" });
    const vors = sql(path, "SELECT designator, frequency FROM Navaid WHERE type LIKE 'VOR%'");
    expect(vors).toContainEqual({ designator: "KAV", frequency: 115 });
    expect(vors.filter(({ frequency }) => !(frequency >= 108 && frequency < 118))).toEqual([]);
  });

  test("is CSV that GDAL reads with every feature", async () => {
    await writeTables(inFolder("csv"), await csvTables(data));
    const files = readdirSync(inFolder("csv")).map((name) => inFolder("csv", name));
    expect(Object.assign({}, ...readByGdal(files).map(({ counts }) => counts))).toEqual(features);
  });
});

test("every file that converts is a valid GeoPackage with all its features", async () => {
  const written = [];
  for (const { name: file } of corpusFiles().filter(({ name }) => !name.includes("donlon-2025/baseline"))) {
    const path = inFolder(`${written.length}.gpkg`);
    try {
      const document = decode(readFileSync(sharedPath("corpus", file)), quiet);
      await writeFile(path, convert(document, { to: "gpkg" }));
      const types = new DataSet([document]).features().map(({ featureType }) => featureType);
      const counts = [...new Set(types)].map((type) => types.filter((each) => each === type).length);
      written.push({ file, path, counts: counts.sort() });
    } catch (error) {
      if (!(error instanceof AerogmlError) || error.code === "write-failed") throw error;
    }
  }
  expect(written.length).toBeGreaterThan(700);
  const read = readByGdal(written.map(({ path }) => path));
  const actual = read.map(({ counts, faults }, i) => ({
    file: written[i].file,
    counts: Object.values(counts).sort(),
    faults,
  }));
  expect(actual).toEqual(written.map(({ file, counts }) => ({ file, counts, faults: [] })));
});

test.each([
  ["+proj=utm +zone=32 +ellps=intl +towgs84=-87,-98,-121", "Transverse_Mercator"],
  ["+proj=lcc +lat_0=46 +lat_1=44 +lat_2=49 +lon_0=3 +x_0=700000 +ellps=GRS80 +units=us-ft", "Conic_2SP"],
  ["+proj=lcc +lat_0=46 +lat_1=46 +k_0=0.999 +pm=paris +ellps=GRS80", "PROJ4"],
  ["+proj=laea +lat_0=52 +lon_0=10 +y_0=3210000 +ellps=GRS80", "Azimuthal"],
  ["+proj=aea +lat_0=30 +lat_1=43 +lat_2=62 +lon_0=10 +ellps=GRS80", "Albers"],
  ["+proj=sterea +lat_0=52 +lon_0=5 +k=0.9999 +ellps=bessel +towgs84=565,50,465,-0.4,0.3,-1.9,4", "Oblique"],
  ["+proj=cass +lat_0=52 +lon_0=13 +ellps=bessel +towgs84=598,73,418 +units=ft", "PROJ4"],
  ["+proj=longlat +ellps=intl +towgs84=-87,-98,-121 +pm=paris", "GEOGCS"],
])("GDAL finds the place from the WKT of %s", async (definition, mark) => {
  const crsTable = createCrsTable().register("site", definition);
  const mast = fromGeoJSON({ type: "Feature", properties: {}, geometry: { type: "Point", coordinates: [9, 50] } });
  const path = inFolder("site.gpkg");
  await writeFile(path, convert(mast, { to: "gpkg", targetCrs: "site", crsTable }));
  expect(sql(path, "SELECT definition FROM gpkg_spatial_ref_sys WHERE srs_name = 'site'")[0].definition).toContain(
    mark,
  );
  const back = JSON.parse(run("ogr2ogr", "-f", "GeoJSON", "-t_srs", "EPSG:4326", "/vsistdout/", path));
  expect(back.features[0].geometry.coordinates).toEqual([expect.closeTo(9, 6), expect.closeTo(50, 6)]);
});

test("arcs that keep a projected CRS stay arcs", async () => {
  const arc = "<gml:Arc><gml:posList>500100 0 500000 100 499900 0</gml:posList></gml:Arc>";
  const chord = "<gml:LineStringSegment><gml:posList>499900 0 500100 0</gml:posList></gml:LineStringSegment>";
  const curve = `<gml:Curve><gml:segments>${arc}${chord}</gml:segments></gml:Curve>`;
  const document = decode(
    `<Plot xmlns:gml="http://www.opengis.net/gml/3.2" gml:id="p"><at><gml:Polygon srsName="EPSG:25832"><gml:exterior><gml:Ring><gml:curveMember>${curve}</gml:curveMember></gml:Ring></gml:exterior></gml:Polygon></at></Plot>`,
  );
  const path = inFolder("arcs.gpkg");
  await writeFile(path, convert(document, { to: "gpkg", keepCrs: true }));
  expect(readByGdal([path])).toEqual([{ counts: { Plot: 1 }, faults: [] }]);
  const listing = run("ogrinfo", path, "Plot");
  expect(listing).toContain("ETRS89 / UTM zone 32N");
  expect(listing.replace(/\.0\b|(?<=\d)\.\d{9,}/g, "")).toMatch(
    /CURVEPOLYGON \(COMPOUNDCURVE \(CIRCULARSTRING \(500100 0,500000 100,499900 0\),\(499900 0,500100 0\)\)\)/,
  );
  expect((await toGeoJSON(document, { keepCrs: true })).features[0].geometry?.type).toBe("Polygon");
});
