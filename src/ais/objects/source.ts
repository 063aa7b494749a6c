import { AerogmlError } from "../../diagnostics/index.js";
import type { DataNode, DataObject } from "../../model/index.js";
import type { SegmentDefinition } from "../segments/definition.js";
import type { VerticalLimit } from "../volumes/limits.js";
import type { Volume } from "../volumes/volume.js";
import type { AirspaceVolume } from "./airspace-volume.js";

export const TEXT_FIELDS = ["identifier", "designator", "name", "type", "class"] as const;
export const LIMIT_FIELDS = {
  lowerLimit: "lower",
  upperLimit: "upper",
  minimumLimit: "minimum",
  maximumLimit: "maximum",
} as const;

export type TextField = (typeof TEXT_FIELDS)[number];
export type LimitSide = (typeof LIMIT_FIELDS)[keyof typeof LIMIT_FIELDS];

/** The XML behind an airspace, in any format. A write that throws has changed nothing. */
export interface AirspaceSource {
  /** Changes whenever anything that it reads does. */
  revision(): number;
  /** The element that describes the airspace. */
  node(): DataNode | undefined;
  /** Its properties, where those are more than that element's. */
  properties?(): DataObject;
  /** The time slices in force, in the order in which they apply. */
  slices?(): DataObject[];
  volumes?(): readonly AirspaceVolume[];
  /** What the segments are, if not an outline that the XML holds: one that is worked out, or an open line. */
  segmentsAre?(): "computed" | "centreline" | undefined;
  texts(): Partial<Record<TextField, string>>;
  volume(): Volume;
  /** Throws `airspace-composite` if the airspace is not one ring, and the volume's problem if it has one. */
  segments(): readonly SegmentDefinition[];
  writeText(field: TextField, text: string | undefined): void;
  writeLimit(side: LimitSide, limit: VerticalLimit | undefined): void;
  /** The segments make an outline. */
  writeSegments(segments: readonly SegmentDefinition[]): void;
}

/** The refusal to treat as one ring an airspace that is `what`. */
export function compositeError(what: string, node?: DataNode): AerogmlError {
  const message = `the airspace is ${what}, so it has no single list of segments; use its volumes, footprint() or layers()`;
  return new AerogmlError("airspace-composite", message, node?.location);
}

/** The refusal of an edit that the airspace's XML cannot take. */
export function editError(reason: string, node?: DataNode): AerogmlError {
  return new AerogmlError("airspace-edit-refused", reason, node?.location);
}

/** Throws why a volume has no footprint, if it has none. */
export function throwProblem({ problem }: Pick<Volume, "problem">): void {
  if (problem) throw new AerogmlError(problem.code, problem.message, problem);
}

/** What is left of a source in the clone of an airspace that is not given as one ring: its volume as it was. */
export function frozenSource(source: AirspaceSource, segments: () => readonly SegmentDefinition[]): AirspaceSource {
  const [texts, volume] = [source.texts(), source.volume()];
  const refuse = (): never => {
    throw compositeError("a copy of one that is not given as one ring");
  };
  return {
    revision: () => 0,
    node: () => undefined,
    segmentsAre: () => "computed",
    texts: () => texts,
    volume: () => volume,
    segments,
    writeText: (field, text) => void (texts[field] = text),
    writeLimit: refuse,
    writeSegments: refuse,
  };
}
