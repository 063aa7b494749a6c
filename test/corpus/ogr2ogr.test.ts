import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { decode, toGeoJSON, type GeoJSONFeature } from "../../src/index.js";
import { corpusFiles, runTool, sharedPath } from "../support/corpus.js";
import { distanceToPaths, pathsOf } from "../support/geojson.js";

type Aspect = "features" | "values" | "coordinates";

/** Where GDAL 3.6 and we differ, and why we are right. A file that is not here must agree in every aspect. */
const DIFFERENCES: [files: string[], aspects: Aspect[], reason: string][] = [
  [
    ["aixm_ElevatedCurve.xml", "aixm_ElevatedSurface.xml", "aixm_VerticalStructure_mix_point_and_line.xml"],
    ["coordinates"],
    "GML's GeodesicString has the interpolation `geodesic`, and AIXM's curves are GML curves by substitution.",
  ],
  [
    ["only_boundedby.gml", "only-boundedby.xml", "getfeatureinfo.xml"],
    ["coordinates"],
    "A feature with nothing but an envelope has that box here, marked as derived. GDAL 3.6 gives it no geometry.",
  ],
  [
    ["wfs_200_multiplelayers.gml"],
    ["coordinates"],
    "A LineString is straight in its own CRS, and GeoJSON's in degrees (RFC 7946, 3.1.1), so a long edge needs points.",
  ],
  [
    ["global_srsDimension_3.gml"],
    ["coordinates"],
    "With no srsName, the larger context gives the CRS (gml:SRSReferenceGroup), and the collection's envelope is 3D.",
  ],
  [
    ["multiple_geometry_fields_srs_detection.gml"],
    ["coordinates"],
    "GeoJSON is on WGS 84 (RFC 7946, 4). GDAL does not transform a layer whose geometries differ in CRS.",
  ],
  [
    ["arcgis-world-wfs.gml", "ionic_wfs.gml"],
    ["coordinates"],
    "A latitude beyond 90 is no position on WGS 84 (RFC 7946, 4), so we give a warning and no geometry.",
  ],
  [
    ["ticket_2349_test_1.gml"],
    ["coordinates"],
    "By the separators of gml:CoordinatesType, a stray comma leaves the tuples unequal. GDAL invents a height of -45.",
  ],
  [
    ["testfmegml.gml", "testfmegml_interleaved.gml"],
    ["coordinates"],
    "No standard settles the order for a short EPSG:4326. We read it east first, as GDAL does but for FME's namespace.",
  ],
  [
    [
      ...["multiple_geom_elements_different_last_element.gml", "multiple_geom_elements_same_last_element.gml"],
      ...["testgeometryelementpath.gml", "more-geoms.xml", "ogr_gml_56.gml", "gmlsubfeature.gml"],
    ],
    ["coordinates"],
    "A GeoJSON feature has one geometry (RFC 7946, 3.2). GDAL keeps only the last; we keep the others as properties.",
  ],
  [
    ["GmlTopo-sample.xml", "sample_gml_face_hole_negative_no.xml"],
    ["features"],
    "GDAL drops the seven faces, whose edges are links.",
  ],
  [
    ["topp-states-gml.xml"],
    ["features", "coordinates"],
    "The root holds ten features. GDAL takes surfaces for features.",
  ],
  [
    ["wfsjointlayer.gml"],
    ["features", "values", "coordinates"],
    "Each member of a wfs:Tuple is a feature with its own id. GDAL joins them.",
  ],
  [
    ["paris_typical_strike_demonstration.xml"],
    ["features"],
    "An OpenLS route holds no GML features. We give it as one, with its instructions nested.",
  ],
  [
    ["pnd.xml", "vbo.xml", "wpl.xml"],
    ["values"],
    "GDAL's own drivers for these formats rewrite values; we keep the file's.",
  ],
  [
    ["replace_nas.xml"],
    ["features", "values", "coordinates"],
    "GDAL's NAS driver adds records for relations and deletions, and passes over the CRS in koordinatenangaben.",
  ],
  [
    ["citygml_compound_crs.gml", "citygml_lod2_713_5322.xml", "lod4_building_v2.gml"],
    ["coordinates"],
    "GDAL writes no solid or TIN as GeoJSON. Those that it can read are compared below.",
  ],
  [["ogr.xml"], ["values"], "GDAL overwrites the property gml_id with the feature's id. We keep both."],
];

/** The files of which GDAL writes no feature, with the number that each holds. */
const UNREAD: Record<string, number> = {
  "empty.gml": 0,
  "empty_nas.xml": 0,
  "EmptyFeatureCollection.xml": 0,
  "NumberOfFeatures.xml": 0,
  "link_to_immediate_child.gml": 1,
  "ElevPt_JGD2024.xml": 1,
  "testfeaturepropertylist2.xml": 4,
  "lod2_buildings_v3.gml": 100,
};

const folder = mkdtempSync(join(tmpdir(), "aerogml-ogr-"));
const files = corpusFiles().filter(
  ({ name, wellFormed }) => wellFormed && /^(gdal|openlayers|citygml4j)\/.*\.(gml|xml)$/.test(name),
);

// GDAL is to find PROJ's database, but none of the grids that happen to be installed.
beforeAll(() => {
  symlinkSync(join(process.env.PROJ_DATA ?? "/usr/share/proj", "proj.db"), join(folder, "proj.db"));
  vi.stubEnv("PROJ_DATA", folder);
});
afterAll(() => rmSync(folder, { recursive: true }));

