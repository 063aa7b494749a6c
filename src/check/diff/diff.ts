import type { Comparison } from "../../dataset/format.js";
import { millisecondsOf, type Feature, type FeatureState, type FeatureStore } from "../../dataset/index.js";
import { EvaluationContext } from "../../dataset/index.js";
import { QUIETLY } from "../../dataset/query/index.js";
import {
  argumentError,
  checkOptions,
  type Location,
  type OptionKinds,
  type Reporter,
} from "../../diagnostics/index.js";
import { isGeometryNode, unlessFault, type Geometry } from "../../gml/index.js";
import { identifierKey, NameMap, type DataDocument, type DataNode, type QualifiedName } from "../../model/index.js";
import { viewOf, type CheckSource } from "../input.js";
import { groupBy, NodeComparer, pairUp, Signatures, type PropertyChange } from "./compare.js";
import { ShapeComparison, type OutlineChange } from "./outline.js";

/** A feature that differs. Its place is in the new data, unless it was removed. */
export interface FeatureDifference extends Location {
  readonly id: string | undefined;
  readonly featureType: string;
  /** Of a changed feature whose geometry is another shape than it was. */
  readonly outline?: OutlineChange;
}

/** How two data sets differ. They are the same if all three lists are empty. */
export interface Difference {
  readonly added: readonly FeatureDifference[];
  readonly removed: readonly FeatureDifference[];
  readonly changed: readonly (FeatureDifference & { readonly changes: readonly PropertyChange[] })[];
}

/** What `diff` compares. With any of the times it compares states; a side with no time then shows its last. */
export interface DiffOptions {
  /** The time of both sides: a `Date`, ISO 8601, or an AIRAC cycle such as `AIRAC2613`. */
  readonly at?: Date | string;
  readonly oldAt?: Date | string;
  readonly newAt?: Date | string;
  /** In metres: geometry that lies this near to what it was is no change. Default 0.01 for states, else 0.00001. */
  readonly tolerance?: number;
  /** Only features with these element names. */
  readonly types?: readonly string[];
  /** Hears what reading the two sides finds. */
  readonly onDiagnostic?: Reporter;
}

type Documents = DataDocument | Iterable<DataDocument>;

const OPTIONS: OptionKinds<DiffOptions> = {
  at: "any",
  oldAt: "any",
  newAt: "any",
  tolerance: "number",
  types: "strings",
  onDiagnostic: "function",
};

/** One difference, with what it was found in. */
export interface Found {
  readonly kind: keyof Difference;
  readonly difference: FeatureDifference & { readonly changes?: readonly PropertyChange[] };
  /** The new state, or the old one of what was removed; undefined for what is no feature. */
  readonly state: FeatureState | undefined;
  readonly shapes?: ShapeComparison;
}

/** What is kept of a feature while the two sides are paired. Its members are read again when they are needed. */
interface Subject {
  readonly place: number;
  /** Its number among the features, in conflict, that begin at that place. */
  readonly nth: number;
  readonly name: string;
  /** What names it whatever its ids. */
  readonly key: string | undefined;
  readonly id: string | undefined;
  /** The signature of its first member, with all links by id alike. */
  content?: number;
  pair?: number;
}

/** A subject, read. `state` is that at the side's time. */
interface Loaded {
  readonly nodes: readonly DataNode[];
  readonly feature: Feature | undefined;
  readonly state: FeatureState | undefined;
}

/** The old or the new data. */
class Side {
  readonly store: FeatureStore;
  /** What is compared in place of the features: one object, or the roots of files that have none. */
  wholes: readonly DataNode[] | undefined;
  readonly #byPlace = new Map<number, Subject>();

  constructor(
    name: string,
    source: CheckSource,
    readonly time: number | undefined,
    report: Reporter,
  ) {
    const { data, only } = viewOf("diff", name, source, report);
    this.store = data.store;
    this.wholes = only && [only];
  }

  subjects(keyOf: (name: QualifiedName) => string, types: readonly string[] | undefined): Subject[] {
    const { store } = this;
    const subjects: Subject[] = [];
    for (let place = 0; place < (this.wholes?.length ?? store.size); place++) {
      if (types && !this.wholes && !store.matchesTypes(store.nameOf(place), types)) continue;
      for (const [
        nth,
        {
          nodes: [node],
          feature,
          state,
        },
      ] of this.#at(place).entries()) {
        if (feature && !state) continue;
        const { comparison, idOf } = store.formatOf(node);
        const [name, identifier] = [keyOf(node.name), node.identifier];
        const key = comparison?.keyOf?.(node) ?? (identifier && identifierKey(identifier));
        const subject = { place, nth, name, key: key && `${name} ${key}`, id: idOf?.(node) ?? identifier ?? node.id };
        subjects.push(subject);
        if (!subject.key && !this.wholes) this.#byPlace.set(place, subject);
      }
    }
    return subjects;
  }

