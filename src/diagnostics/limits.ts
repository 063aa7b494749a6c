import type { Location } from "./diagnostic.js";
import { AerogmlError } from "./error.js";

/** Bounds on the work that one input may cause. */
export interface Limits {
  /** Nesting depth of elements. Default 256. */
  readonly maxDepth: number;
  /** Characters made by entity expansion, in all. Default 10 million. */
  readonly maxEntityText: number;
  /** Bytes in one member, or in a document that is not streamed. Default 512 million. */
  readonly maxBytes: number;
  /** Attributes on one element. Default 10,000. */
  readonly maxAttributes: number;
  /** Points from linearising one geometry. Default 10 million. */
  readonly maxPoints: number;
  /** Depth of links or airspace dependencies. Default 256. */
  readonly maxLinkDepth: number;
  /** How many times an archive may inflate. Default 1,000. */
  readonly maxInflation: number;
}

/** The limits that hold where the option `limits` names no others. */
export const DEFAULT_LIMITS: Limits = {
  maxDepth: 256,
  maxEntityText: 10e6,
  maxBytes: 512e6,
  maxAttributes: 10_000,
  maxPoints: 10e6,
  maxLinkDepth: 256,
  maxInflation: 1000,
};

/** The refusal of input past a limit. It names the option and its flag; `what` is the thing that was counted. */
export function limitError(option: keyof Limits, limit: number, what: string, at?: Partial<Location>): AerogmlError {
  const flag = option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  const message = `${what} is past the limit of ${limit}; raise limits.${option} (--${flag}) to allow it`;
  return new AerogmlError("limit-exceeded", message, at);
}
