import type { Airspace, TextField, Volume } from "../../ais/index.js";
import { childText, isGiven, parseInstant, timeText } from "../../dataset/index.js";
import { GML32, objectOf, type DataFields, type DataNode, type DataObject } from "../../model/index.js";
import { build } from "./build.js";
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
  /** Of a data set, only the features with these element names, and those that they need. */
  readonly types?: readonly string[];
}

/** The properties of an airspace beside those of the AIS model. */
export type OtherFields = DataFields & { readonly annotation?: readonly DataFields[] };

interface AirspaceSetting extends Aixm511Options {
  /** Undefined for an airspace that was not read from AIXM 4.5 or OFMX. */
  describeAse(airspace: Airspace): OtherFields | undefined;
}

/** The text that an airspace's UUID is derived from, if its identifier is none. */
export function airspaceKey({ identifier, type, designator, name }: Partial<Pick<Airspace, TextField>>): string {
  return JSON.stringify([identifier, type, designator, identifier ? "" : name]);
}

interface Entry {
  readonly uuid: string;
  readonly volume: Volume;
  /** Undefined for a volume that others are derived from, and that is no airspace of the message. */
  readonly airspace: Airspace | undefined;
  readonly source: DataNode | undefined;
}

/** An `Airspace` feature with one baseline for each airspace, and one of the type `PART` for each contributor that is lacking. */
export function writeAirspaces(airspaces: readonly Airspace[], target: Target, options: AirspaceSetting): DataNode[] {
  const entries = airspaces.map((airspace): Entry => {
    const { identifier, volume, source } = airspace;
    const uuid = target.identifiers.uuid(identifier, airspaceKey(airspace));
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

function featureOf(
  entry: Entry,
  geometryComponent: DataFields[],
  target: Target,
  { at, describeAse }: AirspaceSetting,
): DataNode {
  const { uuid, airspace, source, volume } = entry;
  if (volume.problem) {
    const message = `the airspace is written with no outline: ${volume.problem.message}`;
    target.leftOut(message, source);
  }
  const fields = airspace ? describe(airspace, source, target, describeAse) : { type: "PART" };
  const period = [at ?? (source && beginOf(source)), source && endOf(source)] as const;
  return baselineOf(target, { type: "Airspace", uuid, period, source }, { ...fields, geometryComponent });
}

/** What a new feature is, when it is so, and what it was made from. */
export interface FeatureHead {
  readonly type: string;
  readonly uuid: string;
  readonly period: readonly [begin: Date | string | undefined, end: string | undefined];
  readonly source: DataNode | undefined;
}

/** A feature of AIXM 5.1.1 with one baseline. */
export function baselineOf(target: Target, { type, uuid, period, source }: FeatureHead, fields: DataFields): DataNode {
  const slice = {
    validTime: periodOf(...period, target, source),
    interpretation: "BASELINE",
    sequenceNumber: 1,
    correctionNumber: 0,
    featureLifetime: periodOf(...period, target, source),
    ...fields,
  };
  const feature = build(target.declaration(type), {
    identifier: { value: uuid, codeSpace: "urn:uuid:" },
    timeSlice: [slice],
  });
  target.identifiers.number(feature, uuid);
  return feature;
}

function describe(
  airspace: Airspace,
  source: DataNode | undefined,
  target: Target,
  describeAse: AirspaceSetting["describeAse"],
): DataFields {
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
  const carried = describeAse(airspace) ?? (source && sliceFields(source, classification !== undefined, target));
  return {
    ...carried,
    ...Object.fromEntries(texts.map(({ property, text }) => [property, text])),
    class: classification && [{ classification }],
    annotation: [...(carried?.annotation ?? []), ...texts.flatMap(({ notes }) => notes)],
  };
}

/** The properties of a time slice that the AIS model accounts for. */
const CARRIED =
  /^(validTime|interpretation|sequenceNumber|correctionNumber|featureLifetime|type|designator|name|localType|geometryComponent)$/;

/** Of an airspace that a query found in AIXM 5, only the AIS model and the local type are written. */
function sliceFields(slice: DataNode, hasClass: boolean, target: Target): OtherFields {
  const others = slice.children.filter((child) => isGiven(child) && !CARRIED.test(child.name.local));
  const names = new Set(others.map(({ name }) => name.local));
  if (hasClass && slice.childrenNamed("class").length === 1 && slice.child("class")?.child()?.children.length === 1)
    names.delete("class");
  const message = `of ${slice.name.local}, these are left out: ${[...names].join(", ")}`;
  if (names.size > 0) target.leftOut(message, slice, message);
  return { localType: target.text("AirspaceTimeSlice", "localType", childText(slice, "localType"), slice) };
}

/** A note, in the parts that the schema's length allows. */
export function noteOf(text: string, propertyName?: string, purpose = "REMARK"): DataFields[] {
  const parts = text.match(/[^]{1,10000}/gu) ?? [];
  return parts.map((note) => ({ propertyName, purpose, translatedNote: [{ note }] }));
}

/** When it came into force, as its file says. */
export function beginOf(source: DataNode): string | undefined {
  const period = source.child("validTime")?.child();
  return period ? childText(period, "beginPosition") : source.root.attribute("effective")?.trim();
}

/** When it ends, if its file says. */
function endOf(source: DataNode): string | undefined {
  const period = source.child("validTime")?.child();
  return period && childText(period, "endPosition");
}

function periodOf(
  begin: Date | string | undefined,
  end: string | undefined,
  target: Target,
  source: DataNode | undefined,
): DataObject {
  const [beginPosition, endPosition] = [begin, end].map((time) => {
    const instant = typeof time === "string" ? parseInstant(time) : time;
    if (instant && !Number.isNaN(instant.getTime())) return timeText(instant);
    if (time !== undefined) target.leftOut("a time that cannot be read is written as unknown", source, "time");
    return { value: undefined, indeterminatePosition: "unknown" };
  });
  return objectOf(build(target.declaration("TimePeriod", GML32), { beginPosition, endPosition }));
}
