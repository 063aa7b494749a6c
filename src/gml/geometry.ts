import type { AxisOrder, NamedCrs } from "../crs/index.js";
import type { DiagnosticCode, Limits, Reporter } from "../diagnostics/index.js";
import type { Bounds, Curve, PointShape, Surface } from "../geometry/index.js";
import type { DataNode } from "../model/index.js";

interface Placed {
  /** Its CRS as the file names it; undefined if nothing names one. */
  readonly srs: NamedCrs | undefined;
  /** The element that it was read from. */
  readonly node: DataNode;
}

/** A geometry that is one shape. A ring on its own is a curve; a surface has one exterior. */
export type SingleGeometry = Placed &
  (
    | { readonly kind: "point"; readonly shape: PointShape }
    | { readonly kind: "curve"; readonly shape: Curve }
    | { readonly kind: "surface"; readonly shape: Surface }
    | { readonly kind: "bounds"; readonly shape: Bounds }
  );

/** An aggregate, a surface of several patches, or the faces of a solid. All its members are in its CRS. */
export interface GeometryCollection extends Placed {
  readonly kind: "collection";
  readonly of: Primitive | "mixed";
  readonly members: readonly SingleGeometry[];
}

/** What a GML element means: shapes whose x is east, in degrees or in the unit of a projected CRS. */
export type Geometry = SingleGeometry | GeometryCollection;

export type Primitive = "point" | "curve" | "surface";

/** How geometry is to be read. The CRS, the axis order and the limits default to those of the document. */
export interface GeometryContext {
  /** In metres, or in coordinates where there is no CRS. Smaller gaps pass in silence. Default 1. */
  readonly tolerance?: number;
  /** The CRS of geometry that names none. */
  readonly crs?: string;
  readonly axisOrder?: AxisOrder;
  readonly limits?: Partial<Limits>;
  /** Takes the diagnostics, in place of the document. */
  readonly report?: Reporter;
  /** Finds the target of a link, in place of the document. */
  resolve?(href: string, from: DataNode): DataNode | undefined;
  /** The geometry, or its property, that a linked feature stands for. */
  standIn?(target: DataNode, wanted: Primitive): DataNode | undefined;
  /** Whether the target of a ring's member is a border, to be cut at the ends of the member's neighbours. */
  isBorder?(member: DataNode, target: DataNode): boolean;
}

/** Why an element gives no geometry. It is no `Error`, as a file may hold a great many. */
export class GeometryFault {
  constructor(
    readonly code: DiagnosticCode,
    readonly message: string,
    /** The element at fault. */
    readonly node: DataNode,
  ) {}
}

/** The shapes of a geometry, one by one. */
export function membersOf(geometry: Geometry): readonly SingleGeometry[] {
  return geometry.kind === "collection" ? geometry.members : [geometry];
}
