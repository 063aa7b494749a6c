import { dataSetOf, Feature, millisecondsOf, timeText, type DataSet, type TimeSlice } from "../../dataset/index.js";
import { argumentError, checkOptions, quote } from "../../diagnostics/index.js";
import { copyFor, identifierKey, objectOf, sameName } from "../../model/index.js";
import type { DataDocument, DataNode, DataObject } from "../../model/index.js";
import { contentKey } from "../time/content.js";
import { isBookkeeping, labelOf, periodOf, SLICE_HEADER } from "../time/slice.js";
import { FeatureChange, mergedSlice, Message, refuse, setPeriod, type Stretch } from "./message.js";

/** When a change takes effect. */
export interface AmendmentOptions {
  /** A `Date`, a time in ISO 8601, or an AIRAC cycle such as `AIRAC2613`. */
  readonly at: Date | string;
}

/** When a change takes effect, and for how long. */
export interface AmendOptions extends AmendmentOptions {
  /** Makes the change temporary: it ends at this time. */
  readonly until?: Date | string;
}

type Source = DataSet | DataDocument | Iterable<DataDocument>;

/**
 * The AIXM 5 message that changes one feature. It holds a correction that ends the baseline at `at`, and the next
 * baseline; or with `until`, a `TEMPDELTA` of just what was changed. The data set stays as it is.
 * A permanent change replaces updates and withdrawals that are published for later dates, with a warning for each.
 * @param data All that is published of the feature.
 * @param feature The feature, its identifier, or one of its objects.
 * @param options `at`, and for a temporary change `until`.
 * @param edit Changes a copy of the feature's state at `at`.
 * @throws `amendment-refused` if the feature is not AIXM 5, or does not exist at `at`; and what `edit` throws.
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { amend, DataSet, decode, encode } from "aerogml";
 *
 * const data = new DataSet([decode(readFileSync("samples/airspaces.xml"))]);
 * const [airspace] = data.features({ types: ["Airspace"] });
 * console.log(encode(amend(data, airspace, { at: "AIRAC2613" }, (slice) => slice.set("name", "MERLIN CTR"))));
 * ```
 */
export function amend(
  data: Source,
  feature: Feature | DataObject | string,
  options: AmendOptions,
  edit: (slice: DataObject) => void,
): DataDocument {
  const at = startOf("amend", options, { until: "time" });
  const until = millisecondsOf(options.until);
  if (until !== undefined && until <= at) throw argumentError("amend", "until", "later than at", options.until);
  if (typeof edit !== "function") throw argumentError("amend", "edit", "a function", edit);
  const found = featureIn("amend", data, feature);
  const inForce = found.timeline?.at(at) ?? [];
  const slices = until === undefined ? inForce.filter(isLasting) : inForce;
  if (slices.length === 0) refuse(found.nodes[0], `${titleOf(found)} has no baseline at ${timeText(at)}`);

  const message = new Message(found.nodes[0], at);
  const change = new FeatureChange(message, found, found.nodes[0]);
  const run = (slice: DataObject): void => {
    // Geometry may need its links, as to a border, in order to be edited.
    message.document.neighbours = { resolve: (href) => found.store.resolve(href, slices[0].node) };
    const result: unknown = edit(slice);
    message.document.neighbours = undefined;
    if (result instanceof Promise) throw argumentError("amend", "edit", "a function that is not async", edit);
  };
  if (until === undefined) {
    warnOfSuperseded(message, found, change.laterSlices(at + 1), at);
    const [slice] = change.replaceFrom(at, [{ begin: at, end: Infinity, slices }]);
    run(slice);
    const end = periodOf(slice.dataNode.child("featureLifetime"), found.store)?.end ?? Infinity;
    if (end < Infinity) setPeriod(slice, "validTime", { begin: at, end });
  } else {
    const { dataNode } = change.write(slices, { begin: at, end: until }, change.next("TEMPDELTA"));
    const before = dataNode.clone();
    run(objectOf(dataNode));
    keepChanges(dataNode, before);
  }
  change.finish();
  return message.document;
}

/**
 * The AIXM 5 message that ends a feature's baseline and its life. Baselines for later dates are cancelled.
 * @param data All that is published of the feature. It stays as it is.
 * @param feature The feature, its identifier, or one of its objects.
 * @param options `at`, when its life ends.
 * @throws `amendment-refused` if the feature is not AIXM 5, or its life has ended by `at`.
 */
