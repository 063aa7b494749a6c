import { verticalLimit, type LimitSide, type VerticalLimit, type VerticalLimits } from "../ais/index.js";
import { crs84, metresPerUnit, transformation } from "../crs/index.js";
import { childText, givenChild, type EvaluationContext } from "../dataset/index.js";
import { quote } from "../diagnostics/index.js";
import type { Point } from "../geometry/index.js";
import { crsTableOf, GeometryFault } from "../gml/index.js";
import type { DataNode } from "../model/index.js";
import { LATITUDE, LONGITUDE, parseCoordinate, type Axis } from "./coordinates.js";

/** The EPSG codes of the datums whose identity is beyond doubt. */
const DATUMS = new Map(
  Object.entries({
    WGC: 4322,
    EUS: 4230,
    EUT: 4668,
    CHI: 4149,
    IGF: 4275,
    POT: 4314,
    GRK: 4121,
    HJO: 4658,
    IRL: 4299,
    ROM: 4265,
    OGB: 4277,
    RNB: 4313,
    NAS: 4267,
    NAW: 4269,
  }),
);

/** What ends the names of a limit's three elements, as in `valDistVerUpper`. */
export const LIMIT_SUFFIXES: Readonly<Record<LimitSide, string>> = {
  lower: "Lower",
  upper: "Upper",
  minimum: "Mnm",
  maximum: "Max",
};

/** The references of heights, with their names in AIXM 5. */
export const REFERENCES = new Map(
  Object.entries({ HEI: "SFC", ALT: "MSL", QNH: "MSL", W84: "W84", STD: "STD", QFE: "OTHER:QFE", OTHER: "OTHER" }),
);

/** The text of a child that a geometry cannot do without. */
export function requiredText(node: DataNode, local: string): string {
  const text = childText(node, local);
  if (text === undefined) throw new GeometryFault("legacy-value-invalid", `${node.name.local} has no ${local}`, node);
  return text;
}

/** A length in metres, from `valRadius` and `uomRadius` or the like; undefined if it is not given. */
export function lengthIn(node: DataNode, name: string): number | undefined {
  const value = givenChild(node, `val${name}`);
  if (!value) return undefined;
  const uom = requiredText(node, `uom${name}`);
  const unit = metresPerUnit(uom);
  if (unit === undefined)
    throw new GeometryFault("legacy-value-invalid", `the unit ${quote(uom)} of val${name} is unknown`, value);
  const metres = Number(value.text) * unit;
  if (metres > 0 && metres < Infinity) return metres;
  throw new GeometryFault("legacy-value-invalid", `val${name} ${quote(value.text)} is not a positive number`, value);
}

export function limitsOf(ase: DataNode): VerticalLimits {
  const entries = Object.entries(LIMIT_SUFFIXES).flatMap(([side, suffix]): [string, VerticalLimit][] => {
    const [value, uom, code] = ["val", "uom", "code"].map((prefix) => childText(ase, `${prefix}DistVer${suffix}`));
    return value === undefined ? [] : [[side, verticalLimit(value, uom, REFERENCES.get(code ?? "") ?? code)]];
  });
  return Object.fromEntries(entries);
}

/** `geoLat` and `geoLong` with that suffix, as they are written. Throws a fault. */
export function positionIn(node: DataNode, suffix = ""): Point {
  const y = degreesIn(node, `geoLat${suffix}`, LATITUDE);
  return { x: degreesIn(node, `geoLong${suffix}`, LONGITUDE), y };
}

/** Reads the positions of one member onto WGS 84, and warns once of each other datum. */
export class PositionReader {
  readonly #told = new Set<string>();

  constructor(private readonly context: EvaluationContext) {}

  /** From `geoLat` and `geoLong` with that suffix in `node`. `holder`, or the member that it is a vertex of, has the `codeDatum`. */
  read(node: DataNode, suffix = "", holder: DataNode = node): Point {
    const { x, y } = positionIn(node, suffix);
    const at = givenChild(holder, "codeDatum") ?? (holder.parent && givenChild(holder.parent, "codeDatum")) ?? holder;
    const datum = at === holder ? "U" : at.text.trim();
    if (datum === "WGE") return { x, y };
    if (datum === "U") {
      this.#tell(at, "the datum is unknown; the position is taken as WGS 84, and may be hundreds of metres off");
      return { x, y };
    }
    const code = DATUMS.get(datum);
    const crs = code === undefined ? undefined : crsTableOf(node, this.context.gml).resolve(`EPSG:${code}`).crs;
    if (!crs) throw new GeometryFault("legacy-datum", `no shift is known from the datum ${quote(datum)} to WGS 84`, at);
    const coordinates = [x, y];
    const notice = transformation(crs, crs84()).apply(coordinates, 2);
    this.#tell(
      at,
      `the datum ${datum} is taken as ${crs.id}, and shifted to WGS 84${notice ? `: ${notice.message}` : ""}`,
    );
    return { x: coordinates[0], y: coordinates[1] };
  }

  #tell(node: DataNode, message: string): void {
    if (!this.#told.has(message)) this.context.warn(node, "legacy-datum", message);
    this.#told.add(message);
  }
}

function degreesIn(node: DataNode, local: string, axis: Axis): number {
  const text = requiredText(node, local);
  const degrees = parseCoordinate(text, axis);
  if (degrees !== undefined) return degrees;
  const what = axis === LATITUDE ? "latitude" : "longitude";
  throw new GeometryFault(
    "legacy-value-invalid",
    `${local} ${quote(text)} is not a ${what}`,
    node.child(local) ?? node,
  );
}
