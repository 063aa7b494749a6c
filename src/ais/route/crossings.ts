import { meetingsAlong, type Point, type Surface } from "../../geometry/index.js";
import { columnHolds, type Containment } from "../volumes/column.js";
import { isGround, type VerticalLimit } from "../volumes/limits.js";
import { Volume, type Layer } from "../volumes/volume.js";
import { curvesOf, distanceToGeodesic } from "./distance.js";
import { cutAt, legWithin, middleOf, SAME_PLACE, type Leg, type Route, type Stretch } from "./route.js";

/** A stretch of a route that is in a volume, or with `inside` undefined may be. */
export type Passage = Stretch & Containment;

/** Where the legs run through a volume, on its exact curves, in order. A touch is a passage with no length. */
export function passagesThrough(volume: Volume, route: Route, legs: readonly Leg[]): Passage[] {
  const surfaces = new Set<Surface>();
  const limits: (VerticalLimit | undefined)[] = [];
  const volumes = new Set([volume]);
  for (const { definition, limits: own } of volumes) {
    if (definition.kind === "composite") for (const step of definition.steps) volumes.add(step.volume);
    else {
      const { footprint } = definition;
      limits.push(own.lower, own.upper, own.minimum, own.maximum);
      if (footprint instanceof Volume) volumes.add(footprint);
      else if ("patches" in footprint) surfaces.add(footprint);
    }
  }
  const isBounded = limits.some((limit) => limit && !isGround(limit) && limit.value !== "UNL");
  return passagesOf(
    legs,
    (leg) => [...outlineCuts([...surfaces], leg), ...route.passes(limits, leg)],
    (point, distance) => {
      const { inside, approximate } = volume.contains(point, route.altitudeAt(distance), route.conditions);
      return { inside, approximate: approximate || (isBounded && route.isAssumedAt(distance)) };
    },
  );
}

/** Where the legs run over a surface, at any altitude. */
export function passagesOver(surface: Surface, legs: readonly Leg[]): Stretch[] {
  const test = (point: Point): Containment => ({ inside: surface.contains2D(point), approximate: false });
  return passagesOf(legs, (leg) => outlineCuts([surface], leg), test);
}

function outlineCuts(surfaces: readonly Surface[], { start, end, from, to }: Leg): number[] {
  if (from === to) return [];
  return surfaces.flatMap(curvesOf).flatMap((ring) => meetingsAlong(ring, start, end).map((along) => from + along));
}

/** Between two cuts the answer cannot change, so one point stands for each piece. */
function passagesOf(
  legs: readonly Leg[],
  cutsOf: (leg: Leg) => number[],
  test: (point: Point, distance: number) => Containment,
): Passage[] {
  const passages: Passage[] = [];
  const add = (leg: Leg, piece: Stretch): void => {
    const last = passages.at(-1);
    const goesOn = last !== undefined && piece.from - last.to <= SAME_PLACE;
    if (goesOn && piece.from === piece.to) return;
    const { inside, approximate } = test(leg.pointAt(middleOf(piece)), middleOf(piece));
    if (inside === false) return;
    const doubted = approximate || !inside || (goesOn && last.approximate);
    if (goesOn) passages.pop();
    passages.push({
      from: goesOn ? last.from : piece.from,
      to: piece.to,
      inside: (goesOn && last.inside) || inside,
      approximate: doubted,
    });
  };
  for (const leg of legs) {
    for (const piece of cutAt(leg, cutsOf(leg))) {
      add(leg, { from: piece.from, to: piece.from });
      add(leg, piece);
    }
    add(leg, { from: leg.to, to: leg.to });
  }
  return passages;
}

/** A stretch of a route that comes near a volume, with the least distance in metres. */
export type Approach = Passage & { readonly distance: number };

/** The stretches of the legs that are within `reach` metres of a layer, and at an altitude that it has. */
export function approachesTo(layers: readonly Layer[], route: Route, legs: readonly Leg[], reach: number): Approach[] {
  return layers.flatMap((layer) =>
    legs.flatMap((leg) =>
      cutAt(leg, route.passes([layer.lower, layer.upper], leg)).flatMap((piece) => {
        const altitude = route.altitudeAt(middleOf(piece));
        const level = altitude ? layerHolds(layer, altitude, route) : { inside: true, approximate: false };
        const gap = (part: Stretch): number => {
          const { start, end } = legWithin(leg, part) ?? leg;
          return distanceToGeodesic(layer.footprint, start, end, reach);
        };
        const distance = level.inside === false ? Infinity : gap(piece);
        if (distance > reach) return [];
        // Only a status needs to know where the stretch begins and ends.
        const edge = (outer: number, inner: number): number => {
          let [far, near] = [outer, inner];
          while (Math.abs(near - far) > 50) {
            const middle = (far + near) / 2;
            if (gap({ from: Math.min(far, middle), to: Math.max(far, middle) }) > reach) far = middle;
            else near = middle;
          }
          return far;
        };
        return {
          ...level,
          distance,
          get from(): number {
            return edge(piece.from, piece.to);
          },
          get to(): number {
            return edge(piece.to, piece.from);
          },
        };
      }),
    ),
  );
}

/** Whether a layer has an altitude. */
export function layerHolds(
  layer: Layer,
  altitude: VerticalLimit,
  { conditions }: Pick<Route, "conditions">,
): Containment {
  return columnHolds([{ ...layer, region: true }], altitude, conditions);
}