export function withdraw(
  data: Source,
  feature: Feature | DataObject | string,
  options: AmendmentOptions,
): DataDocument {
  const at = startOf("withdraw", options);
  const found = featureIn("withdraw", data, feature);
  if (stretchesOf(found, at).length === 0)
    refuse(found.nodes[0], `${titleOf(found)} has no baseline from ${timeText(at)} on`);
  const message = new Message(found.nodes[0], at);
  const change = new FeatureChange(message, found, found.nodes[0]);
  change.replaceFrom(at, []);
  change.finish();
  return message.document;
}

/**
 * The AIXM 5 message that takes one data set to another: with it, `old` stays as it is before `at`, and equals `next`
 * from then on. It holds new features, changes and withdrawals, and has no member if there are none.
 * @param old What is published.
 * @param next What is to hold from `at` on. Features are paired by their `gml:identifier`.
 * @param options `at`, when the changes take effect.
 * @throws `amendment-refused` if neither has an AIXM 5 feature, and `value-refused` if their versions differ.
 */
export function amendment(old: Source, next: Source, options: AmendmentOptions): DataDocument {
  const at = startOf("amendment", options);
  const [from, to] = [dataSetOf(old), dataSetOf(next)];
  const like = firstAixmNode(from) ?? firstAixmNode(to);
  if (!like) refuse(undefined, "neither data set has a feature of AIXM 5");
  const message = new Message(like, at);
  for (const [data, other] of [
    [from, to],
    [to, from],
  ]) {
    for (const feature of data.walk()) {
      const [node] = feature.nodes;
      const [same, twins] = [data, other].map((each) => namesakes(each, node));
      const problem =
        problemOf(feature) ??
        (same.length > 1 || twins.length > 1 || twins.some(({ featureType }) => featureType !== feature.featureType)
          ? "shares its identifier with another feature"
          : undefined);
      if (!problem) {
        if (data === from) writeDifference(message, feature, twins.at(0), at);
        else if (twins.length === 0) writeDifference(message, undefined, feature, at);
      } else if (!twins.some((twin) => contentKey(twin.nodes[0]) === contentKey(node))) {
        message.warn("amendment-left-out", `${titleOf(feature)} ${problem}, and is left out`, node);
      }
    }
    if (from === to) break;
  }
  if (message.document.features.length === 0) {
    message.warn(
      "amendment-empty",
      `the data sets do not differ from ${timeText(at)} on, so the message has no member`,
      message.document.rootNode,
    );
  }
  return message.document;
}

function writeDifference(message: Message, old: Feature | undefined, next: Feature | undefined, at: number): void {
  const change = new FeatureChange(message, old, ((old ?? next) as Feature).nodes[0]);
  const [was, is] = [stretchesOf(old, at), stretchesOf(next, at)];
  const i = firstDifference(was, is);
  if (i !== undefined) {
    const [a, b] = [was.at(i), is.at(i)];
    const shared = a && b && a.begin === b.begin && keyOf(a) === keyOf(b) && a.end > b.end;
    // Where a state only ends sooner, its baseline is ended, and not written again.
    if (shared) change.replaceFrom(b.end, is.slice(i + 1));
    else change.replaceFrom(Math.min(a?.begin ?? Infinity, b?.begin ?? Infinity), is.slice(i));
  }
  // Temporary deltas apply in their order, so all after the first that differs are published again.
  const [oldDeltas, newDeltas] = [deltasOf(old, at), deltasOf(next, at)];
  // Where a baseline has ended they apply no more, and can stay.
  const hasEnded = (feature: Feature | undefined): boolean => feature?.timeline?.slices.some(isLasting) ?? true;
  const first = is.length === 0 && hasEnded(old) && hasEnded(next) ? undefined : firstDifference(oldDeltas, newDeltas);
  if (first !== undefined) {
    for (const {
      slices: [slice],
    } of oldDeltas.slice(first)) {
      const begin = slice.period?.begin ?? at;
      change.correct(slice, begin < at ? { begin, end: at } : undefined);
    }
    for (const delta of newDeltas.slice(first)) change.write(delta.slices, delta, change.next("TEMPDELTA"));
  }
  change.finish();
}

function firstDifference(a: readonly Stretch[], b: readonly Stretch[]): number | undefined {
  const differs = (each: Stretch, i: number): boolean =>
    each.begin !== b.at(i)?.begin || each.end !== b[i].end || keyOf(each) !== keyOf(b[i]);
  const i = a.findIndex(differs);
  return i >= 0 ? i : a.length < b.length ? a.length : undefined;
}

/** The feature's states from `at` on, without temporary deltas. */
function stretchesOf(feature: Feature | undefined, at: number): Stretch[] {
  const timeline = feature?.timeline;
  const times = [at, ...(timeline?.changes ?? []).filter((time) => time > at && time < Infinity)];
  const stretches: Stretch[] = [];
  times.forEach((begin, i) => {
    const stretch = { begin, end: times.at(i + 1) ?? Infinity, slices: timeline?.at(begin).filter(isLasting) ?? [] };
    const last = stretches.at(-1);
    if (stretch.slices.length === 0) return;
    if (last?.end === begin && keyOf(last) === keyOf(stretch)) stretches.splice(-1, 1, { ...last, end: stretch.end });
    else stretches.push(stretch);
  });
  return stretches;
}

