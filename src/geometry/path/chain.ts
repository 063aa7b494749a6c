import { samePlace, type Point } from "../point.js";
import type { Reference } from "../reference/reference.js";
import { ChainPath } from "./compound.js";
import { edgePath } from "./edge.js";
import { Extent } from "./extent.js";
import type { Path } from "./path.js";
import { SmoothPath } from "./smooth.js";

/** A chain, and for each of its parts the index of the path that it was made from; -1 for a bridge. */
export interface Joined {
  readonly chain: ChainPath;
  readonly sources: readonly number[];
}

function meet(a: Point, b: Point): boolean {
  return samePlace(a, b) && (a.z ?? 0) === (b.z ?? 0);
}

/** `path` with one end moved to `target`, if that end is computed and differs only by rounding. */
function snapped(path: Path, which: "start" | "end", target: Point): Path | undefined {
  if (!(path instanceof SmoothPath) || path.curve[which] || (path[which].z ?? 0) !== (target.z ?? 0)) return undefined;
  const span = new Extent(path.reference, target);
  const margin = Math.max(span.margin, path.reference.geographic ? 0 : path.extent.margin);
  if (path.reference.chord(path[which], target) > margin) return undefined;
  return new SmoothPath(path.reference, { ...path.curve, [which]: target });
}

/** Strings paths together, and if `closed` leads back to the start. Geodesics bridge the gaps. */
export function joinWithSources(reference: Reference, paths: readonly Path[], closed: boolean): Joined {
  const own = [...paths];
  const joints = closed ? own.length : own.length - 1;
  for (let i = 0; i < joints; i++) {
    const next = (i + 1) % own.length;
    if (meet(own[i].end, own[next].start)) continue;
    const ended = snapped(own[i], "end", own[next].start);
    if (ended) own[i] = ended;
    else own[next] = snapped(own[next], "start", own[i].end) ?? own[next];
  }
  const parts: Path[] = [];
  const sources: number[] = [];
  own.forEach((path, i) => {
    parts.push(path);
    sources.push(i);
    const { start } = own[(i + 1) % own.length];
    if (i >= joints || meet(path.end, start)) return;
    parts.push(edgePath(reference, path.end, start, "geodesic"));
    sources.push(-1);
  });
  return { chain: new ChainPath(reference, parts), sources };
}

/** The chain of `joinWithSources`. */
export function joinPaths(reference: Reference, paths: readonly Path[], closed: boolean): Path {
  return joinWithSources(reference, paths, closed).chain;
}
