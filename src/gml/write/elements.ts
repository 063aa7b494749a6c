import type { NamedCrs } from "../../crs/index.js";
import { AerogmlError } from "../../diagnostics/index.js";
import type { Point } from "../../geometry/index.js";
import { createNode, GML, GML32, isGmlNamespace, objectOf } from "../../model/index.js";
import type { DataFields, DataModel, DataNode, DataObject, DataType, Declaration } from "../../model/index.js";
import { fileValues } from "../edit/positions.js";
import { isSwapped } from "../read/axis-order.js";
import { metresPerLength, offeredDimension, type SrsContext } from "../read/srs-context.js";

/** A version of GML that can be written. */
export type GmlVersion = "3.1" | "3.2";

export function gmlNamespace(version: GmlVersion): string {
  return version === "3.1" ? GML : GML32;
}

/** The version of the nearest GML at or round a node: by its name, its type, or what the document declares. */
export function gmlVersionAt(node: DataNode): GmlVersion {
  for (let at: DataNode | undefined = node; at; at = at.parent) {
    const namespaces = [at.name.namespace, ...at.attributes.map(({ name }) => name.namespace)];
    for (let type: DataType | undefined = at.type; type; type = type.base) namespaces.push(type.namespace);
    const found = [...namespaces, ...at.attributes.map(({ value }) => value)].find(isGmlNamespace);
    if (found) return found === GML ? "3.1" : "3.2";
  }
  return "3.2";
}

/** What GML 2 has in the place of these. */
const GML2_NAMES: Partial<Record<string, string>> = {
  exterior: "outerBoundaryIs",
  interior: "innerBoundaryIs",
  Envelope: "Box",
  MultiSurface: "MultiPolygon",
  surfaceMember: "polygonMember",
  MultiCurve: "MultiLineString",
  curveMember: "lineStringMember",
};

/** Builds GML elements in one version and one CRS. */
export class Elements {
  constructor(
    readonly model: DataModel,
    readonly version: GmlVersion,
    readonly context: SrsContext,
    /** In metres. */
    readonly tolerance: number,
  ) {}

  /** The tolerance in the unit of the shapes. */
  get shapeTolerance(): number {
    return this.tolerance / metresPerLength(this.context.srs);
  }

  /** The same for another CRS. */
  in(srs: NamedCrs | undefined): Elements {
    return new Elements(
      this.model,
      this.version,
      { ...this.context, srs, labelledNorth: srs === this.context.srs ? this.context.labelledNorth : undefined },
      this.tolerance,
    );
  }

  /** GML 2 has the namespace of 3.1, and only straight lines. */
  get isGml2(): boolean {
    return !this.model.type(gmlNamespace(this.version), "CurveType");
  }

  create(element: string | Declaration, fields: DataFields): DataObject {
    const named = (name: string): string => (this.isGml2 && GML2_NAMES[name]) || name;
    const declaration =
      typeof element === "string" ? this.model.element(gmlNamespace(this.version), named(element)) : element;
    if (!declaration)
      throw new AerogmlError("element-unknown", `the model has no ${String(element)} of GML ${this.version}`);
    const own = Object.entries(fields).map(([name, value]) => [
      this.isGml2 && name.startsWith("pos") ? "coordinates" : named(name),
      value,
    ]);
    const object = objectOf(createNode(declaration, Object.fromEntries(own)));
    // GML 3.2.1 allows no id on a ring.
    if (declaration.type.isGml("AbstractRingType") && declaration.type.property("id")) object.set("id", undefined);
    return object;
  }

  /** The value of a `pos` or a `posList`. */
  positions(points: readonly Point[]): DataFields {
    const dimension = this.context.srs?.crs?.dimension === 3 || points.some(({ z }) => z !== undefined) ? 3 : 2;
    const tuples = points.map((p) => fileValues(p, undefined, this.context, dimension));
    if (this.isGml2) return { value: tuples.join(" ") };
    const inherited = Number(this.context.dimension ?? offeredDimension(this.context) ?? 2);
    return { value: tuples.flat(), srsDimension: dimension === 3 || inherited !== 2 ? dimension : undefined };
  }

  /** A vector in the file's axis order. */
  vector({ x, y, z }: Point): number[] {
    const flat = isSwapped(this.context) ? [y, x] : [x, y];
    return z === undefined ? flat : [...flat, z];
  }

  length(value: number): DataFields {
    return { value: value * metresPerLength(this.context.srs), uom: "m" };
  }
}
