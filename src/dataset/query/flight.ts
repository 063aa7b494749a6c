import type { Layer, VerticalLimit, Volume } from "../../ais/index.js";
import {
  approachesTo,
  cutAt,
  legWithin,
  meetsBox,
  middleOf,
  passagesOver,
  passagesThrough,
  SAME_PLACE,
} from "../../ais/route/index.js";
import type { Leg, Passage, Route, Stretch } from "../../ais/route/index.js";
import { isActive, strongest, type Calendar, type Status } from "../../ais/schedule/index.js";
import { enclosingLimits, heightOf } from "../../ais/volumes/limits.js";
import { addTo } from "../../model/index.js";
import { EvaluationContext } from "../context.js";
import type { Feature } from "../feature.js";
import { rulesOf } from "../status.js";
import { Candidate, type AirspaceIndex } from "./airspace-index.js";
import type { Outcome } from "./finder.js";
import { type Place } from "./place.js";
import type { AirspaceQuery, Crossing } from "./query.js";

/** In metres a millisecond. */
const KNOT = 1852 / 3_600_000;

/** A state of an airspace, with the legs that are flown near it while it lasts. */
interface Encounter {
  readonly candidate: Candidate;
  readonly legs: readonly Leg[];
}

/** A passage, with what was judged of it. */
interface Judged extends Passage {
  readonly status?: Status;
  readonly layers: readonly Layer[];
}

/** A part of an airspace that has one status, as it stands over or under a stretch of the route. */
export interface ProfileBlock extends Stretch {
  readonly feature: Feature;
  readonly label: string;
  readonly lower?: VerticalLimit;
  readonly upper?: VerticalLimit;
  readonly status?: string;
  readonly class?: string;
  readonly approximate: boolean;
}

/** A route through the airspaces of a data set, all at one time or, with a speed, each at the time that it is passed. */
export class Flight {
  /** In metres a millisecond. */
  readonly #speed: number | undefined;

  constructor(
    private readonly index: AirspaceIndex,
    private readonly place: Place,
    readonly route: Route,
    private readonly query: AirspaceQuery,
    readonly departure: number | undefined,
    private readonly calendar: Calendar,
  ) {
    this.#speed = query.speed ? query.speed * KNOT : undefined;
  }

  /** Undefined if the flight has no speed. */
  timeAt(distance: number): Date | undefined {
    return this.#speed ? new Date(Math.round(this.#timeAt(distance))) : undefined;
  }

