import type { Airspace, VerticalLimit, Volume } from "../ais/index.js";
import type { Timesheet } from "../ais/schedule/index.js";
import type { Diagnostic } from "../diagnostics/index.js";
import { isGeometryNode, type Geometry, type GeometryContext } from "../gml/index.js";
import type { DataNode, ObjectRegistry } from "../model/index.js";
import type { EvaluationContext } from "./context.js";
import type { Feature } from "./feature.js";
import type { NeedHooks } from "./needs.js";
import type { FeatureState } from "./state.js";
import type { ScheduleHooks } from "./status.js";
import type { FeatureStore } from "./store.js";
import type { Timeline } from "./time.js";

/** `legacy` is AIXM 4.5 and OFMX; `gml` is any feature that is not AIXM. */
export type FeatureFormat = "gml" | "aixm5" | "legacy";

/** Where a feature is. */
export interface FeatureGeometry {
  /** Shapes with their CRS: usually one, several for an obstacle's parts or the like, and none if it has no place. */
  readonly parts: readonly Geometry[];
  /** Why it has none, though it should. This has been reported to its document too. */
  readonly problem?: Diagnostic;
}

/** The members that make one feature, with their timeline if that has been read. */
export interface MergedMembers {
  readonly members: readonly DataNode[];
  readonly timeline?: Timeline;
}

/** @internal What a format supplies to a data set. What it leaves out is as in plain GML. */
export interface Format {
  readonly name: FeatureFormat;
  /** Whether a member is of this format. Of a data set's formats, the first to claim a member has it. */
  claims(member: DataNode): boolean;
  /** The name and version of the format, for a document that its root shows to be of it. */
  describe?(root: DataNode): { readonly format: string; readonly version: string | null } | undefined;

  /** Other names under which its elements are selected, by their own. */
  readonly aliases?: ReadonlyMap<string, string>;
  /** Whether a member only serves another, and is no feature. */
  isPart?(member: DataNode): boolean;
  /** A member as the data's updates leave it: itself, a changed copy, or undefined if it is replaced or withdrawn. */
  current?(member: DataNode, store: FeatureStore): DataNode | undefined;
  /** Keys for `featureNodes`, besides the identifier. It is asked of members of any format, and so must be quick. */
  keysOf?(member: DataNode): readonly string[];
  idOf?(member: DataNode): string | undefined;
  designatorOf?(state: FeatureState): string | undefined;

  /** The features that the members with one identifier make. Without it, each is a feature. */
  merge?(members: readonly DataNode[], store: FeatureStore): MergedMembers[];
  /** Whether a link to an identifier had best lead to this one of the members that have it. */
  isWhole?(member: DataNode): boolean;
  /** Undefined for a feature that is the same at all times. */
  timeline?(members: readonly DataNode[], store: FeatureStore): Timeline | undefined;

  geometry(state: FeatureState, context: EvaluationContext): FeatureGeometry;
  /** What a link inside a geometry means, if it leads to a feature. */
  standIn?(target: DataNode, wanted: Wanted, link: DataNode, context: EvaluationContext): StandIn;
  isBorder?(target: DataNode): boolean;
  readonly airspaces?: {
    /** The local name of their element. */
    readonly type: string;
    /** What costs it its footprint is in the volume's `problem`, and is not reported. */
    volume(state: FeatureState, context: EvaluationContext): Volume;
    /** One that follows edits, and whose edits reach the data. */
    bind(state: FeatureState, context: EvaluationContext): Airspace;
  };

  readonly schedules?: ScheduleHooks;
  readonly needs?: NeedHooks;
  /** A new member that has no history, but only this state at this time. */
  snapshot?(state: FeatureState, time: number): DataNode;

  /** For a state with no geometry of its own. Undefined if none can ever be derived for its type. */
  derive?(state: FeatureState, context: EvaluationContext): DerivedGeometry | undefined;
  readonly table?: TableRules;

  /** Tells the feature's store what is wrong with it, beyond its schema and its geometry. */
  check?(feature: Feature): void;
  /** The checks that `validate` makes with `rules`. */
  readonly rules?: FormatRules;
  readonly comparison?: Comparison;
}

type Wanted = Parameters<NonNullable<GeometryContext["standIn"]>>[1];
type StandIn = ReturnType<NonNullable<GeometryContext["standIn"]>>;

/** The format of every member that no other claims. */
export const PLAIN_GML: Format = {
  name: "gml",
  claims: () => true,
  geometry: (state, context) =>
    context.place(state, () => everyGeometry(state.node).map((node) => context.geometry(node))),
};

/** Every geometry in a feature, at any depth, but for envelopes around it; or the element itself. */
function everyGeometry(node: DataNode): DataNode[] {
  const isLink = node.href !== undefined && /^(Point|Curve|Surface)PropertyType$/.test(node.type.name);
  if (isGeometryNode(node) || (isLink && !node.child())) return [node];
  return node.children.filter(({ name }) => name.local !== "boundedBy").flatMap(everyGeometry);
}

const registered = new WeakMap<ObjectRegistry, readonly Format[]>();

/** Gives these formats to every data set that has a document of the registry's catalog. */
export function registerFormats(registry: ObjectRegistry, formats: readonly Format[]): void {
  registered.set(registry, formats);
}

export function formatsOf(registry: ObjectRegistry): readonly Format[] {
  return registered.get(registry) ?? [];
}

/** @internal Makes a format's rules for one run. They are shown each of its features once, and tell the store. */
export type FormatRules = (
  store: FeatureStore,
  asked: { readonly rules: boolean; readonly complete: boolean },
) => ((feature: Feature) => void) | undefined;

/** @internal How a format's members are compared. What it leaves out is as in plain GML. */
export interface Comparison {
  /** The same text for the namespaces of versions that can be compared; undefined for any other. */
  familyOf?(namespace: string): string | undefined;
  /** What names a member in every edition, in place of its `gml:identifier`. */
  keyOf?(member: DataNode): string | undefined;
  /** For a member's property that holds a time slice: the slice's kind, and the label that tells it from the others. */
  sliceIn?(property: DataNode): { readonly kind: string; readonly label: string } | undefined;
  /** Whether a property says nothing of a state, but when it holds. */
  isBookkeeping?(property: DataNode): boolean;
  /** Whether two properties that are no GML draw the same outline, though in other units. */
  drawsSame?(old: DataNode, next: DataNode): boolean;
}

/** What is special to a format in a flat table, and in the exports that are made from one. Paths are those of `follow`. */
export interface TableRules {
  /** Where a feature has its name, for the rows that link to it; the first path that gives one counts. */
  readonly names: readonly string[];
  /** By feature type, columns of what users look up, each with the paths to its values, of which the first to give any
   * counts. A name in the plural is a list. */
  readonly lookups: Readonly<Record<string, Readonly<Record<string, readonly string[]>>>>;
  /** By the name of an object, the path to the words that stand for it. */
  readonly words: Readonly<Record<string, string>>;
  /** Properties of an airspace that its limits, class and geometry show. */
  readonly shownOfAirspace: readonly string[];
  /** The top of an obstacle, for one of its geometry elements. Undefined for any other feature. */
  topOf(geometry: DataNode, state: FeatureState): VerticalLimit | undefined;
  /** Undefined for an element that is no timesheet. */
  timesheet(node: DataNode): Timesheet | undefined;
}

/** Geometry that the data leaves to be worked out, or in a few words why it cannot be. */
export type DerivedGeometry = { readonly parts: readonly Geometry[] } | { readonly reason: string };
