import type { NamedCrs } from "../../crs/index.js";
import { AerogmlError } from "../../diagnostics/index.js";
import type { Point } from "../../geometry/index.js";
import {
  createNode,
  GML,
  GML32,
  objectOf,
  type DataFields,
  type DataModel,
  type DataObject,
} from "../../model/index.js";
import { fileValues } from "../edit/tuples.js";
import { isSwapped } from "../read/axis-order.js";
import { metresPerLength, type SrsContext } from "../read/srs-context.js";

export type GmlVersion = "3.1" | "3.2";

export function gmlNamespace(version: GmlVersion): string {
  return version === "3.1" ? GML : GML32;
}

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
  in(srs: NamedCrs): Elements {
    return new Elements(this.model, this.version, { ...this.context, srs }, this.tolerance);
  }

  create(local: string, fields: DataFields): DataObject {
    const declaration = this.model.element(gmlNamespace(this.version), local);
    if (!declaration) throw new AerogmlError("element-unknown", `the model has no ${local} of GML ${this.version}`);
    const object = objectOf(createNode(declaration, fields));
    // GML 3.2.1 allows no id on a ring.
    if (declaration.type.isGml("AbstractRingType") && declaration.type.property("id")) object.set("id", undefined);
    return object;
  }

  /** The value of a `pos` or a `posList`. */
  positions(points: readonly Point[]): DataFields {
    const dimension = this.context.srs?.crs?.dimension === 3 || points.some(({ z }) => z !== undefined) ? 3 : 2;
    const value = points.flatMap((p) => fileValues(p, undefined, this.context, dimension));
    return dimension === 3 ? { value, srsDimension: 3 } : { value };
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
