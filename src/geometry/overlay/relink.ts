import type { Point } from "../point.js";
import { shortWay, type Vertices } from "./rings.js";

interface Junction {
  readonly point: Point;
  readonly exits: Edge[];
  /** Its place in the ring being traced, or -1. */
  position: number;
}

interface Edge {
  readonly to: Junction;
  used: boolean;
}

/**
 * Joins the edges of open rings anew, into rings that pass no point twice and polygons that hang together.
 * The inside must be on each edge's left. Edges that run both ways between two vertices cancel.
 * With `wraps`, x is a longitude.
 */
export function relink(rings: readonly Vertices[], wraps = false): Point[][] {
  const result: Point[][] = [];
  for (const start of buildGraph(rings, wraps)) {
    for (const first of start.exits) if (!first.used) traceRings(start, first, wraps, result);
  }
  return result.filter((ring) => ring.length >= 3);
}

function buildGraph(rings: readonly Vertices[], wraps: boolean): Set<Junction> {
  const byPlace = new PointMap<Junction>();
  const junctions = new Set<Junction>();
  for (const ring of rings) {
    const path = ring.map((point) =>
      byPlace.getOrInsert(wraps && point.x === -180 ? { x: 180, y: point.y } : point, {
        point,
        exits: [],
        position: -1,
      }),
    );
    path.forEach((from, i) => {
      const to = path[(i + 1) % path.length];
      if (from === to) return;
      const opposite = to.exits.findIndex((edge) => edge.to === from);
      if (opposite >= 0) to.exits.splice(opposite, 1);
      else from.exits.push({ to, used: false });
      junctions.add(from);
    });
  }
  return junctions;
}

/** Walks round one face, and cuts off a ring whenever it comes back to a junction. */
function traceRings(start: Junction, first: Edge, wraps: boolean, rings: Point[][]): void {
  const path = [start];
  start.position = 0;
  for (let edge: Edge | undefined = first; edge;) {
    edge.used = true;
    const from = path[path.length - 1];
    const here: Junction = edge.to;
    if (here.position < 0) {
      here.position = path.push(here) - 1;
    } else {
      const loop = path.splice(here.position + 1);
      for (const junction of loop) junction.position = -1;
      rings.push([here, ...loop].map(({ point }) => point));
    }
    const exits = here.exits.filter((exit) => !exit.used || exit === first);
    const next = exits.length === 1 ? exits[0] : sharpestLeft(from.point, here.point, exits, wraps);
    edge = next === first ? undefined : next;
  }
  for (const junction of path) junction.position = -1;
}

function sharpestLeft(from: Point, here: Point, exits: Edge[], wraps: boolean): Edge | undefined {
  const direction = ({ x, y }: Point): number => Math.atan2(y - here.y, wraps ? shortWay(x - here.x) : x - here.x);
  const back = direction(from);
  const clockwiseFromBack = ({ to }: Edge): number => {
    const angle = back - direction(to.point);
    return angle > 0 ? angle : angle + 2 * Math.PI;
  };
  return exits.sort((a, b) => clockwiseFromBack(a) - clockwiseFromBack(b))[0];
}

interface Entry<Value> extends Point {
  readonly value: Value;
  readonly next: Entry<Value> | undefined;
}

/** A map keyed by x and y, which builds no string for a key. */
export class PointMap<Value> {
  readonly #buckets = new Map<number, Entry<Value>>();

  get({ x, y }: Point): Value | undefined {
    let entry = this.#buckets.get(hash(x, y));
    while (entry && (entry.x !== x || entry.y !== y)) entry = entry.next;
    return entry?.value;
  }

  /** The value at `point`; `value` becomes it if there is none yet. */
  getOrInsert(point: Point, value: Value): Value {
    const known = this.get(point);
    if (known !== undefined) return known;
    const key = hash(point.x, point.y);
    this.#buckets.set(key, { x: point.x, y: point.y, value, next: this.#buckets.get(key) });
    return value;
  }
}

/** An irrational factor keeps the points of a lattice apart. */
function hash(x: number, y: number): number {
  return x + y * Math.LOG2E;
}
