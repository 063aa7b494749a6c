import { DataSet, decode } from "../../src/index.js";

const tag = (name: string, value: string | number | undefined) =>
  value === undefined ? "" : `<${name}>${value}</${name}>`;

/** A `Uid` from `R1`, or from `R1#7` with a `mid`. */
export function uid(key: string, element = "AseUid") {
  const [id, mid] = key.split("#");
  return `<${element}${mid ? ` mid="${mid}"` : ""}><codeType>R</codeType><codeId>${id}</codeId></${element}>`;
}

export const level = (side: string, value: number, uom = "FL", code = "STD") =>
  tag(`codeDistVer${side}`, code) + tag(`valDistVer${side}`, value) + tag(`uomDistVer${side}`, uom);
export const levels = (lower: number, upper: number) => level("Upper", upper) + level("Lower", lower);
export const ase = (key: string, body = levels(50, 200)) => `<Ase>${uid(key)}${body}</Ase>`;

export function position(x: number, y: number, suffix = "") {
  const text = (degrees: number, digits: number, sides: string) =>
    Math.abs(degrees)
      .toFixed(6)
      .padStart(digits + 7, "0") + sides[degrees < 0 ? 1 : 0];
  return tag(`geoLat${suffix}`, text(y, 2, "NS")) + tag(`geoLong${suffix}`, text(x, 3, "EW"));
}

export const avx = (type: string, x: number, y: number, more = "", datum = "WGE") =>
  `<Avx>${tag("codeType", type)}${position(x, y)}${tag("codeDatum", datum)}${more}</Avx>`;
export const arc = (x: number, y: number, km?: number) =>
  position(x, y, "Arc") + tag("valRadiusArc", km) + tag("uomRadiusArc", km && "KM");
export const fnt = (name: string, x: number, y: number) =>
  avx("FNT", x, y).replace("<Avx>", `<Avx><GbrUid>${tag("txtName", name)}</GbrUid>`);
export const circle = (x: number, y: number, radius: number, uom = "KM") =>
  `<Circle>${position(x, y, "Cen")}<codeDatum>WGE</codeDatum>${tag("valRadius", radius)}${tag("uomRadius", uom)}</Circle>`;
export const abd = (key: string, ...vertices: string[]) =>
  `<Abd><AbdUid>${uid(key)}</AbdUid>\n${vertices.join("\n")}\n</Abd>`;

/** An `Abd` between two meridians, from the equator to 1° north. */
export const box = (key: string, west: number, east: number) =>
  abd(key, avx("RHL", west, 0), avx("RHL", east, 0), avx("RHL", east, 1), avx("RHL", west, 1));

export const acr = (key: string, km: number, ...vertices: string[]) =>
  `<Acr><AcrUid>${uid(key)}</AcrUid>${tag("valWidth", km)}<uomWidth>KM</uomWidth>${vertices.join("")}</Acr>`;
export const sameExtent = (key: string, other: string) =>
  `<Adg><AdgUid>${uid(key)}</AdgUid>${uid(other, "AseUidSameExtent")}</Adg>`;

/** Steps as in `SUBTR R2`. */
export function adg(key: string, base: string, ...steps: string[]) {
  const rest = steps.map((step) => tag("codeOpr", step.split(" ")[0]) + uid(step.split(" ")[1], "AseUidComponent"));
  return `<Adg><AdgUid>${uid(key)}</AdgUid>${uid(base, "AseUidBase")}${rest.join("")}</Adg>`;
}

export function gbr(name: string, ...points: number[][]) {
  const vertices = points.map(([x, y], i) => avx(i < points.length - 1 ? "GRC" : "END", x, y).replaceAll("Avx", "Gbv"));
  return `<Gbr><GbrUid>${tag("txtName", name)}</GbrUid><codeType>ST</codeType>${vertices.join("")}</Gbr>`;
}

export const snapshot = (members: string[], root = "AIXM-Snapshot") =>
  `<${root} version="4.5" origin="test" created="2026-01-01T00:00:00Z" effective="2026-02-01T00:00:00Z">\n${members.join("\n")}\n</${root}>`;

/** A data set with a file for each list of members. */
export const snapshots = (...files: string[][]) =>
  new DataSet(files.map((members, i) => decode(snapshot(members), { file: `${i}.xml` })));

/** One airspace of each form, with every kind of vertex. */
export const EVERY_FORM = [
  ase(
    "EDGES",
    `<txtName>Côte d’Azur</txtName><codeClass>D</codeClass><codeActivity>GLIDER</codeActivity>${level("Upper", 95)}${level("Lower", 0, "FT", "HEI")}<txtRmk>A &amp; B</txtRmk>`,
  ),
  abd(
    "EDGES",
    fnt("RIVER", 10, 50),
    avx("RHL", 11, 50),
    avx("CCA", 11.5, 50.5, arc(11, 50.7, 42)),
    avx("ABE", 11.5, 50.9, arc(10.8, 51.3)),
    avx("CWA", 10, 51, arc(9, 50.7)),
    avx("GRC", 10, 50.409),
  ),
  gbr("RIVER", [12, 50], [11, 50], [10.5, 49.9], [10, 50], [9, 50]),
  ase("DISC"),
  abd("DISC", circle(0.5, 0.5, 20)),
  ase("BOX"),
  box("BOX", 0, 1),
  ase("LANE"),
  acr("LANE", 10, avx("GRC", 0, 0), avx("END", 1, 0)),
  ase("HOLED", ""),
  adg("HOLED", "BOX", "SUBTR DISC", "UNION LANE"),
  ase("ABOVE", levels(200, 300)),
  sameExtent("ABOVE", "HOLED"),
];
