import { transformLine, unknownCrsError, type CrsTable, type NamedCrs } from "../../crs/index.js";
import { AerogmlError, DEFAULT_LIMITS, describeValue, diagnostic, quote } from "../../diagnostics/index.js";
import type { Diagnostic, DiagnosticCode, Reporter } from "../../diagnostics/index.js";
import { XSI } from "../../model/index.js";
import { unambiguousName } from "../edit/keep-srs.js";
import { known } from "../reproject.js";
import { gmlNamespace, type GmlVersion } from "./elements.js";

/** How GeoJSON is written as GML. */
export interface FromGeoJSONOptions {
  /** Default 3.2. */
  readonly version?: GmlVersion;
  /**
   * The CRS to write in. Default that of a `crs` member, or else EPSG:4326. Longitudes and latitudes are transformed
   * into it; numbers that cannot be degrees are taken to be in it already.
   */
  readonly srsName?: string;
  /** @internal The CRS that the numbers are in, if there is no `crs` member. */
  readonly crs?: string;
  /** The element name of the features. Default the collection's `name`, or `Feature`. */
  readonly typeName?: string;
  /** In metres: how far a transformed line may lie from where it runs. Default 1. */
  readonly tolerance?: number;
  /** The CRSs that names stand for. */
  readonly crsTable?: CrsTable;
  /** The name of the input, for diagnostics. */
  readonly file?: string;
  /** Takes each diagnostic, in place of the document's `diagnostics`. */
  readonly onDiagnostic?: Reporter;
}

type Json = Partial<Record<string, unknown>>;

