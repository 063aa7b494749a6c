import type { Point } from "../../geometry/index.js";
import type { DataObject } from "../../model/index.js";
import { compareLimits, formatLimit, heightOf, isGround, isRelative } from "../volumes/limits.js";
import type { Conditions, VerticalLimit, VerticalLimits } from "../volumes/limits.js";
import type { Calendar } from "./calendar.js";
import { overlay, type Schedule, type Span, type Surroundings } from "./spans.js";
import { Sun } from "./sun.js";
import type { Timesheet } from "./timesheet.js";

/** An airspace's activation or class, or another feature's availability: what holds, when, and at which levels. */
export interface Activation {
  /** Its code, as in `ACTIVE`, `CLOSED` or the class `C`; `UNSPECIFIED` if it has none. */
  readonly status: string;
  readonly activity?: string;
  /** On a route segment: `FORWARD`, `BACKWARD` or `BOTH`. */
  readonly direction?: string;
  /** With none it holds at all times. */
  readonly timesheets: readonly Timesheet[];
  /** What the data says of the hours in words. */
  readonly note?: string;
  /** With none it holds at all levels. */
  readonly levels: readonly VerticalLimits[];
  /** The element that it was read from. */
  readonly source: DataObject;
  /** @internal */
  readonly schedule: Schedule;
}

/** What a feature is at one time. */
export interface Status {
  /** The strongest code that holds, or `UNSPECIFIED`. */
  readonly status: string;
  /** Whether it rests on something that is not known. */
  readonly approximate: boolean;
  /** What is not known. */
  readonly reasons: readonly string[];
  /** An airspace's class. With no altitude it is there only if all levels have the same. */
  readonly class?: string;
  /** Those that hold or may hold, the strongest first. */
  readonly activations: readonly Activation[];
}

/** A status between two times in milliseconds, and two levels. */
export interface StatusSpan extends Status {
  readonly begin: number;
  readonly end: number;
  readonly lowerLimit?: VerticalLimit;
  readonly upperLimit?: VerticalLimit;
}

/** What a format says of the status of one state of a feature. */
export interface StatusSource {
  readonly activations: readonly Activation[];
  readonly classes: readonly Activation[];
}

const UNSPECIFIED = "UNSPECIFIED";

/** The strongest first. A code that is not listed stands where `OTHER` does. */
const ACTIVATION_ORDER = ["IN_USE", "ACTIVE", "INTERMITTENT", "OTHER", UNSPECIFIED, "AVBL_FOR_ACTIVATION", "INACTIVE"];
const AVAILABILITY_ORDER = [
  ...["CLOSED", "CLSD", "UNSERVICEABLE", "IN_CONSTRUCTION", "FALSE_INDICATION", "ONTEST", "FALSE_POSSIBLE"],
  ...["UNRELIABLE", "INTERRUPT", "PARTIAL", "LIMITED", "COND", "CONDITIONAL", "OTHER"],
  ...["NORMAL", "OPERATIONAL", "OPEN", UNSPECIFIED],
];
const CLASS_ORDER = ["A", "B", "C", "D", "E", "F", "G", "OTHER", UNSPECIFIED];

const ASSUMED = "the levels were compared on an assumed pressure or ground elevation";

/** Whether an airspace of this status is to be reckoned with: all but `INACTIVE` and `AVBL_FOR_ACTIVATION`. */
export function isActive(status: string): boolean {
  return status !== "INACTIVE" && status !== "AVBL_FOR_ACTIVATION";
}

/** Whether an availability is less than normal. */
export function isRestricted(status: string): boolean {
  return rankIn(AVAILABILITY_ORDER, status) < AVAILABILITY_ORDER.indexOf("OTHER");
}

/** The strongest of several statuses of an airspace; of equal ones, one that is certain. */
export function strongest<Each extends Pick<Status, "status" | "approximate">>(statuses: readonly Each[]): Each {
  const rank = ({ status, approximate }: Each): number => 2 * rankIn(ACTIVATION_ORDER, status) + Number(approximate);
  return statuses.reduce((best, each) => (rank(each) < rank(best) ? each : best));
}

/** An activation that holds, or with a doubt may hold. */
interface Holding {
  readonly activation: Activation;
  readonly doubt?: string;
}

/** The status of one state of a feature over time and height. */
export class StatusRules {
  readonly #all: readonly Activation[];
  #limits: VerticalLimits | undefined;
  #knownBands: Band[] | undefined;
  #sun: { readonly value: Sun | undefined } | undefined;

