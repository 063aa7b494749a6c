import type { SpelledOrder } from "./crs.js";

/** The meaning of a CRS name, before any lookup. */
export interface ParsedName {
  /** Short names such as `EPSG:4326`: the horizontal CRS, then those compounded with it. */
  readonly ids: readonly string[];
  readonly order: SpelledOrder;
  /** What was misspelt, if the name was read as meant. */
  readonly repair?: string;
}

/** Longer text is no name; this keeps the patterns below quick. */
const LONGEST_NAME = 500;

const MERCATOR = "EPSG:3857";

/** Other short names for EPSG's CRSs. All of them are east first. */
const SYNONYMS: Readonly<Record<string, string>> = {
  "EPSG:900913": MERCATOR,
  "EPSG:102100": MERCATOR,
  "EPSG:102113": MERCATOR,
  "ESRI:102100": MERCATOR,
  "ESRI:102113": MERCATOR,
  "OSGEO:41001": MERCATOR,
  "OSGB:BNG": "EPSG:27700",
  "SDO:8307": "OGC:CRS84",
  "OGC:84": "OGC:CRS84",
  "OGC:CRS83": "EPSG:4269",
  "OGC:CRS27": "EPSG:4267",
  "IGNF:LAMB93": "EPSG:2154",
  "IGNF:RGF93LAMB93": "EPSG:2154",
  "IGNF:WGS84G": "OGC:CRS84",
};

/** Reads a CRS name in any known spelling, in any case. Gives undefined for one that is not known. */
export function parseCrsName(name: string): ParsedName | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  // Some writers append a whole short name where only its code belongs.
  const text = name
    .trim()
    .toUpperCase()
    .replace(/(EPSG(?:\.XML#|[:/][\d.]*[:/]))EPSG:/, "$1");
  const national = parseAdv(text) ?? parseJapanese(text);
  if (national) return national;
  const [first, ...others] = components(text).map(parseSingle);
  if (!first || others.includes(undefined)) return undefined;
  return { ...first, ids: [...first.ids, ...others.flatMap((other) => other?.ids ?? [])] };
}

/** The names that a compound name is made of; a single name is its own only component. */
function components(text: string): string[] {
  const urn = /^(URN:(?:X-)?OGC:DEF:)CRS,(.*)$/.exec(text);
  if (urn) return urn[2].split(",").map((part) => urn[1] + part.trim());
  const url = /\/DEF\/CRS-COMPOUND\?(.*)$/.exec(text);
  if (url) {
    return url[1]
      .split("&")
      .sort()
      .map((part) => part.replace(/^\d=/, "").replaceAll("%3A", ":").replaceAll("%2F", "/"));
  }
  return text.split(/[+,]/).map((part) => part.trim());
}

function parseSingle(text: string): ParsedName | undefined {
  const defined =
    /^URN:(?:X-)?(?:OGC|OPENGIS):(?:DEF:)?([CE]RS):([A-Z]+):(?:[\d.]*:)?(\w+)$/.exec(text) ??
    /^HTTPS?:\/\/(?:WWW\.)?OPENGIS\.NET\/DEF\/([CE]RS)\/([A-Z]+)\/[\d.]+\/(\w+)\/?$/.exec(text);
  if (defined) {
    const parsed = single(defined[2], defined[3], "authority");
    return defined[1] === "CRS" ? parsed : { ...parsed, repair: '"ers" is read as "crs"' };
  }
  const other =
    /^URN:(EPSG):[A-Z]+CRS:(?:[\d.]*:)?(\d+)$/.exec(text) ??
    /^\[([A-Z]+):(\w+)\]$/.exec(text) ??
    /^HTTPS?:\/\/(?:WWW\.)?SPATIALREFERENCE\.ORG\/REF\/([A-Z]+)\/(\d+)(?:\/[A-Z\d]*\/?)?$/.exec(text);
  if (other) return single(other[1], other[2], "authority");
  const legacy =
    /^(?:HTTPS?:\/\/[\w./-]*)?EPSG\.XML#(\d+)$/.exec(text) ?? /^HTTPS?:\/\/(?:WWW\.)?EPSG\.IO\/(\d+)\/?$/.exec(text);
  if (legacy) return single("EPSG", legacy[1], "xy");
  const ogc = /^(?:CRS:?|OGC:(?:[\d.]*:)?CRS)(84H?|83|27)$/.exec(text);
  if (ogc) return single("OGC", `CRS${ogc[1]}`, "xy");
  const short = /^(?:([A-Z]+)(?::[\d.]*)?: ?)?(\w+)$/.exec(text);
  if (short && (short[1] || /^\d+$/.test(short[2]))) return single(short[1] ?? "EPSG", short[2], "contextual");
  return undefined;
}

function single(authority: string, code: string, order: SpelledOrder): ParsedName {
  const id = `${authority}:${code.replace(/^0+(?=\d)/, "")}`;
  return Object.hasOwn(SYNONYMS, id) ? { ids: [SYNONYMS[id]], order: "xy" } : { ids: [id], order };
}

/** Germany's datums by AdV's abbreviation, with the EPSG code of each Gauss-Krüger zone. */
const ADV_ZONES: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  DHDN: { 2: 31466, 3: 31467, 4: 31468, 5: 31469 },
  "42-83": { 3: 2397, 4: 2398, 5: 2399 },
  PD83: { 3: 3396, 4: 3397 },
  "PD-83": { 3: 3396, 4: 3397 },
  RD83: { 4: 3398, 5: 3399 },
  "RD-83": { 4: 3398, 5: 3399 },
};

/** The names of Germany's surveying authorities: a horizontal CRS, then perhaps `*` and a height in metres. */
function parseAdv(text: string): ParsedName | undefined {
  const match = /^(?:URN:ADV:CRS:|HTTPS?:\/\/REGISTRY\.GDI-DE\.ORG\/[\w./-]*\/)?([\w-]+?)([-_]H|\*[\w-]+)?$/.exec(text);
  if (!match) return undefined;
  const [, horizontal, height] = match;
  const named = (code: number, order: SpelledOrder): ParsedName => ({
    ids: height ? [`EPSG:${code}`, METRIC_HEIGHT] : [`EPSG:${code}`],
    order,
  });
  const utm = /^ETRS89_UTM(3[1-3])$/.exec(horizontal);
  if (utm) return named(25800 + Number(utm[1]), "xy");
  if (horizontal === "ETRS89_LAT-LON") return named(4258, "authority");
  if (horizontal === "DE_DHDN_LAT-LON") return named(4314, "authority");
  const zone = /^DE_(DHDN|42-83|[PR]D-?83)_3GK(\d)(?:_[A-Z]{2}\d{3})?$/.exec(horizontal);
  const code = zone && ADV_ZONES[zone[1]][zone[2]];
  return code ? named(code, "xy") : undefined;
}

/** Stands for a vertical CRS in metres whose datum has no bearing on the result. */
export const METRIC_HEIGHT = "height";

/** The names in Japan's Fundamental Geospatial Data and National Land Numerical Information. JGD2024 changed only the heights of JGD2011. */
function parseJapanese(text: string): ParsedName | undefined {
  const year = /^(?:FGUUID:)?JGD(2000|2011|2024)(?:\.BL| ?\/ ?\(B, ?L\))$/.exec(text)?.[1];
  return year ? { ids: [year === "2000" ? "EPSG:4612" : "EPSG:6668"], order: "authority" } : undefined;
}
