import {
  argumentError,
  diagnostic,
  type Diagnostic,
  type DiagnosticCode,
  type Severity,
} from "../../diagnostics/index.js";
import { isPoint, positive, type Bounds, type Point, type Surface } from "../../geometry/index.js";
import type { DataNode } from "../../model/index.js";
import { Area, areaAlgebra } from "./area.js";
import { columnHolds, POINT_ALGEBRA, type Containment } from "./column.js";
import {
  checkConditions,
  checkLimit,
  commonLimits,
  enclosingLimits,
  GROUND,
  resolveLimits,
  UNLIMITED,
} from "./limits.js";
import type { Conditions, VerticalLimit, VerticalLimits } from "./limits.js";
import { SlabCutter, type Cut, type Slab } from "./slabs.js";

/** How a volume joins those before it. */
export type VolumeOperation = "BASE" | "UNION" | Cut;

/** One operand of a composite volume. */
export interface VolumeStep {
  readonly operation: VolumeOperation;
  readonly volume: Volume;
}

/** What a volume is made of: a footprint between limits, or a sequence of operations. */
export type VolumeDefinition =
  | { readonly kind: "prism"; readonly footprint: Surface | Volume | Diagnostic; readonly limits: VerticalLimits }
  | { readonly kind: "composite"; readonly steps: readonly VolumeStep[] };

/** A footprint between two limits. */
export interface Layer {
  readonly footprint: Surface;
  readonly lower?: VerticalLimit;
  readonly upper?: VerticalLimit;
}

/** A volume's footprint, or the reason why it has none; and what was assumed on the way. */
export interface VolumeEvaluation {
  readonly footprint?: Surface;
  readonly problem?: Diagnostic;
  readonly notices: readonly Diagnostic[];
}

interface Solution {
  readonly slabs: readonly Slab<Area>[];
  readonly problem?: Diagnostic;
  readonly notices: readonly Diagnostic[];
  outline?: Area;
}

/** A part of space: a prism, or a tree of operations on prisms. It is immutable, and keeps what it works out. */
export class Volume {
  /** @internal */
  readonly definition: VolumeDefinition;
  /** Why a prism of the tree has no footprint, if one has none. */
  readonly problem: Diagnostic | undefined;

  readonly #node: DataNode | undefined;
  readonly #solutions = new Map<number, Solution>();
  #limits: VerticalLimits | undefined;
  #bounds: Bounds | undefined;

  private constructor(definition: VolumeDefinition, node?: DataNode) {
    this.definition = definition;
    this.#node = node;
    if (definition.kind === "composite") {
      this.problem = definition.steps.find(({ volume }) => volume.problem)?.volume.problem;
      if (definition.steps.length === 0) this.problem = this.#say("airspace-empty", "the airspace has no volume");
    } else {
      const { footprint } = definition;
      this.problem = footprint instanceof Volume ? footprint.problem : "bounds" in footprint ? undefined : footprint;
    }
  }

  /** @internal A shape, or another volume's footprint, between limits. A diagnostic stands for a footprint that is missing. */
  static prism(footprint: Surface | Volume | Diagnostic, limits: VerticalLimits): Volume {
    return new Volume({ kind: "prism", footprint, limits });
  }

  /** @internal Applies the steps in order. `FLOOR` and `CEILING` are those of the steps before. `node` locates diagnostics. */
  static combine(steps: readonly VolumeStep[], node?: DataNode): Volume {
    if (steps.length === 1 && !isCut(steps[0].operation)) return steps[0].volume;
    const resolved: VolumeStep[] = [];
    for (const step of steps) {
      const { operation, volume } = step;
      const { definition } = volume;
      if (definition.kind === "composite" || resolved.length === 0) resolved.push(step);
      else {
        const before = (): VerticalLimits =>
          isCut(operation) ? { lower: GROUND, upper: UNLIMITED } : estimate(resolved);
        const limits = resolveLimits(definition.limits, before);
        resolved.push(
          limits === definition.limits ? step : { operation, volume: Volume.prism(definition.footprint, limits) },
        );
      }
    }
    return new Volume({ kind: "composite", steps: resolved }, node);
  }

