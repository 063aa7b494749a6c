import { addTo } from "../../model/index.js";
import { compareLimits, formatLimit, heightOf, isGround, isInverted } from "./limits.js";
import type { Conditions, VerticalLimit, VerticalLimits } from "./limits.js";

/** A region between two limits. The region is an area for a footprint, and a mere `true` over one point. */
export interface Slab<Region> {
  readonly region: Region;
  readonly lower?: VerticalLimit;
  readonly upper?: VerticalLimit;
}

/** The booleans of regions. Undefined is the empty region. */
export interface Algebra<Region> {
  union(regions: readonly Region[]): Region;
  intersection(a: Region, b: Region): Region | undefined;
  difference(a: Region, b: Region): Region | undefined;
}

export type Cut = "SUBTR" | "INTERS";

/** Cuts slabs by slabs in three dimensions, and keeps note of what it had to assume. */
export class SlabCutter<Region> {
  /** Whether heights above different references were compared. */
  approximate = false;
  /** Whether slabs with no limits at all were cut as flat areas. */
  flat = false;
  /** The first cut that an unknown limit would have decided, in words. The results are void if there is one. */
  undecided: string | undefined;

  constructor(
    private readonly algebra: Algebra<Region>,
    private readonly conditions: Conditions = {},
  ) {}

  /** The slab of a prism, with its minimum and maximum worked in. */
  slab(region: Region, { lower, upper, minimum, maximum }: VerticalLimits): Slab<Region> {
    return { region, lower: this.#higher(lower, minimum), upper: this.#higher(upper, maximum) };
  }

  /** What is left of `slabs`. Pieces with equal limits are joined, so their number stays bounded. */
  cut(operation: Cut, slabs: readonly Slab<Region>[], tools: readonly Slab<Region>[]): Slab<Region>[] {
    const byLimits = new Map<string, Slab<Region>[]>();
    for (const piece of slabs.flatMap((slab) => this.#cutOne(operation, slab, tools)))
      addTo(byLimits, describe(piece), piece);
    return [...byLimits.values()].map((group) => ({ ...group[0], region: this.#union(group) }));
  }

  #cutOne(operation: Cut, slab: Slab<Region>, tools: readonly Slab<Region>[]): Slab<Region>[] {
    const covering: Slab<Region>[] = [];
    const partial: Slab<Region>[] = [];
    for (const tool of tools) {
      const reach = operation === "SUBTR" && this.#isBuried(tool) ? "none" : this.#reach(tool, slab);
      if (reach !== "none") (reach === "all" ? covering : partial).push(tool);
    }
    const pieces: Slab<Region>[] = [];
    const levels = this.#levels(slab, partial);
    for (let i = 1; i < levels.length; i++) {
      const [lower, upper] = [levels[i - 1], levels[i]];
      const active = [...covering, ...partial.filter((tool) => this.#spans(tool, lower, upper))];
      const region = this.#apply(operation, slab.region, active);
      if (region !== undefined) pieces.push({ region, lower, upper });
    }
    return pieces;
  }

  #apply(operation: Cut, region: Region, tools: readonly Slab<Region>[]): Region | undefined {
    if (tools.length === 0) return operation === "SUBTR" ? region : undefined;
    return this.algebra[operation === "SUBTR" ? "difference" : "intersection"](region, this.#union(tools));
  }

  #union(slabs: readonly Slab<Region>[]): Region {
    return slabs.length === 1 ? slabs[0].region : this.algebra.union(slabs.map(({ region }) => region));
  }

  /** How much of the slab's height the tool takes up. */
  #reach(tool: Slab<Region>, slab: Slab<Region>): "all" | "part" | "none" {
    const fromBottom = isGround(tool.lower) || this.#order(tool.lower, slab.lower) <= 0;
    const toTop = tool.upper?.value === "UNL" || this.#order(tool.upper, slab.upper) >= 0;
    if (fromBottom && toTop) return "all";
    if (this.isSound(tool) && this.isSound(slab)) {
      const above = !isGround(tool.lower) && this.#order(tool.lower, slab.upper) >= 0;
      return above || this.#order(tool.upper, slab.lower) <= 0 ? "none" : "part";
    }
    if (!tool.lower && !tool.upper && !slab.lower && !slab.upper) {
      this.flat = true;
      return "all";
    }
    if (this.algebra.intersection(slab.region, tool.region) !== undefined) {
      this.undecided ??= `${describe(tool)} against ${describe(slab)}`;
    }
    return "none";
  }

  /** The slab's limits, and between them those of the tools, upwards. */
  #levels(slab: Slab<Region>, tools: readonly Slab<Region>[]): (VerticalLimit | undefined)[] {
    const inside = new Map<number, VerticalLimit | undefined>();
    for (const limit of tools.flatMap(({ lower, upper }) => (isGround(lower) ? [upper] : [lower, upper]))) {
      const height = this.#height(limit);
      if (height > this.#height(slab.lower) && height < this.#height(slab.upper)) inside.set(height, limit);
    }
    return [slab.lower, ...[...inside].sort(([a], [b]) => a - b).map(([, limit]) => limit), slab.upper];
  }

  #spans(tool: Slab<Region>, lower: VerticalLimit | undefined, upper: VerticalLimit | undefined): boolean {
    const fromBottom = isGround(tool.lower) || this.#height(tool.lower) <= this.#height(lower);
    return fromBottom && this.#height(tool.upper) >= this.#height(upper);
  }

  /** Whether a slab such as `7000 FT MSL` to `1500 FT SFC` is empty, as it is where the ground is low. */
  #isBuried({ lower, upper }: Slab<Region>): boolean {
    return this.#height(lower) > this.#height(upper) && !isInverted(lower, upper) && this.#order(lower, upper) > 0;
  }

  /** Limits the wrong way round are as good as unknown: the ground is higher than assumed, or one is wrong. */
  isSound({ lower, upper }: Slab<Region>): boolean {
    return this.#height(lower) <= this.#height(upper);
  }

  #higher(limit: VerticalLimit | undefined, override: VerticalLimit | undefined): VerticalLimit | undefined {
    if (!limit || !override) return limit;
    const order = this.#order(override, limit);
    return Number.isNaN(order) ? undefined : order > 0 ? override : limit;
  }

  /** NaN if unknown, so that every test of it fails. */
  #height(limit: VerticalLimit | undefined): number {
    return heightOf(limit, this.conditions) ?? NaN;
  }

  /** NaN if unknown. */
  #order(a: VerticalLimit | undefined, b: VerticalLimit | undefined): number {
    const comparison = compareLimits(a, b, this.conditions);
    this.approximate ||= comparison?.approximate === true && !(isGround(b) && comparison.order > 0);
    return comparison?.order ?? NaN;
  }
}

function describe({ lower, upper }: Slab<unknown>): string {
  return `${formatLimit(lower)} to ${formatLimit(upper)}`;
}