/** GDAL writes a .gfs file beside its input, so it gets a copy. Neither side gets a schema, or the network. */
function copyOf(path: string) {
  const copy = join(mkdtempSync(join(folder, "file-")), basename(path));
  cpSync(path, copy);
  return copy;
}

function readWithGdal(path: string): GeoJSONFeature[] {
  // Its registry has local descriptions of the Czech and the Japanese format, but only URLs for some others.
  const registry = /ruian|jpfgd/.test(path) ? "" : " -oo REGISTRY=none";
  const options = `-f GeoJSONSeq -skipfailures -lco COORDINATE_PRECISION=9 -oo DOWNLOAD_SCHEMA=NO${registry}`;
  const config =
    "--config GML_FIELDTYPES ALWAYS_STRING --config OGR_ARC_STEPSIZE 0.5 --config GML_SKIP_RESOLVE_ELEMS ALL";
  const { stdout } = runTool("ogr2ogr", [...`${options} ${config}`.split(" "), "/vsistdout/", copyOf(path)]);
  return stdout.split("\n").flatMap((line) => (line.includes("{") ? JSON.parse(line.slice(line.indexOf("{"))) : []));
}

/** GDAL flattens nested properties, and types some values even with no schema. */
function leavesOf(value: unknown): string[] {
  if (typeof value === "object") return Object.values(value ?? {}).flatMap(leavesOf);
  const text = String(value).trim().replace(/\s+/g, " ");
  return text === "" ? [] : [Number.isNaN(Number(text)) ? text : String(Number(text))];
}

function missingValues(theirs: GeoJSONFeature, ours: GeoJSONFeature) {
  const all = new Set(leavesOf([ours.id ?? "", ours.properties]));
  return Object.entries(theirs.properties).flatMap(([key, value]) => {
    // GDAL gives a second geometry as the text of its positions, and we as GeoJSON.
    if (key === "pos" || key === "posList") return [];
    const same = ours.properties[key];
    const pool = typeof same === "string" && !Array.isArray(value) && key !== "fid" ? new Set(leavesOf(same)) : all;
    return leavesOf(value).flatMap((leaf) => (pool.has(leaf) ? [] : `${key}=${leaf}`));
  });
}

/** The farthest that a vertex of either lies from the other's outline. */
function separation(theirs: GeoJSONFeature, ours: GeoJSONFeature, plane: boolean) {
  const [a, b] = [pathsOf(theirs.geometry), pathsOf(ours.geometry)];
  const farthest = (from: number[][][], to: number[][][]) => {
    const positions = from.flat();
    const sample = positions.filter((_, i) => i % Math.ceil(positions.length / 200) === 0);
    return Math.max(0, ...sample.map((position) => distanceToPaths(position, to, plane)));
  };
  return Math.max(farthest(a, b), farthest(b, a));
}

test.for(files)("$name agrees with ogr2ogr", async ({ name, path }) => {
  const theirs = readWithGdal(path);
  let plane = false;
  const { features } = await toGeoJSON(decode(readFileSync(path)), {
    onDiagnostic: ({ code }) => (plane ||= code === "coordinates-untransformed"),
  });
  expect(theirs.length === 0 ? features.length : undefined).toBe(UNREAD[basename(name)]);
  if (theirs.length === 0) return;
  const found = new Map<Aspect, string>();
  if (theirs.length !== features.length) found.set("features", `${theirs.length} against our ${features.length}`);
  // GDAL gives its features layer by layer, so each is paired with the most similar of ours that is left.
  const left = [...features];
  for (const feature of theirs) {
    const missing = left.map((ours) => missingValues(feature, ours));
    const fewest = Math.min(...missing.map(({ length }) => length));
    const [best] = left
      .map((ours, i) => ({ i, distance: missing[i].length === fewest ? separation(feature, ours, plane) : NaN }))
      .filter(({ distance }) => !Number.isNaN(distance))
      .sort((a, b) => a.distance - b.distance || 0);
    if (!best) break;
    if (fewest > 0) found.set("values", missing[best.i].join(", "));
    if (best.distance > (plane ? 1e-6 : 1)) found.set("coordinates", `${best.distance} apart`);
    left.splice(best.i, 1);
  }
  const listed = DIFFERENCES.filter(([names]) => names.includes(basename(name))).flatMap(([, aspects]) => aspects);
  expect([...found.keys()].sort(), JSON.stringify([...found])).toEqual([...new Set(listed)].sort());
});

test.each([
  ["gdal/gml/citygml_compound_crs.gml", "Building"],
  ["citygml4j/lod4_building_v2.gml", "ReliefFeature"],
])("%s: the %s has the faces that ogrinfo gives", async (name, type) => {
  const path = sharedPath("corpus", name);
  const wkt = /^ {2}(?:POLYHEDRALSURFACE|TIN) Z (.*)/m.exec(runTool("ogrinfo", ["-q", copyOf(path), type]).stdout)![1];
  const theirs = wkt.split(/\)+,\(+/).map((ring) => ring.split(",").map((text) => text.match(/[\d.]+/g)!.map(Number)));
  const { features } = await toGeoJSON(decode(readFileSync(path)), { types: [type], keepCrs: true });
  const corners = (ring: number[][]) => ring.map((position) => position.map((n) => n.toPrecision(11)).join()).sort();
  expect(pathsOf(features[0].geometry).map(corners)).toEqual(theirs.map(corners));
});