/** Its temporary deltas from `at` on, in the order in which they apply. */
function deltasOf(feature: Feature | undefined, at: number): Stretch[] {
  return (feature?.timeline?.slices ?? [])
    .toSorted((a, b) => a.sequence - b.sequence)
    .flatMap((slice) => {
      const { period } = slice;
      return !isLasting(slice) && period && period.end > at
        ? { begin: Math.max(period.begin, at), end: period.end, slices: [slice] }
        : [];
    });
}

function isLasting({ interpretation }: TimeSlice): boolean {
  return interpretation !== "TEMPDELTA";
}

/** Equal for equal states. It is taken of a copy, on which the CRS is written wherever that came from. */
function keyOf({ slices }: Stretch): string {
  return copyFor(mergedSlice(slices), undefined)
    .children.filter((child) => !isBookkeeping(child))
    .map(contentKey)
    .join("");
}

/** Leaves in a slice only the properties that differ from `before`. One that is gone is written as nil. */
function keepChanges(slice: DataNode, before: DataNode, keepsAll = false): void {
  const nameOf = (node: DataNode): DataNode["name"] =>
    (node.name.local === "extension" ? (node.child() ?? node) : node).name;
  const like = (parent: DataNode, node: DataNode): DataNode[] =>
    parent.children.filter((each) => sameName(nameOf(each), nameOf(node)));
  for (const old of before.children) {
    const [was, is] = [like(before, old), like(slice, old)];
    if (was[0] !== old || SLICE_HEADER.has(old.name.local)) continue;
    const [extension, oldExtension] = [is, was].map(([node]) =>
      old.name.local === "extension" ? node?.child() : undefined,
    );
    if (was.map(contentKey).join("") === is.map(contentKey).join("")) {
      if (!keepsAll) slice.replace(is, []);
    } else if (extension && oldExtension) keepChanges(extension, oldExtension, true);
    else if (is.length === 0 && old.property?.nillable) objectOf(slice).set(old.property, null);
    else if (is.length === 0)
      refuse(slice, `a temporary change cannot remove ${nameOf(old).local}, which cannot be nil`);
  }
}

function warnOfSuperseded(message: Message, feature: Feature, later: readonly TimeSlice[], at: number): void {
  const warn = (what: string, time: number, node: DataNode): void =>
    message.warn(
      "amendment-supersedes",
      `${what} of ${titleOf(feature)}, published for ${timeText(time)}, is taken back`,
      node,
    );
  for (const slice of later) warn(labelOf(slice), slice.period?.begin ?? at, slice.node);
  const end = feature.timeline?.endOfLife;
  if (end !== undefined) warn("the withdrawal", end, feature.nodes[0]);
}

function startOf(call: string, options: AmendmentOptions, more?: { until: "time" }): number {
  checkOptions(call, options, { at: "time", ...more });
  const at = millisecondsOf(options?.at);
  if (at === undefined) throw argumentError(call, "at", "a time, or a cycle such as AIRAC2613", options?.at);
  return at;
}

function featureIn(call: string, source: Source, key: Feature | DataObject | string): Feature {
  const data = dataSetOf(source);
  const isOwn = key instanceof Feature && (key.store === data.store || key.id === undefined);
  const feature = isOwn ? key : data.feature(key instanceof Feature ? (key.id as string) : key);
  if (!feature) throw argumentError(call, "the feature", "one of the data set", key);
  const problem = problemOf(feature);
  if (problem) refuse(feature.nodes[0], `${titleOf(feature)} ${problem}`);
  return feature;
}

function problemOf({ format, nodes }: Feature): string | undefined {
  if (format !== "aixm5") return "is not AIXM 5";
  return nodes[0].identifier === undefined ? "has no gml:identifier that a message could name it by" : undefined;
}

function namesakes({ store }: DataSet, { identifier }: DataNode): readonly Feature[] {
  const [node] = identifier === undefined ? [] : store.featureNodes(identifierKey(identifier));
  return node ? store.featuresOf(node) : [];
}

function firstAixmNode(data: DataSet): DataNode | undefined {
  for (const { format, nodes } of data.walk()) if (format === "aixm5") return nodes[0];
  return undefined;
}

function titleOf({ featureType, id }: Feature): string {
  return id === undefined ? featureType : `${featureType} ${quote(id)}`;
}
