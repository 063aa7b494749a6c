import { compareLimits, isGround, type Containment, type VerticalLimit, type Volume } from "../../ais/index.js";
import type { AirspaceQuery } from "./query.js";

/** Whether a volume has that altitude anywhere. */
export function holdsAltitude(volume: Volume, altitude: VerticalLimit, query: AirspaceQuery): Containment {
  if (volume.evaluate(query.tolerance).problem) return { inside: undefined, approximate: false };
  const answers = volume.layers(query.tolerance).map(({ lower, upper }) => {
    const tests = [compareLimits(altitude, upper, query)];
    if (!isGround(lower) || query.ground !== undefined) tests.push(compareLimits(lower, altitude, query));
    const inside = tests.some((test) => test?.order === 1) ? false : tests.includes(undefined) ? undefined : true;
    return { inside, approximate: tests.some((test) => test?.approximate) };
  });
  const best = [true, undefined, false].flatMap((wanted) => answers.filter(({ inside }) => inside === wanted));
  return best[0];
}