  /** The overall limits. They are there even if the footprint is not. */
  get limits(): VerticalLimits {
    return (this.#limits ??= this.#overallLimits());
  }

  /** Bounds that cover the footprint, found with no boolean; undefined if there is a problem. */
  get bounds(): Bounds | undefined {
    const { definition } = this;
    if (this.problem) return undefined;
    if (definition.kind === "prism") return "bounds" in definition.footprint ? definition.footprint.bounds : undefined;
    return (this.#bounds ??= definition.steps
      .filter(({ operation }, i) => i === 0 || !isCut(operation))
      .map(({ volume }) => volume.bounds)
      .reduce((a, b) => b && a?.union2D(b)));
  }

  /**
   * The footprint: a prism's own exact shape, or else polygons. Bad data gives a `problem`, and does not throw.
   * @param tolerance - The metres by which polygons may stray from the true outline.
   * @throws `invalid-shape` unless it is positive, and `limit-exceeded` if it takes too many points.
   */
  evaluate(tolerance = 1): VolumeEvaluation {
    const { problem, notices } = this.#solve(tolerance);
    if (problem) return { problem, notices };
    const footprint = this.#outline(tolerance)?.surface;
    if (footprint) return { footprint, notices };
    return { problem: this.#say("airspace-empty", "the airspace's operations leave nothing of it"), notices };
  }

  /** Footprints with limits, whose union is the volume. They may overlap. There are none if it has a problem. */
  layers(tolerance = 1): Layer[] {
    return this.#solve(tolerance).slabs.map(({ region, lower, upper }) => ({
      footprint: region.surface,
      lower,
      upper,
    }));
  }

  /**
   * Tests a place on the exact curves. Outlines and limits are inclusive.
   * @param point - Its longitude and latitude.
   * @param altitude - Without it, any altitude will do.
   * @param conditions - The ground, pressure and geoid there, if they are known.
   * @throws `argument-invalid` for an argument of the wrong form, and `option-unknown` for a misspelt condition.
   */
  contains(point: Point, altitude?: VerticalLimit, conditions: Conditions = {}): Containment {
    if (!isPoint(point)) throw argumentError("contains", "point", "a point { x, y }", point);
    if (altitude !== undefined && altitude !== null) checkLimit("contains", "altitude", altitude);
    checkConditions("contains", conditions);
    if (this.problem) return { inside: undefined, approximate: false };
    const cutter = new SlabCutter(POINT_ALGEBRA, conditions ?? {});
    const column = this.#column(point, cutter, new Map());
    if (cutter.undecided) return { inside: undefined, approximate: false };
    const isCutUp = this.definition.kind === "composite" && this.definition.steps.some((step) => isCut(step.operation));
    if (!altitude) return { inside: column.length > 0, approximate: isCutUp && cutter.approximate };
    const { inside, approximate } = columnHolds(column, altitude, conditions ?? {});
    return { inside, approximate: approximate || cutter.approximate };
  }

  /** @internal The limits between which it lies over a point, in the standard atmosphere. They may overlap. */
  columnAt(point: Point): readonly Pick<Layer, "lower" | "upper">[] {
    return this.problem ? [] : this.#column(point, new SlabCutter(POINT_ALGEBRA), new Map());
  }

  /** Whether the volume has that altitude anywhere. */
  reaches(altitude: VerticalLimit, conditions: Conditions = {}, tolerance = 1): Containment {
    checkLimit("reaches", "altitude", altitude);
    checkConditions("reaches", conditions);
    const { slabs, problem } = this.#solve(tolerance);
    return problem ? { inside: undefined, approximate: false } : columnHolds(slabs, altitude, conditions ?? {});
  }

  #overallLimits(): VerticalLimits {
    const { definition } = this;
    if (definition.kind === "prism") {
      const { footprint, limits } = definition;
      return footprint instanceof Volume ? resolveLimits(limits, () => footprint.limits) : limits;
    }
    if (!definition.steps.some(({ operation }) => isCut(operation))) return estimate(definition.steps);
    const [solved] = this.#solutions.values();
    const { slabs } = solved ?? this.#solve(1);
    return slabs.length > 0 ? enclosingLimits(slabs) : estimate(definition.steps);
  }

  #column(point: Point, cutter: SlabCutter<true>, known: Map<Volume, readonly Slab<true>[]>): readonly Slab<true>[] {
    const { definition } = this;
    let column = known.get(this);
    if (column) return column;
    if (definition.kind === "composite") {
      column = applySteps(definition.steps, cutter, (volume) => volume.#column(point, cutter, known));
    } else {
      const { footprint } = definition;
      const over =
        footprint instanceof Volume
          ? footprint.#column(point, cutter, known).length > 0
          : "bounds" in footprint && footprint.contains2D(point);
      column = over ? [cutter.slab(true, this.limits)] : [];
    }
    known.set(this, column);
    return column;
  }

  #solve(tolerance: number): Solution {
    let solution = this.#solutions.get(positive("tolerance", tolerance));
    if (!solution) this.#solutions.set(tolerance, (solution = this.#solution(tolerance)));
    return solution;
  }

  #solution(tolerance: number): Solution {
    const { definition, problem } = this;
    if (problem) return { slabs: [], problem, notices: [] };
    const cutter = new SlabCutter(this.#algebra(tolerance));
    if (definition.kind === "prism") {
      const { footprint } = definition;
      const inner = footprint instanceof Volume ? footprint.#solve(tolerance) : { notices: [] };
      const area =
        footprint instanceof Volume
          ? footprint.#outline(tolerance)
          : "bounds" in footprint && Area.ofSurface(footprint);
      return { ...inner, slabs: area ? [cutter.slab(area, this.limits)] : [] };
    }
    const operands = definition.steps.map(({ volume }) => volume.#solve(tolerance));
    const failed = operands.find((operand) => operand.problem);
    if (failed) return failed;
    const slabs = applySteps(definition.steps, cutter, (volume) => volume.#solve(tolerance).slabs);
    if (cutter.undecided) {
      const message = `the footprint depends on a vertical limit that is unknown or inverted: ${cutter.undecided}`;
      return { slabs: [], problem: this.#say("airspace-limit-unknown", message), notices: [] };
    }
    return { slabs, notices: [...new Set(operands.flatMap(({ notices }) => notices)), ...this.#assumptions(cutter)] };
  }

  #assumptions({ flat, approximate }: SlabCutter<Area>): Diagnostic[] {
    const asAreas = "volumes with no vertical limits were intersected or subtracted as flat areas";
    const atSeaLevel = "volumes with different height references were combined as at sea level on a standard day";
    return [
      ...(flat ? [this.#say("airspace-limits-absent", asAreas)] : []),
      ...(approximate ? [this.#say("airspace-limits-approximate", atSeaLevel, "info")] : []),
    ];
  }

  #outline(tolerance: number): Area | undefined {
    const solution = this.#solve(tolerance);
    if (solution.slabs.length === 0) return undefined;
    return (solution.outline ??= this.#algebra(tolerance).union(solution.slabs.map(({ region }) => region)));
  }

  #algebra(tolerance: number): ReturnType<typeof areaAlgebra> {
    return areaAlgebra(tolerance, this.#node?.document?.limits.maxPoints);
  }

  #say(code: DiagnosticCode, message: string, severity: Severity = "warning"): Diagnostic {
    return diagnostic(severity, code, message, this.#node?.location);
  }
}

function isCut(operation: VolumeOperation): operation is Cut {
  return operation === "SUBTR" || operation === "INTERS";
}

const FEW_SUBTRACTIONS = 3;

/** A slab that several operands share is kept once, so that shared ancestors do not multiply. */
function applySteps<Region>(
  steps: readonly VolumeStep[],
  cutter: SlabCutter<Region>,
  slabsOf: (volume: Volume) => readonly Slab<Region>[],
): Slab<Region>[] {
  let slabs = new Set<Slab<Region>>();
  for (let i = 0; i < steps.length; i++) {
    const { operation, volume } = steps[i];
    if (!isCut(operation)) {
      for (const slab of slabsOf(volume)) slabs.add(slab);
      continue;
    }
    let end = i;
    while (steps[end]?.operation === "SUBTR" && slabsOf(steps[end].volume).every((tool) => cutter.isSound(tool))) end++;
    // One by one, each of many subtractions would go through all the holes before it.
    const together = end - i > FEW_SUBTRACTIONS ? steps.slice(i, end) : [steps[i]];
    const tools = together.flatMap((step) => slabsOf(step.volume));
    slabs = new Set(cutter.cut(operation, [...slabs], tools));
    i += together.length - 1;
  }
  return [...slabs];
}

/** The overall limits by the limits alone: a subtraction is taken to leave them as they are. */
function estimate(steps: readonly VolumeStep[]): VerticalLimits {
  let limits: VerticalLimits | undefined;
  for (const { operation, volume } of steps) {
    if (!limits) limits = volume.limits;
    else if (operation === "INTERS") limits = commonLimits(limits, volume.limits);
    else if (operation !== "SUBTR") limits = enclosingLimits([limits, volume.limits]);
  }
  return limits ?? {};
}
