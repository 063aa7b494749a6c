import type { DiagnosticCode } from "../../diagnostics/index.js";
import type { FlatPoints } from "../../geometry/index.js";
import type { DataNode } from "../../model/index.js";
import type { Geometry, Primitive } from "../geometry.js";
import type { SrsContext } from "./srs-context.js";

/** What the reader of one kind of element needs of the evaluation that it is part of. Readers throw a `GeometryFault`. */
export interface Reading {
  /** In metres. */
  readonly tolerance: number;
  readonly maxPoints: number;
  /** Evaluates a geometry element. `outer` is the context around it. */
  read(node: DataNode, outer: SrsContext): Geometry;
  /** Evaluates what a property holds or links to. It gives nothing if it is empty. */
  held(property: DataNode, context: SrsContext, wanted?: Primitive): Geometry[];
  /** Whether a ring's member links to a border. */
  isBorder(member: DataNode): boolean;
  /** Notes that positions were read from `element` in `context`. */
  tally(element: DataNode, context: SrsContext, points: FlatPoints): void;
  warn(node: DataNode, code: DiagnosticCode, message: string): void;
}

/** Reads one kind of element. `context` is the context inside it. */
export type Reader = (node: DataNode, context: SrsContext, reading: Reading) => Geometry;
