import { heightOf, type Containment, type Layer as Slab, type VerticalLimit } from "../../../ais/index.js";
import { Calendar, type Status, type StatusRules } from "../../../ais/schedule/index.js";
import { columnHolds } from "../../../ais/volumes/column.js";
import type { Point } from "../../../geometry/index.js";
import { holdsAt } from "../data.js";
import type { MapData, MapDiagnostic, MapFeature, MapNotam, MapPaths, MapState, MapStatus } from "../data.js";
import { Solids, statusRulesOf } from "./airspaces.js";
import { boxOf, mercator, nearBox, pathFigure, shapeFigure, touches } from "./figure.js";
import type { Figure, Projection } from "./figure.js";
import { AIRSPACES, DRAWING_ORDER, layerOf, NOTAM, type Layer } from "./layers.js";
import { featureTypeInWords } from "./words.js";

/** One state of a feature, as the page shows it. */
export interface Item {
  /** Of its feature. */
  readonly index: number;
  readonly feature: MapFeature;
  readonly state: MapState;
  readonly figure: Figure | undefined;
  readonly layer: Layer;
  /** What stands beside it on the map. */
  readonly label: string | undefined;
  title: string;
}

/** What the rest of the data says about a feature. */
export interface Mentions {
  readonly referrers: Item[];
  readonly notams: MapNotam[];
  readonly diagnostics: MapDiagnostic[];
}

/** An airspace over a point. `inside` is for the chosen altitude. */
export interface Overhead extends Containment {
  readonly item: Item;
  readonly slabs: readonly Omit<Slab, "footprint">[];
}

export type StatusNow = Pick<Status, "status" | "reasons" | "class">;

/** In world units: some 40 km, which is far more than a drawn outline strays from the true one. */
const BOX_MARGIN = 1e-3;

/** The features, and which of them the time, the altitude and the layers let through. */
export class MapModel {
  /** In the order of drawing. */
  readonly items: readonly Item[];
  readonly layers = new Map<string, Layer>();
  time: number | undefined;
  altitude: VerticalLimit | undefined;
  hidden: ReadonlySet<string> = new Set();

  readonly #solids: Solids;
  readonly #byFeature: readonly (readonly Item[])[];
  readonly #mentions = new Map<number, Mentions>();
  readonly #rules = new Map<Item, StatusRules | undefined>();
  readonly #calendar = new Calendar();

  constructor(readonly data: MapData) {
    this.#solids = new Solids(data);
    this.time = data.at;
    for (const notam of data.notams)
      for (const index of new Set([notam.event ?? [], notam.features].flat()))
        this.mentionsOf(index).notams.push(notam);
    for (const found of data.diagnostics)
      for (const index of found.features) this.mentionsOf(index).diagnostics.push(found);
    const plane = data.geographic ? undefined : planeProjection(data.features);
    this.#byFeature = data.features.map(({ states }, index) =>
      states.map((state) => this.#itemOf(index, state, plane)),
    );
    const items = this.#byFeature.flat();
    for (const item of items) {
      for (const index of new Set(item.state.links.map(([, to]) => to))) this.mentionsOf(index).referrers.push(item);
      item.title ||= this.#borrowedTitle(item);
    }
    const levels = new Map(DRAWING_ORDER.map((group, level) => [group, level]));
    const levelOf = ({ layer }: Item): number => levels.get(layer.group) ?? 0;
    this.items = items.sort((a, b) => levelOf(a) - levelOf(b) || extentOf(b.figure) - extentOf(a.figure));
  }

  mentionsOf(index: number): Mentions {
    const mentions = this.#mentions.get(index) ?? { referrers: [], notams: [], diagnostics: [] };
    this.#mentions.set(index, mentions);
    return mentions;
  }

  /** A feature's state at the chosen time; if it has none then, its last before, or else its first. */
  itemOf(index: number): Item {
    const items = this.#byFeature[index];
    return items.findLast(({ state }) => (state.begin ?? -Infinity) <= (this.time ?? Infinity)) ?? items[0];
  }

  /** Whether it exists at the chosen time. A NOTAM does while it is in force. */
  isCurrent({ state, layer, index }: Item): boolean {
    const notams = layer.group === NOTAM ? this.mentionsOf(index).notams : [];
    return holdsAt(state, this.time) && (notams.length === 0 || notams.some((notam) => holdsAt(notam, this.time)));
  }

  /** What is on the map. An airspace whose limits are unknown or inverted is never hidden for them. */
  shown(): Item[] {
    const { altitude } = this;
    const reaches = ({ state: { airspace } }: Item): boolean => {
      const column = altitude && airspace?.layers.map((layer) => ({ ...layer, region: true }));
      return !altitude || !column || columnHolds(column, altitude, {}).inside !== false;
    };
    return this.items.filter(
      (item) => item.figure && !this.hidden.has(item.layer.key) && this.isCurrent(item) && reaches(item),
    );
  }

