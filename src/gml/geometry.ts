import type { AxisOrder, CrsTable, NamedCrs } from "../crs/index.js";
import { AerogmlError, diagnostic } from "../diagnostics/index.js";
import type { Diagnostic, DiagnosticCode, Limits, Reporter } from "../diagnostics/index.js";
import { PLANE, ShapeCollection } from "../geometry/index.js";
import type { Bounds, Curve, PointShape, Shape, Surface } from "../geometry/index.js";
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
  /** The CRSs that names stand for. */
  readonly crsTable?: CrsTable;
  /** @internal Serves where neither this nor the document has a `crsTable`. */
  readonly defaultCrsTable?: CrsTable;
  /** @internal Reports positions that do not fit their CRS. Exports do that when they transform. */
  readonly checksArea?: boolean;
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

  get diagnostic(): Diagnostic {
    return diagnostic("warning", this.code, this.message, this.node.location);
  }

  /** For a public member that has no way but to throw. */
  toError(): AerogmlError {
    return new AerogmlError(this.code, this.message, this.node.location);
  }
}

/** What stops a whole run, and not only one geometry. */
const FATAL: readonly DiagnosticCode[] = ["limit-exceeded", "crs-projections-not-loaded"];

/**
 * The result of `work`, or why there is none. A shape's or a transformation's refusal becomes a fault of `node`.
 * Input past a limit throws, as does a projection that needs proj4 before that is loaded.
 */
export function attemptGeometry<Result>(node: DataNode, work: () => Result): Result | GeometryFault {
  try {
    return work();
  } catch (error) {
    return faultOf(error, node);
  }
}

/** What `work` finds; nothing if it meets a fault, which is not reported. */
export function unlessFault<Item>(node: DataNode, work: () => readonly Item[]): readonly Item[] {
  const result = attemptGeometry(node, work);
  return result instanceof GeometryFault ? [] : result;
}

/** What was thrown as a fault, at `node` unless it has a place. Throws it again if it is not one geometry's alone. */
export function faultOf(error: unknown, node: DataNode): GeometryFault {
  if (error instanceof GeometryFault) return error;
  if (!(error instanceof AerogmlError)) throw error;
  const { code, message, path } = error.diagnostic;
  if (FATAL.includes(code)) throw path === "" ? new AerogmlError(code, message, node.location) : error;
  return new GeometryFault(code === "invalid-shape" ? "geometry-invalid" : code, message, node);
}

/** The shapes of a geometry, one by one. */
export function membersOf(geometry: Geometry): readonly SingleGeometry[] {
  return geometry.kind === "collection" ? geometry.members : [geometry];
}

/** A geometry as one shape. */
export function shapeOf(geometry: Geometry): Shape {
  if (geometry.kind !== "collection") return geometry.shape;
  const shapes = geometry.members.map(({ shape }): Shape => shape);
  return new ShapeCollection({ shapes, reference: geometry.srs?.crs?.reference ?? PLANE });
}
