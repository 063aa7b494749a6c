import type { Airspace, Volume } from "../../ais/index.js";
import { parseInstant } from "../../dataset/index.js";
import { GML32, objectOf, type DataFields, type DataNode, type DataObject } from "../../model/index.js";
import { beginOf, carriedFields, endOf, noteOf } from "./carried.js";
import { ComponentWriter } from "./components.js";
import type { Target } from "./target.js";

/** How airspaces are written. */
export interface Aixm511Options {
  /**
   * AIXM 5 features keep only the time slices in force then, and the baselines of other airspaces begin then. Default:
   * all time slices, and the begin that each file gives.
   */
  readonly at?: Date | string;
  /** In metres, for a curve that GML has no form for. Default 1. */
  readonly tolerance?: number;
  /** Of a data set, only the features with these element names, and those that their geometry needs. */
  readonly types?: readonly string[];
}

interface Entry {
  readonly uuid: string;
  readonly volume: Volume;
  /** Undefined for a volume that others are derived from, and that is no airspace of the message. */
  readonly airspace: Airspace | undefined;
  readonly source: DataNode | undefined;
}

/** An `Airspace` feature with one baseline for each airspace, and one of the type `PART` for each contributor that is lacking. */
export function writeAirspaces(airspaces: readonly Airspace[], target: Target, options: Aixm511Options): DataNode[] {
  const entries = airspaces.map((airspace): Entry => {
    const { identifier, type, designator, name, volume, source } = airspace;
    const uuid = target.identifiers.uuid(
      identifier,
      JSON.stringify([identifier, type, designator, identifier ? "" : name]),
    );
    return { uuid, volume, airspace, source: source?.dataNode };
  });
  const owners = new Map(entries.toReversed().map(({ volume, uuid }) => [volume, uuid]));
  const features: DataNode[] = [];
  // The list grows while it is walked.
  for (const entry of entries) {
    const ownerOf = (volume: Volume, make: boolean): string | undefined => {
      if (make && !owners.has(volume)) {
        const uuid = target.identifiers.uuid(undefined, `part of ${entry.uuid}`);
        owners.set(volume, uuid);
        entries.push({ uuid, volume, airspace: undefined, source: entry.source });
      }
      return owners.get(volume);
    };
    const components = new ComponentWriter(target, entry.source, ownerOf, options.tolerance).components(entry.volume);
    features.push(featureOf(entry, components, target, options));
  }
  return features;
}

function featureOf(entry: Entry, geometryComponent: DataFields[], target: Target, { at }: Aixm511Options): DataNode {
  const { uuid, airspace, source, volume } = entry;
  if (volume.problem) {
    const message = `the airspace is written with no outline: ${volume.problem.message}`;
    target.diagnostics.push({ ...volume.problem, code: "aixm511-left-out", severity: "warning", message });
  }
  const period = (): DataObject => periodOf(at ?? (source && beginOf(source)), source && endOf(source), target, source);
  const slice = {
    validTime: period(),
    interpretation: "BASELINE",
    sequenceNumber: 1,
    correctionNumber: 0,
    featureLifetime: period(),
    ...(airspace ? describe(airspace, source, target) : { type: "PART" }),
    geometryComponent,
  };
  const feature = target.create("Airspace", {
    identifier: { value: uuid, codeSpace: "urn:uuid:" },
    timeSlice: [slice],
  });
  target.identifiers.number(feature, uuid);
  return feature;
}

function describe(airspace: Airspace, source: DataNode | undefined, target: Target): DataFields {
  const texts = (["type", "designator", "name"] as const).map((property) => {
    const given = airspace[property];
    const text = target.text("AirspaceTimeSlice", property, given, source);
    return {
      property,
      text,
      notes: given === undefined || given === text || property === "type" ? [] : noteOf(given, property),
    };
  });
  const classification = target.text("AirspaceLayerClass", "classification", airspace.class, source);
  const carried = source && carriedFields(source, classification !== undefined, target);
  return {
    ...carried,
    ...Object.fromEntries(texts.map(({ property, text }) => [property, text])),
    class: classification && [{ classification }],
    annotation: [...(carried?.annotation ?? []), ...texts.flatMap(({ notes }) => notes)],
  };
}

function periodOf(
  begin: Date | string | undefined,
  end: string | undefined,
  target: Target,
  source: DataNode | undefined,
): DataObject {
  const [beginPosition, endPosition] = [begin, end].map((time) => {
    const instant = typeof time === "string" ? parseInstant(time) : time;
    if (instant && !Number.isNaN(instant.getTime())) return instant.toISOString().replace(".000Z", "Z");
    if (time !== undefined) target.say("aixm511-left-out", "a time that cannot be read is written as unknown", source);
    return { value: undefined, indeterminatePosition: "unknown" };
  });
  return objectOf(target.create("TimePeriod", { beginPosition, endPosition }, GML32));
}
