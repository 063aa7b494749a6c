import type { Volume } from "../../ais/index.js";
import { DEFAULT_LIMITS, limitError } from "../../diagnostics/index.js";
import type { DataNode } from "../../model/index.js";

/** An airspace's volume, once it is built. */
export interface Built {
  readonly volume: Volume;
  /** The length of the longest chain of airspaces that it is derived from. */
  readonly depth: number;
}

/** An airspace that is being built. */
interface Link {
  readonly node: DataNode;
  /** The same whenever the airspace is met. */
  readonly key: unknown;
  title(): string;
}

/** The airspaces that are being built, each for the one before it. It finds cycles, and bounds the depth. */
export class DependencyChain {
  readonly #links: (Link & { depth: number })[] = [];

  /** The titles round the cycle that building the airspace now would close, if it would. */
  cycleTo(key: unknown): string[] | undefined {
    const start = this.#links.findIndex((link) => link.key === key);
    return start < 0 ? undefined : [...this.#links.slice(start), this.#links[start]].map((link) => link.title());
  }

  /** What is `known`, or else the result of `work`. Throws past the limit, whatever the order in which they are asked for. */
  build(link: Link, known: Built | undefined, work: () => Volume): Built {
    const limit = (link.node.document?.limits ?? DEFAULT_LIMITS).maxLinkDepth;
    if (this.#links.length + (known?.depth ?? 0) > limit) {
      throw limitError("maxLinkDepth", limit, "the depth of airspace dependencies", this.#links[0].node.location);
    }
    const built = known ?? this.#run({ ...link, depth: 0 }, work);
    const dependent = this.#links.at(-1);
    if (dependent) dependent.depth = Math.max(dependent.depth, built.depth + 1);
    return built;
  }

  #run(link: Link & { depth: number }, work: () => Volume): Built {
    this.#links.push(link);
    try {
      return { volume: work(), depth: link.depth };
    } finally {
      this.#links.pop();
    }
  }
}