const MULTIPLE: Partial<Record<string, readonly [element: string, member: string]>> = {
  MultiPoint: ["MultiPoint", "pointMember"],
  MultiLineString: ["MultiCurve", "curveMember"],
  MultiPolygon: ["MultiSurface", "surfaceMember"],
  GeometryCollection: ["MultiGeometry", "geometryMember"],
};
const KNOWN_MEMBERS = /^(type|id|name|crs|bbox|features|geometry|properties)$/;
const NOT_IN_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const NOT_IN_NAMES = /[^\w.\-\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02ff\u0370-\u037d\u037f-\u1fff\u3001-\ud7ff]/g;
const LIKE_A_VALUE = /^\s*([+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|true|false)\s*$/;
const DEEPEST = 32;

/** The text of a GML geometry for a geometry, and of a collection for a feature or a collection. */
export function gmlOfGeoJSON(
  value: Json,
  table: CrsTable,
  options: FromGeoJSONOptions,
): { xml: string; diagnostics: Diagnostic[] } {
  const writer = new GeoJSONWriter(value, table, options);
  const gml = ` xmlns:gml="${gmlNamespace(options.version ?? "3.2")}"`;
  const isGeometry = value.type !== "Feature" && value.type !== "FeatureCollection";
  const xml = isGeometry ? writer.geometry(value, "geometry", gml + writer.srsName) : writer.collection(value, gml);
  return { xml: `<?xml version="1.0" encoding="UTF-8"?>\n${xml}\n`, diagnostics: writer.diagnostics };
}

class GeoJSONWriter {
  readonly diagnostics: Diagnostic[] = [];
  readonly #options: FromGeoJSONOptions;
  readonly #from: NamedCrs;
  readonly #to: NamedCrs;
  readonly #ids = new Set<string>();
  readonly #said = new Set<string>();
  #path = "";

  constructor(value: Json, table: CrsTable, options: FromGeoJSONOptions) {
    this.#options = options;
    const stated = ((value.crs as Json | undefined)?.properties as Json | undefined)?.name;
    if (value.crs && typeof stated !== "string") this.#refuse("crs", "a CRS by its name", value.crs);
    const given = typeof stated === "string" ? stated : this.#unstatedCrs(value, table);
    const to = table.resolve(options.srsName ?? given);
    this.#from = table.resolve(given);
    this.#to = to.order === "contextual" && to.crs?.northFirst ? table.resolve(unambiguousName(to, true)) : to;
    if (!to.crs && to.name !== given) throw unknownCrsError(to.name);
  }

  /** RFC 7946 has only WGS 84, so degrees are never taken for a projection's metres. */
  #unstatedCrs(value: Json, table: CrsTable): string {
    const { crs, srsName = crs } = this.#options;
    if (crs && table.resolve(crs).crs?.kind === "geographic") return crs;
    if (srsName && !holdsDegrees(value)) return srsName;
    const message = `the numbers can be degrees, so they are read on WGS 84 as GeoJSON asks, and not in ${crs}`;
    if (crs) this.#warn("geojson-crs-ignored", message);
    return "EPSG:4326";
  }

  get srsName(): string {
    return ` srsName="${this.#text(this.#to.name)}"`;
  }

  collection(value: Json, declarations: string): string {
    const features = value.type === "Feature" ? [value] : this.#array(value.features, "features");
    const named = this.#options.typeName ?? (value.type === "Feature" ? undefined : value.name);
    const type = this.#name(typeof named === "string" ? named : "Feature", new Set());
    const all = features.map((feature, i): Json => {
      this.#path = `/features/${i}`;
      const { type, properties } = (feature ?? {}) as Json;
      if (type !== "Feature") this.#refuse("the type of a member of features", "Feature", type);
      if (properties && (typeof properties !== "object" || Array.isArray(properties)))
        this.#refuse("properties", "an object", properties);
      return feature as Json;
    });
    const ids: (string | undefined)[] = [];
    const rows = all.map(({ id, properties }): Json => {
      const row: Json = { ...(properties as Json) };
      // Exports from GML, ours and GDAL's, have its id as a property. An id that is not the gml:id becomes one.
      const own = [row["gml:id"], row.gml_id, id].find(
        (each) => typeof each === "string" && asName(each) === each && !this.#ids.has(each),
      );
      if (own) this.#ids.add(own as string);
      ids.push(own as string | undefined);
      const others = Object.entries(row).filter(([key, each]) => !(each === own && /^gml[:_]id$/.test(key)));
      return Object.fromEntries(id === undefined || id === own ? others : [["id", id], ...others]);
    });
    const keys = [...new Set(rows.flatMap(Object.keys))];
    const taken = new Set(keys.filter((key) => asName(key) === key));
    const columns = keys.map((key) => {
      const values = rows
        .map((row) => (Object.hasOwn(row, key) ? row[key] : undefined))
        .filter((each) => each !== undefined && each !== null);
      const isList = values.every(
        (each) => Array.isArray(each) && each.length > 0 && each.every((item) => typeof item !== "object"),
      );
      const texts = values.flat().filter((each) => each !== "");
      if (texts.length > 0 && texts.every((each) => typeof each === "string" && LIKE_A_VALUE.test(each))) {
        const message = `${quote(key)} is text, such as ${quote(texts[0] as string)}; from GML, GDAL reads it as a number or a boolean`;
        this.diagnostics.push(diagnostic("info", "geojson-text-untyped", message, { file: this.#options.file }));
      }
      return {
        key,
        name: asName(key) === key ? key : this.#name(key, taken),
        repeats: isList && values.some((each) => (each as unknown[]).length > 1),
      };
    });
    const geometryName = unique("geometry", taken);
    const members = all.map((feature, i) => {
      this.#path = `/features/${i}`;
      this.#checkMembers(feature);
      const id =
        ids[i] ||
        unique(`${type}.${typeof feature.id === "number" ? asName(`_${feature.id}`).slice(1) : i + 1}`, this.#ids);
      if (feature.id !== ids[i] && feature.id !== undefined && rows[i].id !== feature.id)
        this.#warn("geojson-changed", `the id ${describeValue(feature.id)} cannot be a gml:id, and is left out`);
      const properties = columns.flatMap(({ key, name, repeats }) => {
        const held = Object.hasOwn(rows[i], key) ? rows[i][key] : undefined;
        return held === undefined
          ? []
          : (repeats && held ? (held as unknown[]) : [held]).map((item) => this.#property(name, item));
      });
      const geometry = feature.geometry ? this.#geometryOrWarning(feature.geometry, id) : "";
      const lines = [...properties, ...(geometry ? [`<app:${geometryName}>${geometry}</app:${geometryName}>`] : [])];
      return `  <gml:featureMember>\n    <app:${type} gml:id="${id}">\n${lines.map((line) => `      ${line}\n`).join("")}    </app:${type}>\n  </gml:featureMember>\n`;
    });
    this.#path = "";
    this.#checkMembers(value);
    const namespaces = `${declarations} xmlns:app="urn:aerogml:geojson" xmlns:xsi="${XSI}" xmlns:xs="http://www.w3.org/2001/XMLSchema"`;
    return `<gml:FeatureCollection${namespaces} gml:id="${unique("collection", this.#ids)}">\n${members.join("")}</gml:FeatureCollection>`;
  }

  geometry(value: unknown, id: string, attributes = "", depth = 0): string {
    const { type, coordinates, geometries } = (value ?? {}) as Json;
    const element = (local: string, content: string): string =>
      `<gml:${local}${attributes} gml:id="${unique(id, this.#ids)}">${content}</gml:${local}>`;
    const multiple =
      typeof type === "string" && Object.hasOwn(MULTIPLE, type) && depth < DEEPEST ? MULTIPLE[type] : undefined;
    if (multiple) {
      const [local, member] = multiple;
      const single = (each: unknown): Json => ({ type: String(type).slice("Multi".length), coordinates: each });
      const parts =
        type === "GeometryCollection"
          ? this.#array(geometries, "geometries")
          : this.#array(coordinates, "coordinates").map(single);
      return element(
        local,
        parts
          .map((part, i) => `<gml:${member}>${this.geometry(part, `${id}.${i + 1}`, "", depth + 1)}</gml:${member}>`)
          .join(""),
      );
    }
    if (type === "Point") return element(type, this.#positions("pos", [coordinates], 1));
    if (type === "LineString") return element(type, this.#positions("posList", coordinates, 2));
    if (type !== "Polygon") this.#refuse("type", "that of a geometry, a Feature or a FeatureCollection", type);
    const rings = this.#array(coordinates, "coordinates").map((ring, i) => {
      const side = i === 0 ? "exterior" : "interior";
      const positions = this.#array(ring, "a ring");
      const open = String(positions[0]) !== String(positions.at(-1));
      if (open) this.#warn("ring-open", "a ring does not end at its first position; it is closed");
      return `<gml:${side}><gml:LinearRing>${this.#positions("posList", open ? [...positions, positions[0]] : positions, 4)}</gml:LinearRing></gml:${side}>`;
    });
    return element("Polygon", rings.join(""));
  }

  #geometryOrWarning(value: unknown, id: string): string {
    try {
      return this.geometry(value, `${id}.geometry`, this.srsName);
    } catch (error) {
      if (!(error instanceof AerogmlError) || !["geojson-invalid", "crs-out-of-range"].includes(error.code))
        throw error;
      this.#warn(error.code, `${error.diagnostic.message}; the feature has no geometry`);
      return "";
    }
  }

  #positions(local: string, value: unknown, fewest: number): string {
    const positions = this.#array(value, "coordinates") as number[][];
    if (positions.length < fewest) this.#refuse("the number of positions", `at least ${fewest}`, positions.length);
    const geographic = this.#from.crs?.kind === "geographic";
    for (const position of positions) {
      if (!Array.isArray(position) || position.length < 2 || !position.every(Number.isFinite))
        this.#refuse("a position", "two or three numbers", position);
      if (geographic && !isDegrees(position))
        this.#refuse(
          "a position",
          "a longitude and a latitude, unless --crs or srsName names its CRS",
          position.join(),
        );
      if (position.length > 3) this.#warn("position-dimension", "the fourth number of positions is left out");
      if (position.length !== positions[0].length)
        this.#warn("position-dimension", "only some positions have a height; the others get 0");
    }
    const dimension = positions.some(({ length }) => length > 2) ? 3 : 2;
    const flat: number[] = [];
    positions.forEach(([x, y, z = 0], i) => {
      // GeoJSON's edges never cross the antimeridian, and GML's take the short way.
      const [x0, y0, z0 = 0] = positions[Math.max(i - 1, 0)];
      for (const t of geographic && Math.abs(x - x0) >= 180 ? [1 / 3, 2 / 3] : []) {
        flat.push(...[x0 + t * (x - x0), y0 + t * (y - y0), z0 + t * (z - z0)].slice(0, dimension));
      }
      flat.push(x, y);
      if (dimension === 3) flat.push(z);
    });
    let coordinates = Float64Array.from(flat);
    const { crs, order } = this.#to;
    if (crs !== this.#from.crs) {
      const line = transformLine(
        { coordinates, dimension },
        ...known(this.#from, this.#to),
        this.#options.tolerance ?? 1,
        DEFAULT_LIMITS.maxPoints,
      );
      if (line.notice) this.#warn(line.notice.code, line.notice.message);
      const unit = crs?.kind === "geographic" ? crs.unit : 1;
      coordinates = Float64Array.from(line.coordinates, (each, i) => (i % dimension < 2 ? each / unit : each));
    }
    const swapped = crs?.northFirst && order !== "xy";
    const numbers = swapped
      ? coordinates.map((each, i) => (i % dimension < 2 ? coordinates[i + 1 - 2 * (i % dimension)] : each))
      : coordinates;
    const stated = dimension === 3 || crs?.dimension === 3 ? ` srsDimension="${dimension}"` : "";
    return `<gml:${local}${stated}>${numbers.join(" ")}</gml:${local}>`;
  }

  /** With no schema, `xsi:type` is what tells a number from text. An object, or a mixed array, is its JSON text. */
  #property(name: string, value: unknown): string {
    if (value === null) return `<app:${name} xsi:nil="true"/>`;
    const type =
      typeof value === "boolean"
        ? "boolean"
        : typeof value !== "number"
          ? ""
          : Number.isSafeInteger(value)
            ? "long"
            : "double";
    const text = this.#text(typeof value === "object" ? JSON.stringify(value) : String(value));
    return `<app:${name}${type && ` xsi:type="xs:${type}"`}>${text}</app:${name}>`;
  }

  #text(text: string): string {
    const legal = text.replace(NOT_IN_XML, "\ufffd");
    if (legal !== text) this.#warn("geojson-changed", "a character that XML does not allow is replaced");
    return legal.replace(
      /[&<>"\r]/g,
      (character) => ({ "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" })[character] ?? "&#13;",
    );
  }

  #name(given: string, taken: Set<string>): string {
    const name = unique(asName(given), taken);
    if (name !== given) this.#warn("geojson-changed", `${quote(given)} is no name in XML, and is written as ${name}`);
    return name;
  }

  #checkMembers(object: Json): void {
    for (const key of Object.keys(object))
      if (!KNOWN_MEMBERS.test(key)) this.#warn("geojson-changed", `the foreign member ${quote(key)} is left out`);
  }

  #array(value: unknown, what: string): unknown[] {
    return Array.isArray(value) ? value : this.#refuse(what, "an array", value);
  }

  #refuse(what: string, expected: string, found: unknown): never {
    const at = { file: this.#options.file, path: this.#path };
    throw new AerogmlError("geojson-invalid", `${what} must be ${expected}, but is ${describeValue(found)}`, at);
  }

  #warn(code: DiagnosticCode, message: string): void {
    const key = code.startsWith("geojson-c") || code.startsWith("crs-") ? message : this.#path + message;
    if (this.#said.size === this.#said.add(key).size) return;
    this.diagnostics.push(diagnostic("warning", code, message, { file: this.#options.file, path: this.#path }));
  }
}

function asName(text: string): string {
  return text.replace(NOT_IN_NAMES, "_").replace(/^(?=[\d.-]|$)/, "_");
}

function unique(name: string, taken: Set<string>): string {
  let free = name;
  for (let count = 2; taken.has(free); count++) free = `${name}_${count}`;
  taken.add(free);
  return free;
}

function isDegrees([x, y]: readonly number[]): boolean {
  return Math.abs(x) <= 360 && Math.abs(y) <= 90 + 1e-7;
}

function holdsDegrees(value: unknown, depth = 0): boolean {
  if (!value || typeof value !== "object" || depth > 2 * DEEPEST) return true;
  if (Array.isArray(value) && typeof value[0] === "number") return isDegrees(value as number[]);
  const { features, geometry, geometries, coordinates } = value as Json;
  return (Array.isArray(value) ? value : [features, geometry, geometries, coordinates]).every((each) =>
    holdsDegrees(each, depth + 1),
  );
}
