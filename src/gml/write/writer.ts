import { wgs84, type CrsTable } from "../../crs/index.js";
import { AerogmlError, quote } from "../../diagnostics/index.js";
import { WGS84, type Curve, type Shape, type Surface } from "../../geometry/index.js";
import type { DataModel, DataObject } from "../../model/index.js";
import { GmlShape } from "../objects/shape.js";
import { crsTableFor, crsTableOf } from "../options.js";
import { bareContext, referenceOf } from "../read/srs-context.js";
import { Elements, type GmlVersion } from "./elements.js";
import { curveMembers, elementOrEnvelope, patchesOf, segmentsOf } from "./geometries.js";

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
  readonly #options: GmlOptions & { readonly aixm?: boolean };

  /** With `aixm`, the short `EPSG:4326` has the latitude first. */
  constructor(model: DataModel, options: GmlOptions & { readonly aixm?: boolean } = {}) {
    this.#model = model;
    this.#options = options;
  }

  /** The CRS that a shape is written in. Segments and patches do not name it: whatever holds them must. */
  srsNameOf(shape: Shape): string | undefined {
    const { reference } = shape;
    const own = shape instanceof GmlShape ? shape.evaluate()?.srs?.name : undefined;
    const name = this.#options.srsName ?? own ?? (reference.equals(WGS84) ? wgs84().name : undefined);
    if (referenceOf(name === undefined ? undefined : this.#tableFor(shape).resolve(name)).equals(reference))
      return name;
    const found = name === undefined ? "is missing" : `${quote(name)} is not one`;
    throw new AerogmlError(
      "invalid-shape",
      `srsName must name a CRS on the shape's reference, ${reference.name}, and ${found}`,
    );
  }

  /** A whole geometry, with its `srsName`. A closed curve becomes a polygon. */
  geometry(shape: Shape): DataObject {
    const elements = this.#elementsFor(shape);
    const object = elementOrEnvelope(shape, elements);
    object.set("srsName", elements.context.srs?.name);
    return object;
  }

  /** The segments of a curve. Rhumb lines are linearised here, as a segment cannot have a CRS of its own. */
  segments(curve: Curve): DataObject[] {
    return segmentsOf(curve, this.#elementsFor(curve));
  }

  /** A curve that can be a ring's member. It names its CRS only where that is another: Mercator, for rhumb lines. */
  member(curve: Curve): DataObject {
    const elements = this.#elementsFor(curve);
    const members = curveMembers(curve, elements);
    return members.length === 1 ? members[0] : elements.create("CompositeCurve", { curveMember: members });
  }

  /** The patches of a surface. */
  patches(surface: Surface): DataObject[] {
    return patchesOf(surface, this.#elementsFor(surface));
  }

  #tableFor(shape: Shape): CrsTable {
    const { crsTable } = this.#options;
    return shape instanceof GmlShape ? crsTableOf(shape.dataNode, { crsTable }) : crsTableFor(this.#model, crsTable);
  }

  #elementsFor(shape: Shape): Elements {
    const { version = "3.2", tolerance = 1, aixm = false } = this.#options;
    if (version !== "3.1" && version !== "3.2") {
      throw new AerogmlError("invalid-shape", `version must be "3.1" or "3.2", but is ${quote(String(version))}`);
    }
    const name = this.srsNameOf(shape);
    const context = bareContext(this.#tableFor(shape), name, aixm);
    return new Elements(this.#model, version, context, tolerance);
  }
}