  /** `limitsOf` gives an airspace's own limits, and is undefined for any other feature. */
  constructor(
    readonly source: StatusSource,
    private readonly limitsOf: (() => VerticalLimits) | undefined,
    private readonly place: () => Point | undefined,
  ) {
    this.#all = [...source.activations, ...source.classes];
  }

  /** The limits that its activations and classes name. */
  get levels(): VerticalLimit[] {
    const named = this.#all.flatMap(({ levels }) => levels.flatMap(({ lower, upper }) => [lower, upper]));
    return named.flatMap((limit) => this.#resolve(limit) ?? []);
  }

  /** When one of its activations holds. */
  spansOf({ schedule }: Pick<Activation, "schedule">, from: number, until: number, calendar: Calendar): Span[] {
    const sun: Surroundings["sun"] = () => {
      const place = this.#sun ? undefined : this.place();
      return (this.#sun ??= { value: place && new Sun(place) }).value;
    };
    return schedule.spans(from, until, { calendar, sun });
  }

  /** With no altitude, the strongest status of any level. `isInside` vouches for the airspace's own limits. */
  at(
    time: number,
    calendar: Calendar,
    altitude?: VerticalLimit,
    conditions: Conditions = {},
    isInside = false,
  ): Status {
    const timely = this.#all.flatMap((activation) =>
      this.spansOf(activation, time, time + 1, calendar).map(({ doubt }) => ({ activation, doubt })),
    );
    if (!altitude) {
      const bands = (this.#knownBands ??= this.#bands()).map((band) => this.#statusOf(inBand(timely, band)));
      const best = this.limitsOf ? strongest(bands) : leastRestricted(bands);
      const activations = [...new Set([best, ...bands].flatMap((band) => band.activations))];
      return { ...best, activations, class: bands.every((band) => band.class === best.class) ? best.class : undefined };
    }
    const tests = timely.map(({ activation }) => this.#holdsAt(activation, altitude, conditions, isInside));
    const holding = timely.flatMap((each, i) =>
      tests[i].holds === false ? [] : { ...each, doubt: each.doubt ?? (tests[i].holds ? undefined : UNKNOWN_LEVEL) },
    );
    const status = this.#statusOf(holding);
    const isAssumed = tests.some((test, i) => test.assumed && !this.#isClass(timely[i].activation));
    return isAssumed ? { ...status, approximate: true, reasons: [...status.reasons, ASSUMED] } : status;
  }

  /** Covers the window, with one span for each piece of time and each band of levels that differs from the next. */
  spans(from: number, until: number, calendar: Calendar): StatusSpan[] {
    const lists = this.#all.map((activation) => this.spansOf(activation, from, until, calendar));
    const bands = (this.#knownBands ??= this.#bands());
    const columns = new Map<string, Omit<StatusSpan, "begin" | "end">[]>();
    return overlay([...lists, [{ begin: from, end: until }]]).flatMap(({ begin, end, holding }) => {
      const key = this.#all.map((_, i) => (holding[i] ? (holding[i].doubt ?? "+") : "")).join();
      let column = columns.get(key);
      if (!column) {
        const timely = this.#all.flatMap((activation, i) =>
          holding[i] ? { activation, doubt: holding[i].doubt } : [],
        );
        columns.set(key, (column = this.#column(timely, bands)));
      }
      return column.map((band) => ({ ...band, begin, end }));
    });
  }

  /** For each pair with different codes, the first time at which both hold for certain, at one level and in one direction. */
  overlaps(from: number, until: number, calendar: Calendar): (Span & { first: Activation; second: Activation })[] {
    const bands = (this.#knownBands ??= this.#bands());
    const pairs = [this.source.activations, this.source.classes].flatMap((list) =>
      list.flatMap((first, i) => list.slice(i + 1).map((second) => ({ first, second }))),
    );
    return pairs.flatMap(({ first, second }) => {
      const ways = [first.direction, second.direction];
      if (first.status === second.status || (ways.includes("FORWARD") && ways.includes("BACKWARD"))) return [];
      if (!bands.some(({ members }) => members.includes(first) && members.includes(second))) return [];
      const pieces = overlay([first, second].map((each) => this.spansOf(each, from, until, calendar)));
      const both = pieces.find(({ holding: [a, b] }) => a && b && !a.doubt && !b.doubt);
      return both ? { first, second, begin: both.begin, end: both.end } : [];
    });
  }

  #column(timely: readonly Holding[], bands: readonly Band[]): Omit<StatusSpan, "begin" | "end">[] {
    const column: Omit<StatusSpan, "begin" | "end">[] = [];
    for (const band of bands) {
      const status = this.#statusOf(inBand(timely, band));
      const below = column.at(-1);
      if (below && statusKey(below) === statusKey(status))
        column[column.length - 1] = { ...below, ...joined(below, status), upperLimit: band.upper };
      else column.push({ ...status, lowerLimit: band.lower, upperLimit: band.upper });
    }
    return column;
  }

  #isClass(activation: Activation): boolean {
    return this.source.classes.includes(activation);
  }

  #statusOf(holding: readonly Holding[]): Status {
    const activations = holding.filter(({ activation }) => !this.#isClass(activation));
    if (!this.limitsOf) {
      // A route segment that is closed one way is still there to be flown the other.
      const along = (other: string): Holding[] => activations.filter((each) => each.activation.direction !== other);
      return leastRestricted(
        ["BACKWARD", "FORWARD"].map((other) => resolve(along(other), AVAILABILITY_ORDER, UNSPECIFIED)),
      );
    }
    const isBounded = ({ status, timesheets, levels, schedule }: Activation): boolean =>
      status !== "INACTIVE" && (timesheets.length + levels.length > 0 || schedule.unknown !== undefined);
    const status = resolve(
      activations,
      ACTIVATION_ORDER,
      this.source.activations.some(isBounded) ? "INACTIVE" : UNSPECIFIED,
    );
    const classes = resolve(
      holding.filter(({ activation }) => this.#isClass(activation)),
      CLASS_ORDER,
      UNSPECIFIED,
    );
    const isOther = rankIn(ACTIVATION_ORDER, status.status) === ACTIVATION_ORDER.indexOf("OTHER");
    const reasons = [...new Set([...status.reasons, ...classes.reasons])];
    if (isOther) reasons.push(`the status ${status.status} has no known meaning`);
    const found = classes.status === UNSPECIFIED ? undefined : classes.status;
    return { ...status, approximate: reasons.length > 0, reasons, class: found };
  }

  /** `FLOOR` and `CEILING` as the airspace's own limits, at their widest. */
  #resolve(limit: VerticalLimit | undefined): VerticalLimit | undefined {
    if (!isRelative(limit)) return limit;
    const { lower, upper, maximum } = (this.#limits ??= this.limitsOf?.() ?? {});
    return limit?.value === "FLOOR" ? lower : compareLimits(maximum, upper)?.order === 1 ? maximum : upper;
  }

  #holdsAt(
    { levels }: Activation,
    altitude: VerticalLimit,
    conditions: Conditions,
    isInside: boolean,
  ): { readonly holds: boolean | undefined; readonly assumed: boolean } {
    const layers = levels.map(({ lower, upper }) => {
      const sides = [lower, upper].map((limit, side) => {
        const own = this.#resolve(limit);
        const isOpen = !limit || (isRelative(limit) && (isInside || heightOf(own) === undefined));
        if (isOpen || (side === 0 && isGround(own))) return { holds: true, assumed: false };
        const test = side === 0 ? compareLimits(own, altitude, conditions) : compareLimits(altitude, own, conditions);
        const holds = test && test.order <= 0;
        return { holds, assumed: test?.approximate === true && !(holds && isRelative(limit)) };
      });
      const failed = sides.filter(({ holds }) => holds === false);
      if (failed.length > 0) return { holds: false, assumed: failed.every(({ assumed }) => assumed) };
      return { holds: sides[0].holds && sides[1].holds, assumed: sides.some(({ assumed }) => assumed) };
    });
    const holding = layers.filter(({ holds }) => holds);
    if (levels.length === 0) return { holds: true, assumed: false };
    if (holding.length > 0) return { holds: true, assumed: holding.every(({ assumed }) => assumed) };
    const holds = layers.some((layer) => layer.holds === undefined) ? undefined : false;
    return { holds, assumed: layers.some(({ assumed }) => assumed) };
  }

  /** The levels, cut wherever an activation or a class begins or ends, upwards. */
  #bands(): Band[] {
    const [floor, ceiling] = [this.#resolve({ value: "FLOOR" }), this.#resolve({ value: "CEILING" })];
    const heights = (limit: VerticalLimit | undefined, open: number): number => heightOf(this.#resolve(limit)) ?? open;
    const cuts = new Map<number, VerticalLimit | undefined>();
    for (const limit of this.levels) if (heightOf(limit) !== undefined) cuts.set(heights(limit, 0), limit);
    const layers = this.#all.flatMap(({ levels }) => (levels.length > 0 ? levels : [{}]));
    const isOpen = (side: "lower" | "upper"): boolean =>
      this.limitsOf !== undefined || layers.some((layer) => heightOf(layer[side]) === undefined);
    const [bottom, top] = [heights(floor, -Infinity), heights(ceiling, Infinity)];
    if (isOpen("lower")) cuts.set(bottom, floor);
    if (isOpen("upper") && (ceiling || !cuts.has(top))) cuts.set(top, ceiling);
    const sorted = [...cuts].sort(([a], [b]) => a - b);
    const bands = sorted.slice(1).flatMap(([high, upper], i): Band[] => {
      const [low, lower] = sorted[i];
      const covers = (layer: VerticalLimits): boolean =>
        heights(layer.lower, bottom) <= low && high <= heights(layer.upper, top);
      const isOwn = bottom <= low && high <= top;
      const members = this.#all.filter(({ levels }) => (levels.length === 0 ? isOwn : levels.some(covers)));
      return members.length > 0 || (isOwn && this.limitsOf) ? [{ lower, upper, members }] : [];
    });
    // Limits that are equal or the wrong way round leave no band, but the activation is there.
    const lost = this.#all.filter((activation) => !bands.some(({ members }) => members.includes(activation)));
    if (bands.length === 0 || bottom >= top) return [{ lower: floor, upper: ceiling, members: this.#all }];
    const own = lost.flatMap((activation) =>
      activation.levels.map(({ lower, upper }) => ({
        lower: this.#resolve(lower),
        upper: this.#resolve(upper),
        members: [activation],
      })),
    );
    return [...bands, ...own];
  }
}

/** Levels between which the same activations and classes can hold. */
interface Band {
  readonly lower?: VerticalLimit;
  readonly upper?: VerticalLimit;
  readonly members: readonly Activation[];
}

const UNKNOWN_LEVEL = "a level is not known";

function inBand(timely: readonly Holding[], { members }: Band): Holding[] {
  const isUnknown = (limit: VerticalLimit | undefined): boolean =>
    limit !== undefined && !isRelative(limit) && heightOf(limit) === undefined;
  return timely
    .filter(({ activation }) => members.includes(activation))
    .map((each) =>
      !each.doubt && each.activation.levels.some(({ lower, upper }) => isUnknown(lower) || isUnknown(upper))
        ? { ...each, doubt: UNKNOWN_LEVEL }
        : each,
    );
}

function rankIn(order: readonly string[], status: string): number {
  return order.indexOf(order.includes(status) ? status : "OTHER");
}

/** The strongest status that is possible. It is approximate if another is possible too. */
function resolve(holding: readonly Holding[], order: readonly string[], fallback: string): Status {
  const sorted = holding.toSorted((a, b) => rankIn(order, a.activation.status) - rankIn(order, b.activation.status));
  const certain = sorted.find(({ doubt }) => !doubt)?.activation.status;
  const base = certain ?? fallback;
  const rivals = sorted.filter(
    ({ activation: { status }, doubt }) =>
      doubt && status !== base && (!certain || rankIn(order, status) < rankIn(order, certain)),
  );
  const rival = rivals.at(0)?.activation.status;
  const status = rival && rankIn(order, rival) < rankIn(order, base) ? rival : base;
  const reasons = [...new Set(rivals.flatMap(({ doubt }) => doubt ?? []))];
  return { status, approximate: reasons.length > 0, reasons, activations: sorted.map(({ activation }) => activation) };
}

/** Of the availabilities in several directions or bands, the most open that is given. */
function leastRestricted(statuses: readonly Status[]): Status {
  const rank = ({ status }: Status): number => (status === UNSPECIFIED ? -1 : rankIn(AVAILABILITY_ORDER, status));
  return statuses.reduce((best, each) => (rank(each) > rank(best) ? each : best));
}

/** Equal for statuses that may be joined. */
export function statusKey(span: Omit<StatusSpan, "begin" | "end">, withLevels = false): string {
  const levels = withLevels ? `${formatLimit(span.lowerLimit)} ${formatLimit(span.upperLimit)}` : "";
  return `${span.status} ${span.approximate} ${span.class} ${levels}`;
}

/** The reasons and activations of two statuses that are joined. */
export function joined(a: Status, b: Status): Pick<Status, "reasons" | "activations"> {
  return { reasons: union(a.reasons, b.reasons), activations: union(a.activations, b.activations) };
}

export function union<Item>(a: readonly Item[], b: readonly Item[]): readonly Item[] {
  return b.every((item) => a.includes(item)) ? a : [...new Set([...a, ...b])];
}
