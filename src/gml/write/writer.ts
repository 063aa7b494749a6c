import { wgs84, type CrsTable } from "../../crs/index.js";
import { AerogmlError, quote } from "../../diagnostics/index.js";
import { isCurve, isSurface, point, WGS84 } from "../../geometry/index.js";
import type { Bounds, Curve, Patch, Shape, Surface } from "../../geometry/index.js";
import type { DataFields, DataModel, DataObject } from "../../model/index.js";
import { GmlShape } from "../objects/shape.js";
import { bareContext, referenceOf } from "../read/srs-context.js";
import { crsTableFor } from "../options.js";
import { outlineOf } from "../reproject.js";
import { curveElement, curveMembers, ringElement, segmentsOf } from "./curves.js";
import { Elements, type GmlVersion } from "./elements.js";

/** How shapes are written as GML. */
export interface GmlOptions {
  /** Default 3.2. */
  readonly version?: GmlVersion;
  /**
   * The CRS that the shape's coordinates are in. It decides the axis order and the sense of angles. By default it is
   * a GML object's own, `urn:ogc:def:crs:EPSG::4326` on WGS 84, and none in the plane.
   */
  readonly srsName?: string;
  /** For shapes that GML has no form for. In metres, or in coordinates where there is no CRS. Default 1. */
  readonly tolerance?: number;
  /** The CRSs that names stand for. */
  readonly crsTable?: CrsTable;
}

/** Makes GML data objects of shapes: exact where GML has the form, and else linearised. */
export class GeometryWriter {
  readonly #model: DataModel;
  readonly #table: CrsTable;
  readonly #options: GmlOptions & { readonly aixm?: boolean };

  /** With `aixm`, the short `EPSG:4326` has the latitude first. */
  constructor(model: DataModel, options: GmlOptions & { readonly aixm?: boolean } = {}) {
    this.#model = model;
    this.#table = crsTableFor(model, options.crsTable);
    this.#options = options;
  }

  /** The CRS that a shape is written in. Segments and patches do not name it: whatever holds them must. */
  srsNameOf(shape: Shape): string | undefined {
    const { reference } = shape;
    const own = shape instanceof GmlShape ? shape.evaluate()?.srs?.name : undefined;
    const name = this.#options.srsName ?? own ?? (reference.equals(WGS84) ? wgs84().name : undefined);
    if (referenceOf(name === undefined ? undefined : this.#table.resolve(name)).equals(reference)) return name;
    const found = name === undefined ? "is missing" : `${quote(name)} is not one`;
    throw new AerogmlError(
      "invalid-shape",
      `srsName must name a CRS on the shape's reference, ${reference.name}, and ${found}`,
    );
  }

  /** A whole geometry, with its `srsName`. A closed curve becomes a polygon. */
  geometry(shape: Shape): DataObject {
    const elements = this.#elementsFor(shape);
    const { plain } = shape;
    const object = plain.kind === "bounds" ? envelope(plain, elements) : geometryElement(shape, elements);
    object.set("srsName", elements.context.srs?.name);
    return object;
  }

  /** The segments of a curve. Rhumb lines are linearised here, as a segment cannot have a CRS of its own. */
  segments(curve: Curve): DataObject[] {
    return segmentsOf(filled(curve), this.#elementsFor(curve));
  }

  /** A curve that can be a ring's member. It names its CRS only where that is another: Mercator, for rhumb lines. */
  member(curve: Curve): DataObject {
    const elements = this.#elementsFor(curve);
    const members = curveMembers(filled(curve), elements);
    return members.length === 1 ? members[0] : elements.create("CompositeCurve", { curveMember: members });
  }

  /** The patches of a surface. */
  patches(surface: Surface): DataObject[] {
    const elements = this.#elementsFor(surface);
    return patchesOf(surface, elements).map((patch) => elements.create("PolygonPatch", boundaries(patch, elements)));
  }

  #elementsFor(shape: Shape): Elements {
    const { version = "3.2", tolerance = 1, aixm = false } = this.#options;
    if (version !== "3.1" && version !== "3.2") {
      throw new AerogmlError("invalid-shape", `version must be "3.1" or "3.2", but is ${quote(String(version))}`);
    }
    const name = this.srsNameOf(shape);
    const context = bareContext(this.#table, name, aixm);
    return new Elements(this.#model, version, context, tolerance);
  }
}

function geometryElement({ plain }: Shape, elements: Elements): DataObject {
  if (plain.kind === "point") return elements.create("Point", { pos: elements.positions([plain.position]) });
  if (plain.kind === "collection")
    return aggregate(
      plain.shapes.map((shape) => geometryElement(shape, elements)),
      elements,
    );
  if (plain.kind === "bounds") return geometryElement(outlineOf(filled(plain)), elements);
  if (isCurve(plain) && !isSurface(plain)) return curveElement(filled(plain), elements);
  const polygons = patchesOf(plain as Surface, elements).map((patch) =>
    elements.create("Polygon", boundaries(patch, elements)),
  );
  return polygons.length === 1 ? polygons[0] : elements.create("MultiSurface", { surfaceMember: polygons });
}

function aggregate(members: DataObject[], elements: Elements): DataObject {
  const all = (type: string): boolean => members.length > 0 && members.every(({ dataType }) => dataType.isGml(type));
  if (all("PointType")) return elements.create("MultiPoint", { pointMember: members });
  if (all("AbstractCurveType")) return elements.create("MultiCurve", { curveMember: members });
  if (all("AbstractSurfaceType")) return elements.create("MultiSurface", { surfaceMember: members });
  return elements.create("MultiGeometry", { geometryMember: members });
}

function patchesOf(surface: Surface, elements: Elements): readonly Patch[] {
  const { plain } = surface;
  return (plain.kind === "geoBuffer" ? plain.contour(elements.shapeTolerance) : surface).patches;
}

function boundaries({ exterior, holes }: Patch, elements: Elements): DataFields {
  return { exterior: ringElement(exterior, elements), interior: holes.map((hole) => ringElement(hole, elements)) };
}

function envelope(bounds: Bounds, elements: Elements): DataObject {
  const { minX, minY, minZ, east, maxY, maxZ } = filled(bounds);
  const solid = minZ !== 0 || maxZ !== 0;
  return elements.create("Envelope", {
    lowerCorner: elements.positions([point(minX, minY, solid ? minZ : undefined)]),
    upperCorner: elements.positions([point(east, maxY, solid ? maxZ : undefined)]),
  });
}

function filled<S extends Shape>(shape: S): S {
  const { plain } = shape;
  const empty = plain.kind === "bounds" ? !plain.isDefined : "isEmpty" in plain && plain.isEmpty;
  if (empty) throw new AerogmlError("invalid-shape", `the ${plain.kind} is empty, and GML has no form for that`);
  return shape;
}