  load({ place, nth }: Subject): Loaded {
    return this.#at(place)[nth];
  }

  /** A link by the feature that it points into, and the way from there to its target. */
  readonly nameLink = (href: string, from: DataNode): string => {
    if (/^\s*urn:uuid:/i.test(href)) return identifierKey(href);
    const { store } = this;
    let node = store.resolve(href, from);
    const place = node && store.placeOf(node);
    for (let path = ""; node; node = node.parent) {
      if (this.wholes?.includes(node)) return `#${path}`;
      if (place !== undefined && (!node.parent || store.placeOf(node.parent) !== place)) {
        const { identifier, id } = node;
        return (identifier ? identifierKey(identifier) : `#${this.#byPlace.get(place)?.pair ?? id}`) + path;
      }
      const isSlice = store.formats.some(({ comparison }) => node && comparison?.sliceIn?.(node));
      path = `/${isSlice ? node.name.local : node.location.path.split("/").pop()}${path}`;
    }
    return href.trim();
  };

  geometryIn(node: DataNode): readonly Geometry[] {
    const context = EvaluationContext.of(this.store, this.time, QUIETLY);
    return unlessFault(node, () => [context.evaluate(node) ?? []].flat());
  }

  #at(place: number): Loaded[] {
    const { store, time } = this;
    const loaded = (feature: Feature): Loaded => ({ nodes: feature.nodes, feature, state: feature.stateWhen(time) });
    const whole = this.wholes?.[place];
    if (whole) {
      const [feature] = whole.parent ? store.featuresOf(whole) : [];
      return [{ nodes: [whole], feature, state: feature?.stateWhen(time) }];
    }
    const features = store.featuresAt(place);
    if (features.length > 0) return features.map(loaded);
    const member = store.member(place);
    return store.formatOf(member).isPart?.(member) && store.current(member)
      ? [{ nodes: [member], feature: undefined, state: undefined }]
      : [];
  }
}

/**
 * Compares features by identifier, property by property: their time slices, or with a time their states. It is blind
 * to prefixes, white space, comments, the spelling of numbers, the order of members, regenerated `gml:id`s, and other
 * ways to write the same shape. It holds one pair of features at a time.
 * @param old A data set, documents, or one object.
 * @param next Likewise. Give the same data twice to compare it at two times.
 * @param options The times, and the tolerance for geometry.
 * @throws `argument-invalid` or `option-unknown` for wrong arguments, `time-invalid`, and `limit-exceeded`.
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { decode, diff } from "aerogml";
 *
 * const text = readFileSync("samples/airspaces.xml", "utf8");
 * const { changed } = diff(decode(text), decode(text.replace(">3500<", ">4500<")), { at: "AIRAC2613" });
 * for (const { id, changes } of changed) console.log(id, changes);
 * ```
 */
export function diff(old: CheckSource, next: CheckSource, options?: DiffOptions): Difference;
/**
 * The same for documents alone.
 * @param old A document, or several as one data set.
 * @param next Likewise.
 * @throws As above.
 */
export function diff(old: Documents, next: Documents): Difference;
export function diff(old: CheckSource, next: CheckSource, options: DiffOptions = {}): Difference {
  const lists: Record<keyof Difference, Found["difference"][]> = { added: [], removed: [], changed: [] };
  for (const { kind, difference } of differences(old, next, options)) lists[kind].push(difference);
  return lists as Difference;
}

