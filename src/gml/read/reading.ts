import type { DiagnosticCode } from "../../diagnostics/index.js";
import type { DataNode } from "../../model/index.js";
import type { Geometry, Primitive } from "../geometry.js";
import type { Frame } from "./frame.js";

/** What the reader of one kind of element needs of the evaluation that it is part of. Readers throw a `GeometryFault`. */
export interface Reading {
  /** In metres. */
  readonly tolerance: number;
  readonly maxPoints: number;
  /** Evaluates a geometry element. `outer` is the frame around it. */
  read(node: DataNode, outer: Frame): Geometry;
  /** Evaluates what a property holds or links to. It gives nothing if it is empty. */
  held(property: DataNode, frame: Frame, wanted?: Primitive): Geometry[];
  /** Whether a ring's member links to a border. */
  isBorder(member: DataNode): boolean;
  /** Notes that `count` positions were read from `carrier` in `frame`. */
  tally(carrier: DataNode, frame: Frame, count: number): void;
  warn(node: DataNode, code: DiagnosticCode, message: string): void;
}

/** Reads one kind of element. `frame` is the frame inside it. */
export type Reader = (node: DataNode, frame: Frame, reading: Reading) => Geometry;