  /** The airspaces that lie over a point, or may, from the ground up. They are tested as the library's query tests them. */
  overhead(point: Point): Overhead[] {
    const [x, y] = mercator(point.x, point.y);
    const found = this.items.flatMap((item): Overhead[] => {
      const index = item.state.airspace?.volume;
      if (index === undefined || !this.isCurrent(item)) return [];
      if (item.figure && nearBox(item.figure.box, x, y, BOX_MARGIN) === undefined) return [];
      const volume = this.#solids.volume(index);
      const slabs = volume.columnAt(point);
      const answer = volume.contains(point, this.altitude);
      return slabs.length > 0 || answer.inside !== false ? [{ item, slabs, ...answer }] : [];
    });
    const floorOf = ({ slabs }: Overhead): number => Math.min(1e9, ...slabs.map(({ lower }) => heightOf(lower) ?? 0));
    return found.reverse().sort((a, b) => floorOf(a) - floorOf(b));
  }

  /** The other features that are shown at a place, the topmost first. */
  near(x: number, y: number, reach: number, scale: number): Item[] {
    const others = this.shown().filter(({ layer }) => layer.group !== AIRSPACES || !this.data.geographic);
    return others.filter(({ figure }) => figure && touches(figure, x, y, reach, scale)).reverse();
  }

  /** At the chosen altitude. Undefined if the page has no time, or the feature no status. */
  statusOf(item: Item, time = this.time): StatusNow | undefined {
    if (time === undefined || !holdsAt(item.state, time)) return undefined;
    const span = item.feature.statuses?.find((each) => holdsAt(each, time));
    if (span) return { status: span.status, reasons: span.doubt ? [span.doubt] : [] };
    return this.#rulesOf(item)?.at(time, this.#calendar, this.altitude, {}, true);
  }

  /** A feature's statuses through the window. */
  statusesOf(index: number): MapStatus[] {
    const spans: MapStatus[] = [];
    for (const item of this.#byFeature[index]) {
      const times = this.changesOf(item);
      for (const [i, begin] of times.slice(0, -1).entries()) {
        const found = this.statusOf(item, begin);
        const [last, doubt, end] = [spans.at(-1), found?.reasons.at(0), times[i + 1]];
        if (!found) continue;
        if (last?.end !== begin || last.status !== found.status || last.doubt !== doubt)
          spans.push({ begin, end, status: found.status, doubt });
        else spans[spans.length - 1] = { ...last, end };
      }
    }
    return spans;
  }

  /** The times in the window at which it begins, ends or may change its status, in order. */
  changesOf({ state, feature }: Item): number[] {
    const { window = {} } = this.data;
    const { begin = window.begin ?? 0, end = window.end ?? 0, airspace } = state;
    const spans = feature.statuses ?? airspace?.activations?.flatMap((each) => each.spans) ?? [];
    const times = spans.flatMap((span) => [span.begin, span.end]).filter((time) => begin < time && time < end);
    return [...new Set([begin, ...times, end])].sort((a, b) => a - b);
  }

  #rulesOf(item: Item): StatusRules | undefined {
    const { airspace } = item.state;
    if (airspace && !this.#rules.has(item)) this.#rules.set(item, statusRulesOf(airspace));
    return this.#rules.get(item);
  }

  #itemOf(index: number, state: MapState, plane: Projection | undefined): Item {
    const feature = this.data.features[index];
    const { geometry, name = "" } = state;
    const layer = layerOf(feature, state, this.layers);
    const figure =
      geometry &&
      ("shape" in geometry
        ? shapeFigure(this.#solids.shape(geometry.shape), geometry.outline)
        : pathFigure(geometry, plane));
    const number = layer.group === NOTAM ? this.mentionsOf(index).notams.at(0)?.title : undefined;
    const designator = number ?? state.designator ?? "";
    const title = name.startsWith(`${designator} `) || name === designator ? name : `${designator} ${name}`.trim();
    return { index, feature, state, figure, layer, label: designator || name || undefined, title };
  }

  /** A feature with no name is known by what it belongs to, or else by the start of its id. */
  #borrowedTitle({ feature, state }: Item): string {
    const type = featureTypeInWords(feature.featureType);
    const names = state.links.flatMap(([, index]) => this.#byFeature[index][0].label ?? []);
    if (names.length > 0) return `${type} ${[...new Set(names)].slice(0, names.length > 3 ? 1 : 3).join(" · ")}`;
    return `${type} ${feature.id?.replace(/-[0-9a-f-]{27}$/i, "…") ?? ""}`.trim();
  }
}

function extentOf(figure: Figure | undefined): number {
  if (figure?.kind !== "area") return figure?.kind === "line" ? -1 : -2;
  const { left, top, right, bottom } = figure.box;
  return (right - left) * (bottom - top);
}

/** Fits coordinates with no place on Earth into the middle of the world. */
function planeProjection(features: readonly MapFeature[]): Projection {
  const all = features.flatMap(({ states }) => states.flatMap(({ geometry }) => (geometry ?? []) as MapPaths[]));
  const { left, top, right, bottom } = boxOf(
    all.flatMap((each) => [...each.polygons.flat(), ...each.lines, ...each.points]),
  );
  const size = 16 * (Math.max(right - left, bottom - top) || 1);
  return (x, y) => [0.5 + (x - (left + right) / 2) / size, 0.5 - (y - (top + bottom) / 2) / size];
}
