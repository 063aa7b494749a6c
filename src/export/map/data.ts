import type { VerticalLimit, VerticalLimits, VolumeOperation } from "../../ais/index.js";
import type { Span } from "../../ais/schedule/index.js";
import type { Progress } from "../../dataset/index.js";
import type { Diagnostic } from "../../diagnostics/index.js";
import type { ShapeJSON } from "../../geometry/index.js";

/** A geographic path is in these parts of a degree: about a centimetre. */
export const STEPS_PER_DEGREE = 1e7;

/** What the page's script is given. Times are in milliseconds, and a number that stands for an object is its index. */
export interface MapData {
  readonly title: string;
  /** False if the coordinates are those of a plane with no known place on Earth. */
  readonly geographic: boolean;
  /** The time to show first. With none, each feature is in its last state. */
  readonly at?: number;
  /** The times that the page can show. */
  readonly window?: MapPeriod;
  readonly files: readonly { readonly name: string; readonly metadata: Readonly<Record<string, string>> }[];
  readonly features: readonly MapFeature[];
  readonly shapes: readonly ShapeJSON[];
  readonly volumes: readonly MapVolume[];
  readonly notams: readonly MapNotam[];
  readonly diagnostics: readonly MapDiagnostic[];
}

/** An end that is absent is open. */
export interface MapPeriod {
  readonly begin?: number;
  readonly end?: number;
}

export interface MapFeature {
  readonly id?: string;
  readonly featureType: string;
  /** In order of time. There is at least one. */
  readonly states: readonly MapState[];
  /** Of a feature that is no airspace, where the data gives it one. */
  readonly statuses?: readonly MapStatus[];
}

export interface MapStatus extends Span {
  readonly status: string;
}

export interface MapState extends MapPeriod {
  readonly designator?: string;
  readonly name?: string;
  readonly airspace?: MapAirspace;
  /** Paths, or one of the shapes: a surface, or with `outline` only its edge. */
  readonly geometry?: MapPaths | { readonly shape: number; readonly outline?: boolean };
  /** Why it is not drawn, unless the data simply gives it no place. */
  readonly cause?: string;
  /** Its row of the flat table. */
  readonly row: Readonly<Record<string, string | number | boolean>>;
  /** As in GeoJSON. */
  readonly properties: Readonly<Record<string, unknown>>;
  /** The property that holds each link, and the feature that it leads to. */
  readonly links: readonly (readonly [property: string, feature: number])[];
}

/** A path is `x, y, x, y…`. On the Earth each position is the step from the one before, in `STEPS_PER_DEGREE`. */
export interface MapPaths {
  readonly polygons: readonly (readonly number[][])[];
  readonly lines: readonly number[][];
  readonly points: readonly number[][];
}

export interface MapAirspace {
  readonly type: string;
  readonly limits: VerticalLimits;
  /** The limits of each of its layers. */
  readonly layers: readonly { readonly lower?: VerticalLimit; readonly upper?: VerticalLimit }[];
  /** Absent if it has no outline. */
  readonly volume?: number;
  /** Both are absent if the page has no time. */
  readonly activations?: readonly MapActivation[];
  readonly classes?: readonly MapActivation[];
}

export type MapVolume =
  | { readonly shape: number; readonly limits: VerticalLimits }
  | { readonly volume: number; readonly limits: VerticalLimits }
  | { readonly steps: readonly (readonly [VolumeOperation, number])[] };

/** An activation or a class, whose schedule has been worked out for the times of the page. */
export interface MapActivation {
  readonly status: string;
  readonly activity?: string;
  readonly levels: readonly VerticalLimits[];
  readonly hasTimesheets: boolean;
  /** Why its hours cannot be told. */
  readonly unknown?: string;
  readonly spans: readonly Span[];
}

/** `begin` and `end` are when it is in force, which a cancellation cuts short and an estimated end leaves open. */
export interface MapNotam extends MapPeriod {
  readonly title: string;
  /** Its period in words, as published. */
  readonly period: string;
  readonly message?: string;
  readonly text: string;
  readonly event?: number;
  readonly features: readonly number[];
}

export interface MapDiagnostic extends Omit<Diagnostic, "path"> {
  readonly features: readonly number[];
}

export function holdsAt({ begin = -Infinity, end = Infinity }: MapPeriod, time: number | undefined): boolean {
  return time === undefined || (begin <= time && time < end);
}

/** As in `2026-03-02 08:00`, in UTC. */
export function timeText(time: number | Date): string {
  return new Date(time).toISOString().slice(0, -8).replace("T", " ");
}

/** What the page asks of the worker that reads files.  */
export interface ReaderRequest {
  readonly files: readonly File[];
  readonly window?: { readonly begin: number; readonly end: number };
}

/** `map` is `MapData` as JSON. */
export type ReaderAnswer =
  { readonly progress: Progress } | { readonly map: string } | { readonly faults: readonly string[] };