/** The differences, one at a time. */
export function* differences(old: CheckSource, next: CheckSource, options: DiffOptions | null): Generator<Found> {
  checkOptions("diff", options, OPTIONS);
  const times = [options?.oldAt, options?.newAt].map((at) => millisecondsOf(at ?? options?.at));
  const ofStates = times.some((time) => time !== undefined);
  const tolerance = options?.tolerance ?? (ofStates ? 0.01 : 1e-5);
  if (tolerance < 0) throw argumentError("diff", "tolerance", "a number of metres", tolerance);
  const report = options?.onDiagnostic ?? ((): void => undefined);
  const sides = [new Side("old", old, times[0], report), new Side("next", next, times[1], report)];
  const [before, after] = sides;
  if (sides.every(({ store, wholes }) => wholes ?? store.size === 0))
    for (const side of sides) side.wholes ??= side.store.files.map((file) => file.load().rootNode);

  const keyOf = nameKeys(sides.flatMap(({ store }) => store.formats.flatMap(({ comparison }) => comparison ?? [])));
  const [olds, nexts] = sides.map((side) => side.subjects(keyOf, options?.types ?? undefined));
  const contentOf = (subject: Subject, isOld: boolean): string => {
    const blind = new Signatures(keyOf, (href) => (href.includes("#") ? "#" : href));
    return `${subject.key} ${(subject.content ??= blind.of((isOld ? before : after).load(subject).nodes[0]))}`;
  };
  const byKey = groupBy([...olds, ...nexts], ({ key }) => key);
  const isAlone = olds.length === 1 && nexts.length === 1;
  // A feature with no identifier pairs with one of equal content, and failing that with one of the same id.
  const { pairs, removed, added } = pairUp(olds, nexts, [
    ({ key }) => (byKey.get(key)?.length === 2 ? key : undefined),
    (subject, isOld) => `${contentOf(subject, isOld)} ${subject.id}`,
    contentOf,
    ({ key }) => key,
    ({ key, id, name }) => (key === undefined && id !== undefined ? `${name} ${id}` : undefined),
    ({ key, id, name }) => ((isAlone && before.wholes) || (key === undefined && (isAlone || !id)) ? name : undefined),
  ]);
  pairs.sort(([, a], [, b]) => a.place - b.place).forEach(([was, is], i) => (was.pair = is.pair = i));

  for (const [kind, side, subjects] of [
    ["removed", before, removed],
    ["added", after, added],
  ] as const) {
    for (const subject of subjects) {
      const loaded = side.load(subject);
      yield { kind, difference: describe(subject, loaded), state: loaded.state };
    }
  }
  for (const pair of pairs) {
    const [was, is] = [before.load(pair[0]), after.load(pair[1])];
    const format = after.store.formatOf(is.nodes[0]).comparison ?? {};
    const comparer = new NodeComparer({
      before: new Signatures(keyOf, before.nameLink),
      after: new Signatures(keyOf, after.nameLink),
      format,
      isSameShape: (a, b) =>
        ShapeComparison.of(before.geometryIn(a), after.geometryIn(b), tolerance)?.isSame(tolerance) ?? false,
    });
    if (ofStates && was.state && is.state && was.state.slices.length + is.state.slices.length > 0) {
      const propertiesOf = (state: FeatureState): DataNode[] =>
        state.propertyNodes.filter((each) => !format.isBookkeeping?.(each));
      const [from, to] = [propertiesOf(was.state), propertiesOf(is.state)];
      if (!comparer.areCopies(from, to)) comparer.children(from, to, "");
    } else comparer.members(was.nodes, is.nodes);
    // What a state links to, or the CRS around it, may have changed its geometry though its properties are the same.
    const { changes } = comparer;
    const mayHaveMoved =
      comparer.touchesGeometry ||
      crsAround(was) !== crsAround(is) ||
      (ofStates && (changes.length > 0 || !placesItself(is)));
    const shapes = mayHaveMoved ? changedShapes(was, is, tolerance, comparer) : undefined;
    if (changes.length === 0 && !shapes) continue;
    const difference = { ...describe(pair[1], is), changes, ...(shapes && { outline: shapes.summary() }) };
    yield { kind: "changed", difference, state: is.state, shapes };
  }
}

/** Whether a state has geometry of its own, with no link in any of it. */
function placesItself({ state }: Loaded): boolean {
  const own = state?.propertyNodes.flatMap((property) => property.child() ?? []).filter(isGeometryNode) ?? [];
  let isLinked = false;
  for (const geometry of own) geometry.visitKeys((kind) => (isLinked ||= kind === "href"));
  return own.some(({ parent }) => parent?.name.local !== "boundedBy") && !isLinked;
}

/** The name of the CRS that the envelopes round a feature give it. */
function crsAround({ nodes: [node] }: Loaded): string | undefined {
  for (let outer = node.parent; outer; outer = outer.parent) {
    const name = outer.child("boundedBy")?.child()?.attribute("srsName");
    if (name) return name;
  }
  return undefined;
}

function changedShapes(
  old: Loaded,
  next: Loaded,
  tolerance: number,
  comparer: NodeComparer,
): ShapeComparison | undefined {
  const [was, is] = [old, next].map(({ state }) =>
    state ? unlessFault(state.node, () => state.geometry(QUIETLY).parts) : [],
  );
  if (comparer.changes.length === 0 && (was.length === 0) !== (is.length === 0))
    comparer.record(is.length > 0 ? "added" : "removed", "geometry");
  const shapes = ShapeComparison.of(was, is);
  return shapes && shapes.shift > tolerance ? shapes : undefined;
}

/** Names are the same if their namespaces are, or are versions of one format's. */
function nameKeys(formats: readonly Comparison[]): (name: QualifiedName) => string {
  const keys = new NameMap<string>();
  const familyOf = (namespace: string): string =>
    formats.flatMap((each) => each.familyOf?.(namespace) ?? []).at(0) ?? namespace;
  return ({ namespace, local }) =>
    keys.get(namespace, local) ?? keys.add(namespace, local, `{${familyOf(namespace)}}${local}`);
}

function describe({ id }: Subject, { nodes: [node] }: Loaded): FeatureDifference {
  return { id, featureType: node.name.local, ...node.location };
}
