import type { NamedCrs } from "../../crs/index.js";
import type { DataNode, NumberPool } from "../../model/index.js";
import { attemptGeometry, GeometryFault } from "../geometry.js";
import { kindOf, type GmlKind } from "../kinds.js";
import { isNorthFirstResponse } from "./axis-order.js";
import { ambiguousEdge, checkLineDimension, closes } from "./dimension.js";
import { readPositions, type PositionReading } from "./positions.js";
import { contextIn, type SrsContext } from "./srs-context.js";
import { EXTERIORS, INTERIORS, isMemberProperty, PATCHES } from "./surfaces.js";

type SimpleType = "Point" | "LineString" | "Polygon";

/** A geometry of straight edges, as numbers alone. */
export interface FlatGeometry {
  readonly type: SimpleType | `Multi${SimpleType}`;
  readonly srs: NamedCrs | undefined;
  readonly dimension: 2 | 3;
  /** For each member its rings, which are closed, or its one list. They have x first, and are the caller's. */
  readonly parts: Float64Array[][];
}

const SIMPLE: Partial<Record<GmlKind, SimpleType>> = {
  point: "Point",
  line: "LineString",
  curve: "LineString",
  polygon: "Polygon",
  surface: "Polygon",
};
const MULTIPLE: Partial<Record<GmlKind, SimpleType>> = {
  multiPoint: "Point",
  multiCurve: "LineString",
  multiSurface: "Polygon",
};

/** Reads a geometry with no shapes. Undefined for one that has an arc, a link, or anything to warn of. */
export function readFlat(node: DataNode, outer: SrsContext, pool: NumberPool): FlatGeometry | undefined {
  const found = attemptGeometry(node, () => new FlatReading(pool).geometry(node, outer));
  return found instanceof GeometryFault ? undefined : found;
}

class FlatReading implements PositionReading {
  #plain = true;
  #srs: NamedCrs | undefined;
  #dimension: 2 | 3 | undefined;

  constructor(readonly pool: NumberPool) {}

  geometry(node: DataNode, outer: SrsContext): FlatGeometry | undefined {
    const kind = kindOf(node) ?? "unsupported";
    const simple = SIMPLE[kind] ?? MULTIPLE[kind];
    if (!simple) return undefined;
    const context = contextIn(node, outer);
    const parts: Float64Array[][] = [];
    this.#srs = context.srs;
    if (SIMPLE[kind]) parts.push(this.#part(node, simple, context));
    else {
      for (const property of node.elements) {
        if (!isMemberProperty(property)) continue;
        if (!property.child()) return undefined;
        for (const member of property.elements) parts.push(this.#part(member, simple, contextIn(member, context)));
      }
    }
    const [srs, dimension] = [this.#srs, this.#dimension];
    if (!this.#plain || !dimension) return undefined;
    return { type: SIMPLE[kind] ? simple : `Multi${simple}`, srs, dimension, parts };
  }

  warn(): void {
    this.#plain = false;
  }

  held(): never[] {
    return [];
  }

  tally(_: DataNode, context: SrsContext): void {
    const { srs, origin, labelledNorth } = context;
    if (srs !== this.#srs || srs?.notice || origin === "assumed" || labelledNorth !== undefined) this.warn();
    else if (isNorthFirstResponse(context)) this.warn();
  }

  /** `context` is that inside the element. */
  #part(node: DataNode, type: SimpleType, context: SrsContext): Float64Array[] {
    const kind = kindOf(node);
    if (!kind || SIMPLE[kind] !== type || node.name.local[0] >= "a") return this.#refuse();
    if (kind === "point" || kind === "line") return [this.#list(node, kind, context)];
    const rings: Float64Array[] = [];
    for (const property of node.elements) {
      const { local } = property.name;
      const isPieces = local === "segments" || PATCHES.includes(local);
      if (!isPieces && !EXTERIORS.includes(local) && !INTERIORS.includes(local)) continue;
      const { elements } = property;
      if (elements.length !== 1 || (rings.length === 0) === INTERIORS.includes(local)) return this.#refuse();
      const held = elements[0];
      if (isPieces === (kind === "polygon") || (!isPieces && kindOf(held) !== "linearRing")) return this.#refuse();
      if (isPieces) rings.push(...this.#part(held, type, contextIn(held, context)));
      else rings.push(this.#list(held, "linearRing", contextIn(held, context)));
    }
    return rings.length > 0 ? rings : this.#refuse();
  }

  #list(node: DataNode, kind: GmlKind, context: SrsContext): Float64Array {
    const positions = readPositions(node, context, this, kind === "point" ? 1 : kind === "line" ? 2 : 4);
    if (kind === "line") checkLineDimension(node, positions);
    const isWhole = kind === "point" ? positions.count === 1 : kind === "line" || closes(positions);
    if (!isWhole || ambiguousEdge(positions) || (this.#dimension ??= positions.dimension) !== positions.dimension)
      this.warn();
    return positions.coordinates;
  }

  #refuse(): never[] {
    this.warn();
    return [];
  }
}
