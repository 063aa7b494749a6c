import { Volume } from "../../../ais/index.js";
import { Schedule, StatusRules, type Activation, type Span } from "../../../ais/schedule/index.js";
import { shapeFromJSON, type Surface } from "../../../geometry/index.js";
import type { MapActivation, MapAirspace, MapData } from "../data.js";

/** The library's own shapes and volumes, made again from the page's data when they are first needed. */
export class Solids {
  readonly #shapes: Surface[] = [];
  readonly #volumes: Volume[] = [];

  constructor(private readonly data: MapData) {}

  shape(index: number): Surface {
    return (this.#shapes[index] ??= shapeFromJSON(this.data.shapes[index]) as Surface);
  }

  volume(index: number): Volume {
    const definition = this.data.volumes[index];
    return (this.#volumes[index] ??=
      "steps" in definition
        ? Volume.combine(definition.steps.map(([operation, each]) => ({ operation, volume: this.volume(each) })))
        : Volume.prism(
            "shape" in definition ? this.shape(definition.shape) : this.volume(definition.volume),
            definition.limits,
          ));
  }
}

/** A schedule whose times were worked out when the page was made, with the holidays and the sun that it needed. */
class KnownSchedule extends Schedule {
  constructor(private readonly known: MapActivation) {
    super([], undefined, known.unknown);
  }

  override spans(from: number, until: number): Span[] {
    return this.known.spans
      .filter(({ begin, end }) => begin < until && end > from)
      .map(({ begin, end, doubt }) => ({ begin: Math.max(begin, from), end: Math.min(end, until), doubt }));
  }
}

/** The library's rules for the status of an airspace. Undefined if the page has no time. */
export function statusRulesOf({ activations, classes = [], limits }: MapAirspace): StatusRules | undefined {
  // The rules ask only whether there are timesheets, and never for the element that they were read from.
  const revived = (known: MapActivation): Activation =>
    ({ ...known, timesheets: known.hasTimesheets ? [{}] : [], schedule: new KnownSchedule(known) }) as never;
  const source = activations && { activations: activations.map(revived), classes: classes.map(revived) };
  return (
    source &&
    new StatusRules(
      source,
      () => limits,
      () => undefined,
    )
  );
}
