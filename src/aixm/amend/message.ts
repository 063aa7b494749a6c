import { timeText, type Feature, type Period, type TimeSlice } from "../../dataset/index.js";
import { AerogmlError, diagnostic, type DiagnosticCode } from "../../diagnostics/index.js";
import { aixmVersionOf, createNode, DataDocument, DataNode, GML32, objectOf, renewIds } from "../../model/index.js";
import {
  schemaLocationsFor,
  XLINK,
  XMLNS,
  XSI,
  type DataFields,
  type DataObject,
  type Declaration,
} from "../../model/index.js";
import { applyDeltas } from "../time/deltas.js";
import { periodOf, slicesOf } from "../time/slice.js";

/** A stretch of time in which a feature does not change, with the slices that make its state then. */
export interface Stretch extends Period {
  readonly slices: readonly TimeSlice[];
}

/** What makes a slice one of a series. */
type Numbering = Pick<TimeSlice, "interpretation" | "sequence" | "correction">;

/** A message of new time slices, in the AIXM version of a feature. */
export class Message {
  readonly document: DataDocument;

  constructor(like: DataNode, at: number) {
    const aixm = `http://www.aixm.aero/schema/${aixmVersionOf(like)?.replace("AIXM ", "")}`;
    const declaration = like.type.model.element(`${aixm}/message`, "AIXMBasicMessage");
    if (!declaration) refuse(like, `there is no schema at hand for a message of ${like.name.namespace}`);
    const root = createNode(declaration, { id: `amendment-${timeText(at).replace(/[^\dT]/g, "")}` });
    const prefixes = { message: `${aixm}/message`, aixm, gml: GML32, xlink: XLINK, xsi: XSI };
    for (const [local, namespace] of Object.entries(prefixes)) {
      root.setAttribute({ namespace: XMLNS, local, prefix: "xmlns" }, namespace);
    }
    this.document = new DataDocument(root);
  }

  warn(code: DiagnosticCode, message: string, source: DataNode): void {
    this.document.report(diagnostic("warning", code, message, source.location));
  }

  /** Takes over the schemas that a slice's file names, as they tell which version of the event schema it is in. */
  nameSchemasOf(slice: DataNode): void {
    const { rootNode } = this.document;
    for (const { name, value } of schemaLocationsFor(slice)) {
      const pairs = `${value} ${rootNode.attribute(name.local, XSI) ?? ""}`.matchAll(/(\S+)\s+(\S+)/g);
      const locations = new Map(Array.from(pairs, ([, namespace, location]) => [namespace, location]));
      if (name.local === "schemaLocation") rootNode.setAttribute(name, [...locations].sort().flat().join(" "));
    }
  }

  /** Adds an element with the id and the identifier of `like`, and no slices yet. */
  addFeature(like: DataNode): DataObject {
    const id = like.attributes.filter(({ name }) => name.local === "id");
    const feature = objectOf(new DataNode(like.name, like.type, id));
    feature.set("identifier", objectOf(like).get("identifier"));
    return this.document.add(feature);
  }
}

/** The new slices of one feature. */
export class FeatureChange {
  /** All that are published, also those that were corrected or cancelled. */
  readonly #published: readonly TimeSlice[];
  readonly #written: [slice: DataObject, numbering: Numbering][] = [];
  #element: DataObject | undefined;

  /** `old` is undefined for a feature that is new. `like` is one of its elements. */
  constructor(
    private readonly message: Message,
    private readonly old: Feature | undefined,
    private readonly like: DataNode,
  ) {
    this.#published = old?.nodes.flatMap((node) => slicesOf(node, old.store)) ?? [];
  }

  /** The baselines and permanent deltas that are in force, and begin at `at` or later. */
  laterSlices(at: number): TimeSlice[] {
    const isLasting = ({ interpretation }: TimeSlice): boolean => /^(BASELINE|PERMDELTA)$/.test(interpretation);
    return this.#current.filter((slice) => isLasting(slice) && slice.period.begin >= at);
  }

  /**
   * Makes the feature's states from `at` on those of `stretches`; with none, its life ends then. The baseline that runs
   * is ended. Later ones are corrected into the new ones, or cancelled. Gives the slices of the stretches.
   */
  replaceFrom(at: number, stretches: readonly Stretch[]): DataObject[] {
    const before = this.old?.timeline?.at(at - 1).filter(({ interpretation }) => interpretation !== "TEMPDELTA") ?? [];
    const life = { begin: this.#birth(at, stretches.at(0)?.begin), end: stretches.at(-1)?.end ?? at };
    const running = this.#current.filter(
      ({ interpretation, period }) => interpretation === "BASELINE" && period.begin < at && at < period.end,
    );
    for (const slice of running) {
      const ended = this.correct(slice, { begin: slice.period.begin, end: at });
      const own = this.#lifetimeOf(slice);
      if (own.end > at) setLifetime(ended, { begin: own.begin, end: stretches.length > 0 ? Infinity : at });
    }

    const later = this.laterSlices(at);
    const reusable = later.filter(({ interpretation }) => interpretation === "BASELINE");
    const written = stretches.map((stretch) => {
      const slice = this.write(stretch.slices, stretch, corrected(reusable.shift()) ?? this.next("BASELINE"));
      setLifetime(slice, life);
      return slice;
    });
    let isEnded = stretches.length > 0 || before.length === 0 || running.some((slice) => slice === before[0]);
    for (const slice of later.filter((each) => each.interpretation !== "BASELINE" || reusable.includes(each))) {
      // A baseline that would have begun at the withdrawal stays, with no length, to carry the end of life.
      const carriesEnd: boolean = !isEnded && slice.interpretation === "BASELINE" && slice.period?.begin === at;
      const cancelled = this.correct(slice, carriesEnd ? { begin: at, end: at } : undefined);
      if (slice.interpretation === "BASELINE") setLifetime(cancelled, life);
      isEnded ||= carriesEnd;
    }
    // What the state rests on cannot be corrected, as with a snapshot. A last baseline takes over from it.
    if (!isEnded) {
      const begin = Math.max(...before.map(({ period }) => period?.begin ?? -Infinity));
      const numbering = this.next("BASELINE");
      const sequence = Math.max(numbering.sequence, before[0].sequence + 1);
      setLifetime(this.write(before, { begin, end: at }, { ...numbering, sequence }), life);
    }
    return written;
  }