  /** In the order of entry. */
  outcomes(): Outcome[] {
    const outcomes = [...this.#encounters().values()].map((encounters) => this.#outcomeOf(encounters));
    return outcomes.sort((a, b) => a.entry - b.entry || 0);
  }

  /** All that lies over or under the route, whatever the altitude of the flight. */
  blocks(): ProfileBlock[] {
    const { active, tolerance } = this.query;
    const blocksIn = ({ candidate, legs }: Encounter): ProfileBlock[] =>
      candidate.volume
        .layers(tolerance)
        .flatMap((layer) =>
          passagesOver(layer.footprint, legs).flatMap((stretch) => this.#blocksOf(candidate, layer, stretch)),
        );
    const blocks = [...this.#encounters().values()].flatMap((encounters) => joinBlocks(encounters.flatMap(blocksIn)));
    return blocks.filter(({ status }) => !active || isActive(status ?? ""));
  }

  #timeAt(distance: number): number {
    return (this.departure ?? 0) + (this.#speed ? distance / this.#speed : 0);
  }

  #distanceAt(time: number): number {
    return (time - (this.departure ?? 0)) * (this.#speed ?? 0);
  }

  /** The index is that of the departure. From the first change of the data on, each state is asked for anew. */
  #encounters(): Map<Feature, Encounter[]> {
    const { index, route, place, departure = 0 } = this;
    const near = new Map<Candidate, Leg[]>();
    for (const leg of route.legs)
      for (const candidate of index.meeting(place.boxesAlong(leg))) addTo(near, candidate, leg);
    const changes = this.#speed
      ? index.changesBetween(departure, this.#timeAt(route.length))
      : new Map<number, Feature[]>();
    const times = [departure, ...changes.keys()].sort((a, b) => a - b);
    const watched = new Map<Feature, readonly Leg[]>([...near].map(([{ state }, legs]) => [state.feature, legs]));
    const encounters = new Map<Feature, Encounter[]>();
    times.forEach((time, i) => {
      const stretch = {
        from: this.#distanceAt(time),
        to: i + 1 < times.length ? this.#distanceAt(times[i + 1]) : route.length,
      };
      const add = (candidate: Candidate, all: readonly Leg[]): void => {
        const { volume, state } = candidate;
        const { box } = place;
        if (
          volume.problem ||
          (box && !volume.layers(this.query.tolerance).some(({ footprint }) => meetsBox(footprint, box)))
        )
          return;
        addTo(encounters, state.feature, { candidate, legs: all.flatMap((leg) => legWithin(leg, stretch) ?? []) });
      };
      if (i === 0) return near.forEach((legs, candidate) => add(candidate, legs));
      for (const feature of changes.get(time) ?? []) watched.set(feature, route.legs);
      const context = EvaluationContext.of(index.store, time, this.query);
      for (const [feature, legs] of watched) {
        const state = legs.some((leg) => legWithin(leg, stretch)) ? context.stateOf(feature) : undefined;
        if (state) add(new Candidate(state, context), legs);
      }
    });
    return encounters;
  }

  #outcomeOf(encounters: readonly Encounter[]): Outcome & { readonly entry: number } {
    const { route, query } = this;
    const { within } = this.place;
    const isWanted = ({ status }: { readonly status?: Status }): boolean =>
      !query.active || isActive(status?.status ?? "");
    const passages: (Judged & { readonly candidate: Candidate })[] = [];
    for (const { candidate, legs } of encounters) {
      for (const passage of passagesThrough(candidate.volume, route, legs)) {
        const status = this.#statusOver(candidate, passage);
        const judged = { ...passage, candidate, status, layers: this.#layersOver(candidate.volume, passage) };
        const last = passages.at(-1);
        if (!last || passage.from - last.to > SAME_PLACE) passages.push(judged);
        else passages[passages.length - 1] = { ...joinPassages(last, judged), candidate: last.candidate };
      }
    }
    const crossed = passages.filter(isWanted);
    const approaches = (within === undefined || crossed.length > 0 ? [] : encounters).flatMap(({ candidate, legs }) =>
      approachesTo(candidate.volume.layers(query.tolerance), route, legs, within ?? 0).map((approach) => ({
        ...approach,
        candidate,
        status: this.#statusOver(candidate, approach),
      })),
    );
    const near = approaches.filter(isWanted);
    const met = crossed.length > 0 ? crossed : near;
    const isDoubted = (each: Passage & { readonly status?: Status }): boolean =>
      each.approximate || (query.active === true && each.status?.approximate === true);
    if (met.length === 0) {
      const approximate =
        [...passages, ...approaches].some(({ status }) => status?.approximate) || this.#missesOnAssumption(encounters);
      return { candidate: encounters[0].candidate, inside: false, approximate, entry: Infinity };
    }
    const statuses = met.flatMap(({ status }) => status ?? []);
    const distance = crossed.length > 0 ? 0 : Math.min(...near.map((approach) => approach.distance));
    const match = {
      crossings: crossed.map((passage) => this.#crossingOf(passage)),
      ...(within === undefined ? {} : { distanceKm: distance / 1000 }),
      ...(statuses.length === 0 ? {} : { status: strongest(statuses).status }),
    };
    const inside = met.some((each) => each.inside) || undefined;
    const entry = Math.min(...met.map(({ from }) => from));
    return { candidate: met[0].candidate, inside, approximate: met.some(isDoubted), match, entry };
  }

  /** Whether the flight passes over or under it only by an assumed ground or pressure. */
  #missesOnAssumption(encounters: readonly Encounter[]): boolean {
    const { route } = this;
    return (route.fixes.length === 0 ? [] : encounters).some(({ candidate: { volume }, legs }) =>
      volume.layers(this.query.tolerance).some(({ footprint }) =>
        passagesOver(footprint, legs).some((stretch) => {
          const middle = middleOf(stretch);
          const leg = legs.find(({ to }) => to >= middle) ?? legs[0];
          return volume.contains(leg.pointAt(middle), route.altitudeAt(middle), route.conditions).approximate;
        }),
      ),
    );
  }

  #crossingOf({ from, to, layers, status, approximate }: Judged): Crossing {
    const { lower, upper } = enclosingLimits(layers);
    return {
      entryKm: from / 1000,
      exitKm: to / 1000,
      ...(this.#speed ? { entryTime: this.timeAt(from), exitTime: this.timeAt(to) } : {}),
      lowerLimit: lower,
      upperLimit: upper,
      ...(status ? { status: status.status, class: status.class } : {}),
      approximate: approximate || status?.approximate === true,
    };
  }

  #layersOver(volume: Volume, stretch: Stretch): Layer[] {
    const layers = volume.layers(this.query.tolerance);
    if (layers.length < 2) return layers;
    const inner = {
      from: Math.min(stretch.from + 1, middleOf(stretch)),
      to: Math.max(stretch.to - 1, middleOf(stretch)),
    };
    const legs = this.route.legs.flatMap((leg) => legWithin(leg, inner) ?? []);
    const over = layers.filter(({ footprint }) => passagesOver(footprint, legs).length > 0);
    return over.length > 0 ? over : layers;
  }

  /** The strongest status on a stretch. It can change only where a period does, or the flight passes a level. */
  #statusOver({ state }: Candidate, stretch: Stretch): Status | undefined {
    if (this.departure === undefined) return undefined;
    const { route, calendar } = this;
    const rules = rulesOf(state);
    const spans = this.#speed
      ? rules.spans(Math.floor(this.#timeAt(stretch.from)), Math.ceil(this.#timeAt(stretch.to)), calendar)
      : [];
    const cuts = [...spans.map(({ begin }) => this.#distanceAt(begin)), ...route.passes(rules.levels, stretch)];
    const statuses = cutAt(stretch, cuts)
      .map(middleOf)
      .map((at) => rules.at(Math.floor(this.#timeAt(at)), calendar, route.altitudeAt(at), route.conditions, true));
    return strongestOn(statuses);
  }

  #blocksOf({ state, airspace }: Candidate, { lower, upper }: Layer, { from, to }: Stretch): ProfileBlock[] {
    const whole = {
      feature: state.feature,
      label: [airspace.designator ?? airspace.name, airspace.type].filter(Boolean).join(" "),
      from,
      to,
      lower,
      upper,
    };
    if (this.departure === undefined) return [{ ...whole, class: airspace.class, approximate: false }];
    const begin = Math.floor(this.#timeAt(from));
    const height = (limit: VerticalLimit | undefined, open: number): number =>
      heightOf(limit, this.route.conditions) ?? open;
    return rulesOf(state)
      .spans(begin, Math.max(begin + 1, Math.ceil(this.#timeAt(to))), this.calendar)
      .map((span) => ({
        ...whole,
        ...(this.#speed
          ? { from: Math.max(from, this.#distanceAt(span.begin)), to: Math.min(to, this.#distanceAt(span.end)) }
          : {}),
        lower: height(span.lowerLimit, -Infinity) > height(lower, -Infinity) ? span.lowerLimit : lower,
        upper: height(span.upperLimit, Infinity) < height(upper, Infinity) ? span.upperLimit : upper,
        status: span.status,
        class: span.class,
        approximate: span.approximate,
      }))
      .filter(
        (block) =>
          (block.lower === lower && block.upper === upper) ||
          height(block.lower, -Infinity) < height(block.upper, Infinity),
      );
  }
}

/** With the strictest class. */
function strongestOn(statuses: readonly Status[]): Status {
  return { ...strongest(statuses), class: statuses.flatMap((status) => status.class ?? []).sort()[0] };
}

/** Joins the blocks of one airspace that go on from one another unchanged. */
function joinBlocks(blocks: readonly ProfileBlock[]): ProfileBlock[] {
  const joined: ProfileBlock[] = [];
  const open = new Map<string, number>();
  for (const block of blocks.toSorted((a, b) => a.from - b.from)) {
    const key = JSON.stringify([block.lower, block.upper, block.status, block.class, block.approximate]);
    const last = joined[open.get(key) ?? -1];
    if (last && block.from - last.to < 1) joined[open.get(key) ?? -1] = { ...last, to: Math.max(last.to, block.to) };
    else open.set(key, joined.push(block) - 1);
  }
  return joined;
}

function joinPassages(a: Judged, b: Judged): Judged {
  const status = a.status && b.status && strongestOn([a.status, b.status]);
  const [inside, approximate] = [a.inside ?? b.inside, a.approximate || b.approximate];
  return { from: a.from, to: b.to, inside, approximate, status, layers: [...a.layers, ...b.layers] };
}
