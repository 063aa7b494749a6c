import type { Geometry } from "geojson";
import type { Diagnostic } from "../../diagnostics/index.js";

/** What the page's script is given. */
export interface MapData {
  readonly title: string;
  /** False if the coordinates are those of a plane with no known place on Earth. */
  readonly geographic: boolean;
  readonly features: readonly MapFeature[];
  /** The first diagnostics of each kind, and how many there are. */
  readonly diagnostics: readonly { readonly count: number; readonly shown: readonly Diagnostic[] }[];
}

export interface MapFeature {
  readonly id: string | undefined;
  readonly featureType: string;
  readonly designator: string | undefined;
  readonly name: string | undefined;
  readonly airspace: MapAirspace | undefined;
  readonly geometry: Geometry | null;
  readonly properties: Readonly<Record<string, unknown>>;
}

export interface MapAirspace {
  readonly type: string;
  /** The overall limits in words. */
  readonly lower: string;
  readonly upper: string;
  /** The limits in feet, under the standard atmosphere with the ground at sea level; null where there is none. */
  readonly lowerFeet: number | null;
  readonly upperFeet: number | null;
}