  /** Publishes a slice again with another time. With none, it is cancelled. */
  correct(slice: TimeSlice, period: Period | undefined): DataObject {
    if (slice.sequence < 0) refuse(slice.node, `a ${slice.interpretation} with no sequenceNumber cannot be corrected`);
    return this.write([slice], period, corrected(slice) as Numbering);
  }

  /** The numbers of a new series. */
  next(interpretation: string): Numbering {
    const taken = [...this.#published, ...this.#written.map(([, numbering]) => numbering)];
    const last = taken.reduce(
      (most, each) => (each.interpretation === interpretation ? Math.max(most, each.sequence) : most),
      0,
    );
    return { interpretation, sequence: last + 1, correction: 0 };
  }

  /** Adds a slice with the properties of the state that `slices` make. */
  write(slices: readonly TimeSlice[], period: Period | undefined, numbering: Numbering): DataObject {
    this.#element ??= this.message.addFeature(this.like);
    this.message.nameSchemasOf(slices[0].node);
    const slice = this.#element.add("timeSlice", objectOf(mergedSlice(slices)));
    setPeriod(slice, "validTime", period);
    slice.set("interpretation", numbering.interpretation);
    slice.set("sequenceNumber", numbering.sequence);
    slice.set("correctionNumber", numbering.correction);
    this.#written.push([slice, numbering]);
    return slice;
  }

  /** Gives ids that are the same on every run, and that the slices which were copied do not have. */
  finish(): void {
    for (const [{ dataNode }, { interpretation, sequence, correction }] of this.#written) {
      const stem = `${this.#element?.dataNode.id ?? "slice"}_${interpretation[0]}${sequence}.${correction}`;
      let count = 0;
      renewIds(dataNode, () => (count++ === 0 ? stem : `${stem}_${count - 1}`));
    }
  }

  /** The slices in force that a correction can name, in order of time. */
  get #current(): (TimeSlice & { readonly period: Period })[] {
    return (this.old?.timeline?.slices ?? [])
      .filter((slice): slice is TimeSlice & { period: Period } => slice.period !== undefined && slice.sequence >= 0)
      .sort((a, b) => a.period.begin - b.period.begin || a.sequence - b.sequence);
  }

  #lifetimeOf({ node }: TimeSlice): Period {
    return (this.old && periodOf(node.child("featureLifetime"), this.old.store)) ?? { begin: -Infinity, end: Infinity };
  }

  /** When its life began: as published, if that was before `at`, and else with its first new state. */
  #birth(at: number, first = at): number {
    const earlier = this.old?.timeline?.slices.filter(({ period }) => period && period.begin < at) ?? [];
    const dated = earlier.findLast(({ node }) => node.child("featureLifetime")?.child());
    return dated ? Math.min(this.#lifetimeOf(dated).begin, first) : earlier.length > 0 ? -Infinity : first;
  }
}

function corrected(slice: TimeSlice | undefined): Numbering | undefined {
  return slice && { ...slice, correction: Math.max(slice.correction, 0) + 1 };
}

/** A view of the state that slices make, in the place of the first. Its properties keep their own parents. */
export function mergedSlice([{ node }, ...deltas]: readonly TimeSlice[]): DataNode {
  if (deltas.length === 0) return node;
  const view = new DataNode(
    node.name,
    node.type,
    node.attributes,
    applyDeltas(
      node,
      deltas.map((delta) => delta.node),
    ),
  );
  view.parent = node.parent;
  return view;
}

/** A lifetime of which nothing is known is not made up. */
function setLifetime(slice: DataObject, life: Period): void {
  if (slice.has("featureLifetime") || life.begin > -Infinity || life.end < Infinity)
    setPeriod(slice, "featureLifetime", life);
}

export function setPeriod(slice: DataObject, property: string, period: Period | undefined): void {
  slice.set(property, undefined);
  if (period) {
    const declaration = slice.dataType.model.element(GML32, "TimePeriod") as Declaration;
    const fields = { beginPosition: position(period.begin), endPosition: position(period.end) };
    slice.set(property, objectOf(createNode(declaration, fields)));
  } else {
    slice.set(property, null);
    slice.holders(property)[0].set("nilReason", "inapplicable");
  }
}

function position(time: number): DataFields {
  return Number.isFinite(time) ? { value: timeText(time) } : { indeterminatePosition: "unknown" };
}

export function refuse(node: DataNode | undefined, message: string): never {
  throw new AerogmlError("amendment-refused", message, node?.location);
}
